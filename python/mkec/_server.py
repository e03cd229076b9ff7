"""Runs the user's classes for the program, each run in a fork of this process.

A class from a prompt or a notebook cannot be imported or pickled by another process, but a fork has
it, with its globals and closures. The program starts _connector.py, which passes its standard input
and output over a private socket. A fork then speaks the protocol on those directly, so no step goes
through this process. The fork is killed when its connector goes away, as at a time limit.
"""
from __future__ import annotations

import contextlib
import gc
import os
import secrets
import selectors
import shlex
import signal
import socket
import sys
import tempfile
import traceback
import warnings
from collections.abc import Iterator
from typing import NamedTuple, NoReturn

from . import _protocol
from ._algorithm import Algorithm
from ._messages import Messages
from ._processes import Lifeline, Output, resident_bytes

CONNECTOR = os.path.join(os.path.dirname(__file__), "_connector.py")
# A socket's path has at most 107 bytes, and this leaves room for what is added to the folder's.
LONGEST_FOLDER_BYTES = 80
MOST_REQUEST_BYTES = 256
MEBIBYTE = 1 << 20


class _Fork(NamedTuple):
    pid: int
    lifeline: Lifeline
    resident_before: int
    limit_mib: int  # 0 for none

    def is_over_limit(self) -> bool:
        return 0 < self.limit_mib * MEBIBYTE < resident_bytes(self.pid) - self.resident_before

    def has_ended(self) -> bool:
        try:
            return os.waitid(os.P_PID, self.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None
        except ChildProcessError:
            return True

    def end(self) -> int:
        """Kills it and what it has started. Returns its status, as subprocess would."""
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.pid, signal.SIGKILL)
        self.lifeline.close()
        try:
            return os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        except ChildProcessError:  # the user's program ignores SIGCHLD
            return 1


class ClassServer:
    """Serves the classes that are added to it, while _program.execute runs the program."""

    def __init__(self) -> None:
        self._classes: dict[str, tuple[type[Algorithm], _protocol.OptionValues]] = {}
        self._forks: dict[socket.socket, _Fork] = {}
        is_short = len(os.fsencode(tempfile.gettempdir())) <= LONGEST_FOLDER_BYTES
        self._folder = tempfile.TemporaryDirectory(prefix="mkec-", dir=None if is_short else "/tmp")
        self._address = os.path.join(self._folder.name, "socket")

    def __enter__(self) -> ClassServer:
        return self

    def __exit__(self, *exception: object) -> None:
        self._folder.cleanup()

    def command_for(self, algorithm: type[Algorithm], values: _protocol.OptionValues) -> str:
        """A new command each time. What a class does can depend on any state of this process, so
        the program must never take a run of an earlier call for one of this class."""
        key = secrets.token_hex(16)
        self._classes[key] = algorithm, values
        return "exec " + shlex.join([sys.executable, "-I", "-S", CONNECTOR, self._address, key])

    @contextlib.contextmanager
    def serving(self, selector: selectors.BaseSelector, messages: Messages) -> Iterator[None]:
        """Each file in the selector has a function to call when it can be read."""
        self._selector = selector
        with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener, \
                Output(selector, messages.pass_output) as self._printed, \
                Output(selector, messages.pass_errors) as self._warned:
            listener.bind(self._address)
            listener.listen(socket.SOMAXCONN)
            selector.register(listener, selectors.EVENT_READ, lambda: self._accept(listener))
            try:
                yield
            finally:
                for connection in list(self._forks):
                    self._end(connection)

    def check_forks(self) -> None:
        for connection, fork in list(self._forks.items()):
            if fork.has_ended():
                self._end(connection)
            elif fork.is_over_limit():
                self._end(connection, f"over the memory limit of {fork.limit_mib} MiB")

    def _end(self, connection: socket.socket, error: str = "") -> None:
        status = self._forks.pop(connection).end()
        self._selector.unregister(connection)
        with connection, contextlib.suppress(OSError):  # the connector may be gone
            connection.send(b"1 " + _protocol.error_answer(error) if error else b"%d" % status,
                            socket.MSG_NOSIGNAL)

    def _accept(self, listener: socket.socket) -> None:
        connection, _ = listener.accept()
        request, pipes, _, _ = socket.recv_fds(connection, MOST_REQUEST_BYTES, 2)
        if len(pipes) == 2:
            key, limit_mib = request.decode().split()
            self._forks[connection] = self._fork(key, int(limit_mib), pipes)
            self._selector.register(connection, selectors.EVENT_READ, lambda: self._end(connection))
        else:  # the connector was killed before it had asked
            connection.close()
        for pipe in pipes:
            os.close(pipe)

    def _fork(self, key: str, limit_mib: int, pipes: list[int]) -> _Fork:
        sys.stdout.flush()
        sys.stderr.flush()
        lifeline = Lifeline()
        resident = resident_bytes(os.getpid())
        # An exception from a handler in the young fork would unwind its copy of the user's stack.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        try:
            with warnings.catch_warnings():  # of threads, which every notebook has
                warnings.simplefilter("ignore", DeprecationWarning)
                pid = os.fork()
            if pid == 0:
                self._be_fork(key, pipes, lifeline)
            with contextlib.suppress(ProcessLookupError):
                os.setpgid(pid, pid)  # so that Ctrl-C reaches this process alone
            lifeline.tie(-pid, signal.SIGKILL)
            return _Fork(pid, lifeline, resident, limit_mib)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def _be_fork(self, key: str, pipes: list[int], lifeline: Lifeline) -> NoReturn:
        status = 1
        try:
            gc.freeze()  # else collections would walk the user's whole session, under the clock
            os.setpgid(0, 0)
            lifeline.leave_to_parent()
            _restore_signals()
            with open(pipes[0], "rb") as source, open(pipes[1], "wb") as answers, \
                    _standard_streams(self._printed.write_end, self._warned.write_end):
                _protocol.serve(*self._classes[key], source, answers)
            status = 0
        except BrokenPipeError:  # the run has ended
            pass
        except BaseException:
            os.write(self._warned.write_end, traceback.format_exc().encode())
        finally:
            os._exit(status)


def _restore_signals() -> None:
    signal.set_wakeup_fd(-1)
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])


@contextlib.contextmanager
def _standard_streams(printed: int, warned: int) -> Iterator[None]:
    """New objects, since a notebook's own need threads that a fork does not have."""
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(printed, 1)
    os.dup2(warned, 2)
    sys.stdin = open(os.devnull)
    with open(1, "w", 1, "utf-8", "backslashreplace", closefd=False) as output, \
            open(2, "w", 1, "utf-8", "backslashreplace", closefd=False) as errors, \
            contextlib.redirect_stdout(output), contextlib.redirect_stderr(errors):
        yield
