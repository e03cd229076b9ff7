"""The commands mkec and mkec-check, and `python -m mkec`: each becomes the package's program."""
import os
import signal
import sys
from typing import NoReturn

from . import _program


def _become(name: str) -> NoReturn:
    try:
        program = _program.path(name)
    except RuntimeError as error:
        sys.exit(f"{name}: {error}")
    for number in signal.SIGPIPE, signal.SIGXFSZ:  # Python ignores them, and exec would keep that
        signal.signal(number, signal.SIG_DFL)
    os.execv(program, [program, *sys.argv[1:]])


def main() -> NoReturn:
    _become("mkec")


def check() -> NoReturn:
    _become("mkec-check")


if __name__ == "__main__":
    main()
