"""Paired comparisons, against a textbook's t-interval."""
import random

import numpy as np
from pytest import approx

from made_up import page_text, read_csv, report_undrawn, run, untimed, weighted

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
    assert (quality["a"], quality["better"], quality["workloads"]) == ("a", "a", "5")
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
    assert "over 3 workloads, which is within the noise." in page_text(tmp_path)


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
