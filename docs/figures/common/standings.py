"""How an algorithm does on a section of the benchmark, alone and beside DyDJ-Match.

A section is a group of `benchmark.h5`, or `published` for the optional part. Our own figures are
the report's leaderboard. Those of DyDJ-Match, and every speed-up, are from the one sitting in
`dydj-match.csv`, so that no quotient mixes times of two days. A figure is missing unless all
instances of its section have it, since a mean of the runs that finished would omit the slow ones.
"""
import statistics
import sys
from functools import cache
from pathlib import Path

from common.results import Results
from common.rows import Row, Rows, Unavailable
from common.text import MISSING, code, quality, significant, table

# What a speed-up is measured against is for the script that makes the file to say.
sys.path.append(str(Path(__file__).resolve().parents[3] / "examples/dydj-match"))
from sitting import OURS, THEIRS, rivals_of  # noqa: E402

BENCHMARK, PUBLISHED, SITTING = "benchmark.h5", "benchmark-published.h5", "dydj-match.csv"
SECTIONS = ["typical", "large", "real", "published", "hard"]
TYPICAL_AND_HARD = ["typical", "hard"]
# The sitting's qualities have seven decimals.
QUALITY_TOLERANCE = 1e-6


def file_and_group(section: str) -> tuple[str, str]:
    return (PUBLISHED, "real") if section == "published" else (BENCHMARK, section)


def standings(results: Results, track: str, section: str) -> Rows:
    name, group = file_and_group(section)
    return results.report_rows("leaderboard.csv", name).where(track=track, group=group)


def standing(results: Results, track: str, section: str, algorithm: str, column: str) -> float:
    return standings(results, track, section).one(algorithm=algorithm).number(column)


@cache
def runs(results: Results, track: str, section: str, algorithm: str) -> Rows:
    name, group = file_and_group(section)
    return results.runs(name).where(algorithm=algorithm, track=track, group=group)


def instance_of(row: Row) -> tuple[str, str]:
    return row["workload_hash"], row["k"]


def instance_name(row: Row) -> str:
    return f"`{row['workload']}` at k = {row['k']}"


@cache
def finished(results: Results, track: str, section: str, algorithm: str,
             program: str = THEIRS) -> list[Row]:
    """The sitting's row for each instance, in the order of `runs`, or none at all."""
    stored = runs(results, track, section, "greedy")
    rows = results.csv(SITTING).where(track=track, group=stored.rows[0]["group"],
                                      benchmark=stored.rows[0]["benchmark"])
    if {*map(instance_of, rows)} != {*map(instance_of, stored)}:
        raise Unavailable(f"{rows.source} has other instances than {stored.source}")
    found = {instance_of(row): row for row in rows
             if (row["program"], row["algorithm"], row["status"]) == (program, algorithm, "ok")}
    return [found[instance_of(run)] for run in stored] if len(found) == len(stored) else []


def sitting_qualities(results: Results, track: str, section: str, algorithm: str,
                      program: str = THEIRS) -> list[float]:
    return [row.number("quality") for row in finished(results, track, section, algorithm, program)
            if row["quality"]]


def speedups(results: Results, track: str, section: str, algorithm: str) -> dict[str, float]:
    """By instance, the time of DyDJ-Match's fastest rival over ours.

    DyDJ-Match gives no time where its steps are too short for its clock. Such an instance is left
    out even if another rival has a time, since that one would be the slower. The pages say so.
    """
    ours = finished(results, track, section, algorithm, OURS)
    rivals = [finished(results, track, section, rival)
              for rival in rivals_of(algorithm, track == "weight")]
    return {instance_name(own): min(row.number("ns_per_update") for row in theirs)
            / own.number("ns_per_update") for own, *theirs in zip(ours, *rivals)
            if all(row["ns_per_update"] for row in theirs)}


def speedup_cell(results: Results, track: str, section: str, algorithm: str) -> str:
    values = speedups(results, track, section, algorithm).values()
    return significant(statistics.geometric_mean(values)) if values else MISSING


def speedup_table(results: Results, track: str, title: str, algorithms: list[str]) -> str:
    def line(algorithm: str) -> list[str]:
        each = [(speedup, instance) for section in SECTIONS
                for instance, speedup in speedups(results, track, section, algorithm).items()]
        least, instance = min(each)
        return [code(algorithm),
                *(speedup_cell(results, track, section, algorithm) for section in SECTIONS),
                f"{sum(speedup < 1 for speedup, _ in each)} of {len(each)}",
                f"{significant(least)} on {instance}"]

    return table([title, *SECTIONS, "slower on", "least"], map(line, algorithms))


def our_qualities(results: Results, track: str, algorithm: str, sections: list[str]) -> list[str]:
    """The mean quality in each section, and then that of the worst hard instance."""
    return [*(quality(standing(results, track, section, algorithm, "mean_quality"), 2)
              for section in sections),
            quality(standing(results, track, "hard", algorithm, "least_case"))]


def their_qualities(results: Results, track: str, algorithm: str, sections: list[str]) -> list[str]:
    """The same cells for DyDJ-Match."""
    values = [sitting_qualities(results, track, section, algorithm) for section in sections]
    hard = sitting_qualities(results, track, "hard", algorithm)
    return [*(quality(statistics.fmean(each), 2) if each else MISSING for each in values),
            quality(min(hard)) if hard else MISSING]


def sitting_repeats_the_reference(results: Results, track: str) -> bool:
    """Whether our algorithms had the same qualities in the sitting as in the results files."""
    algorithms = results.csv(SITTING).where(track=track, program=OURS).distinct("algorithm")
    return all(abs(there - run.number("mean_quality")) < QUALITY_TOLERANCE
               for section in SECTIONS for algorithm in algorithms for there, run
               in zip(sitting_qualities(results, track, section, algorithm, OURS),
                      runs(results, track, section, algorithm)))
