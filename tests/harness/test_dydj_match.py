"""examples/dydj-match, against a stand-in that colours its input and prints DyDJ-Match's table."""
import csv
import io
import math
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from statistics import fmean
from types import SimpleNamespace

import h5py
import pytest
from support import MKEC, SOURCE, exported, mkec

EXAMPLE = SOURCE / "examples" / "dydj-match"
sys.path.insert(0, str(EXAMPLE))
import compare as script  # noqa: E402
import dydj_side  # noqa: E402
from measuring import Allowance, Outcome  # noqa: E402

pytestmark = pytest.mark.skipif(os.environ.get("MKEC_SANITIZE") == "ON",
                                reason="a script of Python gains nothing from the sanitizers")

SUITE = """\
k: [2]
algorithms: [greedy]
workloads:
  - {name: plain, group: a, generate: gnm, n: 300, m: 520, model: churn, updates: 1003,
     checkpoints: 6}
  - {name: =stepped, group: a, generate: gnm, n: 14, m: 20, model: churn, updates: 200, step: 7}
  - {name: decimal, group: b, file: my demand.txt, weights: set, directed: true, checkpoints: 3,
     algorithms: [batch-apx]}
  - {name: long, group: b, generate: gnm, n: 8, m: 10, model: churn, updates: 60, step: 3,
     weights: uniform}
  - {name: foe, group: a, generate: gnm, n: 12, m: 30, adversary: delete-colored, updates: 9}
"""
# As in DyDJ-Match, edges are directed, weights are whole, and a missing edge cannot be deleted.
FIRST_FIT = """
def first_fit(updates, k):
    weights, colors, used = {}, {}, set()
    for u, v, weight in updates:
        if not weight:
            del weights[u, v]
            color = colors.pop((u, v), None)
            used -= {(u, color), (v, color)}
        else:
            weights[u, v] = weight
            free = [c for c in range(k) if not used & {(u, c), (v, c)}]
            if free and (u, v) not in colors:
                colors[u, v] = free[0]
                used |= {(u, free[0]), (v, free[0])}
        yield sum(weights[edge] for edge in colors), len(weights)
"""
# An update takes as many microseconds as the algorithm's settings have letters, a quarter of them
# in the column `Time`, and repetitions take 9, 1 and 0.5 times as long where there are three.
# FAULT is a statement that spoils a row of any graph but the lone edge.
MOCK = """
import os, sys, time
colors, *replays = sys.stdin.read().split("algo")
k = int(colors.removeprefix("b"))
lines = [[int(cell) for cell in line.split()] for line in open(sys.argv[1])]
print("b[1] = 2\\nInput I/O took 9.5s\\n%n,m 3,2\\ncalled with params: \\n" + sys.argv[1])
print("b,Delta,Algorithm,Weight,Time (s),Delta-Time (s),Total Time (s),# color/up.,# edges,"
      "size of delta")
fault = compile(os.environ["FAULT"] if len(lines) > 1 else "", "", "exec")
for number, settings in enumerate(replays):
    factor = [9, 1, 0.5][replays[:number].count(settings)] if replays.count(settings) == 3 else 1
    step = size = 0
    for i, (weight, edges) in enumerate(first_fit((line[:3] for line in lines), k)):
        size += 1
        if i + 1 == len(lines) or lines[i + 1][3] != lines[i][3]:
            step, seconds = step + 1, size * len(settings.strip()) * factor * 1e-6
            row = [k, step, "mock", weight, seconds / 4, seconds * 3 / 4, seconds, 0, edges, size]
            exec(fault)
            print(*row, sep=",", end="\\n" * bool(row))
            size = 0
open(sys.argv[0] + ".log", "a").write(f"{len(lines)} {step}\\n")
"""


def flags(output, binary="mock"):
    return [str(binary), "results", "-o", str(output), "--mkec", MKEC, "--inputs", ".",
            "--repeat-updates", "0"]


def compare(folder, output, *arguments, binary="mock", fault="", status=0):
    """Runs the script in this process, and with one attempt at each run, to save time."""
    out, err = io.StringIO(), io.StringIO()
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(out), redirect_stderr(err):
        patch.chdir(folder)
        patch.setenv("FAULT", fault)
        patch.setattr(dydj_side, "MOST_ATTEMPTS", 1)
        assert script.main([*flags(output, binary), *map(str, arguments)]) == status, err.getvalue()
    return SimpleNamespace(stdout=out.getvalue(), stderr=err.getvalue())


def rows_of(path):
    with open(path) as file:
        return {(row["workload"], row["program"], row["algorithm"]): row
                for row in csv.DictReader(file)}


def program(path, text):
    path.write_text(text)
    path.chmod(0o755)
    return path


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dydj")
    (folder / "suite.yaml").write_text(SUITE)
    (folder / "my demand.txt").write_text("".join(
        f"{i * 3 % 7} {i * i % 5 + 2} {i * 37 % 23 / 4} {i // 4}\n" for i in range(44)))
    mkec("suite", "suite.yaml", "-o", "results", cwd=folder)
    program(folder / "mock", f"#!{sys.executable} -IS\n{FIRST_FIT}{MOCK}")
    return folder


