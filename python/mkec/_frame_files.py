"""Writes a table or traffic matrices as a file for the program, with the keys that say how to read.

The file has only the columns with a role, and the keys name each of them. Values are written as
a CSV file of the table would have them, so both give one stream.
"""
from __future__ import annotations

import datetime
import decimal
import functools
import itertools
import operator
import re
from array import array
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ._column_names import Hint, hint_of
from ._edges import summed_rows, vertex_values
from ._graphs import graph_rows
from ._matrices import (MOST_EDGE_COLUMNS, checked_traffic, is_labelled_matrix, rack_labels,
                        read_matrix)
from ._roles import DEFAULT_WEIGHT, Roles, with_index
from ._tables import (Column, array_columns, as_list, column_names, columns_of, columns_of_rows,
                      index_columns, is_instance, is_missing, text_of)
from ._warn import warn

# The roles by their keywords, with their names in the key `columns`.
ROLES = {"source": "u", "target": "v", "time": "time", "end": "end", "op": "op", "weight": "weight"}
TEXT_FILE_KEYS = ("columns", "format", "separator", "header", "comments", "skip-rows", "member",
                  "graph", "matrix-size")
EPOCH = datetime.datetime(1970, 1, 1)
# Names that the program would refuse as a spreadsheet's mark of an error, or as empty or broken.
UNREADABLE_NAME = re.compile(r"(?i)\s*(#\S+[!?]|#n/?[abdv]|\\n|err:5.*|)\s*|.*[\0-\x1f].*", re.S)
SPELLED_NUMBER = re.compile(r"\d+(\.\d*([eE][+-]?\d{1,2})?|[eE]\+\d{1,2})", re.ASCII)


class FrameFile(NamedTuple):
    lines: Iterable[str]
    keys: dict[str, Any]
    reading: str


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


def _vertex_cells(source: Column, target: Column, header: str) -> list[list[str]]:
    """A name that the program would refuse, or take for another, is written as its repr."""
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


def _cells(column: Column) -> list[str]:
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


def _find_roles(roles: Roles, named: Mapping[str, Any], rule: Any) -> dict[str, Column]:
    needs_weights = rule in ("set", "sum")
    found = {"source": roles.source, "target": roles.target, "time": roles.time(),
             "end": roles.end(), "op": roles.operation(),
             "weight": roles.weight(True) if needs_weights or "weight" in named else None}
    if needs_weights and not found["weight"]:
        roles.refuse(f"weights={rule!r} needs a column of weights", "weight=, or weights='count'")
    if not needs_weights and found["weight"] and 0 not in found["weight"].values:
        warn(f"the weights in {named['weight']!r} are not used; to use them, pass weights='set' or "
             "weights='sum'")
    for column in [] if "weight" in named or needs_weights else roles.hinted(Hint.WEIGHT):
        if any(not is_missing(value) and value == 0 for value in column.values):
            roles.refuse(f"a 0 in {column.name!r} could delete its edge, or be a weight like any "
                         "other", f"weight={column.name!r} if it deletes, weight=None if not, or "
                         "weights='set' or 'sum' to use the weights")
    doubtful = [] if found["time"] or "time" in named else roles.possible_times()
    if doubtful:
        # If the only other column ascends, the rows have one order whether it is the time or not.
        column, *others = doubtful
        if others or hint_of(column.name) is not Hint.NUMBERED or not all(
                map(operator.le, column.complete_values(), column.values[1:])):
            roles.refuse(f"the column {column.name!r} may be the time",
                         f"time={column.name!r}, or time=None to keep the order of the rows")
        found["time"] = column
        roles.unused.remove(column)
    if found["end"] and not found["time"]:
        roles.refuse(f"the column {found['end'].name!r} is an end without a start",
                     "time=, or end=None")
    return {role: column for role, column in found.items() if column}


def _title(role: str, column: Column) -> str:
    """The name of a column of times may state their unit, as "time_ms" does."""
    keeps_name = role == "time" and isinstance(column.name, str) and not column.holds_times
    return re.sub(r"\W", "_", column.name) if keeps_name and column.name[:1].isalpha() else role


def _table_file(columns: list[Column], named: Mapping[str, Any],
                keys: Mapping[str, Any]) -> FrameFile:
    roles = Roles(columns, named, has_keywords=True)
    found = _find_roles(roles, named, keys.get("weights"))
    if roles.may_be_two_sided() and "two-sided" not in keys:
        warn(f"{roles.source.name!r} and {roles.target.name!r} are taken to number the same "
             "vertices; if they do not, pass two_sided=True")
    cells = _vertex_cells(roles.source, roles.target, "source")
    cells += map(_cells, list(found.values())[2:])
    for (role, column), texts in zip(found.items(), cells):
        if role != "end" and keys.get("bad-rows") != "skip" and "" in texts:
            raise ValueError(f"row {texts.index('')} has an empty cell in the column "
                             f"{column.name!r}; pass bad_rows='skip' to leave such rows out")
    places = [f"{ROLES[role]}={place}" for place, role in enumerate(found, 1)]
    reading = ", ".join(f"{role}={column.name!r}" for role, column in found.items())
    if roles.unused:
        reading += "; not used: " + ", ".join(repr(column.name) for column in roles.unused)
    header = [_title(role, column) for role, column in found.items()]
    return FrameFile(map(",".join, itertools.chain([header], zip(*cells))),
                     {"columns": ",".join(places + ([] if "time" in found else ["time=none"])),
                      "separator": "comma", "header": True, "vertices": "endpoints"},
                     f"{len(cells[0]):,} rows; {reading}")


