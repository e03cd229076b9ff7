"""The dynamic algorithms. The updates themselves are methods in C, so that they cost no more."""
from __future__ import annotations

import difflib
import math
import operator
from collections.abc import Sequence
from typing import NamedTuple, SupportsIndex

from . import _native
from ._algorithm import Algorithm
from ._memory import require_memory

Sequence.register(_native.Changes)

SAMPLE_VERTICES = 1 << 16


class Settings(NamedTuple):
    """The arguments of _native.Engine."""

    name: str
    options: str
    vertices: int
    k: int
    epsilon: float
    seed: int
    scale: float


def algorithms() -> dict[str, Algorithm]:
    """The built-in algorithms by name."""
    return {facts[0]: Algorithm(*facts) for facts in _native.algorithms()}


def whole_number(name: str, value: SupportsIndex, least: int, most: int) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if not least <= operator.index(value) <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
    return operator.index(value)


def _parse_algorithm(text: str) -> tuple[Algorithm, str]:
    if not isinstance(text, str):
        raise TypeError(f"an algorithm is given by its name, not as {text!r}")
    name, _, options = text.partition(":")
    known = algorithms()
    if name not in known:
        nearest, = difflib.get_close_matches(name.lower(), known, n=1, cutoff=0)
        raise ValueError(f"unknown algorithm {name!r}; the nearest is {nearest!r}")
    bad = _native.bad_option(name, options)
    if bad is not None:
        raise ValueError(f"{name} does not take {bad.split(':')[0]!r}; its options are: "
                         + (", ".join(known[name].options) or "none"))
    return known[name], options


def checked_settings(algorithm: str, vertices: int, k: int, epsilon: float, seed: int,
                     scale: float | None) -> Settings:
    chosen, options = _parse_algorithm(algorithm)
    vertices = whole_number("vertices", vertices, 0, _native.MAX_COUNT)
    k = whole_number("k", k, 1, _native.MAX_K)
    seed = whole_number("seed", seed, 0, 2**64 - 1)
    if chosen.uses_epsilon and not (0 < epsilon <= 1 / 3 and epsilon >= chosen.least_epsilon):
        least = f"at least {chosen.least_epsilon:g}" if chosen.least_epsilon else "above 0"
        raise ValueError(f"epsilon must be {least} and at most 1/3, not {epsilon}")
    if scale is not None and not 0 < scale < math.inf:
        raise ValueError(f"scale must be a positive number, not {scale}")
    settings = Settings(chosen.name, options, vertices, k, epsilon, seed, scale or 0)
    if vertices > 16 * SAMPLE_VERTICES:
        sample = _native.Engine(*settings._replace(vertices=SAMPLE_VERTICES))
        require_memory(sample.peak_bytes * vertices / SAMPLE_VERTICES, f"{vertices} vertices")
    return settings


class Engine(_native.Engine):
    """Keeps a k-edge colouring of a changing graph on the vertices range(vertices).

    `algorithm` is a name with any options, as in "augment:effort=16". Weights are multiplied by
    `scale` and rounded. Without one the first positive weights decide: integers stay exact, and
    floats keep ten digits of the largest.
    """

    def __init__(self, algorithm: str, vertices: int, k: int, *, epsilon: float = 0.1,
                 seed: int = 1, scale: float | None = None) -> None:
        settings = checked_settings(algorithm, vertices, k, epsilon, seed, scale)
        self.algorithm, self.vertices, self.k = algorithm, settings.vertices, settings.k
        super().__init__(*settings)

    def __repr__(self) -> str:
        return f"Engine({self.algorithm!r}, vertices={self.vertices}, k={self.k})"
