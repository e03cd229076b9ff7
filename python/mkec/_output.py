"""Where a study's results go: a file, and beside it the folder in which `mkec suite` works.

The folder keeps each finished run and each optimum, so a later call does only what is new. The file
is written by `mkec merge`, which keeps a copy of an earlier one whose runs would be lost.
"""
from __future__ import annotations

import contextlib
import fcntl
import os
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ._program import AnyPath

FOLDER_SUFFIX = ".runs"
HDF5_SIGNATURE = b"\x89HDF"


class Destination(NamedTuple):
    file: Path
    folder: Path

    @property
    def collected(self) -> Path:
        """What `mkec suite` writes."""
        return self.folder / "results.h5"


def _checked_file(output: AnyPath) -> Path:
    file = Path(output).expanduser().absolute()
    if file.is_dir() or os.fspath(output).endswith("/"):
        file /= "results.h5"
    if file.exists():
        if not file.is_file():
            raise FileExistsError(f"output={os.fspath(output)!r} is no regular file")
        with open(file, "r+b") as stream:
            if stream.read(len(HDF5_SIGNATURE)) not in (HDF5_SIGNATURE, b""):
                raise FileExistsError(f"{file} exists and holds no results; choose another output")
    return file


@contextlib.contextmanager
def _locked(place: Destination) -> Iterator[None]:
    with open(place.folder / "lock", "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise RuntimeError(f"another call of mkec.run is writing {place.file}") from None
        except OSError:  # some clusters have no locks
            pass
        yield


@contextlib.contextmanager
def _temporary() -> Iterator[Destination]:
    """What a notice has pointed to stays: the streams of failed runs, and a stopped study."""
    root = Path(tempfile.mkdtemp(prefix="mkec-study-"))
    place = Destination(root / "results.h5", root / "runs")
    place.folder.mkdir()
    try:
        yield place
        place.file.unlink()
    finally:
        shutil.rmtree(place.folder / "finished", ignore_errors=True)
        if not place.file.exists() and not (place.folder / "failed").exists():
            shutil.rmtree(root)


@contextlib.contextmanager
def destination(output: AnyPath | None) -> Iterator[Destination]:
    """Refuses at once an output that could not be written after the runs."""
    if output is None:
        with _temporary() as place:
            yield place
        return
    file = _checked_file(output)
    place = Destination(file, file.with_name(file.name + FOLDER_SUFFIX))
    place.folder.mkdir(parents=True, exist_ok=True)
    tempfile.TemporaryFile(dir=file.parent).close()
    with _locked(place):
        # `mkec suite` would carry its runs over, although they may be of an earlier class.
        place.collected.unlink(missing_ok=True)
        yield place
