"""Weighted runs and streams in steps, against figures that are worked out here."""
import math
import os
import random
import statistics

import h5py
import pytest

from support import FIRST_FIT, LAZY, SOURCE, demand_steps, json_rows, mkec, optimum, write_steps


def replay(steps, changes_path, k):
    """After each step: the weights, the coloured weight, and the number of changes."""
    lines = [[int(field) for field in line.split("\t")]
             for line in changes_path.read_text().splitlines()]
    weights, colors = {}, {}
    for number, step in enumerate(steps, 1):
        weights = {edge: weight for edge, weight in {**weights, **step}.items() if weight}
        changes = {tuple(sorted(line[1:3])): line[3:] for line in lines if line[0] == number}
        assert len(changes) == sum(line[0] == number for line in lines)
        for edge, (before, after) in changes.items():
            assert colors.pop(edge, -1) == before != after
            colors.update({edge: after} if after >= 0 else {})
        ends = [(end, color) for edge, color in colors.items() for end in edge]
        assert len(ends) == len(set(ends)) and all(color < k for _, color in ends)
        yield weights, sum(weights[edge] for edge in colors), len(changes)


@pytest.mark.parametrize("choice, blind, verification", [
    (["-a", "batch-apx"], False, "changes"), (["-a", "dyn-kec"], False, "changes"),
    (["-a", "match-o"], True, "changes"), (["--plugin", FIRST_FIT], True, "every-step")])
def test_figures_agree_with_brute_force_after_every_step(tmp_path, choice, blind, verification):
    steps = demand_steps(random.Random(4), 6, 25, 4, 8)
    path = write_steps(tmp_path / "s.txt", steps, unit=4)
    row, = json_rows("run", path, "--weights", "set", *choice, "-k", 2, "--checkpoints", 10,
                     "--changes", tmp_path / "c.tsv", "-o", tmp_path / "r.h5")
    graphs, carried, changes = zip(*replay(steps, tmp_path / "c.tsv", 2))
    optima = [optimum(graph, 2) for graph in graphs]
    totals = [sum(graph.values()) for graph in graphs]
    ratios = [best / got for best, got in zip(optima, carried)]
    updates = sum(map(len, steps))
    expected = {
        "objective": "weight", "blind": blind, "verification": verification,
        "steps": 25, "updates": updates, "edges": len(graphs[-1]), "exact_share": 1,
        "total_weight": totals[-1] / 4, "colored_weight": carried[-1] / 4,
        "opt_lower": optima[-1] / 4, "opt_upper": optima[-1] / 4, "ratio": ratios[-1],
        "mean_ratio": statistics.mean(ratios), "worst_ratio": max(ratios),
        "worst_ratio_lower": max(ratios), "worst_ratio_upper": max(ratios),
        "mean_quality": statistics.mean(1 / ratio for ratio in ratios),
        "mean_carried": statistics.mean(got / total for got, total in zip(carried, totals)),
        "served_total": sum(carried) / 4, "demand_total": sum(totals) / 4,
        "served_share": sum(carried) / sum(totals),
        "recourse_per_update": sum(changes) / updates, "recourse_per_step": sum(changes) / 25,
        "recourse_after_first_step": sum(changes[1:]) / (updates - len(steps[0])),
        "max_recourse": max(changes), "ns_per_step": row["ns_per_update"] * updates / 25,
    }
    assert {key: row[key] for key in expected} == pytest.approx(expected) and max(ratios) > 1
    assert not blind or (row["proven_ratio"], row["ratio_text"]) == (None, "")
    assert row["latency_p50_ns"] is None and 0 < row["step_p50_ns"] <= row["step_max_ns"]
    with h5py.File(tmp_path / "r.h5") as file:
        points = file["checkpoints"][:]
        assert file["latencies"]["count"].sum() == 25
    assert list(points["step"]) == [math.ceil(i * 25 / 10) for i in range(1, 11)]
    assert list(points["colored_weight"]) == [carried[int(s) - 1] / 4 for s in points["step"]]
    assert points["changes"].sum() == sum(changes)


@pytest.mark.parametrize("choice", [["-a", "batch-apx"], ["--plugin", FIRST_FIT]])
def test_the_share_of_demand_is_of_all_steps_whatever_the_checkpoints(tmp_path, choice):
    steps = demand_steps(random.Random(3), 200, 23, 60, 600)
    flags = "run", write_steps(tmp_path / "s.txt", steps), "--weights", "set", *choice, "-k", 2
    mkec(*flags, "--changes", tmp_path / "c.tsv")
    graphs, carried, _ = zip(*replay(steps, tmp_path / "c.tsv", 2))
    demand = sum(sum(graph.values()) for graph in graphs)
    for checkpoints in 1, 5:
        row, = json_rows(*flags, "--checkpoints", checkpoints)
        assert row["compared"] == checkpoints
        assert (row["served_total"], row["demand_total"]) == (sum(carried), demand)
        table = mkec(*flags, "--checkpoints", checkpoints).stdout
        assert table.splitlines()[1].split()[5] == f"{100 * sum(carried) / demand:.1f}"


