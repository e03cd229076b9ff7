"""Reads the table `checkpoints` of a results file, which `mkec export` does not print.

It calls the HDF5 library that mkec itself is linked with, so no Python package is needed. HDF5
picks a table's columns by name and converts them, so other columns and their order do not matter.
The whole table is read at once, at 48 bytes a row.
"""
from __future__ import annotations

import contextlib
import ctypes
import ctypes.util
import re
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from measuring import Refusal

READ_ONLY, COMPOUND = 0, 6  # The library's H5F_ACC_RDONLY and H5T_COMPOUND.
DEFAULT = ctypes.c_int64(0)  # As an identifier: the default properties, or all rows.


class Checkpoint(NamedTuple):
    update: float
    step: float
    edges: float
    colored_weight: float
    opt_upper: float


def library_of(mkec: Path) -> ctypes.CDLL:
    linked = ""
    if shutil.which("ldd"):
        linked = subprocess.run(["ldd", mkec], capture_output=True, text=True).stdout
    found = re.search(r"libhdf5(?:_serial)?\.so\S* => (/.*) \(", linked)
    name = found[1] if found else (ctypes.util.find_library("hdf5_serial")
                                   or ctypes.util.find_library("hdf5"))
    if not name:
        raise Refusal(f"cannot find the HDF5 library of {mkec}")
    return ctypes.CDLL(name)


def read_checkpoints(library: ctypes.CDLL, path: Path) -> dict[int, list[Checkpoint]]:
    """Gives the checkpoints of each run, by the run's row number in the file."""
    def call(name: str, *arguments: object, returns: type = ctypes.c_int64) -> int:
        function = getattr(library, name)
        function.restype = returns
        result: int = function(*arguments)
        if result < 0:
            raise Refusal(f"cannot read the checkpoints of {path}: {name} failed")
        return result

    def do(name: str, *arguments: object) -> None:
        call(name, *arguments, returns=ctypes.c_int)

    def opened(name: str, *arguments: object) -> ctypes.c_int64:
        identifier = ctypes.c_int64(call(name, *arguments))
        closing.callback(library.H5Idec_ref, identifier)
        return identifier

    columns = ("run", *Checkpoint._fields)
    cell_bytes = ctypes.sizeof(ctypes.c_double)
    with contextlib.ExitStack() as closing:
        do("H5open")
        do("H5Eset_auto2", DEFAULT, None, None)  # The library would print its errors itself.
        file = opened("H5Fopen", bytes(path), READ_ONLY, DEFAULT)
        table = opened("H5Dopen2", file, b"checkpoints", DEFAULT)
        row_count = call("H5Sget_simple_extent_npoints", opened("H5Dget_space", table))
        row_type = opened("H5Tcreate", COMPOUND, ctypes.c_size_t(len(columns) * cell_bytes))
        double = ctypes.c_int64.in_dll(library, "H5T_NATIVE_DOUBLE_g")
        for index, column in enumerate(columns):
            do("H5Tinsert", row_type, column.encode(), ctypes.c_size_t(index * cell_bytes), double)
        rows = (ctypes.c_double * len(columns) * row_count)()
        do("H5Dread", table, row_type, DEFAULT, DEFAULT, DEFAULT, rows)
    by_run = defaultdict(list)
    for run, *cells in rows:
        by_run[int(run)].append(Checkpoint(*cells))
    return by_run