@pytest.fixture(scope="module")
def sitting(folder):
    done = compare(folder, "all.csv", "-w", "a,decimal", "--repeat-updates", 600)
    return rows_of(folder / "all.csv"), done.stdout


def stored(folder, workload):
    """The first run of a workload, and its checkpoints as h5py reads them."""
    number, run = next((number, run) for number, run in enumerate(exported(folder / "results"))
                       if run["workload"] == workload)
    with h5py.File(folder / "results/results.h5") as file:
        points = file["checkpoints"][:]
    return run, points[points["run"] == number]


@pytest.mark.parametrize("workload, making", [
    ("plain", "generate|gnm|n=300|m=520|model=churn|updates=1003"),
    ("'=stepped", "generate|gnm|n=14|m=20|model=churn|updates=200|step=7"),
    ("decimal", "convert|my demand.txt|--weights|set|--directed")])
def test_both_programs_are_judged_at_the_stored_checkpoints(folder, sitting, workload, making):
    lines = [line.split() for line in
             mkec(*making.split("|"), "-o", "-", cwd=folder).stdout.splitlines() if line[0] != "#"]
    updates = [line[:3] if len(line) == 4 else [*line[1:], line[0]] for line in lines]
    names = {}
    exec(FIRST_FIT, names)
    states = list(names["first_fit"](((*sorted((u, v)), float(w)) for u, v, w in updates), 2))
    run, points = stored(folder, workload)
    theirs, ours = (sitting[0][workload, *entrant] for entrant in
                    [("DyDJ-Match", "dyn-kec:post=on"), ("mkec", run["algorithm"])])
    expected = fmean(states[int(at["update"]) - 1][0] / at["opt_upper"] for at in points)
    assert 0.5 < expected < 0.99
    assert float(theirs["quality"]) == pytest.approx(expected, abs=1e-6)
    assert float(theirs["ns_per_update"]) == 1000 * len("dyn_k_edge_coloring 1 0 1 - 1 d")
    assert float(ours["quality"]) == pytest.approx(
        fmean(points["colored_weight"] / points["opt_upper"]), abs=1e-6)
    assert theirs["workload_hash"] == ours["workload_hash"] == run["workload_hash"]


def test_every_algorithm_has_a_row_and_the_repair_runs_about_20_times(folder, sitting):
    workloads = [workload for workload, _, _ in sitting[0]]
    assert {name: workloads.count(name) for name in workloads} == {
        "plain": 3 + 5, "'=stepped": 3 + 5, "decimal": 8 + 9}
    assert {row["status"] for row in sitting[0].values()} == {"ok"}
    assert {(workload, row["repetitions"]) for (workload, *_), row in sitting[0].items()} == {
        ("plain", "1"), ("'=stepped", "3"), ("decimal", "5")}
    assert "\n1003 18\n" in (folder / "mock.log").read_text()


def test_the_summary_has_the_speed_ups_over_the_right_rival(sitting):
    rows, printed = sitting
    plain, weighted = ({tuple(line.split()[:2]): line.split()[2:] for line in table.splitlines()}
                       for table in printed.split("\n\n"))
    for table, workloads, ours, rival in [
            (plain, ["plain", "'=stepped"], "augment", "dyn-greedy"),
            (weighted, ["decimal"], "static-kec", "static-kec"),
            (weighted, ["decimal"], "augment-weighted:recourse=low", "batch-apx")]:
        speedups = [float(rows[name, "DyDJ-Match", rival]["ns_per_update"])
                    / float(rows[name, "mkec", ours]["ns_per_update"]) for name in workloads]
        qualities = [100 * float(rows[name, "mkec", ours]["quality"]) for name in workloads]
        shown = [float(table["mkec", ours][i].rstrip("%")) for i in (0, 1, 3, 4)]
        assert shown == pytest.approx([fmean(qualities), min(qualities), math.prod(speedups)
                                       ** (1 / len(speedups)), min(speedups)], abs=0.006)


def test_a_stopped_sitting_goes_on_and_keeps_its_rows(folder, sitting, tmp_path):
    whole = (folder / "all.csv").read_text()
    before = "".join(line for line in whole.splitlines(True) if ",plain," not in line)
    output = tmp_path / "stopped.csv"
    output.write_text(before)
    stop = "os.kill(os.getppid(), 15); time.sleep(60)"
    # Without `site`, the script has the standard library alone.
    done = subprocess.run([sys.executable, "-BS", script.__file__, *flags(output), "-w", "a"],
                          cwd=folder, env={**os.environ, "FAULT": stop}, capture_output=True)
    assert done.returncode == 130 and b"goes on" in done.stderr, done.stderr
    assert output.read_text() == before
    assert compare(folder, output, "-w", "a", "--dry-run").stdout == (
        "plain, k = 2: 8 runs of 1,003 updates, repetitions: 1\n")
    output.write_text(whole)
    assert compare(folder, output, "-w", "a,decimal", binary="false").stdout == sitting[1]


