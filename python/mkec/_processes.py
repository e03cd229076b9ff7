"""What the program's process and the forks for the user's classes both need."""
from __future__ import annotations

import codecs
import contextlib
import fcntl
import os
import resource
import selectors
import signal
import struct
import termios
import tty
from collections.abc import Callable

READ_BYTES = 1 << 16


class Output:
    """A pipe, or with a width a terminal, whose text goes to `receive` as it comes."""

    def __init__(self, selector: selectors.BaseSelector, receive: Callable[[str], object],
                 terminal_width: int = 0) -> None:
        self._read_end, self.write_end = _open_terminal(terminal_width) or os.pipe()
        self._receive = receive
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        os.set_blocking(self._read_end, False)
        selector.register(self._read_end, selectors.EVENT_READ, self._read)

    def __enter__(self) -> Output:
        return self

    def __exit__(self, *exception: object) -> None:
        os.close(self.write_end)
        try:
            while self._read():
                pass
        finally:
            os.close(self._read_end)

    def _read(self) -> bool:
        try:
            data = os.read(self._read_end, READ_BYTES)
        except OSError:  # there is nothing yet, or a terminal has no writer left
            return False
        self._receive(self._decoder.decode(data))
        return bool(data)


def _open_terminal(width: int) -> tuple[int, int] | None:
    if not width:
        return None
    try:
        read_end, write_end = os.openpty()
    except OSError:  # some containers have none
        return None
    tty.setraw(write_end)
    rows = 1
    fcntl.ioctl(write_end, termios.TIOCSWINSZ, struct.pack("4H", rows, width, 0, 0))
    return read_end, write_end


class Lifeline:
    """Has the kernel signal a child when this process ends, even by SIGKILL.

    It is a pipe that nobody writes to. The child holds the end to read, which is set to send a
    signal when there is news, and the only news can be that our end has closed.
    """

    def __init__(self) -> None:
        self.child_end, self._own_end = os.pipe()

    def tie(self, owner: int, number: signal.Signals) -> None:
        """`owner` is the child's pid, or minus its process group."""
        with contextlib.suppress(ProcessLookupError):
            fcntl.fcntl(self.child_end, fcntl.F_SETOWN, owner)
            fcntl.fcntl(self.child_end, fcntl.F_SETSIG, number)
            fcntl.fcntl(self.child_end, fcntl.F_SETFL, os.O_ASYNC)

    def leave_to_parent(self) -> None:
        """For a fork to call, which has a copy of the parent's end."""
        os.close(self._own_end)

    def close(self) -> None:
        os.close(self.child_end)
        os.close(self._own_end)


def resident_bytes(pid: int) -> int:
    """0 if the process is gone."""
    try:
        with open(f"/proc/{pid}/statm", "rb") as file:
            return int(file.read().split()[1]) * resource.getpagesize()
    except OSError:
        return 0
