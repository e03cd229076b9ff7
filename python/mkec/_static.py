"""Colourings of a whole graph."""
from __future__ import annotations

import itertools
import math
import os
import struct
import time
from array import array
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

from . import _native
from ._certificates import distinct_names, new_file
from ._edges import SimpleGraph, whole_weights
from ._engine import Engine, whole_number
from ._fabric import Circuit, checked_rate
from ._roles import DEFAULT_WEIGHT

SOLVE_SHARE = 0.5  # of a time limit, if there is a proof too, which repeats much of the search
LEAST_SECONDS = 0.001  # for a proof whose time is used up, since 0 stands for no limit


def color(edges: Any, k: int, *, algorithm: str | None = None, source: Hashable = None,
          target: Hashable = None, weight: Hashable = DEFAULT_WEIGHT, add_repeats: bool = False,
          epsilon: float = 0.1, seed: int = 1) -> dict[tuple[Any, Any], int]:
    """A colour in range(k) for as many edges, or as much weight, as the algorithm finds.

    `edges` has rows (u, v) or (u, v, weight), or is a NetworkX or igraph graph whose edges may have
    the attribute that `weight` names. A frame's columns go by their names, or as `source`, `target`
    and `weight` say. weight=None ignores all weights. The algorithm is "augment" without weights
    and "augment-weighted" with them. Uncoloured edges are not in the result.
    """
    graph = SimpleGraph(edges, source, target, weight, add_repeats)
    if algorithm is None:
        algorithm = "augment-weighted" if graph.is_weighted else "augment"
    engine = Engine(algorithm, graph.vertex_count, k, epsilon=epsilon, seed=seed)
    engine.step(array("I", [u for u, _ in graph.ends]), array("I", [v for _, v in graph.ends]),
                whole_weights(graph.weights))
    colors = itertools.starmap(engine.color, graph.ends)
    return {pair: found for pair, found in zip(graph.pairs, colors) if found is not None}


@dataclass(frozen=True)
class Solution:
    """lower <= optimum <= upper, in edges or in weight. `coloring` reaches `lower`.

    A certificate proves `lower` and `certified_upper`, and is `certified` if they are equal. Both
    are None where no certificate was asked for. Under a rate it is `circuits` that reach `lower`,
    and `coloring` has each pair's lowest switch; without one, `circuits` is None.
    """

    lower: float
    upper: float
    optimal: bool
    timed_out: bool
    coloring: dict[tuple[Any, Any], int] = field(repr=False)
    certified_upper: float | None = field(default=None, repr=False)
    certified: bool | None = field(default=None, repr=False)
    circuits: list[Circuit] | None = field(default=None, repr=False)


def exact(edges: Any, k: int, *, source: Hashable = None, target: Hashable = None,
          weight: Hashable = DEFAULT_WEIGHT, add_repeats: bool = False,
          effort: int = _native.EFFORT_THOROUGH, time_limit: float | None = None,
          certificate: str | os.PathLike[str] | None = None, rate: float | None = None) -> Solution:
    """The optimum, or an interval around it if the effort or the seconds run out first.

    The edges are read as by color. The same effort gives the same result. `certificate` is
    a file that gets a proof of the bounds, for mkec-check. The proof has the same effort again,
    and at least half of the seconds. Under a `rate`, in the unit of the weights, a pair may have
    several circuits, and m of them serve min(weight, m * rate).
    """
    k = whole_number("k", k, 1, _native.MAX_K)
    effort = whole_number("effort", effort, 0, 2**64 - 1)
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise ValueError(f"time_limit must be a positive number of seconds, not {time_limit}")
    if rate is not None:
        real_rate = checked_rate(rate)
        rate = int(rate) if isinstance(rate, Integral) or real_rate.is_integer() else real_rate
    graph = SimpleGraph(edges, source, target, weight, add_repeats)
    weights, rules, answer = _prepare(graph, k, rate)
    problem = (graph.vertex_count, array("I", itertools.chain.from_iterable(graph.ends)), weights,
               answer, k, effort)
    if certificate is None:
        return _solution(graph, rate, answer, *_native.solve(*problem, time_limit or 0, *rules))
    names = b"".join(name + b"\0" for name in distinct_names(graph.vertices))
    with new_file(certificate) as file:
        deadline = time.monotonic() + (time_limit or 0)
        _, upper, solve_timed_out = _native.solve(*problem, SOLVE_SHARE * (time_limit or 0), *rules)
        seconds = max(deadline - time.monotonic(), LEAST_SECONDS) if time_limit else 0
        lower, certified_upper, timed_out, text = _native.certify(*problem, seconds, names, *rules)
        file.write(text)
    return _solution(graph, rate, answer, lower, min(upper, certified_upper),
                     solve_timed_out or timed_out, certified_upper)


def _prepare(graph: SimpleGraph, k: int,
             rate: float | None) -> tuple[array[int] | None, list[int], array[int]]:
    """The solver's whole weights, its rate if any, and room for its colours or circuits."""
    if rate is None:
        weights = whole_weights(graph.weights) if graph.is_weighted else None
        return weights, [], array("i", [0]) * len(graph.ends)
    # What k circuits cannot serve, or no pair can use of the rate, would only cost digits.
    servable = [min(each, k * rate) for each in graph.weights]
    weights = whole_weights([*servable, min(rate, max(servable, default=1))])
    whole_rate = weights.pop()
    most_circuits = k * min(len(graph.ends), graph.vertex_count // 2)
    return weights, [whole_rate], array("i", [0, 0, 0]) * most_circuits


def _read_circuits(graph: SimpleGraph, answer: array[int]) -> list[Circuit]:
    """In the order of the pairs and then by switch. A place that holds none has two equal ends."""
    position = {ends: at for at, ends in enumerate(graph.ends)}
    found = sorted((position[u, v], switch) for u, v, switch in struct.iter_unpack("3i", answer)
                   if u != v)
    return [Circuit(*graph.pairs[at], switch) for at, switch in found]


def _solution(graph: SimpleGraph, rate: float | None, answer: array[int], lower: int, upper: int,
              timed_out: bool, certified_upper: int | None = None) -> Solution:
    """Takes the bounds from the solver's whole weights back to the caller's."""
    are_whole = all(isinstance(each, int) for each in [*graph.weights, rate or 1])
    if rate is None:
        circuits = None
        coloring = {pair: found for pair, found in zip(graph.pairs, answer) if found >= 0}
        carried = math.fsum(each for each, found in zip(graph.weights, answer) if found >= 0)
    else:
        circuits = _read_circuits(graph, answer)
        coloring = {(u, v): switch for u, v, switch in reversed(circuits)}
        counts = Counter((u, v) for u, v, _ in circuits)
        carried = math.fsum(min(each, counts[pair] * rate)
                            for pair, each in zip(graph.pairs, graph.weights))

    def in_unit(bound: int) -> float:
        if are_whole:
            return bound
        return carried * (bound / lower) if lower else math.fsum(graph.weights)

    solution = Solution(lower if are_whole else carried, in_unit(upper), lower == upper, timed_out,
                        coloring, circuits=circuits)
    if certified_upper is None:
        return solution
    return replace(solution, certified_upper=in_unit(certified_upper),
                   certified=certified_upper == lower)
