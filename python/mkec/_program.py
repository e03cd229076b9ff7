"""Finds and calls the mkec program, which the package brings with it.

Only that copy is used, never one on the PATH, so that both are of one version. One loop reads its
output and serves the user's classes, without a thread. However the call ends, the program does too.
"""
from __future__ import annotations

import contextlib
import errno
import os
import selectors
import signal
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, Union

from . import _native
from ._messages import Messages
from ._processes import Lifeline, Output
from ._server import ClassServer

# In a build tree this file is a link to the sources, and only the extension is surely in place.
PACKAGE = Path(_native.__file__).parent
# Between two looks at the processes, and so the precision of a class's memory limit.
POLL_SECONDS = 0.02
FILE_ERRORS = (errno.ENOENT, errno.EACCES, errno.EISDIR, errno.ENOTDIR, errno.EEXIST, errno.ENOSPC,
               errno.EROFS)

AnyPath = Union[str, "os.PathLike[str]"]


class Outcome(NamedTuple):
    status: int
    output: str
    refusal: str

    def checked_output(self) -> str:
        if self.status == 0:
            return self.output
        if self.status < 0:
            raise RuntimeError(f"the mkec program was ended: {signal.strsignal(-self.status)}")
        if not self.refusal:
            raise RuntimeError(f"the mkec program exited with status {self.status}")
        for number in FILE_ERRORS:
            if self.refusal.endswith(os.strerror(number)):
                raise type(OSError(number, ""))(self.refusal)
        raise ValueError(self.refusal)


def path(name: str = "mkec") -> str:
    """The program's file. A RuntimeError says how to get it if the package has none."""
    program = PACKAGE / "bin" / name
    if not program.exists():
        note = PACKAGE / "why_no_program.txt"  # from setup.py
        cause = note.read_text("utf-8").strip() if note.exists() else f"{program} is missing."
        raise RuntimeError(
            f"this needs the {name} program, and the package was built without it. {cause} "
            "Then install mkec again, with pip's --force-reinstall and --no-cache-dir.")
    return str(program)


def _follow(process: subprocess.Popen[bytes], selector: selectors.BaseSelector, messages: Messages,
            server: ClassServer | None) -> None:
    while process.poll() is None:
        for key, _ in selector.select(POLL_SECONDS):
            key.data()
        messages.show_what_is_due()
        if server:
            server.check_forks()


def execute(arguments: Sequence[AnyPath], progress: bool = True,
            server: ClassServer | None = None) -> Outcome:
    """Runs the program to its end. Its notices go to sys.stderr, but for a refusal."""
    output: list[str] = []
    with contextlib.closing(Messages(progress)) as messages, \
            contextlib.closing(Lifeline()) as lifeline, selectors.PollSelector() as selector:
        with Output(selector, output.append) as printed, \
                Output(selector, messages.receive, messages.terminal_width) as noticed, \
                server.serving(selector, messages) if server else contextlib.nullcontext(), \
                subprocess.Popen([path(), *arguments], stdin=subprocess.DEVNULL,
                                 stdout=printed.write_end, stderr=noticed.write_end,
                                 pass_fds=[lifeline.child_end]) as process:
            try:
                lifeline.tie(process.pid, signal.SIGKILL)
                _follow(process, selector, messages, server)
            finally:
                process.kill()  # its files are whole at any moment, and its processes end with it
                process.wait()
        refusal = messages.take_refusal() if process.returncode > 0 else ""
    return Outcome(process.returncode, "".join(output), refusal)


def call(*arguments: AnyPath) -> str:
    """Runs the program, and returns its standard output. Its notices go to sys.stderr.

    A refusal has the program's own message: an OSError where a file cannot be read or written, and
    otherwise a ValueError. A crash is a RuntimeError.
    """
    return execute(arguments).checked_output()
