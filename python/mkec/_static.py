"""Colourings of a whole graph."""
from __future__ import annotations

import itertools
import math
import os
import time
from array import array
from dataclasses import dataclass, field, replace
from typing import Any

from . import _native
from ._certificates import distinct_names, new_file
from ._edges import DEFAULT_WEIGHT, SimpleGraph
from ._engine import Engine, whole_number

SOLVE_SHARE = 0.5  # of a time limit, if there is a proof too, which repeats much of the search
LEAST_SECONDS = 0.001  # for a proof whose time is used up, since 0 stands for no limit


def color(edges: Any, k: int, *, algorithm: str | None = None, weight: str | None = DEFAULT_WEIGHT,
          add_repeats: bool = False, epsilon: float = 0.1,
          seed: int = 1) -> dict[tuple[Any, Any], int]:
    """A colour in range(k) for as many edges, or as much weight, as the algorithm finds.

    `edges` has rows (u, v) or (u, v, weight), or is a NetworkX or igraph graph whose edges may have
    the attribute that `weight` names. weight=None ignores all weights. The algorithm is "augment"
    without weights and "augment-weighted" with them. Uncoloured edges are not in the result.
    """
    graph = SimpleGraph(edges, weight, add_repeats)
    if algorithm is None:
        algorithm = "augment-weighted" if graph.is_weighted else "augment"
    engine = Engine(algorithm, graph.vertex_count, k, epsilon=epsilon, seed=seed)
    engine.step(array("I", [u for u, _ in graph.ends]), array("I", [v for _, v in graph.ends]),
                graph.whole_weights())
    colors = itertools.starmap(engine.color, graph.ends)
    return {pair: found for pair, found in zip(graph.pairs, colors) if found is not None}


@dataclass(frozen=True)
class Solution:
    """lower <= optimum <= upper, in edges or in weight. `coloring` reaches `lower`.

    A certificate proves `lower` and `certified_upper`, and is `certified` if they are equal. Both
    are None where no certificate was asked for.
    """

    lower: float
    upper: float
    optimal: bool
    timed_out: bool
    coloring: dict[tuple[Any, Any], int] = field(repr=False)
    certified_upper: float | None = field(default=None, repr=False)
    certified: bool | None = field(default=None, repr=False)


def exact(edges: Any, k: int, *, weight: str | None = DEFAULT_WEIGHT, add_repeats: bool = False,
          effort: int = _native.EFFORT_THOROUGH, time_limit: float | None = None,
          certificate: str | os.PathLike[str] | None = None) -> Solution:
    """The optimum, or an interval around it if the effort or the seconds run out first.

    `edges` and `weight` are as for color. The same effort gives the same result. `certificate` is
    a file that gets a proof of the bounds, for mkec-check. The proof has the same effort again,
    and at least half of the seconds.
    """
    k = whole_number("k", k, 1, _native.MAX_K)
    effort = whole_number("effort", effort, 0, 2**64 - 1)
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise ValueError(f"time_limit must be a positive number of seconds, not {time_limit}")
    graph = SimpleGraph(edges, weight, add_repeats)
    colors = array("i", [0]) * len(graph.ends)
    problem = (graph.vertex_count, array("I", itertools.chain.from_iterable(graph.ends)),
               graph.whole_weights() if graph.is_weighted else None, colors, k, effort)
    if certificate is None:
        return _solution(graph, colors, *_native.solve(*problem, time_limit or 0))
    names = b"".join(name + b"\0" for name in distinct_names(graph.vertices))
    with new_file(certificate) as file:
        deadline = time.monotonic() + (time_limit or 0)
        _, upper, solve_timed_out = _native.solve(*problem, SOLVE_SHARE * (time_limit or 0))
        seconds = max(deadline - time.monotonic(), LEAST_SECONDS) if time_limit else 0
        lower, certified_upper, timed_out, text = _native.certify(*problem, seconds, names)
        file.write(text)
    return _solution(graph, colors, lower, min(upper, certified_upper),
                     solve_timed_out or timed_out, certified_upper)


def _solution(graph: SimpleGraph, colors: array[int], lower: int, upper: int, timed_out: bool,
              certified_upper: int | None = None) -> Solution:
    """Takes the bounds from the solver's whole weights back to the caller's."""
    are_whole = all(isinstance(each, int) for each in graph.weights)
    carried = math.fsum(each for each, found in zip(graph.weights, colors) if found >= 0)

    def in_unit(bound: int) -> float:
        if are_whole:
            return bound
        return carried * (bound / lower) if lower else math.fsum(graph.weights)

    coloring = {pair: found for pair, found in zip(graph.pairs, colors) if found >= 0}
    solution = Solution(lower if are_whole else carried, in_unit(upper), lower == upper, timed_out,
                        coloring)
    if certified_upper is None:
        return solution
    return replace(solution, certified_upper=in_unit(certified_upper),
                   certified=certified_upper == lower)
