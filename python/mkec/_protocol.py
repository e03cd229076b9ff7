"""Lets an mkec.Algorithm speak the stepwise protocol of docs/plugins.md.

Only the form of the changes is checked here; the program verifies the colouring. Whatever goes
wrong in the user's code becomes `error` lines, and the next `start` is served as usual.
"""
from __future__ import annotations

import ast
import operator
import random
import reprlib
import sys
import traceback
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, BinaryIO

from ._algorithm import Algorithm

NO_COLOR = -1
# The program keeps the last 4,000 bytes of an error, which one long message must not fill.
LONGEST_ERROR_LINE = 1000
MOST_ERROR_LINES = 200
CHANGE_FORM = "(u, v, before, after)"

# The objects that the words "name=value" of a start stand for.
OptionValues = Mapping[str, Any]


class Mistake(Exception):
    """A fault of the user's that its message explains, without a traceback."""


def refuse_within_algorithm(call: str) -> None:
    """A script that is imported for its class would start its whole study again, for each run."""
    started_as = getattr(sys.modules.get("__main__"), "__spec__", None)
    if started_as and started_as.name == f"{__package__}.stepwise":
        raise Mistake(f"{call} was called while the file was imported for its class; put it under "
                      "`if __name__ == \"__main__\":`")


def _value_of(text: str) -> Any:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return text


def _seed_global_generators(seed: int) -> None:
    """Else each pass over a stream would differ, or with NumPy's, no two seeds would."""
    random.seed(seed)
    if numpy := sys.modules.get("numpy"):  # NumPy 2 imports `random` only when it is first used
        numpy.random.seed(divmod(seed, 2**32))


def _start(algorithm: type[Algorithm], words: list[str], values: OptionValues) -> Algorithm:
    vertices, k, seed = map(int, words[:3])
    options = {}
    for word in words[3:]:
        name, _, text = word.partition("=")
        options[name.replace("-", "_")] = values[word] if word in values else _value_of(text)
    _seed_global_generators(seed)
    return algorithm(vertices, k, seed, **options)


def _whole(value: Any) -> int:
    if isinstance(value, bool):
        raise TypeError
    return operator.index(value)


def _line_of(change: Any) -> bytes:
    try:
        u, v, before, after = change
    except (TypeError, ValueError):
        raise Mistake(f"step must return a list of changes {CHANGE_FORM}, but one of its "
                      f"items is {reprlib.repr(change)}") from None
    try:
        return b"%d %d %d %d\n" % (_whole(u), _whole(v),
                                   NO_COLOR if before is None else _whole(before),
                                   NO_COLOR if after is None else _whole(after))
    except TypeError:
        raise Mistake(f"step returned the change {reprlib.repr(change)}, but {CHANGE_FORM} are "
                      "integers, with None for no colour") from None


def _lines_of(changes: Any) -> bytes:
    if not isinstance(changes, Iterable):
        raise Mistake(f"step returned {reprlib.repr(changes)}; it must return a list of "
                      f"changes {CHANGE_FORM}, which is [] if there are none")
    return b"".join([_line_of(change) for change in changes])


def _describe(error: BaseException) -> str:
    if isinstance(error, Mistake):
        return str(error)
    frames = error.__traceback__
    while frames and _is_ours(frames.tb_frame.f_globals):
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames))


def _is_ours(module: dict[str, Any]) -> bool:
    return module.get("__package__") == __package__


def error_answer(text: str) -> bytes:
    """The answer that fails a run."""
    lines = text.splitlines()[-MOST_ERROR_LINES:]
    answer = "".join(f"error {line[:LONGEST_ERROR_LINE]}\n" for line in lines) + "done\n"
    return answer.encode(errors="backslashreplace")


def _requests(source: BinaryIO) -> Iterator[tuple[list[str], list[tuple[int, int, int]]]]:
    """The words of each request, and its demands. One that is cut short is the end."""
    for line in source:
        words = line.decode().split()
        demands = []
        for _ in range(int(words[1]) if words[:1] == ["step"] else 0):
            demand = source.readline()
            if not demand.endswith(b"\n"):
                return
            u, v, weight = demand.split()
            demands.append((int(u), int(v), int(weight)))
        if words:
            yield words, demands


def serve(algorithm: type[Algorithm], values: OptionValues, source: BinaryIO,
          answers: BinaryIO) -> None:
    """Answers the requests from `source` until it ends."""
    instance = None
    for words, demands in _requests(source):
        try:
            if words[0] == "start":
                instance = None  # two at once would count against the memory limit
                instance = _start(algorithm, words[1:], values)
                answer = b"done\n"
            elif words[0] == "step" and instance is not None:
                answer = _lines_of(instance.step(demands)) + b"done\n"
            else:
                answer = error_answer(f"expected start, and not {words[0]}")
        except BaseException as error:  # sys.exit too
            answer = error_answer(_describe(error))
        answers.write(answer)
        answers.flush()


def refuse_all(error: BaseException, source: BinaryIO, answers: BinaryIO) -> None:
    """In place of serve, if the algorithm could not be loaded."""
    for _ in _requests(source):
        answers.write(error_answer(_describe(error)))
        answers.flush()
