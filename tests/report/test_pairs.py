"""Paired comparisons, against a textbook's t-interval."""
import random

import numpy as np
import pytest
from pytest import approx

from made_up import markdown_rows, mkec, page_text, read_csv, report_undrawn, run, untimed, weighted

T_975 = {2: 4.302653, 4: 2.776445}  # by degrees of freedom


def pair(folder, measure):
    row, = [row for row in read_csv(folder / "out/pairs.csv") if row["measure"] == measure]
    return row


def interval(row):
    return [float(row[key]) for key in ("low", "mean", "high")]


def t_interval(units):
    reach = T_975[len(units) - 1] * np.std(units, ddof=1) / np.sqrt(len(units))
    return np.mean(units) + np.array([-reach, 0, reach])


def test_the_workload_is_the_unit(tmp_path):
    draw = random.Random(2)
    cases = [[[run(f"w{w}", name, base + draw.random() / 2, 50 + 500 * draw.random(), seed=seed)
               for name, base in [("a", 1), ("b", 1.4)]] for seed in range(1, 2 + 3 * w)]
             for w in range(5)]
    report_undrawn(tmp_path, [row for own in cases for both in own for row in both])
    quality = pair(tmp_path, "mean_ratio")
    gaps = [[a["mean_ratio"] - b["mean_ratio"] for a, b in own] for own in cases]
    assert interval(quality) == approx(t_interval(list(map(np.mean, gaps))), rel=1e-5)
    assert (quality["a"], quality["workloads"]) == ("a", "5")
    assert int(quality["wins"]) == sum(gap < 0 for own in gaps for gap in own)
    logs = [np.mean([np.log(a["ns_per_update"] / b["ns_per_update"]) for a, b in own])
            for own in cases]
    assert interval(pair(tmp_path, "ns_per_update")) == approx(np.exp(t_interval(logs)), rel=1e-5)


def test_many_seeds_do_not_turn_noise_into_a_difference(tmp_path):
    report_undrawn(tmp_path, [
        weighted(workload, name, quality, seed=seed) for seed in range(1, 31)
        for workload, own in [("u", 0.95), ("v", 0.93), ("w", 0.89)]
        for name, quality in [("a", own), ("b", 0.9)]])
    row = pair(tmp_path, "mean_quality")
    assert interval(row) == approx(t_interval([0.05, 0.03, -0.01]), rel=1e-5)
    assert [row[key] for key in ("better", "wins", "ties", "losses")] == ["", "60", "0", "30"]
    assert (row["worst_for_a"], row["worst_for_b"]) == ("w, k = 2, seed 1", "u, k = 2, seed 1")
    assert "a wins 60 and loses 30 of 90 cases" in page_text(tmp_path)
    assert "over 3 workloads, which is within the noise" in page_text(tmp_path)


def p_value(units):
    """Of Student's test on three values, for which the distribution has a closed form."""
    t = abs(np.mean(units)) / np.std(units, ddof=1) * np.sqrt(3)
    return 1 - t / np.sqrt(2 + t * t)


def test_verdicts_are_holms_over_all_comparisons_of_both_objectives(tmp_path):
    draw = random.Random(4)
    runs = [make(f"w{w}", f"a{a}", 1 + a / 10 + draw.random() / 10 ** draw.choice([1, 2, 3]))
            for make in (run, weighted) for a in range(6) for w in range(3)]
    report_undrawn(tmp_path, runs)
    values = {(row["objective"], row["algorithm"], row["workload"]): row for row in runs}
    rows = [row for row in read_csv(tmp_path / "out/pairs.csv") if row["ties"] != row["cases"]]
    for row in rows:
        a, b = ([values[row["objective"], row[side], f"w{w}"][row["measure"]] for w in range(3)]
                for side in "ab")
        assert float(row["p_value"]) == approx(p_value(np.subtract(a, b)), rel=1e-6)
    ranked = sorted(rows, key=lambda row: float(row["p_value"]))
    passes = [float(row["p_value"]) <= 0.05 / (len(rows) - i) for i, row in enumerate(ranked)]
    survivors = passes.index(False)
    assert [bool(row["better"]) for row in ranked] == [i < survivors for i in range(len(rows))]
    bonferroni, uncorrected = (sum(float(row["p_value"]) <= level for row in rows)
                               for level in (0.05 / len(rows), 0.05))
    assert 0 < bonferroni < survivors < uncorrected
    assert f"corrected for all {len(rows)} comparisons" in page_text(tmp_path)


@pytest.mark.parametrize("times, words", [
    ([80.0, 130.0, 90.0], "of 90.0 ns per update, but it is not shown to be faster than a by"),
    ([50.0, 51.0, 49.0], "The fastest is b, by more than noise")])
def test_the_findings_name_a_fastest_only_where_the_comparison_does(tmp_path, times, words):
    report_undrawn(tmp_path, [run(f"w{w}", name, ns=ns) for w, own in enumerate(times)
                              for name, ns in [("a", 100.0), ("b", own), ("c", 900.0 + w)]])
    page = page_text(tmp_path)
    assert words in page and page.count("The fastest") == words.count("The fastest")