def _matrix_file(matrices: Iterable[Any]) -> FrameFile:
    stack = list(map(read_matrix, matrices))
    size, labels = len(stack[0].traffic), rack_labels(stack[0])
    for position, matrix in enumerate(stack):
        if len(matrix.traffic) != size or rack_labels(matrix) != labels:
            raise ValueError(f"matrix {position} differs from the first in its size or its labels")

    def lines() -> Iterator[str]:
        for position, matrix in enumerate(stack):
            try:
                checked_traffic(matrix.traffic)
            except ValueError as error:
                raise ValueError(f"matrix {position}: {error}") from None
            traffic = matrix.traffic.astype(int) if matrix.traffic.dtype == bool else matrix.traffic
            yield from (" ".join(row.astype(str)) for row in traffic)

    return FrameFile(lines(), {"format": "matrix", "matrix-size": size, "decimal": "point"},
                     f"traffic matrices, {len(stack)} of {size} by {size}")


def _is_stack(data: Any) -> bool:
    """Whether it is a three-dimensional array, or a list of matrices."""
    if not isinstance(data, (list, tuple)) or not data:
        return len(getattr(data, "shape", ())) == 3 and len(data) > 0
    first = data[0]
    return len(getattr(first, "shape", ())) == 2 or (
        isinstance(first, list) and bool(first) and isinstance(first[0], list))


def _is_matrix(data: Any, named: Mapping[str, Any], form: Any) -> bool:
    if form or hasattr(data, "toarray") or is_labelled_matrix(data):
        return bool(form != "list")
    shape: Any = getattr(data, "shape", ())
    if named or len(shape) != 2 or shape[0] != shape[1]:
        return False
    hints = set(map(hint_of, column_names(data)))
    if shape[0] > MOST_EDGE_COLUMNS:
        return hints <= {Hint.NUMBERED, Hint.UNKNOWN}
    if not hints <= {Hint.NUMBERED}:
        return False
    columns = columns_of(data) or array_columns(data)
    if shape[0] < 3 or any(column.values[at] != 0 for at, column in enumerate(columns)):
        raise ValueError(f"{shape[0]} by {shape[0]} cells could be a traffic matrix or rows of "
                         "events; pass format='matrix' or format='list'")
    return True


def _graph_columns(rows: list[Any], weight: Any) -> list[Column]:
    vertices = {vertex for row in rows for vertex in row[:2]}
    if len(set(map(text_of, vertices))) < len(vertices):
        raise ValueError("two vertices of the graph have the same name as text")
    return [Column(*each) for each in zip(["source", "target", weight], zip(*summed_rows(rows)))]


def _columns(data: Any, named: dict[str, Any], keys: Mapping[str, Any]) -> list[Column]:
    columns = columns_of(data)
    if columns is not None:
        return with_index(data, columns, named, wants_time=True)
    if is_instance(data, "pandas", "Series") and data.index.nlevels > 1:
        levels = index_columns(data)
        for number, level in enumerate(levels):
            level.name = number if level.name is None else level.name
        return [*levels, Column(DEFAULT_WEIGHT, data)]
    uses_weights = "weight" in named or keys.get("weights") in ("set", "sum")
    weight = named.get("weight", DEFAULT_WEIGHT) if uses_weights else None
    rows = graph_rows(data, weight)
    if rows:
        return _graph_columns(rows, weight)
    if len(getattr(data, "shape", ())) == 2:
        if data.shape[0] <= 3 < data.shape[1] and not named:
            raise ValueError(f"an array of the shape {data.shape} seems to have an event in each "
                             "column; pass array.T, or else source= and target=")
        return array_columns(data)
    if rows is None and (isinstance(data, (bytes, Mapping)) or not isinstance(data, Iterable)
                         or hasattr(data, "read")):
        raise TypeError("expected a path, the name of a data set, a frame, an array, rows or a "
                        f"graph, not {type(data).__name__}")
    rows = list(as_list(data)) if rows is None else rows
    if not rows:
        raise ValueError("there are no edges to load")
    return columns_of_rows(rows)


def frame_file(data: Any, named: dict[str, Any], keys: Mapping[str, Any]) -> FrameFile:
    """`named` has the caller's columns by role, and `keys` the other keys of the workload."""
    for key in keys:
        if key in TEXT_FILE_KEYS and not (key == "format" and keys[key] in ("matrix", "list")):
            raise ValueError(f"{key.replace('-', '_')}={keys[key]!r} is for a text file; the "
                             f"columns of a table are named by {'=, '.join(ROLES)}=")
    is_stack = _is_stack(data)
    if not is_stack and not _is_matrix(data, named, keys.get("format")):
        return _table_file(_columns(data, named, keys), named, keys)
    if named:
        raise ValueError(f"{next(iter(named))}= names a column, but this is a traffic matrix")
    return _matrix_file(data if is_stack else [data])
