"""Finds and calls the mkec program, which the package brings with it.

Only that copy is used, never one on the PATH, so that both are of one version. Its standard error
is read here and written to sys.stderr, because a notebook does not show a child's own.
"""
from __future__ import annotations

import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

from . import _native

# In a build tree this file is a link to the sources, and only the extension is surely in place.
PACKAGE = Path(_native.__file__).parent
NOTICE_PREFIX = "mkec: "
FILE_ERRORS = (errno.ENOENT, errno.EACCES, errno.EISDIR, errno.ENOTDIR, errno.EEXIST, errno.ENOSPC,
               errno.EROFS)


def path() -> str:
    """The program's file. A RuntimeError says how to get it if the package has none."""
    program = PACKAGE / "bin" / "mkec"
    if not program.exists():
        raise RuntimeError(
            "this needs the mkec program, and the package was built without it. Install its "
            "libraries (igraph, HDF5 and others: see docs/install.md), and install mkec again")
    return str(program)


def _exception_for(message: str) -> Exception:
    for number in FILE_ERRORS:
        if message.endswith(os.strerror(number)):
            return type(OSError(number, ""))(message)
    return ValueError(message)


def call(*arguments: str | os.PathLike[str]) -> str:
    """Runs the program, and returns its standard output. Its notices go to sys.stderr.

    A refusal has the program's own message: an OSError where a file cannot be read or written, and
    otherwise a ValueError. A crash is a RuntimeError.
    """
    done = subprocess.run([path(), *arguments], stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", errors="replace")
    if done.returncode > 0:
        notices, _, refusal = f"\n{done.stderr}".rpartition(f"\n{NOTICE_PREFIX}")
        sys.stderr.write(f"{notices}\n"[1:])
        raise _exception_for(refusal.strip())
    sys.stderr.write(done.stderr)
    if done.returncode < 0:
        raise RuntimeError(f"the mkec program was ended by {signal.Signals(-done.returncode).name}")
    return done.stdout
