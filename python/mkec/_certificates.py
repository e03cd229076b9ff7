"""The names of the vertices in a certificate, and the file that it goes to."""
from __future__ import annotations

import contextlib
import os
from collections.abc import Hashable, Iterable, Iterator
from typing import BinaryIO


def distinct_names(vertices: Iterable[Hashable]) -> list[bytes]:
    """Each vertex's str in UTF-8, with ~2, ~3 and so on after one that is empty or taken.

    Different vertices can have one str, as 1 and "1" do.
    """
    names = [str(vertex).replace("\0", "\\0").encode(errors="backslashreplace")
             for vertex in vertices]
    given = set(names)
    last_suffix = {b"": 1}
    for position, name in enumerate(names):
        if name not in last_suffix:
            last_suffix[name] = 1
            continue
        while names[position] in given:
            last_suffix[name] += 1
            names[position] = b"%s~%d" % (name, last_suffix[name])
    return names


@contextlib.contextmanager
def new_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that appears under its name only when the block ends without an exception.

    It is opened at once, so a wrong path is refused before any long work. A pipe or a device is
    written in place.
    """
    path = os.fspath(path)
    if not path or (os.path.exists(path) and not os.path.isfile(path)):
        with open(path, "wb") as file:
            yield file
        return
    target = os.path.realpath(path)  # a symbolic link stays one
    temporary = os.path.join(os.path.dirname(target),
                             f".mkec-{os.getpid()}-{os.urandom(8).hex()}.tmp")
    try:
        file = open(temporary, "xb")
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    try:
        with file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except BaseException:
        os.unlink(temporary)
        raise
