"""usage: python3 -m mkec.stepwise FILE.py [CLASS]

Makes a stepwise program of a subclass of mkec.Algorithm, for the command line and for suite files:

    mkec run flights -k 4 --stepwise "mine=python3 -m mkec.stepwise mine.py"

CLASS is needed if the file defines several. The file is imported, so what stands under
`if __name__ == "__main__":` does not run. What it prints goes to standard error.
"""
from __future__ import annotations

import os
import sys
import types
from pathlib import Path

from . import _protocol
from ._algorithm import Algorithm, check_class

USAGE_STATUS = 2


def _import(file: Path) -> types.ModuleType:
    """From the text, as a script is: cached bytecode can miss an edit within the same second."""
    name = file.stem if file.stem not in sys.modules else "__stepwise__"
    module = sys.modules[name] = types.ModuleType(name)
    module.__file__ = str(file)
    sys.path.insert(0, str(file.resolve().parent))
    exec(compile(file.read_bytes(), file, "exec", dont_inherit=True), vars(module))
    return module


def _class_in(file: Path, name: str | None) -> type[Algorithm]:
    module = _import(file)
    classes = {key: value for key, value in vars(module).items() if isinstance(value, type)}
    own = [key for key, value in classes.items() if issubclass(value, Algorithm)
           and value.__module__ == module.__name__ and value.step is not Algorithm.step]
    if name is None and len(own) != 1:
        raise _protocol.Mistake(
            f"{file} defines {' and '.join(own)}; name one after the file" if own
            else f"{file} defines no subclass of mkec.Algorithm with a method step")
    if name is not None and name not in classes:
        raise _protocol.Mistake(f"{file} has no class {name}")
    check_class(classes[name or own[0]])
    return classes[name or own[0]]


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__, end="")
        return 0
    if len(arguments) not in (1, 2):
        print(__doc__, end="", file=sys.stderr)
        return USAGE_STATUS
    source, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    try:
        algorithm = _class_in(Path(arguments[0]), arguments[1] if arguments[1:] else None)
    except BaseException as error:
        _protocol.refuse_all(error, source, answers)
        return 1
    _protocol.serve(algorithm, {}, source, answers)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
