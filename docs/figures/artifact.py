"""What an artifact and its check cost, for docs/artifact.md."""
from collections.abc import Callable

from common import Results, Row, figure
from common.text import fixed, table
from parts import measured, megabytes, seconds


def cost(row: Row, program: str) -> str:
    return (f"{seconds(row.number(f'{program}_seconds'))}, "
            + megabytes(row.number(f"{program}_bytes")))


LINES: dict[str, Callable[[Row], str]] = {
    "runs": lambda row: fixed(row.number("runs")),
    "optima": lambda row: fixed(row.number("optima")),
    "of those, certified": lambda row: fixed(row.number("certified")),
    "moments that are NOT confirmed": lambda row: fixed(row.number("unconfirmed")),
    "the folder": lambda row: megabytes(row.number("folder_bytes")),
    "packed by `gzip -1`": lambda row: megabytes(row.number("packed_bytes")),
    "`mkec artifact`": lambda row: cost(row, "artifact"),
    "`mkec-check`": lambda row: cost(row, "check"),
}


@figure
def costs(results: Results) -> str:
    rows = measured(results, "artifact")
    suite, run = rows.one(results="suite"), rows.one(results="run")
    return table(["results", f"`mkec suite {suite['settings']}`",
                  f"`greedy` on `{run['settings']}`, at k = 8 and without a baseline"],
                 ([title, cell(suite), cell(run)] for title, cell in LINES.items()))
