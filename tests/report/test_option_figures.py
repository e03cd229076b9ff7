"""The figures against an option, set against means that the tests take of the runs themselves."""
import itertools
import random
import re
import statistics
import subprocess
from xml.etree import ElementTree

import pytest
from pytest import approx

from made_up import (NAN, curve, fabric, need, page_text, printed_by_report, read_csv,
                     report_undrawn, run, untimed, weighted)


def augment(workload, effort, ratio, **columns):
    """Without an effort it has the default of 8."""
    return run(workload, "augment" if effort is None else f"augment:effort={effort}", ratio,
               algorithm_options=f"effort={8 if effort is None else effort}", **columns)


def command(options, ratio, **columns):
    return untimed(run("w", f"mine:{options}".rstrip(":"), ratio, **columns), seconds=1.0)


def figures(folder):
    return sorted(path.stem for path in (folder / "out/figures").glob("option-*.gp"))


def script(folder, figure):
    return (folder / f"out/figures/{figure}.gp").read_text()


def titles(folder, figure):
    return {row["title"] for row in read_csv(folder / f"out/figures/{figure}.csv")}


def test_each_k_has_a_curve_over_the_cases_that_all_values_finished(tmp_path):
    draw = random.Random(1)
    runs = [augment(workload, effort, draw.uniform(1, 2), ns=draw.uniform(50, 500), k=k, seed=seed,
                    **dict(status="timeout") if (workload, effort, seed) == ("b", 16, 2) else {})
            for workload, effort, k, seed in itertools.product(
                "abc", [16, 0, None, 2], [2, 4], [1, 2])]
    others = [augment(f"other{i}", effort, 3.0) for i in range(50) for effort in [2, None]]
    foe = [augment("foe", effort, 9.0, workload_kind="adaptive") for effort in [16, 0, None, 2]]
    printed_by_report(tmp_path, others[:10] + foe + runs + others[10:])
    assert figures(tmp_path) == ["option-quality-augment-effort", "option-time-augment-effort"]
    for (word, column, average), k in itertools.product(
            [("quality", "mean_ratio", statistics.mean),
             ("time", "ns_per_update", statistics.median)], [2, 4]):
        assert curve(tmp_path, f"option-{word}-augment-effort", f"augment, k = {k}") == [
            (effort, approx(average(
                row[column] for row in runs if (row["workload"], row["seed"]) != ("b", 2) and
                (row["algorithm_options"], row["k"]) == (f"effort={effort}", k))))
            for effort in [0, 2, 8, 16]]
    assert "Over 10 cases on 3 workloads" in script(tmp_path, "option-quality-augment-effort")


def test_values_of_k_that_cover_other_workloads_are_taken_together(tmp_path):
    printed_by_report(tmp_path, [augment("a", 1, 1.5), augment("a", 2, 1.3),
                                 augment("b", 1, 1.1, k=4), augment("b", 2, 1.0, k=4)])
    assert curve(tmp_path, "option-quality-augment-effort", "augment") == [
        (1, approx(1.3)), (2, approx(1.15))]


def test_a_value_without_a_point_is_named(tmp_path):
    printed_by_report(tmp_path, [
        augment("w", 0, float("inf")), augment("w", 1, 1.5), augment("w", None, 1.2),
        augment("w", 8, 1.2), augment("w", 99, 1.0, status="timeout")])
    assert curve(tmp_path, "option-quality-augment-effort", "augment") == [(1, 1.5), (8, 1.2)]
    assert ("on each of these cases: augment:effort=99. No point, for lack of a finite value: "
            "augment:effort=0.") in page_text(tmp_path)


def test_variants_that_differ_in_more_than_one_option_have_no_figure(tmp_path):
    printed_by_report(tmp_path, [
        command("a=1:b=1", 1.1), command("a=2:b=2", 1.2), augment("w", None, 1.1),
        augment("w", 8, 1.1), augment("elsewhere", 2, 1.3),
        run("w", "plug:a=1", uses_epsilon=True),
        run("w", "plug:a=2", uses_epsilon=True, epsilon=0.2)])
    assert figures(tmp_path) == []


def test_a_second_option_makes_the_curves_and_an_unset_one_a_level_line(tmp_path):
    printed_by_report(tmp_path, [
        command("a=1e-3:b=x", 1.1), command("b=x:a=0.25", 1.2), command("b=x", 1.9),
        command("a=1e-3:b=y", 1.3), command("a=0.25:b=y", 1.4)])
    assert figures(tmp_path) == ["option-quality-mine-a", "option-quality-mine-b"]
    assert {title: curve(tmp_path, "option-quality-mine-a", title)
            for title in titles(tmp_path, "option-quality-mine-a")} == {
        "mine:b=x": [(0.001, 1.1), (0.25, 1.2)], "mine:b=y": [(0.001, 1.3), (0.25, 1.4)],
        "mine:b=x, a not set": [(0.001, 1.9), (0.25, 1.9)]}


def test_a_default_of_no_limit_is_a_level_line(tmp_path):
    printed_by_report(tmp_path, [run("w", "plug:budget=2", 1.5), run("w", "plug:budget=9", 1.25),
                                 run("w", "plug", 1.125, algorithm_options=f"budget={2**32 - 1}")])
    assert curve(tmp_path, "option-quality-plug-budget", "plug") == [(2, 1.5), (9, 1.25)]
    assert curve(tmp_path, "option-quality-plug-budget", "plug, budget not set") == [
        (2, 1.125), (9, 1.125)]


@pytest.mark.parametrize("values, scale", [
    ([1, 2, 4, 8], "\nset logscale x"), ([1, 2, 3, 4, 5, 6], "unset logscale x"),
    ([0, 1, 4, 16], "set nonlinear x"), ([0, 1, 2], "unset logscale x"),
    ([-1, 1, 100], "unset logscale x")])
