"""The rows of a CSV file, with look-ups that fail where they find nothing.

A mean over no rows, or over cells of which some are empty, would put a wrong figure in the manual
without a sign. So both are errors, which name the file and the selection.
"""
import csv
import io
import statistics
from collections.abc import Callable, Iterable, Iterator


class Unavailable(Exception):
    """The results do not give a figure. The message says what they lack."""


class Row:
    """One row. Indexing gives a cell's text, and `number` its value."""

    def __init__(self, cells: dict[str, str], source: str) -> None:
        self.cells = cells
        self.source = source

    def __getitem__(self, column: str) -> str:
        if column not in self.cells:
            raise Unavailable(f"{self.source} has no column '{column}'")
        return self.cells[column]

    def number(self, column: str) -> float:
        try:
            return float(self[column])
        except ValueError:
            raise Unavailable(f"{self.source} has '{self[column]}' in the column '{column}', "
                              "where a number is needed") from None

    def has(self, column: str, value: str | float) -> bool:
        if isinstance(value, str):
            return self[column] == value
        return self[column] != "" and self.number(column) == value


class Rows:
    """One row or more, in the order of their file."""

    def __init__(self, rows: Iterable[Row], source: str) -> None:
        self.rows = list(rows)
        self.source = source
        if not self.rows:
            raise Unavailable(f"there is no row in {source}")

    @classmethod
    def parse(cls, text: str, source: str) -> "Rows":
        return cls((Row(cells, source) for cells in csv.DictReader(io.StringIO(text))), source)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __add__(self, other: "Rows") -> "Rows":
        return Rows(self.rows + other.rows, f"{self.source} and {other.source}")

    def where(self, **wanted: str | float) -> "Rows":
        rows = self.rows
        for column, value in wanted.items():
            rows = [row for row in rows if row.has(column, value)]
        selection = ", ".join(f"{column} = {value}" for column, value in wanted.items())
        return Rows(rows, f"{self.source} with {selection}")

    def such_that(self, holds: Callable[[Row], bool]) -> "Rows":
        return Rows(filter(holds, self.rows), f"the selection from {self.source}")

    def one(self, **wanted: str | float) -> Row:
        found = self.where(**wanted)
        if len(found) > 1:
            raise Unavailable(f"there are {len(found)} rows in {found.source}, where one is needed")
        return found.rows[0]

    def distinct(self, column: str) -> list[str]:
        return list(dict.fromkeys(row[column] for row in self))

    def numbers(self, column: str) -> list[float]:
        return [row.number(column) for row in self]

    def least(self, column: str) -> Row:
        return min(self, key=lambda row: row.number(column))

    def greatest(self, column: str) -> Row:
        return max(self, key=lambda row: row.number(column))

    def mean(self, column: str) -> float:
        return statistics.fmean(self.numbers(column))

    def geometric_mean(self, column: str) -> float:
        return statistics.geometric_mean(self.numbers(column))

    def median(self, column: str) -> float:
        return statistics.median(self.numbers(column))
