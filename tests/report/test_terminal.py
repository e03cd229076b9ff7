"""Every column that `run` and `bench` print, against the runs that they store.

Whole rows and headers are compared, so a column that has no check here fails the test."""
import math
import random
import statistics

import pytest

from made_up import mkec
from oracle import grouped, read_runs

ALGORITHMS = {"edges": "greedy,match-o", "weight": "match-o,batch-apx"}


def number(key, decimals, scale=1):
    return lambda run: f"{run[key] * scale:.{decimals}f}"


def time(key, decimals, divisor=1):
    return lambda run: f"{run[key] / divisor:.{decimals}f}" + "!" * run["disturbed"]


def worst(run):
    lower, upper = run["worst_ratio_lower"], run["worst_ratio_upper"]
    if lower == upper:
        return f"{lower:.4f}"
    return f"{math.floor(1000 * lower) / 1000:.3f}..{math.ceil(1000 * upper) / 1000:.3f}"


RUN_START = {
    "algorithm": lambda run: run["algorithm"], "k": number("k", 0),
    "epsilon": lambda run: str(run["epsilon"]) if run["uses_epsilon"] else "-",
    "seed": number("seed", 0)}
RUN_MIDDLE = {
    "ratio": number("ratio", 4), "mean": number("mean_ratio", 4), "worst": worst,
    "ns/update": time("ns_per_update", 1), "recourse": number("recourse_per_update", 2)}
RUN = {
    "edges": {**RUN_START, "coloured": number("colored", 0), "optimum": number("opt_upper", 0),
              **RUN_MIDDLE, "peak KiB": number("peak_bytes", 0, 1 / 1024)},
    "weight": {**RUN_START, "weight": lambda run: f"{run['colored_weight']:g}" + "*" * run["blind"],
               "carried %": number("served_share", 1, 100), **RUN_MIDDLE,
               "us/step": time("ns_per_step", 1, 1000),
               "changes/step": number("recourse_per_step", 1)}}
BENCH = {
    "edges": {"batch ns": time("batch_ns_per_update", 1), "p99.9 ns": time("latency_p999_ns", 0),
              "recourse": number("recourse_per_update", 2)},
    "weight": {"us/step": time("ns_per_step", 1, 1000), "p99 us": time("step_p99_ns", 0, 1000),
               "recourse": number("recourse_after_first_step", 3)}}


def measure(folder, command, objective, *flags):
    """What the command prints and stores for a stream that is too large to be solved after every
    step, so that the worst ratio is bracketed."""
    draw = random.Random(1)
    edges = sorted({(draw.randrange(300), 300 + draw.randrange(300)) for _ in range(700)})
    draw.shuffle(edges)
    (folder / "in.csv").write_text("u,v,weight,time\n" + "".join(
        f"{u},{v},{draw.randint(1, 30)},{i // 5}\n" for i, (u, v) in enumerate(edges)))
    done = mkec(command, folder / "in.csv", *["--weights", "set"] * (objective == "weight"),
                "-a", ALGORITHMS[objective], "-k", "1,2", "--epsilon", 0.3, "--seed", 7, *flags,
                "-o", folder / "r.h5")
    assert done.returncode == 0, done.stderr
    runs = read_runs(folder / "r.h5")
    assert {run["objective"] for run in runs} == {objective}
    return done.stdout.splitlines(), runs


def assert_table(lines, columns, rows):
    """The table starts at the first line."""
    assert [line.split() for line in lines[:len(rows) + 1]] == [" ".join(columns).split()] + [
        [cell(row) for cell in columns.values()] for row in rows]


@pytest.mark.parametrize("objective", ALGORITHMS)
def test_run(tmp_path, objective):
    lines, runs = measure(tmp_path, "run", objective, "--checkpoints", 3)
    assert_table(lines, RUN[objective], runs)
    notes = "\n".join(lines[len(runs) + 1:])
    assert "worst is over all steps" in notes and "<=" not in notes
    assert ("* marks" in notes) == ("carried is the share" in notes) == (objective == "weight")


@pytest.mark.parametrize("objective, checkpoints, quality, note", [
    ("edges", 1, lambda run: run["colored"] / run["opt_upper"], "the final number of coloured"),
    ("edges", 3, lambda run: 1 / run["mean_ratio"], "1 / the mean ratio"),
    ("weight", 1, lambda run: run["fractional_quality"], "k-matching, at the end"),
    ("weight", 3, lambda run: run["fractional_quality"], "k-matching, in the mean")])
def test_bench(tmp_path, objective, checkpoints, quality, note):
    lines, runs = measure(tmp_path, "bench", objective, "--checkpoints", checkpoints,
                          "--repetitions", 1)
    assert_table(lines, {
        "input": lambda run: run["workload"], "k": number("k", 0),
        "algorithm": lambda run: run["algorithm"],
        "quality %": lambda run: f"{100 * quality(run):.2f}", "ns/update": time("ns_per_update", 1),
        **BENCH[objective], "work": number("work_per_update", 1),
        "bytes/edge": lambda run: f"{run['peak_bytes'] / run['peak_edges']:.0f}"}, runs)
    recourse = "recourse_per_update" if objective == "edges" else "recourse_after_first_step"
    assert_table(lines[len(runs) + 2:], {
        "algorithm": lambda own: own[0]["algorithm"], "cases": lambda own: str(len(own)),
        "mean quality %": lambda own: f"{100 * statistics.mean(map(quality, own)):.2f}",
        "lowest quality %": lambda own: f"{100 * min(map(quality, own)):.2f}",
        "ns, geometric mean": lambda own: (
            f"{statistics.geometric_mean(run['ns_per_update'] for run in own):.1f}" +
            "!" * any(run["disturbed"] for run in own)),
        "mean recourse": lambda own: f"{statistics.mean(run[recourse] for run in own):.3f}"},
        grouped(runs, "algorithm").values())
    assert note in lines[len(runs) + 5]
