"""Real results raise no warning, and each figure that is edited in them raises its own."""
import math
import os
import random
import shutil
from pathlib import Path

import h5py
import pytest

from made_up import HOSTILE, mkec, page_text, report_undrawn, run

FIXTURES = Path(__file__).resolve().parents[1] / "harness/fixtures"


def measure(folder, name, rows, *flags):
    (folder / f"{name}.csv").write_text("u,v,weight,time\n" + "".join(
        ",".join(map(str, row)) + "\n" for row in rows))
    done = mkec("run", folder / f"{name}.csv", "-k", 2, *flags, "-o", folder / f"{name}.h5")
    assert done.returncode == 0, done.stderr
    return folder / f"{name}.h5"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """`small` and `weighted` are compared at every step, and `large` at its checkpoints."""
    folder, draw = tmp_path_factory.mktemp("honest"), random.Random(1)

    def rows(count, vertices, weight):
        return [(*sorted(draw.sample(range(vertices), 2)), weight(), i // 4) for i in range(count)]

    few, weights = ["--checkpoints", 4], ["--weights", "set", "-a", "dyn-greedy"]
    made = {
        "small": (rows(80, 14, lambda: 1), *few, "--window", 8, "-a", "greedy"),
        "large": (rows(600, 400, lambda: 1), *few, "-a", "greedy"),
        "weighted": (rows(80, 14, lambda: draw.randint(1, 999) / 1000), *few, *weights),
        "huge": (rows(40, 8, lambda: draw.choice([0, 1, 3, 2**57 + 1])), *few, *weights,
                 "-a", "graph-only"),
        "unrated": (rows(20, 8, lambda: 1), "-a", "greedy", "--baseline", "none")}
    return {name: measure(folder, name, *arguments) for name, arguments in made.items()}


def warning(*paths):
    done = mkec("export", *paths)
    assert done.returncode == 0 and done.stdout
    return done.stderr


def edit(path, table="runs", row=0, **changes):
    """A change is a new value, or a function of the row."""
    with h5py.File(path, "r+") as file:
        rows = file[table][:]
        for column, change in changes.items():
            rows[column][row] = change(rows[row]) if callable(change) else change
        if len(rows):
            file[table][...] = rows
    return path


def test_honest_results_raise_no_warning(files):
    released = sorted(FIXTURES.rglob("*.h5"))
    assert len(released) >= 3 and warning(*files.values(), *released) == ""
    with h5py.File(files["huge"]) as file:
        assert math.inf in file["runs"]["mean_ratio"]


def times(column, factor):
    return {column: lambda row: row[column] * factor}


def plus(column, amount, source=None):
    return {column: lambda row: row[source or column] + amount}


EDITS = [
    ("small", "runs", dict(mean_ratio=0.9), "mean_ratio is 0.9, below 1."),
    ("small", "runs", dict(ratio=0.5), "ratio is 0.5, below 1."),
    ("small", "runs", dict(worst_ratio=0.5), "worst_ratio is 0.5, below 1."),
    ("small", "runs", dict(certified_share=1.5), "certified_share is 1.5, above 1."),
    ("small", "runs", dict(served_share=-0.5), "served_share is -0.5, below 0."),
    ("small", "runs", dict(peak_bytes=-1), "peak_bytes is -1, below 0."),
    ("small", "runs", dict(mean_ratio=math.inf), "mean_ratio is inf, above"),
    ("small", "runs", plus("colored", 1, "edges"), "(edges)"),
    ("small", "runs", plus("colored", 1, "opt_upper") | dict(vertices=99), "(opt_upper)"),
    ("small", "runs", dict(vertices=3), "(k perfect matchings)"),
    ("small", "runs", plus("opt_lower", 1), "(opt_upper)"),
    ("small", "runs", plus("ratio", 0.001), "(opt_upper / colored_weight)"),
    ("small", "runs", dict(ratio_is_bound=True), "ratio_is_bound is 1, and not 0"),
    ("small", "runs", plus("worst_ratio_upper", 1), "(worst_ratio)"),
    ("small", "runs", dict(worst_ratio_lower=1), "(worst_ratio)"),
    ("small", "runs", dict(worst_ratio=9, worst_ratio_lower=9, worst_ratio_upper=9),
     "(the worst of the checkpoints)"),
    ("small", "runs", dict(mean_ratio=1), "(the least that the checkpoints allow)"),
    ("small", "runs", times("mean_ratio", 0.98), "(the least that mean_quality allows)"),
    ("small", "runs", dict(mean_quality=0.999), "(the most that mean_quality and worst_ratio"),
    ("small", "runs", dict(exact_share=0.5), "exact_share is 0.5, and not 1 (in the baseline)"),
    ("small", "runs", dict(compared=5), "(steps)"),
    ("small", "runs", times("served_share", 1.01), "(served_total / demand_total)"),
    ("small", "runs", times("recourse_per_update", 0.5), "(by the changes at the checkpoints)"),
    ("small", "runs", dict(latency_p999_ns=0), "(latency_p999_ns)"),
    ("small", "runs", times("ns_per_update", 0.5), "(ns_per_update * updates / steps)"),
    ("small", "timings", times("ns_per_update", 2), "(the median of the timings)"),
    ("small", "latencies", dict(count=-1), "count in latencies is -1, below 0."),
    ("small", "checkpoints", dict(ratio=0.9), "is 0.9, below 1."),
    ("small", "checkpoints", plus("min_colored", 1, "colored"), "(colored)"),
    ("small", "optima", dict(opt_lower=2), "opt_lower in optima at update 1 is 2, above 1"),
    ("small", "optima", dict(opt_lower=2, opt_upper=2), "(the opt_upper before, plus gained)"),
    ("small", "optima", dict(certified_lower=2), "is 1, below 2 (certified_lower)"),
    ("small", "optima", dict(certified_upper=0), "is 1, above 0 (certified_upper)"),
    ("small", "runs", dict(exact_share=0.5, certified_share=1), "above 0.5 (exact_share)"),
    ("large", "runs", times("mean_ratio", 0.9999), "(the mean of the checkpoints)"),
    ("large", "runs", times("mean_carried", 0.9999), "(the mean of the checkpoints)"),
    ("large", "runs", plus("opt_lower", -1) | dict(ratio_is_bound=True), "(at the last check"),
    ("large", "optima", plus("opt_upper", 1), "(in the baseline)"),
    ("weighted", "runs", plus("colored_weight", 0.001, "opt_upper"), "(opt_upper)"),
    ("weighted", "runs", times("fractional_quality", 0.999), "(the mean of the checkpoints)"),
    ("weighted", "checkpoints", plus("fractional_bound", -0.001, "opt_upper"), "(fractional_b"),
    ("unrated", "runs", plus("colored", -1), "(colored)")]
if not os.environ.get("MKEC_SLOW_TESTS"):
    EDITS = EDITS[::3]  # each file is read by a process of its own, which is slow under ASan
NAMED_RUNS = 5  # in one warning


@pytest.mark.parametrize("first", range(0, len(EDITS), NAMED_RUNS))
def test_an_edited_figure_is_named(files, tmp_path, first):
    """One command reads several files, each with one edit and with a stream of its own."""
    edits, paths = EDITS[first:first + NAMED_RUNS], []
    for number, (name, table, changes, _) in enumerate(edits):
        paths.append(shutil.copy(files[name], tmp_path / f"{number}.h5"))
        edit(paths[-1], table, **changes)
        edit(paths[-1], workload_hash=str(number))
        edit(paths[-1], "baselines", slice(None), workload_hash=str(number),
             baseline_key=str(number))
    head, *lines = warning(*paths).splitlines()
    assert "figures that cannot be" in head and len(lines) == len(edits)
    for line, (name, *_, words) in zip(lines, edits):
        assert f"greedy on {name}.csv" in line and ", k = 2, seed 1: " in line and words in line


def test_no_more_is_certified_than_the_stored_certificates_show(files, tmp_path):
    path = shutil.copy(files["large"], tmp_path)
    assert "is 1, above 0 " in warning(edit(path, certified_share=1))
    path = edit(path, "optima", slice(None),
                **plus("certified_lower", 0, "opt_lower"),
                **plus("certified_upper", [0, 0, 0, 1], "opt_upper"))
    assert warning(edit(path, certified_share=0.75)) == ""
    assert "is 1, above 0.75" in warning(edit(path, certified_share=1))


def test_a_run_needs_to_agree_with_only_one_of_several_baselines(files, tmp_path):
    other = edit(shutil.copy(files["large"], tmp_path), "optima", **plus("opt_upper", 1))
    edit(other, "baselines", baseline_key="another build")
    assert warning(other) and warning(files["large"], other) == ""


def test_the_report_and_compare_warn_wherever_the_run_is_shown(files, tmp_path):
    path = edit(shutil.copy(files["small"], tmp_path), mean_ratio=0.9)
    words = "greedy on small.csv, k = 2, seed 1: mean_ratio is 0.9, below 1."
    (tmp_path / "gnuplot").write_text("#!/bin/sh\nexit 127\n")
    (tmp_path / "gnuplot").chmod(0o755)
    assert "\n" + words in mkec("report", path, "-o", tmp_path / "out", path=str(tmp_path)).stdout
    assert words in page_text(tmp_path).split("On all graphs")[0]
    for name in "table1.md", "table1.tex", "ranking.md", "ranking.tex", "workloads.md":
        text = (tmp_path / "out" / name).read_text().replace("\\", "")
        assert words in text.replace("texttt{char95}", "_")
    done = mkec("compare", files["small"], path)
    assert done.returncode == 0 and f"{path}: {words}" in done.stderr
    assert str(files["small"]) not in done.stderr


def test_many_runs_make_a_short_warning_whose_names_stay_text(tmp_path):
    made = [run(HOSTILE[0], "a", mean_ratio=0.5, seed=seed) for seed in range(1, 41)]
    printed = report_undrawn(tmp_path, made, flags=["--brief"])
    assert "40 runs have" in printed and "35 more are not listed." in printed
    assert printed.count("below 1") == 5
    assert f"a on {HOSTILE[0]}, k = 2, seed 5: mean_ratio" in page_text(tmp_path)
