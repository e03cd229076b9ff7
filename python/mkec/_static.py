"""Colourings of a whole graph."""
from __future__ import annotations

import itertools
import math
from array import array
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._edges import DEFAULT_WEIGHT, SimpleGraph
from ._engine import Engine, whole_number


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
    """lower <= optimum <= upper, in edges or in weight. `coloring` reaches `lower`."""

    lower: float
    upper: float
    optimal: bool
    timed_out: bool
    coloring: dict[tuple[Any, Any], int] = field(repr=False)


def exact(edges: Any, k: int, *, weight: str | None = DEFAULT_WEIGHT, add_repeats: bool = False,
          effort: int = _native.EFFORT_THOROUGH, time_limit: float | None = None) -> Solution:
    """The optimum, or an interval around it if the effort or the seconds run out first.

    `edges` and `weight` are as for color. The same effort gives the same result.
    """
    k = whole_number("k", k, 1, _native.MAX_K)
    effort = whole_number("effort", effort, 0, 2**64 - 1)
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise ValueError(f"time_limit must be a positive number of seconds, not {time_limit}")
    graph = SimpleGraph(edges, weight, add_repeats)
    colors = array("i", [0]) * len(graph.ends)
    lower, upper, timed_out = _native.solve(
        graph.vertex_count, array("I", itertools.chain.from_iterable(graph.ends)),
        graph.whole_weights() if graph.is_weighted else None, colors, k, effort, time_limit or 0)
    coloring = {pair: found for pair, found in zip(graph.pairs, colors) if found >= 0}
    if all(isinstance(each, int) for each in graph.weights):
        return Solution(lower, upper, lower == upper, timed_out, coloring)
    carried = math.fsum(each for each, found in zip(graph.weights, colors) if found >= 0)
    bound = carried * (upper / lower) if lower else math.fsum(graph.weights)
    return Solution(carried, bound, lower == upper, timed_out, coloring)
