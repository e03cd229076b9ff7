"""Reports on weighted demand, alone and beside runs that count edges."""
import re

import pytest
from pytest import approx

from made_up import (NAN, curve, markdown_rows, mkec, page_text, read_csv, report_undrawn, run,
                     untimed, weighted)


def test_objectives_never_mix_even_under_one_name(tmp_path):
    sweep = [dict(sweep="s", sweep_key="n", sweep_value=n, k=k) for n in (1.0, 2.0) for k in (1, 2)]
    runs = [make(f"s/n={point['sweep_value']}", name, value, **point) for point in sweep
            for name in "ab" for make, value in [(run, 1.25), (weighted, 0.5)]]
    text = report_undrawn(tmp_path, runs)
    assert "several files" not in text and "Different streams" not in text
    expected = {"edges": 1.25, "weight": 2}
    for name in ("table1", "workloads"):
        rows = read_csv(tmp_path / f"out/{name}.csv")
        assert {(row["objective"], float(row["mean_ratio"])) for row in rows} == {*expected.items()}
    assert {(row["graphs"], row["cases"]) for row in read_csv(tmp_path / "out/table1.csv")} == {
        ("all", "4"), ("weighted", "4")}
    for path in tmp_path.glob("out/figures/*.csv"):
        objective, = {row["objective"] for row in read_csv(path)}
        assert (objective == "weight") == path.stem.endswith("-weighted")
    for name, value in [("ratio-k", 1.25), ("quality-k-weighted", 50), ("sweep-ratio-s-k2", 1.25),
                        ("sweep-quality-s-k2-weighted", 50), ("sweep-recourse-s-k2-weighted", 0.5)]:
        assert {y for _, y in curve(tmp_path, name, "a")} == {value}


def test_blind_is_marked_where_weights_count_and_only_there(tmp_path):
    text = report_undrawn(tmp_path, [run("w", "greedy"), weighted("v", "batch-apx"),
                                     weighted("v", "greedy", 0.25, blind=True)])
    assert "A blind algorithm, here greedy," in text
    for name in ("table1", "ranking", "workloads"):
        assert set(markdown_rows(tmp_path / f"out/{name}.md")) == {
            "greedy", "greedy (blind)", "batch-apx"}
    for path in tmp_path.glob("out/figures/*-weighted.csv"):
        titles = {row["title"] for row in read_csv(path)}
        assert "greedy (blind)" in titles and "greedy" not in titles


def test_carried_demand_against_recourse_and_the_time_of_a_step(tmp_path):
    report_undrawn(tmp_path, [weighted("v", "a", 0.9, 1.0, 100.0),
                              weighted("w", "a", 0.7, 3.0, 300.0)])
    assert curve(tmp_path, "quality-recourse-weighted", "a") == [(2, approx(80))]
    assert curve(tmp_path, "carried-recourse-weighted", "a") == [(2, approx(40))]
    assert curve(tmp_path, "step-time-weighted", "a") == [(50, 2), (99, 4), (100, 16)]
    row = markdown_rows(tmp_path / "out/ranking.md")["a"]
    assert [row[key] for key in ("Carried", "Of optimum", "Changes/step", "µs/step")] == [
        "40.00%", "80.00%", "20.0", "2.00 (1.50–2.50)"]


def test_a_share_of_a_bracketed_optimum_is_a_lower_bound(tmp_path):
    report_undrawn(tmp_path, [weighted("w", "a", 0.98769, exact=False)])
    assert markdown_rows(tmp_path / "out/ranking.md")["a"]["Of optimum"] == "≥ 98.76%"
    assert "at least" in (tmp_path / "out/figures/quality-recourse-weighted.gp").read_text()


def test_without_a_baseline_the_demand_carried_ranks(tmp_path):
    report_undrawn(tmp_path, [
        weighted("w", name, mean_ratio=NAN, mean_quality=NAN, served_share=share)
        for name, share in [("a", 0.25), ("b", 0.5)]])
    assert "b ranks first: it carries 50.00% of all demand, for" in page_text(tmp_path)


@pytest.mark.parametrize("no_limit", [0, 2**32 - 1])
def test_each_numeric_option_has_a_curve_of_its_own(tmp_path, no_limit):
    report_undrawn(tmp_path, [
        weighted("w", "a" + typed, 0.9, recourse, algorithm_options=f"effort=4:budget={no_limit}")
        for typed, recourse in [("", 4.0), (":effort=1", 3.0), (":effort=16", 5.0),
                                (":budget=2", 2.0), (":budget=0", 1.0)]])
    assert {title: [x for x, _ in curve(tmp_path, "quality-recourse-weighted", title)]
            for title in ("a", "a:effort")} == {"a": [1, 2], "a:effort": [3, 4, 5]}


