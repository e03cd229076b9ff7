"""Writes DyDJ-Match's input, runs its binary, and reads the table that it prints.

The program reads lines `u v weight step`, and prints a row after each step. Its steps are made to
end at mkec's checkpoints. The rows must have mkec's number of edges there, which shows that both
programs are judged on the same graphs. Reading takes the program longer than most of its runs, so
one process replays a stream for all algorithms and repetitions, each from the empty graph.
"""
from __future__ import annotations

import csv
import math
import resource
import statistics
import subprocess
import time
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from measuring import Allowance, Outcome, Refusal
from mkec_side import Instance, Stream

# By our name for each algorithm, the line that selects it in DyDJ-Match. The incremental repair is
# faster than the whole one and carries less, so neither can stand for the other.
WEIGHTED_SETTINGS = {
    "dyn-greedy": "dyn_greedy 1 0 1 - 0",
    "dyn-kec": "dyn_k_edge_coloring 1 0 0 - 1 d",
    "dyn-kec:post=on": "dyn_k_edge_coloring 1 0 1 - 1 d",
    "dyn-kec:post=incremental": "dyn_k_edge_coloring 1 0 1 + 1 d",
    "batch-apx": "invariant_greedy",
    "batch-greedy": "batch_greedy 1",
    "static-greedy": "greedy 1",
    "static-kec": "k_edge_coloring 1 0 0",
}
UNWEIGHTED_SETTINGS = {
    # With equal weights, its searches change nothing. One sample in their place gives the same
    # colouring sooner.
    "dyn-greedy": "dyn_greedy 1 0 1 - 1",
    **{name: WEIGHTED_SETTINGS[name] for name in ("dyn-kec", "dyn-kec:post=on")},
}
# The program keeps a vertex's free colours in a word, which overflows at 64.
MOST_COLORS = 63
# Steps into which a stream without weights is cut: few enough that printing costs nothing, and
# that the repair after each does not swamp the time of the updates.
UNWEIGHTED_STEPS = 20
# The program rounds each step's time to a microsecond. Below this mean, that could be over 10%.
LEAST_STEP_SECONDS = 5e-6
# mkec's own rule for a busy machine, from docs/method.md: a process is disturbed if this share of
# its wall time is not CPU time, and is then attempted so many times in all.
DISTURBED_SHARE, MOST_ATTEMPTS = 0.05, 3
# Starting and reaping a process is not CPU time of its own, and may take this long when calm.
START_SECONDS = 0.003


class Input(NamedTuple):
    path: Path
    steps: int
    checkpoint_steps: list[int]
    weight_unit: Decimal


class Step(NamedTuple):
    weight: int
    edges: int
    seconds: float


def unweighted_step_ends(instance: Instance) -> list[int]:
    """Cuts the updates between two checkpoints into equal parts, so each checkpoint ends one."""
    parts = max(1, round(UNWEIGHTED_STEPS / len(instance.checkpoints)))
    ends = [0, *(int(point.update) for point in instance.checkpoints)]
    return sorted({start + (end - start) * part // parts for start, end in zip(ends, ends[1:])
                   for part in range(1, parts + 1)} - {0})


