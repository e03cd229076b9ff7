"""Shows the program's standard error on sys.stderr, since a notebook does not show a child's own.

The program writes notices, which start with "mkec: " and may have further lines, and progress. Its
last notice before a failing exit is the refusal, which becomes an exception. So each notice is held
back for a moment, lest that one be shown twice.
"""
from __future__ import annotations

import os
import re
import sys
import time

NOTICE_PREFIX = "mkec: "
HOLD_SECONDS = 0.3
NOTEBOOK_WIDTH = 100
# The program draws its progress over one line of a terminal, and gives a log a line now and then.
PIECE = re.compile(r"\r(?P<drawn>[^\r\n]*?)\x1b\[K|(?P<logged>\[\d+ of \d+\b.*\] .*\n)|.*\n")
# For a class, the advice on a failed run would name a command that works only during the call.
ADVICE = re.compile(r"^(mkec: its stream is kept), and .*?: mkec \w+ (.*?) -a .*_connector.*")


def _live_width() -> int:
    """That of a terminal or notebook, where a line can be drawn again. For a log it is 0."""
    if sys.stderr.isatty():
        try:
            return os.get_terminal_size(sys.stderr.fileno()).columns or NOTEBOOK_WIDTH
        except (OSError, ValueError):  # an editor's console
            return NOTEBOOK_WIDTH
    return NOTEBOOK_WIDTH if "ipykernel" in sys.modules else 0


class Messages:
    def __init__(self, shows_progress: bool) -> None:
        self.terminal_width = _live_width() if shows_progress else 0
        self._shows_progress = shows_progress
        self._unread = self._held = self._last_notice = ""
        self._held_since = 0.0
        self._drawn_length = 0

    def receive(self, text: str) -> None:
        text = self._unread + text
        position = 0
        while piece := PIECE.match(text, position):
            position = piece.end()
            if piece["drawn"] is not None:
                self._draw(piece["drawn"])
            elif not piece["logged"]:
                self._hold(ADVICE.sub(r"\1 as \2", piece[0]))
            elif self._shows_progress:
                self._release()
                self._write(piece[0])
        self._unread = text[position:]

    def pass_output(self, text: str) -> None:
        """For what the user's class prints."""
        self._draw("")
        print(text, end="", flush=True)

    def pass_errors(self, text: str) -> None:
        self._draw("")
        self._write(text)

    def show_what_is_due(self) -> None:
        if time.monotonic() - self._held_since > HOLD_SECONDS:
            self._release()

    def take_refusal(self) -> str:
        """The last notice, which is then not shown."""
        if self._held.startswith(NOTICE_PREFIX):
            self._held = ""
        return self._last_notice.removeprefix(NOTICE_PREFIX).strip()

    def close(self) -> None:
        self._held += self._unread
        self._release()
        self._draw("")

    def _hold(self, line: str) -> None:
        if line.startswith(NOTICE_PREFIX):
            self._release()
            self._last_notice = ""
        if not self._held:
            self._held_since = time.monotonic()
        self._held += line
        if line.startswith(NOTICE_PREFIX) or self._held.startswith(NOTICE_PREFIX):
            self._last_notice += line

    def _release(self) -> None:
        if self._held:
            self._draw("")
            self._write(self._held)
            self._held = ""

    def _draw(self, line: str) -> None:
        """With spaces over the rest of the earlier line, as a notebook has no code to erase it."""
        if line:
            self._release()
            self._write(f"\r{line:{self._drawn_length}}")
        elif self._drawn_length:
            self._write(f"\r{'':{self._drawn_length}}\r")
        self._drawn_length = len(line)

    def _write(self, text: str) -> None:
        print(text, end="", file=sys.stderr, flush=True)