def test_a_step_without_demand_earns_nothing(tmp_path):
    path = write_steps(tmp_path / "s.txt", [{(0, 1): 5}, {(0, 1): 0}, {(0, 1): 30, (1, 2): 10}])
    idle, busy = json_rows("run", path, "--weights", "set", "-k", 1,
                           "-a", "augment-weighted:budget=0,batch-apx")
    keys = "served_share", "mean_carried", "mean_quality", "fractional_quality"
    assert [idle[key] for key in keys] == [0, 0, 0, 0]
    assert [busy[key] for key in keys] == pytest.approx([35 / 45, (1 + 30 / 40) / 2, 1, 1])


def test_the_coflow_trace_is_served_by_its_bytes():
    trace = SOURCE.parent / "shared" / "data" / "FB2010-1Hr-150-0.txt"
    if not trace.exists():
        pytest.skip(f"{trace.name} is not at hand")
    row, = json_rows("run", trace, "--weights", "sum", "--window", "10s", "--step", "10s",
                     "-a", "augment-weighted", "-k", 8, "--baseline", "none")
    assert row["served_share"] == pytest.approx(0.060, abs=0.001)


def test_the_repair_has_greedys_bound_only_without_weights(stream, tmp_path):
    path = write_steps(tmp_path / "s.txt", [{(0, 1): 5}])
    for flags, at_eight in ([stream], 1 + 2 / math.sqrt(3)), ([path, "--weights", "set"], 2.75):
        rows = json_rows("run", *flags, "-a", "batch-apx,dyn-kec:post=on,dyn-kec", "-k", "2,8")
        assert [row["proven_ratio"] for row in rows] == [2, at_eight, 2, at_eight, None, None]


def test_the_true_worst_ratio_lies_in_the_interval(tmp_path):
    path = write_steps(tmp_path / "s.txt", demand_steps(random.Random(2), 900, 60, 12, 520))
    flags = "run", path, "--weights", "set", "-a", "greedy", "-k", 1
    [truth], [ten] = json_rows(*flags, "--checkpoints", 60), json_rows(*flags)
    assert (truth["exact_share"], ten["compared"]) == (1, 10)
    assert ten["worst_ratio_lower"] <= truth["worst_ratio"] <= ten["worst_ratio_upper"] < 2


def test_a_claimed_weight_is_checked_after_each_step(tmp_path):
    path = write_steps(tmp_path / "s.txt", demand_steps(random.Random(1), 60, 8, 100, 600))
    row, = json_rows("run", path, "--weights", "set", "-k", 2, "--checkpoints", 1, "--plugin", LAZY,
                     "-a", "lazy:until=overweight", status=1,
                     env={**os.environ, "LAZY_TABLE": "observe,step"})
    assert row["peak_edges"] > 500 and "after step 3: a coloured weight of" in row["reason"]


def test_steps_without_weights_count_edges_and_net_changes(tmp_path):
    path = tmp_path / "s.csv"
    path.write_text("source,target,time\na,b,1\nb,c,2\nc,d,11\n")
    row, = json_rows("run", path, "--step", 10, "-a", "augment", "-k", 1,
                     "--changes", tmp_path / "c.tsv")
    assert (row["objective"], row["blind"], row["steps"], row["colored"]) == ("edges", False, 2, 2)
    assert (tmp_path / "c.tsv").read_text() == "1\ta\tb\t-1\t0\n2\tc\td\t-1\t0\n"


def test_weights_may_come_near_the_limit(tmp_path):
    heavy = 6 * 10 ** 18
    path = tmp_path / "s.txt"
    path.write_text(f"1 2 1 1\n3 4 {heavy} 1\n3 4 2 2\n1 2 {heavy} 2\n")
    row, = json_rows("run", path, "--weights", "set", "-a", "greedy", "-k", 1)
    assert (row["worst_ratio"], row["colored_weight"]) == (1, heavy)
    assert (row["served_total"], row["served_share"]) == (2 * heavy, 1)


def test_bench_takes_quality_at_ten_steps_and_recourse_after_the_first(tmp_path):
    path = write_steps(tmp_path / "s.txt", demand_steps(random.Random(1), 200, 23, 60, 600))
    lines = mkec("bench", path, "--weights", "set", "-a", "batch-apx", "-k", 2,
                 "-o", tmp_path / "r.h5").stdout.splitlines()
    with h5py.File(tmp_path / "r.h5") as file:
        points, run = file["checkpoints"][:], file["runs"][0]
    quality = 100 * statistics.mean(points["colored_weight"] / points["fractional_bound"])
    summary = next(line.split() for line in lines if line.startswith("batch-apx"))
    assert len(points) == 10 and summary[2] == f"{quality:.2f}"
    assert summary[5] == f"{run['recourse_after_first_step']:.3f}"


def test_bench_divides_by_the_fractional_bound_and_ratios_by_the_optimum(tmp_path):
    # One colour fits one edge of a triangle, and a fractional matching half of each.
    path = write_steps(tmp_path / "s.txt", [{(0, 1): 10, (1, 2): 10, (0, 2): 10}, {(0, 1): 12}])
    flags = "bench", path, "--weights", "set", "-a", "static-greedy", "-k", 1
    row, = json_rows(*flags)
    assert row["mean_quality"] == 1
    assert row["fractional_quality"] == pytest.approx((10 / 15 + 12 / 16) / 2)
    assert " 70.83 " in mkec(*flags).stdout