def test_an_axis_is_logarithmic_where_that_spreads_the_values(tmp_path, values, scale):
    printed_by_report(tmp_path, [command(f"a={value}", 1.5) for value in values])
    assert scale in script(tmp_path, "option-quality-mine-a")


def test_words_are_ticks_in_the_order_of_the_suite_and_stay_text(tmp_path):
    words = ["slow", "2", '5%s%n"`id`@x\\', "1e308"]
    printed_by_report(tmp_path, [command(f"mode={word}", 1 + i / 8, position=i)
                                 for i, word in enumerate(words)])
    assert curve(tmp_path, "option-quality-mine-mode", "mine") == [
        (1, 1), (2, 1.125), (3, 1.25), (4, 1.375)]
    folder = tmp_path / "out/figures"
    subprocess.run([need("gnuplot"), "option-quality-mine-mode.gp"], cwd=folder, check=True)
    shown = ElementTree.parse(folder / "option-quality-mine-mode.svg").getroot().itertext()
    assert [text for text in shown if text in words] == words


def test_each_objective_and_set_of_rules_has_its_own_measure(tmp_path):
    (tmp_path / "style.yaml").write_text("names: {plug: Ours}")
    printed_by_report(tmp_path, [
        *[weighted("w", f"plug:a={a}", quality=a / 4) for a in [1, 2]],
        *[weighted("w", f"blind:a={a}", served_share=a / 8, mean_ratio=NAN, mean_quality=NAN)
          for a in [1, 2]],
        *[fabric("f", f"plug:a={a}", "last", served=a / 8 + lag / 4, lag=lag, ns=100.0 * a)
          for lag in [1.0, 2.0] for a in [1, 2, 3]]], flags=["--style", tmp_path / "style.yaml"])
    assert curve(tmp_path, "option-quality-plug-a-weighted", "plug") == [(1, 25), (2, 50)]
    assert curve(tmp_path, "option-quality-blind-a-weighted", "blind") == [(1, 12.5), (2, 25)]
    assert 'Title[1] = "Ours, forecast last"' in script(tmp_path, "option-quality-plug-a")
    policy = "plug, forecast last"
    assert curve(tmp_path, "option-quality-plug-a", policy) == [(1, 37.5), (2, 50), (3, 62.5)]
    assert curve(tmp_path, "option-quality-plug-a-2", policy) == [(1, 62.5), (2, 75), (3, 87.5)]
    assert curve(tmp_path, "option-time-plug-a", policy) == [(1, 1), (2, 2), (3, 3)]
    page = (tmp_path / "out/index.html").read_text()
    assert sorted(re.findall(r'<figure id="(option-[^"]*)"', page)) == figures(tmp_path)


def test_times_of_two_machines_share_no_curve(tmp_path):
    runs = [augment("w", effort, 1.5, provenance=int(effort > 4)) for effort in [1, 2, 4, 16]]
    runs += [fabric("f", f"plug:a={a}", "last", 0.5, provenance=a % 2) for a in [1, 2, 3]]
    printed_by_report(tmp_path, runs, origins=[dict(machine="here"), dict(machine="there")])
    assert figures(tmp_path) == ["option-quality-augment-effort", "option-quality-plug-a",
                                 "option-time-augment-effort-machine-a"]
    assert [x for x, _ in curve(tmp_path, figures(tmp_path)[-1], "augment")] == [1, 2, 4]


@pytest.mark.parametrize("machines", [1, 2])
def test_a_stepwise_program_has_its_own_times_if_one_machine_took_them(tmp_path, machines):
    runs = [dict(command(f"a={a}", 1.5, provenance=a % machines), algorithm_kind="stepwise",
                 stepwise_ns_per_update=1000.0 * a) for a in [1, 2, 3]]
    printed_by_report(tmp_path, runs, origins=[dict(machine="here"), dict(machine="there")])
    if machines == 1:
        assert curve(tmp_path, "option-time-mine-a", "mine") == [(1, 1000), (2, 2000), (3, 3000)]
        assert "with the pipes" in script(tmp_path, "option-time-mine-a")
    else:
        assert figures(tmp_path) == ["option-quality-mine-a"]


def test_tradeoffs_join_the_values_of_a_plugin_and_of_a_command(tmp_path):
    printed_by_report(tmp_path, [
        *[weighted("w", f"plug:a={a}", 0.5, ns=100.0 * a) for a in [2, 10, 1]],
        *[untimed(weighted("w", f"mine:a={a}", 0.5, recourse=float(a)), 1.0)
          for a in ["0.25", "2", "1e-3"]]])
    assert [x for x, _ in curve(tmp_path, "quality-time-weighted", "plug")] == [100, 200, 1000]
    assert [x for x, _ in curve(tmp_path, "quality-recourse-weighted", "mine")] == [0.001, 0.25, 2]


def test_a_list_of_options_takes_one_finding_and_one_note(tmp_path):
    runs = [untimed(run("w", f"mine:depth={depth}", 1 + depth / 10), float(depth))
            for depth in range(1, 7)]
    piped = dict(untimed(run("w", "piped", 2.0)), algorithm_kind="stepwise")
    text = report_undrawn(tmp_path, [run("w", "greedy"), *runs, piped])
    assert text.count("The command of") == 1 and "and that of mine:depth=6 6.00 s." in text
    assert re.findall(r"At rank \d of 8, (\S+)", page_text(tmp_path)) == ["mine:depth=1", "piped"]
    assert "piped, time not comparable" in (tmp_path / "out/figures/quality-time.gp").read_text()
