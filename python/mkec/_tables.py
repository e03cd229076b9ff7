"""Gives the named columns of any table: pandas, Polars, Arrow, structured arrays, named tuples.

Each column is read by itself, so a float beside it never rounds its integers. No library is
imported: a table is known by its interface, and whoever has one has imported its module.
"""
from __future__ import annotations

import datetime
import math
import re
import sys
from collections.abc import Sequence
from functools import cached_property
from typing import Any

TICKS_PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
NOT_A_TIME = -2**63  # NumPy's NaT as a number


def is_instance(value: object, module: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def as_list(values: Any) -> Any:
    """The Python values of any library's array. Anything else is returned as it is."""
    for method in "tolist", "to_list", "to_pylist":
        if hasattr(values, method):
            return getattr(values, method)()
    return values


def is_missing(value: Any) -> bool:
    """True for None, NaN, NaT and pandas.NA, which are hashable and would pass for vertices."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA is neither equal nor unequal to itself
        return True


def text_of(name: Any) -> str:
    return name.decode(errors="backslashreplace") if isinstance(name, bytes) else str(name)


class Column:
    """The cells of one column, which are converted only if they are asked for."""

    def __init__(self, name: Any, cells: Any) -> None:
        self.name, self._cells = name, cells
        # The libraries spell their types alike, as in "datetime64[ns]" and "Datetime(...)".
        self.type_name = str(getattr(cells, "dtype", getattr(cells, "type", ""))).lower()

    @property
    def row_count(self) -> int:
        return len(self._cells)

    @cached_property
    def values(self) -> list[Any]:
        values = list(as_list(self._cells))
        # Object columns, and nullable ones before pandas 2, give NumPy's own scalars.
        is_plain = is_instance(getattr(self._cells, "dtype", None), "numpy", "dtype")
        if is_plain and self.type_name != "object":
            return values
        scalars = {each for each in set(map(type, values))
                   if each.__module__ == "numpy" and "time" not in each.__name__}
        return [as_list(each) if type(each) in scalars else each
                for each in values] if scalars else values

    @cached_property
    def sample(self) -> Any:
        """The first value that is not missing, or None."""
        is_pandas = is_instance(self._cells, "pandas", "Series")
        for value in as_list((self._cells.array if is_pandas else self._cells)[:1]):
            if not is_missing(value):
                return as_list(value)
        return next((value for value in self.values if not is_missing(value)), None)

    @cached_property
    def types(self) -> set[type]:
        return set(map(type, self.values))

    @property
    def is_duration(self) -> bool:
        return self.type_name.startswith(("timedelta", "duration"))

    @cached_property
    def holds_times(self) -> bool:
        return (self.is_duration or self.type_name.startswith(("date", "time", "period"))
                or isinstance(self.sample, (datetime.date, datetime.time, datetime.timedelta)))

    @property
    def is_categorical(self) -> bool:
        return self.type_name.startswith(("categor", "dictionary", "enum"))

    @property
    def is_single_precision(self) -> bool:
        return self.type_name in ("float32", "float", "float[pyarrow]")

    def ticks(self) -> tuple[list[int | None], int] | None:
        """Instants since 1970 in UTC, or durations, as whole ticks, and the ticks in a second.

        Python's own datetime would drop the nanoseconds. None for a column of another type.
        """
        if not (self.is_duration or self.type_name.startswith(("datetime", "timestamp"))):
            return None
        cells = self._cells
        found = re.search(r"[\[']([mun]?s)[],']", self.type_name)
        per_second = TICKS_PER_SECOND[found[1] if found else "s"]
        if self.type_name.endswith("[pyarrow]"):
            cells = cells.array.__arrow_array__()
        if hasattr(cells, "to_physical"):
            return as_list(cells.to_physical()), per_second
        if hasattr(cells, "cast"):
            return as_list(cells.cast("int64")), per_second
        cells = getattr(cells, "values", cells)  # pandas keeps zoned times in UTC
        if not found:
            cells = cells.astype("m8[s]" if self.is_duration else "M8[s]")
        return [None if tick == NOT_A_TIME else tick
                for tick in cells.astype("int64").tolist()], per_second

    def first_missing(self) -> int | None:
        """The number of the first row without a value."""
        if self.types <= {int, str, bool} or (self.types == {float}
                                              and not any(map(math.isnan, self.values))):
            return None
        return next((row for row, value in enumerate(self.values) if is_missing(value)), None)

    def complete_values(self) -> list[Any]:
        row = self.first_missing()
        if row is not None:
            raise ValueError(f"row {row} has an empty cell in the column {self.name!r}")
        return self.values


def is_pandas_frame(value: object) -> bool:
    return is_instance(value, "pandas", "DataFrame")


def field_names(value: Any) -> Sequence[Any]:
    """Those of a named tuple, a structured array, one of its records or a row of pandas."""
    if isinstance(value, tuple):
        return getattr(value, "_fields", ())
    if is_instance(value, "pandas", "Series"):
        return tuple(value.index)
    return getattr(getattr(value, "dtype", None), "names", None) or ()


def _is_arrow(table: Any) -> bool:
    return hasattr(table, "num_columns") and hasattr(table, "schema")


def column_names(table: Any) -> list[Any]:
    """Those of a frame, without the cost of its columns; none for an array."""
    return list(table.schema.names if _is_arrow(table) else getattr(table, "columns", ()))


def columns_of(table: Any) -> list[Column] | None:
    """None for anything whose columns have no names, such as a plain array."""
    if is_pandas_frame(table):
        return [Column(name, cells) for name, cells in table.items()]
    if is_instance(table, "pandas", "Series"):  # its labels would pass for the attributes below
        return None
    if is_instance(table, "pandas", "MultiIndex"):
        return columns_of(table.to_frame(index=False))
    if hasattr(table, "read_all"):  # a stream of Arrow batches
        table = table.read_all()
    elif hasattr(table, "collect") and hasattr(table, "lazy"):
        table = table.collect()
    if _is_arrow(table):
        return [Column(*each) for each in zip(table.schema.names, table.columns)]
    if hasattr(table, "columns"):
        return [Column(name, table[name]) for name in table.columns]
    if field_names(table) and getattr(table, "ndim", 0) == 1:
        return [Column(name, table[name]) for name in field_names(table)]
    return None


def array_columns(array: Any) -> list[Column]:
    """Those of a two-dimensional array, named by their numbers."""
    array = array.A if is_instance(array, "numpy", "matrix") else array
    return [Column(at, array[:, at]) for at in range(array.shape[1])]


def columns_of_rows(rows: Sequence[Any]) -> list[Column]:
    """They have the names of the first row's fields, or else their numbers."""
    names = field_names(rows[0])
    for position, row in enumerate(rows):
        if isinstance(row, (str, bytes, dict, set, frozenset)) or not hasattr(row, "__len__"):
            raise TypeError(f"row {position} is {row!r}, and no tuple or list")
        if len(row) != len(rows[0]) or names and field_names(row) not in (names, ()):
            raise ValueError(f"row {position} is {row!r}, unlike the first, {rows[0]!r}")
    return [Column(*each) for each in zip(names or range(len(rows[0])), zip(*map(as_list, rows)))]


def index_columns(table: Any) -> list[Column]:
    """The levels of a pandas index; none for any other table."""
    if not (is_pandas_frame(table) or is_instance(table, "pandas", "Series")):
        return []
    return [Column(name, table.index.get_level_values(level))
            for level, name in enumerate(table.index.names)]
