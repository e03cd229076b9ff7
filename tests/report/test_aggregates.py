"""The numbers in tables and in the figures' data, against values worked out here."""
import random

import numpy as np
import pytest
from pytest import approx

from made_up import curve, mkec, read_csv, report_undrawn, run, save


def table1(folder, graphs="all"):
    return {row["algorithm"]: row for row in read_csv(folder / "out/table1.csv")
            if row["graphs"] == graphs}


def test_statistics_agree_with_numpy(tmp_path):
    draw = random.Random(1)
    runs = [run(f"w{w}", name, 1 + draw.random(), 50 + 900 * draw.random(), k=k, seed=seed)
            for w in range(3) for name in "ab" for k in (1, 4) for seed in (1, 2, 3)]
    ratios, times = ({name: np.array([row[key] for row in runs if row["algorithm"] == name])
                      for name in "ab"} for key in ("mean_ratio", "ns_per_update"))
    draw.shuffle(runs)
    report_undrawn(tmp_path, runs)
    row = table1(tmp_path)["a"]
    assert float(row["mean_ratio"]) == approx(ratios["a"].mean())
    assert float(row["worst_ratio"]) == ratios["a"].max()
    assert [float(row[key]) for key in ("ns_low", "ns_per_update", "ns_high")] == approx(
        list(np.percentile(times["a"], [25, 50, 75])))
    assert float(row["best_share"]) == approx((ratios["a"] <= ratios["b"]).mean())
    assert float(row["slowdown"]) == approx(
        np.exp(np.log(times["a"] / np.minimum(times["a"], times["b"])).mean()))


@pytest.mark.parametrize("count, low, high", [(3, 1, 3), (8, 1, 8), (9, 2, 8), (20, 6, 15)])
def test_median_has_the_textbook_interval(tmp_path, count, low, high):
    report_undrawn(tmp_path, [run("w", "a", times=range(count, 0, -1))])
    row, = read_csv(tmp_path / "out/workloads.csv")
    assert [float(row[key]) for key in ("ns_low", "ns_per_update", "ns_high")] == [
        low, (count + 1) / 2, high]


def test_bipartite_algorithms_meet_the_others_on_bipartite_cases(tmp_path):
    text = report_undrawn(tmp_path, [
        run("odd", "a", 2.0), run("odd", "b", bipartite_only=True, status="not-applicable"),
        run("even", "a", 1.0, bipartite=True),
        run("even", "b", 1.25, bipartite=True, bipartite_only=True)])
    assert {name: row["mean_ratio"] for name, row in table1(tmp_path).items()} == {"a": "1.5"}
    assert {name: row["mean_ratio"] for name, row in table1(tmp_path, "bipartite").items()} == {
        "a": "1", "b": "1.25"}
    assert "failed" not in text


def test_a_failed_case_is_left_out_for_all_and_a_hopeless_algorithm_alone(tmp_path):
    runs = [run(f"w{w}", name, 2.0 if w == 0 else 1.0) for w in range(5) for name in "abc"]
    for row in runs:
        if row["algorithm"] == "c" or (row["algorithm"], row["workload"]) == ("b", "w0"):
            row.update(status="timeout", reason="took <too> long")
    text = report_undrawn(tmp_path, runs)
    assert {name: (row["mean_ratio"], row["cases"]) for name, row in table1(tmp_path).items()} == {
        "a": ("1", "4"), "b": ("1", "4")}
    assert "b failed or ran out of time on 1 of 5 cases" in text
    assert "c failed or ran out of time on 5 of 5 cases" in text
    assert "1 of 5 cases are left out" in text
    assert (tmp_path / "out/index.html").read_text().count("took &lt;too&gt; long") == 6


def test_a_bound_is_marked_and_rounded_up(tmp_path):
    text = report_undrawn(tmp_path, [run("w", "a", 1.2001, exact=False), run("v", "a", 1.2001)])
    assert "≤ 1.201 ≤ 1.201 – 2.155 2 75%" in text
    assert table1(tmp_path)["a"]["ratios_are_bounds"] == "true"
    assert "upper bound" in (tmp_path / "out/figures/quality-time.gp").read_text()
    assert " 1.200 1.200 – 2.155 2 100%" in report_undrawn(tmp_path, [run("w", "a", 1.2001)])
    assert "upper bound" not in (tmp_path / "out/figures/quality-time.gp").read_text()


def test_a_formula_is_not_credited_to_options_that_change_it(tmp_path):
    done = mkec("run", "birdstrikes", "-a", "recompute,recompute:method=iterated", "-k", "1,8",
                "--baseline", "none", "-o", tmp_path / "r.h5")
    assert done.returncode == 0, done.stderr
    text = mkec("report", tmp_path / "r.h5", "-o", tmp_path / "out", path=str(tmp_path)).stdout
    assert text.count("(1+1/k)") == 1 and " 1.863 " in text  # 1.1 / 0.9 / (1 - (7/8)^8)