def test_a_run_that_breaks_has_a_row_and_no_mean_is_taken_without_it(folder, sitting, tmp_path):
    output = tmp_path / "broken.csv"
    output.write_text("".join(line for line in (folder / "all.csv").open()
                              if ",'=stepped," not in line))
    fault = ("if 'greedy' in settings: row[3] *= 2\n"
             "elif '1 0 0' in settings: os.kill(os.getpid(), 9)\n"
             "else: time.sleep(60)")
    done = compare(folder, output, "-w", "a", "--time-limit", "2", fault=fault)
    rows = [row for (workload, *_), row in rows_of(output).items() if workload == "'=stepped"]
    assert [(row["status"], row["quality"]) for row in rows[:3]] == [
        ("failed", ""), ("failed", ""), ("timeout", "")]
    assert "where the optimum is at most" in done.stderr and "signal 9" in done.stderr
    lines = {line.split()[1]: line.split()[2:] for line in done.stdout.splitlines()}
    assert " ".join(lines["dyn-kec:post=on"]).startswith("- - - - - 1 timeout")
    assert lines["augment"][0] != "-" and lines["augment"][3:5] == ["-", "-"]


def test_slow_algorithms_leave_a_whole_group_whatever_the_filter(folder, tmp_path):
    sizes = [int(run["steps"]) * int(run["peak_edges"])
             for run, _ in (stored(folder, name) for name in ("decimal", "long"))]
    assert sizes[0] < sizes[1]
    for limit, runs in (sizes[1] - 1, 10), (sizes[1], 17):
        assert f": {runs} runs" in compare(folder, tmp_path / "none.csv", "-w", "decimal",
                                           "--scan-limit", str(limit), "--dry-run").stdout


@pytest.mark.parametrize("fault, cause", [
    ("row[8] += 1", "edges, and mkec"),
    ("row = row * (step > 1)", "in place of step 1"),
    ("row = row * ((number, step) != (2, 29))", "86 steps in place of 3 times 29"),
    ("row[6] = 'nan'", "in place of step 1")])
def test_unexpected_output_is_refused(folder, tmp_path, fault, cause):
    done = compare(folder, tmp_path / "out.csv", "-w", "=stepped", fault=fault, status=1)
    assert cause in done.stderr and rows_of(tmp_path / "out.csv") == {}


@pytest.mark.parametrize("commands, cause", [
    ("echo hello", "does not print the table"),
    ("echo 'no such flag' >&2; exit 2", "exit status 2: no such flag"),
    ("echo b,Delta,Size; echo 1,1,7", "has no column 'Weight'")])
def test_a_wrong_binary_is_refused_before_any_run(folder, tmp_path, commands, cause):
    binary = program(tmp_path / "wrong", f"#!/bin/sh\n{commands}\n")
    assert cause in compare(folder, tmp_path / "out.csv", binary=binary, status=1).stderr
    assert not (tmp_path / "out.csv").exists()


def test_another_stream_and_a_foreign_file_are_refused(folder, sitting, tmp_path):
    output = tmp_path / "out.csv"
    (tmp_path / "my demand.txt").write_text("1 2 0.5 1\n")
    assert "but the results are of" in compare(folder, output, "-w", "decimal", "--inputs",
                                               tmp_path, status=1).stderr
    cpu = next(iter(sitting[0].values()))["cpu"]
    for text, cause in [("my,notes\n", "not a file of this script"),
                        ((folder / "all.csv").read_text().replace(cpu, "Z80"), "on Z80")]:
        output.write_text(text)
        assert cause in compare(folder, output, status=1).stderr
        assert output.read_text() == text


def peer_time(folder, scratch, microseconds, calm):
    """Of a stream of two updates, whose attempts take these times for each."""
    (scratch / "steps.txt").write_text("0 1 5 1\n1 2 6 2\n")
    peer, attempts = dydj_side.DyDJMatch(folder / "mock", scratch), iter(microseconds)

    def execute(*arguments):
        time = next(attempts)
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("FAULT", f"row[6] = {time}e-6")
            assert dydj_side.DyDJMatch.execute(peer, *arguments).status == "ok"
        return Outcome("ok", disturbed=time not in calm)

    peer.execute = execute
    instance = SimpleNamespace(weighted=True, k=1, updates=2, checkpoints=[], quality=sum)
    graph = dydj_side.Input(scratch / "steps.txt", 2, [], 1)
    outcome = peer.run(instance, graph, ["dyn-kec"], Allowance(1, 60))["dyn-kec"]
    return outcome.ns_per_update, outcome.disturbed


def test_the_other_program_too_gets_three_attempts_at_a_calm_run(folder, tmp_path):
    assert peer_time(folder, tmp_path, [6, 8, 7], calm=[8, 7]) == (pytest.approx(8000), False)
    assert peer_time(folder, tmp_path, [9, 7, 8, 6], calm=[6]) == (pytest.approx(7000), True)


def test_steps_too_short_for_the_printed_digits_give_no_time(folder, tmp_path):
    assert peer_time(folder, tmp_path, [2], calm=[2]) == (None, False)
