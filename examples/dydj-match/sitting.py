"""The CSV file of a sitting, and the summary that is made from it.

The file is replaced whole after each instance, by a rename. So a stop loses only the instance under
way, and the two programs' rows of an instance always come from the same few seconds or minutes.
"""
from __future__ import annotations

import csv
import datetime
import os
import platform
import re
import statistics
from pathlib import Path
from typing import Callable, Sequence

from measuring import Outcome, Refusal
from mkec_side import Instance

OURS, THEIRS = "mkec", "DyDJ-Match"
COLUMNS = ["benchmark", "track", "group", "workload", "workload_hash", "k", "program", "algorithm",
           "status", "quality", "ns_per_update", "repetitions", "cpu", "date", "disturbed"]
Entrant = tuple[str, str]  # A program, and our name for one of its algorithms.
Rows = dict[Entrant, dict[str, str]]  # Of one instance.


def cpu_name() -> str:
    """The processor as mkec's provenance names it."""
    info = Path("/proc/cpuinfo")
    found = re.search(r"^model name\s*: (.*)", info.read_text() if info.exists() else "", re.M)
    return found[1] if found else platform.machine()


def as_cell(text: str) -> str:
    """As in mkec's own CSV, an apostrophe keeps a spreadsheet from running a name as a formula."""
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text


def identity(instance: Instance) -> tuple[str, ...]:
    """The first columns of an instance's rows."""
    names = instance.benchmark, instance.track, instance.group, instance.workload
    return (*map(as_cell, names), instance.workload_hash, str(instance.k))


class Sitting:
    def __init__(self, path: Path) -> None:
        self.path, self.cpu = path, cpu_name()
        self.stored: dict[tuple[str, ...], Rows] = {}
        if path.exists():
            self.load()

    def load(self) -> None:
        with self.path.open(newline="", errors="replace") as file:
            lines = csv.reader(file)
            if next(lines, COLUMNS) != COLUMNS:
                raise Refusal(f"{self.path} is not a file of this script; name another with -o")
            for cells in lines:
                row = dict(zip(COLUMNS, cells))
                try:
                    if len(cells) != len(COLUMNS):
                        raise ValueError(f"{len(cells)} columns in place of {len(COLUMNS)}")
                    float(row["quality"] or 0), float(row["ns_per_update"] or 0)
                except ValueError as error:
                    raise Refusal(f"{self.path}:{lines.line_num}: {error}") from None
                rows = self.stored.setdefault(tuple(cells[:COLUMNS.index("program")]), {})
                rows[row["program"], row["algorithm"]] = row

    def rows(self, instance: Instance) -> Rows:
        return self.stored.get(identity(instance), {})

    def prepare_to_add(self) -> None:
        """Refuses another machine's file, and finds out before any run if it cannot be written."""
        for rows in self.stored.values():
            for row in rows.values():
                if row["cpu"] != self.cpu:
                    raise Refusal(f"{self.path} was measured on {row['cpu']}, and this is "
                                  f"{self.cpu}; name another file with -o")
        self.save()

    def record(self, instance: Instance, outcomes: dict[Entrant, Outcome],
               repetitions: int) -> None:
        self.stored[identity(instance)] = {entrant: dict(zip(COLUMNS, [
            *identity(instance), *entrant, outcome.status,
            "" if outcome.quality is None else f"{outcome.quality:.7f}",
            "" if outcome.ns_per_update is None else f"{outcome.ns_per_update:.2f}",
            str(repetitions), self.cpu, datetime.date.today().isoformat(),
            str(outcome.disturbed).lower()])) for entrant, outcome in outcomes.items()}
        self.save()

    def save(self) -> None:
        partial = self.path.with_name(f".{self.path.name}.{os.getpid()}")
        try:
            with partial.open("w", newline="") as file:
                writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
                writer.writeheader()
                for rows in self.stored.values():
                    writer.writerows(rows.values())
                file.flush()
                os.fsync(file.fileno())
            partial.replace(self.path)
        except OSError as error:
            raise Refusal(f"cannot write {self.path}: {error.strerror}") from None
        finally:
            partial.unlink(missing_ok=True)


def rivals_of(algorithm: str, weighted: bool) -> list[str]:
    """A speed-up of our algorithm is over the fastest of these in DyDJ-Match."""
    if not weighted:
        return ["dyn-greedy", "dyn-kec"]
    if algorithm == "dyn-kec:post=on":
        return [algorithm, "dyn-kec:post=incremental"]
    return ["batch-apx" if algorithm.startswith("augment-weighted") else algorithm]


def figures(instances: list[Rows], entrant: Entrant, column: str) -> list[float]:
    """Gives nothing unless every instance has the figure, since a mean of the runs that finished
    would leave out just the slow ones."""
    cells = [rows[entrant][column] for rows in instances]
    return [float(cell) for cell in cells] if all(cells) else []


def summary_line(instances: list[Rows], entrant: Entrant, rivals: list[Entrant]) -> list[str]:
    def shown(values: list[float], of: Callable[[Sequence[float]], float], form: str) -> str:
        return format(of(values), form) if values else "-"

    quality, times = (figures(instances, entrant, name) for name in ("quality", "ns_per_update"))
    rival_times = zip(*(figures(instances, rival, "ns_per_update") for rival in rivals))
    speedups = [min(theirs) / ours for theirs, ours in zip(rival_times, times)]
    statuses = [rows[entrant]["status"] for rows in instances]
    notes = [f"{statuses.count(status)} {status}" for status in sorted({*statuses} - {"ok"})]
    if any(rows[one]["disturbed"] == "true" for rows in instances for one in [entrant, *rivals]):
        notes.append("disturbed")
    return [*entrant, shown(quality, statistics.fmean, ".2%"), shown(quality, min, ".2%"),
            shown(times, statistics.geometric_mean, ",.0f"),
            shown(speedups, statistics.geometric_mean, ".2f"), shown(speedups, min, ".2f"),
            ", ".join(name for _, name in rivals), ", ".join(notes)]


def summary(section: list[Instance], sitting: Sitting, entrants: list[Entrant]) -> str:
    """One table, for instances of one benchmark, track, group and objective."""
    *names, weighted = section[0].section
    title = ", ".join([*filter(None, names), "with weights" if weighted else "without weights"])
    instances = [sitting.rows(instance) for instance in section]
    table = [["program", "algorithm", "quality", "least", "ns/update", "speed-up", "least",
              "over", ""]]
    for program, algorithm in entrants:
        rivals = [(THEIRS, name) for name in rivals_of(algorithm, weighted)
                  if program == OURS and (THEIRS, name) in entrants]
        table.append(summary_line(instances, (program, algorithm), rivals))
    widths = [max(map(len, column)) for column in zip(*table)]
    lines = ["  ".join(f"{cell:{side}{width}}" for cell, side, width
                       in zip(line, "<<>>>>><<", widths)).rstrip() for line in table]
    return "\n".join([f"{title}: {len(section)} instance{'s' * (len(section) > 1)}", *lines])
