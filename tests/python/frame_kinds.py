"""Makes one table in each library. Where Polars and Arrow are absent, small classes with their
interfaces still take the same paths through the package."""
import numpy as np
import pandas
import pytest


class Cells:
    """A column as Polars and Arrow have it: no buffer, and its type as text."""

    def __init__(self, values):
        self._values = list(values)

    def __len__(self):
        return len(self._values)

    def __getitem__(self, rows):
        return type(self)(self._values[rows])


class PolarsCells(Cells):
    dtype = "Object"

    def to_list(self):
        return list(self._values)


class ArrowCells(Cells):
    type = "null"

    def to_pylist(self):
        return list(self._values)


class LikePolars:
    """Iterating gives its columns, which a reader of rows would take for edges."""

    def __init__(self, data):
        self._data, self.columns = data, list(data)
        self.shape = (len(data[self.columns[0]]), len(data))

    def __getitem__(self, name):
        cells = self._data[name]
        return cells if isinstance(cells, Cells) else PolarsCells(cells)

    def __iter__(self):
        return iter(self._data.values())


class LikeLazyFrame:
    def __init__(self, data):
        self._frame = LikePolars(data)

    def lazy(self):
        return self

    def collect(self):
        return self._frame


class LikeArrow:
    def __init__(self, data):
        self.schema, self.names, self.num_columns = self, list(data), len(data)
        self.columns = [cells if isinstance(cells, Cells) else ArrowCells(cells)
                        for cells in data.values()]


def arrow_backed(data):
    table = pytest.importorskip("pyarrow").table(data)
    return table.to_pandas(types_mapper=pandas.ArrowDtype)


KINDS = {
    "pandas": pandas.DataFrame,
    "nullable": lambda data: pandas.DataFrame(data).convert_dtypes(),
    "object": lambda data: pandas.DataFrame(data, dtype=object),
    "structured": lambda data: np.rec.fromarrays(list(data.values()), names=list(data)),
    "like-polars": LikePolars,
    "like-lazy": LikeLazyFrame,
    "like-arrow": LikeArrow,
    "polars": lambda data: pytest.importorskip("polars").DataFrame(data),
    "lazy": lambda data: pytest.importorskip("polars").LazyFrame(data),
    "arrow": lambda data: pytest.importorskip("pyarrow").table(data),
    "arrow-stream": lambda data: pytest.importorskip("pyarrow").table(data).to_reader(),
    "arrow-backed": arrow_backed}
WITHOUT_INDEX = ["like-polars", "like-lazy", "like-arrow", "polars", "lazy", "arrow"]


def of_kinds(names=KINDS):
    return pytest.mark.parametrize("make", [KINDS[name] for name in names], ids=list(names))