def test_only_a_blind_algorithm_may_fall_below_the_axis(tmp_path):
    crowd = [weighted("w", name, share) for name, share in zip("abc", (0.99, 0.98, 0.97))]
    report_undrawn(tmp_path, crowd + [weighted("w", "greedy", 0.2, blind=True),
                                      untimed(weighted("w", "mine", 0.8))])
    for name, lowest, blind in [("carried-recourse", 40, 10), ("quality-time", 80, 20)]:
        script = (tmp_path / f"out/figures/{name}-weighted.gp").read_text()
        assert blind < float(re.search(r"set yrange \[(.*?):", script).group(1)) < lowest
        assert f"greedy (blind): {blind}%" in script
        assert len(re.findall(r"IsBelow\[\d\] = 1", script)) == 1
        assert curve(tmp_path, f"{name}-weighted", "greedy (blind)")[0][1] == approx(blind)


def test_an_axis_is_stretched_only_where_points_crowd_and_says_so(tmp_path):
    for shares, stretched in [((0.6, 0.7, 0.94, 0.95, 0.96, 0.97), True),
                              ((0.6, 0.7, 0.75, 0.8, 0.9, 0.97), False)]:
        report_undrawn(tmp_path, [weighted("w", f"a{share}", share) for share in shares])
        script = (tmp_path / "out/figures/carried-recourse-weighted.gp").read_text()
        assert ("set nonlinear y" in script) == ("eval mark_stretched" in script) == stretched
        assert re.search(r"set ytics \(.*\)", script).group().count(",") >= 3


def test_findings_name_the_readers_own_and_the_least_recourse(tmp_path):
    report_undrawn(tmp_path, [
        weighted(workload, name, *place, exact=False, blind=name == "greedy",
                 algorithm_kind="plugin" if name == "mine" else "built-in")
        for workload in "vw" for name, place in dict(
            a=(0.99, 3.0), b=(0.98, 2.0), mine=(0.98, 2.5), c=(0.9, 1.0),
            greedy=(0.2, 0.1)).items()])
    page = page_text(tmp_path)
    assert "At rank 2 of 5, mine carries 49.00% of all demand and at least 98.00% of the" in page
    profile = read_csv(tmp_path / "out/figures/profile-mean-ratio-weighted.csv")
    assert {row["title"] for row in profile} == {"a", "b", "c", "mine"}
    assert "Blind algorithms are left out." in page
    assert "none has less recourse than c, which carries 45.00% of all demand" in page


def test_each_figure_of_the_findings_has_its_k(tmp_path):
    report_undrawn(tmp_path, [weighted("w", "a", k=k, recourse=k / 10, served_share=share)
                              for k, share in [(2, 0.539), (8, 0.749)]] +
                   [run("v", "b", 1 + k % 5 / 10, k=k) for k in range(1, 9)])
    findings = page_text(tmp_path).split("Findings")[2].split("Ranking")[0]
    assert ("carries 53.90% of all demand and 100.00% of the optimum at k = 2, for 2.00 "
            "reconfigured links per step (40 in all 20 steps); and 74.90% of all") in findings
    assert "a mean ratio of between 1.000 at k = 5 and 1.400 at k = 4" in findings
    assert "64.4" not in findings


def test_the_mean_of_sampled_shares_never_stands_in_for_the_share_of_demand(tmp_path):
    text = report_undrawn(tmp_path, [
        weighted("w", "old", served_share=NAN, served_total=NAN, demand_total=NAN),
        weighted("w", "mute", served_share=NAN, served_total=NAN)])
    assert "75.00%" not in page_text(tmp_path)
    assert "runs of old were stored without" in text and "What mute carries between" in text
    assert {row["mean_carried"] for row in read_csv(tmp_path / "out/table1.csv")} == {"0.75"}


def test_the_page_says_how_much_is_carried_for_how_many_changes(tmp_path):
    """With one colour, a-b and b-c exclude each other; greedy keeps whichever came first.

    The steps have the demands 30, 40 and 120, of which the best choice carries 30, 30 and 90."""
    (tmp_path / "d.txt").write_text("a b 30 1\nb c 10 2\nb c 90 3\n")
    done = mkec("run", tmp_path / "d.txt", "--weights", "set", "--columns",
                "u=1,v=2,weight=3,time=4", "-a", "batch-apx,greedy", "-k", 1,
                "-o", tmp_path / "r.h5")
    assert done.returncode == 0, done.stderr
    mkec("report", tmp_path / "r.h5", "-o", tmp_path / "out", path=str(tmp_path))
    page = page_text(tmp_path)
    assert ("batch-apx ranks first: it carries 78.95% of all demand and 100.00% of the optimum, "
            "for 1.00 reconfigured links per step (3 in all 3 steps).") in page
    assert "greedy (blind), which carries 47.37% of all demand and 77.78% of the optimum" in page