def write_input(instance: Instance, stream: Stream, path: Path) -> Input:
    """The program's edges are directed, so the lower end comes first. Its weights are whole."""
    ends = [] if instance.weighted else unweighted_step_ends(instance)
    with stream.path.open() as lines, path.open("w") as out:
        step = 1
        for done, cells in enumerate(line.split() for line in lines if line[0] != "#"):
            u, v, weight = cells[:3] if len(cells) == 4 else (cells[1], cells[2], cells[0])
            if int(u) > int(v):
                u, v = v, u
            if stream.weight_unit != 1:
                weight = str(int(Decimal(weight) / stream.weight_unit))
            step = int(cells[3]) if instance.weighted else step + (done == ends[step - 1])
            out.write(f"{u} {v} {weight} {step}\n")
    return Input(path, step, [int(point.step) if instance.weighted
                              else ends.index(int(point.update)) + 1
                              for point in instance.checkpoints], stream.weight_unit)


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class DyDJMatch:
    def __init__(self, binary: Path, scratch: Path) -> None:
        self.binary, self.scratch = binary, scratch

    def execute(self, graph: Path, k: int, replays: list[str], limit: float) -> Outcome:
        """Leaves the output in a file: a pipe would wake this script between two timed steps."""
        configuration = f"b {k}\n" + "".join(f"algo {settings}\n" for settings in replays)
        start, cpu_before = time.monotonic(), children_cpu_seconds()
        try:
            with (self.scratch / "output.txt").open("w") as out:
                done = subprocess.run(
                    [self.binary, graph], input=configuration, stdout=out, stderr=subprocess.PIPE,
                    text=True, errors="replace", timeout=limit)
        except subprocess.TimeoutExpired:
            return Outcome("timeout", f"over {limit:g} s")
        except OSError as error:
            raise Refusal(f"cannot run {self.binary}: {error.strerror}") from None
        if done.returncode:
            how = (f"exit status {done.returncode}" if done.returncode > 0
                   else f"signal {-done.returncode}")
            return Outcome("failed", ": ".join([how, *done.stderr.strip().splitlines()[-1:]]))
        wall = time.monotonic() - start
        waited = wall - (children_cpu_seconds() - cpu_before)
        return Outcome("ok", disturbed=waited > START_SECONDS + DISTURBED_SHARE * wall)

    def read_replays(self, k: int, step_count: int, replay_count: int) -> list[list[Step]]:
        """Columns are found by their titles. `Total Time` is for the graph and the algorithm."""
        lines = (self.scratch / "output.txt").read_text(errors="replace").splitlines()
        header = next((i for i, line in enumerate(lines) if line.startswith("b,Delta,")), None)
        if header is None:
            raise Refusal(f"{self.binary} does not print the table of DyDJ-Match")
        steps: list[Step] = []
        for index, row in enumerate(csv.DictReader(lines[header:])):
            step = index % step_count + 1
            try:
                steps.append(Step(int(row["Weight"]), int(row["# edges"]),
                                  float(row["Total Time (s)"])))
                expected = ((int(row["b"]), int(row["Delta"])) == (k, step)
                            and 0 <= steps[-1].seconds < math.inf and None not in row)
            except KeyError as column:
                raise Refusal(f"the table of {self.binary} has no column {column}") from None
            except (TypeError, ValueError):
                expected = False
            if not expected:
                raise Refusal(f"{self.binary} printed {lines[header + 1 + index]!r} in place of "
                              f"step {step} at k = {k}")
        if len(steps) != step_count * replay_count:
            raise Refusal(f"{self.binary} printed {len(steps)} steps in place of "
                          f"{replay_count} times {step_count}")
        return [steps[first:first + step_count] for first in range(0, len(steps), step_count)]

    def check_binary(self, limit: float) -> None:
        """Any algorithm colours a lone edge, so a wrong binary is refused before the long runs."""
        graph = self.scratch / "edge.txt"
        graph.write_text("0 1 7 1\n")
        outcome = self.execute(graph, 1, [WEIGHTED_SETTINGS["dyn-kec"]], limit)
        if outcome.status != "ok":
            raise Refusal(f"{self.binary} does not run as DyDJ-Match does: {outcome.reason}")
        if self.read_replays(1, 1, 1)[0][0][:2] != (7, 1):
            raise Refusal(f"{self.binary} does not colour a graph of one edge")

    def judge(self, instance: Instance, graph: Input, replays: list[list[Step]]) -> Outcome:
        """Takes one algorithm's repetitions. Its seed is fixed, so only their times differ."""
        colored = []
        for number, point in zip(graph.checkpoint_steps, instance.checkpoints):
            step = replays[0][number - 1]
            colored.append(float(step.weight * graph.weight_unit))
            if step.edges != point.edges:
                raise Refusal(f"{instance}: after {point.update:.0f} updates {self.binary} has "
                              f"{step.edges} edges, and mkec {point.edges:.0f}")
            if colored[-1] > point.opt_upper and not math.isclose(colored[-1], point.opt_upper):
                return Outcome("failed", f"it claims {colored[-1]:.15g} after {point.update:.0f} "
                               f"updates, where the optimum is at most {point.opt_upper:.15g}")
        seconds = statistics.median(sum(step.seconds for step in steps) for steps in replays)
        resolved = seconds >= LEAST_STEP_SECONDS * graph.steps
        return Outcome("ok", "", instance.quality(colored),
                       seconds * 1e9 / instance.updates if resolved else None)

    def run(self, instance: Instance, graph: Input, algorithms: list[str],
            allowance: Allowance) -> dict[str, Outcome]:
        """Gives the first calm attempt, or else each algorithm's shortest, as mkec does."""
        settings = WEIGHTED_SETTINGS if instance.weighted else UNWEIGHTED_SETTINGS
        order = [settings[name] for name in algorithms] * allowance.repetitions
        attempts = []
        for _ in range(MOST_ATTEMPTS):
            process = self.execute(graph.path, instance.k, order, allowance.seconds)
            if process.status != "ok" and len(algorithms) == 1:
                return {algorithms[0]: process}
            if process.status != "ok":
                # Each gets a process and the time limit to itself, so none fails for another.
                return {name: self.run(instance, graph, [name], allowance)[name]
                        for name in algorithms}
            replays = self.read_replays(instance.k, graph.steps, len(order))
            attempts.append({name: self.judge(instance, graph, replays[first::len(algorithms)])
                             for first, name in enumerate(algorithms)})
            if not process.disturbed:
                return attempts[-1]
        return {name: min((attempt[name] for attempt in attempts),
                          key=lambda one: one.ns_per_update or 0)._replace(disturbed=True)
                for name in algorithms}