def test_infinite_missing_and_floor_ratios(tmp_path):
    nan, inf = float("nan"), float("inf")
    text = report_undrawn(tmp_path, [
        run("w", "a", inf), run("v", "a", 1.5), run("u", "a", nan),
        run("w", "b", 1.0), run("v", "b", 2.0), run("u", "b", 9.0),
        *[run(name, "floor", inf, 1.0, colored=0.0, recourse_per_update=0.0, proven_ratio=0.0)
          for name in "uvw"]])
    rows = table1(tmp_path)
    assert [rows[name]["mean_ratio"] for name in ("a", "b", "floor")] == ["inf", "1.5", ""]
    assert rows["b"]["slowdown"] == "1"
    assert "ratios cover the 2 of 3 cases" in text


def test_what_rests_on_the_optimum_covers_only_the_cases_on_which_all_have_a_ratio(tmp_path):
    report_undrawn(tmp_path, [run("w", "a", 1.25), run("w", "b", 2.0),
                              run("u", "a", 8.0, exact=False, worst_ratio_lower=7.0),
                              run("u", "b", float("nan"))])
    expected = dict.fromkeys(["mean_ratio", "worst_ratio", "worst_ratio_lower",
                              "worst_ratio_upper"], "1.25")
    expected.update(mean_quality="0.8", exact_checkpoint_share="1", best_share="1",
                    ratios_are_bounds="false", rated_cases="1")
    assert {key: table1(tmp_path)["a"][key] for key in expected} == expected


def test_a_bound_that_one_case_lacks_is_not_given_for_all(tmp_path):
    nan = float("nan")
    report_undrawn(tmp_path, [run("w", "a", 1.25),
                              run("u", "a", 1.5, worst_ratio_upper=nan, proven_ratio=nan)])
    row = table1(tmp_path)["a"]
    assert [row[key] for key in ("worst_ratio_lower", "worst_ratio_upper", "claimed_ratio")] == [
        "1.5", "", ""]


def test_several_files(tmp_path):
    text = report_undrawn(
        tmp_path, [run("w", "a", 2.0), run("x", "a", workload_hash="aaaaaaaa")],
        [run("w", "a", 1.5), run("w", "b"), run("x", "b", workload_hash="bbbbbbbb")])
    assert table1(tmp_path)["a"]["mean_ratio"] == "1.5"
    assert table1(tmp_path)["a"]["cases"] == "1"
    assert "1 run stands in several files" in text and "Different streams are named x" in text


def test_warnings_and_uneven_checkpoints_are_noted(tmp_path):
    text = report_undrawn(tmp_path, [run("w", "a"), run("w", "b", compared=5.0, reason="unsteady")])
    assert "The first is b on w: unsteady" in text and "1 case has runs with diff" in text
    assert "may not compare" not in report_undrawn(tmp_path, [run("w", "a"), run("w", "b")])


def test_curve_over_k_keeps_its_workloads(tmp_path):
    report_undrawn(tmp_path, [run("all", "a", 1 + k / 10, k=k) for k in (1, 2, 4)] +
                   [run("one", "a", 2.0, k=2)])
    assert curve(tmp_path, "ratio-k", "a") == [(1, 1.1), (2, 1.2), (4, 1.4)]


def test_epsilons_are_not_pooled(tmp_path):
    report_undrawn(tmp_path, [run("w", "b")] + [
        run("w", "a", 1 + epsilon, epsilon=epsilon, uses_epsilon=True) for epsilon in (0.25, 0.1)])
    assert curve(tmp_path, "ratio-epsilon", "a") == [(0.1, 1.1), (0.25, 1.25)]
    assert len(read_csv(tmp_path / "out/table1.csv")) == 3


def test_effort_is_a_curve_and_the_front_skips_the_dominated(tmp_path):
    report_undrawn(tmp_path, [
        run("w", "a:effort=16", 1.0, 400.0), run("w", "a:effort=2", 1.5, 100.0),
        run("w", "a", 1.25, 200.0, algorithm_options="effort=8"), run("w", "b", 1.4, 300.0)])
    steps = [(100, 1.5), (200, 1.25), (400, 1)]
    assert curve(tmp_path, "quality-time", "a") == steps
    assert set(curve(tmp_path, "quality-time", "Pareto front")) == {*steps, (200, 1.5), (400, 1.25)}


def test_distributions(tmp_path):
    report_undrawn(tmp_path, [run("w", "a", ns=100.0, updates=100.0), run("w", "b", ns=300.0),
                              run("v", "a", ns=200.0, updates=500.0), run("v", "b", ns=100.0)])
    assert curve(tmp_path, "profile-time", "a") == [(1, 0.5), (2, 1), (3, 1)]
    assert curve(tmp_path, "latency", "a") == [(64, approx(1)), (128, approx((0.5 + 0.1) / 2))]


