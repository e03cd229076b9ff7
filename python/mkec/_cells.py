"""Spells a column's values as cells of a CSV file, so that the program reads exactly those values.

Each cell is on one line, so a line in the program's message tells the row.
"""
from __future__ import annotations

import datetime
import decimal
import functools
import itertools
import re
from array import array
from collections.abc import Hashable
from typing import Any

from ._edges import vertex_values
from ._tables import Column, is_missing, text_of

EPOCH = datetime.datetime(1970, 1, 1)
# Names that the program would refuse as a spreadsheet's mark of an error, or as empty or broken.
UNREADABLE_NAME = re.compile(r"(?i)\s*(#\S+[!?]|#n/?[abdv]|\\n|err:5.*|)\s*|.*[\0-\x1f].*", re.S)
SPELLED_NUMBER = re.compile(r"\d+(\.\d*([eE][+-]?\d{1,2})?|[eE]\+\d{1,2})", re.ASCII)


def seconds_text(duration: Any) -> str:
    """Exact, also for the nanoseconds of pandas and NumPy."""
    if isinstance(duration, datetime.timedelta):
        ticks = ((duration.days * 86400 + duration.seconds) * 10**6 + duration.microseconds) * 1000
        ticks += getattr(duration, "nanoseconds", 0)
    else:
        ticks = int(duration.astype("m8[ns]").astype("int64"))
    return format(decimal.Decimal(f"{ticks}e-9"), "f")


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _as_read(name: str) -> str:
    """The program drops the space around a name, and takes 7.0 for 7."""
    name = name.strip()
    number = decimal.Decimal(name) if SPELLED_NUMBER.fullmatch(name) else None
    return str(int(number)) if number is not None and number == int(number) else name


def vertex_cells(source: Column, target: Column, header: str) -> list[list[str]]:
    """A name that the program would refuse, or take for another, is written as its repr."""
    for column in source, target:
        if not all(issubclass(each, Hashable) for each in column.types):
            raise TypeError(f"the column {column.name!r} holds lists or the like, and no vertices")
    texts = [list(map(str, column.values)) if column.types <= {int, str}
             else ["" if is_missing(value) else text_of(value) for value in vertex_values(column)]
             for column in (source, target)]
    if source.types | target.types <= {int}:
        return texts
    names = dict.fromkeys(itertools.chain(*texts))
    taken = {header}  # a row that repeats the header would be passed over
    cells = {"": ""}
    for name in sorted(filter(None, names), key=lambda name: name != _as_read(name)):
        spelling = name
        while (UNREADABLE_NAME.fullmatch(spelling) or _as_read(spelling) in taken
               or spelling != name and spelling in names):
            spelling = repr(spelling)
        taken.add(_as_read(spelling))
        cells[name] = spelling if spelling.isalnum() else _quoted(spelling)
    return [list(map(cells.__getitem__, each)) for each in texts]


def _shortest_single(value: float) -> str:
    """A 32-bit 0.1 is 0.100000001490116 as a Python float."""
    texts = (f"{value:.{digits}g}" for digits in range(1, 10))
    return next(repr(float(text)) for text in texts
                if array("f", [float(text)])[0] == value)


def _cell(value: Any) -> str:
    if is_missing(value):
        return ""
    if isinstance(value, datetime.timedelta):
        return seconds_text(value)
    if isinstance(value, bool):
        return str(int(value))
    text = value.isoformat() if hasattr(value, "isoformat") else str(value)
    return _quoted(" ".join(text.split()))


def value_cells(column: Column) -> list[str]:
    """Of any column but the vertices. A missing value is an empty cell."""
    timed = column.ticks()
    if timed:
        ticks, per_second = timed
        digits = len(str(per_second)) - 1
        if column.is_duration:  # a fraction keeps 20240131 seconds from passing for a date
            return ["" if tick is None else f"{decimal.Decimal(f'{tick}e-{digits}'):.9f}"
                    for tick in ticks]
        second = functools.lru_cache(1)(lambda at: (EPOCH + datetime.timedelta(0, at)).isoformat())
        return ["" if tick is None
                else f"{second(tick // per_second)}.{tick % per_second:0{digits}}Z"
                for tick in ticks]
    if column.first_missing() is None and column.types <= {int, float}:
        if column.is_single_precision:
            return list(map(functools.cache(_shortest_single), column.values))
        return list(map(repr, column.values))
    return list(map(_cell, column.values))
