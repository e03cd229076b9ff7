"""Turns the algorithms of a study, as Python gives them, into the program's labels and flags."""
from __future__ import annotations

import functools
import inspect
import itertools
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Union

from ._algorithm import Algorithm, check_class, name_of
from ._engine import algorithms as built_in
from ._keywords import is_list, listed
from ._server import ClassServer

# What a label can hold, in which colons part the options, and commas and brackets make lists.
NAME = re.compile(r"[^\s,:=]+")
OPTION_VALUE = re.compile(r"[^\s,:\[][^\s,:]*")


@dataclass(frozen=True)
class Variant:
    """An algorithm with one value for each of some options."""

    algorithm: str | type[Algorithm]
    options: Mapping[str, Any]


OneAlgorithm = Union[str, "os.PathLike[str]", "type[Algorithm]", Algorithm, Variant,
                     "functools.partial[Any]"]


def with_options(algorithm: str | type[Algorithm], /, **options: Any) -> list[Variant]:
    """The algorithm under each combination of the options, each of which is a value or a list.

    A class gets the values as they are, as keywords of its `__init__`. A report draws quality
    against an option that has several values.
    """
    lists = {name: listed(value) for name, value in options.items()}
    for name, values in lists.items():
        if not values:
            raise ValueError(f"the option {name} has no value")
    return [Variant(algorithm, dict(zip(lists, values)))
            for values in itertools.product(*lists.values())]


def _is_plugin(item: object) -> bool:
    return isinstance(item, os.PathLike) or (isinstance(item, str) and item.endswith(".so"))


def _flattened(items: Any) -> Iterator[Any]:
    if isinstance(items, Algorithm) and isinstance(items, tuple):  # a value of algorithms()
        yield items.name
    elif is_list(items) and not isinstance(items, Algorithm):
        for item in items:
            yield from _flattened(item)
    else:
        yield items


def _variant_of(item: Any) -> Variant:
    if isinstance(item, functools.partial) and not item.args:
        item = Variant(item.func, item.keywords)  # type: ignore[arg-type]
    variant = item if isinstance(item, Variant) else Variant(item, {})
    given: object = variant.algorithm
    if _is_plugin(given):
        raise TypeError("a plugin takes its options by its name: list its file, and "
                        "with_options(name, ...) beside it")
    if isinstance(given, Algorithm):
        raise TypeError(f"give the class {type(given).__name__} and not an instance, since each "
                        "run makes its own; with_options sets its keywords")
    if not isinstance(given, (str, type)):
        raise TypeError("an algorithm is a name, a subclass of mkec.Algorithm or a plugin's file, "
                        f"not {given!r}")
    return variant


def _word_of(name: str, value: Any, is_for_class: bool) -> str:
    if isinstance(value, bool) and not is_for_class:
        value = "on" if value else "off"
    text = str(getattr(value, "__name__", value))
    if not OPTION_VALUE.fullmatch(text):
        raise ValueError(f"{name}={value!r} cannot be part of an algorithm's name in the results; "
                         "an option's str has no white space, comma or colon")
    return f"{name}={text}"


def _is_same(a: Any, b: Any) -> bool:
    return a is b or (type(a) is type(b) and bool(a == b))


class AlgorithmList:
    """`labels` are for the key `algorithms`, and `flags` add those that are not built in."""

    def __init__(self, algorithms: OneAlgorithm | Iterable[object], server: ClassServer) -> None:
        self.labels: list[str] = []
        self.flags: list[str] = []
        self.classes: dict[str, type[Algorithm]] = {}
        self._values: dict[str, dict[str, Any]] = {}
        for item in _flattened(algorithms):
            if _is_plugin(item):
                self.flags.append(f"--plugin={os.path.expanduser(item)}")
            else:
                self.labels.append(self._label_of(_variant_of(item)))
        for name, algorithm in self.classes.items():
            command = server.command_for(algorithm, self._values[name])
            self.flags.append(f"--stepwise={name}={command}")

    def _label_of(self, variant: Variant) -> str:
        algorithm = variant.algorithm
        words = {_word_of(name, value, isinstance(algorithm, type)): value
                 for name, value in variant.options.items()}
        if isinstance(algorithm, str):
            return ":".join([algorithm, *words])
        name = self._add_class(algorithm, variant.options)
        for word, value in words.items():
            if not _is_same(self._values[name].setdefault(word, value), value):
                raise ValueError(f"two different options of {name} would both be named {word}")
        return ":".join([name, *words])

    def _add_class(self, algorithm: type[Algorithm], options: Mapping[str, Any]) -> str:
        check_class(algorithm)
        name = name_of(algorithm)
        advice = "give the class another with its attribute `name`"
        if not NAME.fullmatch(name):
            raise ValueError(f"the name {name!r} is empty, or has white space, a comma, a colon or "
                             f"an equals sign; {advice}")
        if self.classes.setdefault(name, algorithm) is not algorithm or name in built_in():
            raise ValueError(f"two algorithms are named {name!r}; {advice}")
        try:
            inspect.signature(algorithm.__init__).bind("self", "vertices", "k", "seed", **options)
        except TypeError as error:
            call = ", ".join(["vertices", "k", "seed", *(f"{key}=..." for key in options)])
            raise TypeError(f"{algorithm.__name__}({call}) cannot be called: {error}") from None
        self._values.setdefault(name, {})
        return name
