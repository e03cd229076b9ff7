"""What the pages on single parts share: the files of measure_parts.py, and their units."""
from collections.abc import Iterable

from common import Results, Rows, figure
from common.results import processor
from common.text import listed, significant, up


def measured(results: Results, part: str) -> Rows:
    return results.csv(f"parts/{part}.csv", f"harness/benchmarks/measure_parts.py {part}")


@figure
def machine(results: Results, *parts: str) -> str:
    """The processor and the compiler with which these parts were timed."""
    rows = [row for part in parts for row in measured(results, part)]
    compilers = sorted({row["compiler"].replace("GNU", "GCC") for row in rows})
    return f"{processor([row['cpu'] for row in rows])} with {listed(compilers)}"


def seconds(value: float) -> str:
    return f"{significant(value)} s"


def longest(times: Iterable[float]) -> str:
    """Rounded up, and at least a millisecond, below which a single time does not repeat."""
    most = max(0.001, *times)
    return f"{significant(most, 2 if most >= 0.1 else 1, up)} s"


def megabytes(count: float) -> str:
    return f"{significant(count / 1e6)} MB"