@pytest.mark.parametrize("figure", ["profile-time", "profile-mean-ratio"])
def test_a_profile_counts_a_failure_against_the_one_that_failed(tmp_path, figure):
    runs = [run(f"w{w}", name, value, 100 * value) for w in range(5)
            for name, value in [("a", 1.0), ("b", 2.0), ("c", 1.0)]]
    for row in runs:
        if row["algorithm"] == "c" or (row["algorithm"], row["workload"]) == ("a", "w0"):
            row.update(status="timeout")
    report_undrawn(tmp_path, runs)
    assert [curve(tmp_path, figure, name) for name in "abc"] == [
        [(1, 0.8), (2, 0.8)], [(1, 0.2), (2, 1)], [(1, 0), (2, 0)]]
    assert "A curve ends below 1" in (tmp_path / f"out/figures/{figure}.gp").read_text()
    assert "a failed or ran out of time on 1 of 5" in (tmp_path / "out/ranking.md").read_text()


def test_a_profile_shows_a_failure_among_equals_but_not_a_run_that_was_never_made(tmp_path):
    runs = [run("v", "a"), run("v", "b"), run("w", "a"), run("w", "b", status="failed")]
    report_undrawn(tmp_path, runs + [run("x", "a")])
    assert [curve(tmp_path, "profile-time", name)[-1] for name in "ab"] == [(2, 1), (2, 0.5)]


def test_sweep_names_the_crossover(tmp_path):
    report_undrawn(tmp_path, [
        run(f"s/degree={degree}", name, ns=ns, sweep="s", sweep_key="degree", sweep_value=degree)
        for degree in (1000.0, 10.0, 100.0) for name, ns in [("scan", degree), ("flat", 50.0)]])
    assert curve(tmp_path, "sweep-work-s-k2", "scan") == [(10, 1), (100, 10), (1000, 100)]
    assert ("The lead in time changes hands on s at k = 2: the lowest is scan from degree = 10, "
            "then flat from degree = 100.") in (
        tmp_path / "out/index.html").read_text()


def test_a_crossover_within_the_noise_is_no_finding(tmp_path):
    report_undrawn(tmp_path, [
        run(f"s/n={n}", name, times=times, sweep="s", sweep_key="n", sweep_value=n)
        for n in (10.0, 100.0) for name, times in [("a", [9, n, n]), ("b", [40, 50, 60])]])
    page = (tmp_path / "out/index.html").read_text()
    assert "b from n = 100" in page and "changes hands" not in page


def test_a_finding_passes_over_narrow_leads(tmp_path):
    report_undrawn(tmp_path, [
        run(f"s/n={n}", name, ns=ns, sweep="s", sweep_key="n", sweep_value=n)
        for n, own in [(1.0, 45.0), (2.0, 55.0), (3.0, 45.0), (4.0, 500.0)]
        for name, ns in [("a", own), ("b", 50.0)]])
    page = (tmp_path / "out/index.html").read_text()
    assert "the lowest is a from n = 1, then b from n = 4, but for narrow leads." in page


def test_only_a_certain_breach_of_a_guarantee_is_reported(tmp_path):
    loose = run("w", "a", 3.0, exact=False)
    loose["checkpoints"].pop(0)
    report_undrawn(tmp_path, [loose])
    assert "is exceeded" not in (tmp_path / "out/index.html").read_text()
    report_undrawn(tmp_path, [loose, run("w", "b", 3.0)])
    assert "exceeded in 1 of the 2 runs" in (tmp_path / "out/index.html").read_text()


def test_earlier_figures_go_and_a_users_copy_stays(tmp_path):
    report_undrawn(tmp_path, [run("old", "a")])
    figures = tmp_path / "out/figures"
    (figures / "mine.gp").write_text((figures / "ratio-stream-old.gp").read_text())
    report_undrawn(tmp_path, [run("new", "a")])
    assert not list(figures.glob("*old*")) and (figures / "mine.gp").exists()


def test_nothing_finished(tmp_path):
    results = save(tmp_path / "r.h5", [run("w", "a", float("nan"), status="failed")])
    done = mkec("report", results, "-o", tmp_path / "out")
    assert done.returncode == 0 and "no run finished" in done.stdout


def test_refusals_take_one_line(tmp_path):
    good = save(tmp_path / "good.h5", [run("w", "a")])
    (tmp_path / "text.h5").write_text("no HDF5")
    for arguments, status, cause in [
            ([good], 2, "-o DIR"), ([tmp_path / "absent.h5", "-o", tmp_path], 1, "absent.h5"),
            ([tmp_path / "text.h5", "-o", tmp_path], 1, "not an HDF5 file"),
            ([save(tmp_path / "empty.h5", []), "-o", tmp_path], 1, "no runs"),
            ([good, "-o", good / "below"], 1, "good.h5")]:
        done = mkec("report", *arguments)
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (status, "", 1)
        assert cause in done.stderr