def test_seeds_are_one_case_for_deterministic_algorithms_on_a_file(tmp_path):
    def report(algorithms):
        mkec("run", "birdstrikes", "-a", algorithms, "-k", 2, "--seed", "1,2,3",
             "-o", tmp_path / "r.h5")
        mkec("report", tmp_path / "r.h5", "-o", tmp_path / "out", path=str(tmp_path))
        return page_text(tmp_path)

    page = report("greedy,kec")
    assert "1 case on birdstrikes" in page and "3 cases" not in page
    assert not list(tmp_path.glob("out/figures/profile*"))
    assert "3 cases on birdstrikes" in report("greedy,kec,match-o")
    assert {(*sorted([row["a"], row["b"]]), row["cases"])
            for row in read_csv(tmp_path / "out/pairs.csv") if row["measure"] == "mean_ratio"} == {
        ("greedy", "kec", "1"), ("greedy", "match-o", "3"), ("kec", "match-o", "3")}
    assert [(row["cases"], row["runs"]) for row in read_csv(tmp_path / "out/workloads.csv")] == [
        ("1", "3"), ("1", "3"), ("3", "3")]
    assert markdown_rows(tmp_path / "out/workloads.md")["greedy"]["Seeds"] == "3 (1 case)"


def test_a_command_and_dyn_greedy_repeat_themselves_unless_they_use_the_seed(tmp_path):
    (tmp_path / "s.seq").write_text("# 4 2\n1 0 1\n1 2 3\n")
    commands = {"steady": "1 0 1", "seeded": "$MKEC_SEED 0 1"}
    done = mkec("run", tmp_path / "s.seq", "-a", "dyn-greedy,dyn-greedy:samples=2", "-k", 1,
                "--seed", "1,2", "-o", tmp_path / "r.h5",
                *(f'--command={name}=f() {{ echo {line} -1 0 >"$3"; }}; f'
                  for name, line in commands.items()))
    assert done.returncode == 0, done.stderr
    mkec("report", tmp_path / "r.h5", "-o", tmp_path / "out", path=str(tmp_path))
    assert {row["algorithm"]: row["cases"] for row in read_csv(tmp_path / "out/workloads.csv")} == {
        "dyn-greedy": "1", "dyn-greedy:samples=2": "2", "steady": "1", "seeded": "2"}


def test_the_times_of_repeated_cases_are_averaged(tmp_path):
    report_undrawn(tmp_path, [run("w", name, ns=ns, seed=seed, workload_hash="same")
                              for seed, own in [(1, 100.0), (2, 1600.0)]
                              for name, ns in [("a", own), ("b", 800.0)]])
    row = pair(tmp_path, "ns_per_update")
    assert (row["cases"], row["wins"], row["losses"]) == ("1", "0", "1")
    assert (row["a"], float(row["mean"])) == ("b", approx(2))


def test_who_never_loses_is_worst_where_its_lead_is_smallest(tmp_path):
    report_undrawn(tmp_path, [run("v", "a"), run("v", "b", 1.5), run("w", "a"), run("w", "b", 1.1)])
    worst = {measure: [pair(tmp_path, measure)[f"worst_for_{side}"][:1] for side in "ab"]
             for measure in ("mean_ratio", "peak_bytes")}
    assert worst == {"mean_ratio": ["w", "v"], "peak_bytes": ["", ""]}


def test_points_of_a_sweep_are_not_passed_off_as_independent(tmp_path):
    def page(sweep):
        report_undrawn(tmp_path, [run(f"w{n}", name, ratio + n / 100 * ratio, sweep=sweep * (n > 0))
                                  for n in range(3) for name, ratio in [("a", 1), ("b", 2)]])
        return page_text(tmp_path)
    assert "too narrow" not in page("")
    assert "2 are points of sweeps" in page("s") and "intervals may be too narrow" in page("s")


def test_one_workload_or_an_infinite_ratio_gives_no_interval(tmp_path):
    report_undrawn(tmp_path, [run("w", name, ratio + seed / 100, seed=seed) for seed in (1, 2, 3)
                              for name, ratio in [("a", 1), ("b", 2)]])
    assert [pair(tmp_path, "mean_ratio")[key] for key in ("better", "low")] == ["", ""]
    assert "One workload cannot show" in page_text(tmp_path)
    report_undrawn(tmp_path, [run("v", "a"), run("v", "b", 1.5), run("w", "a"),
                              run("w", "b", float("inf"))])
    assert [pair(tmp_path, "mean_ratio")[key] for key in ("wins", "mean", "low")] == [
        "2", "-inf", ""]


def test_only_what_both_have_on_one_stream_is_paired(tmp_path):
    report_undrawn(tmp_path, [
        run("w", "a"), untimed(run("w", "b", 1.5)), run("v", "a"), run("v", "b", status="failed"),
        *[run("x", name, workload_kind="adaptive") for name in "ab"]])
    assert {row["measure"]: row["cases"] for row in read_csv(tmp_path / "out/pairs.csv")} == {
        "mean_ratio": "1", "recourse_per_update": "1"}
