"""Reads the edges of NetworkX and igraph graphs, and of NetworkX's edge views.

A view is read as its graph is: by the attribute that `weight` names, and never by position, where a
multigraph's key would pass for a weight.
"""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ._column_names import hint_of
from ._roles import DEFAULT_WEIGHT, LABEL_HINTS, TIME_HINTS
from ._tables import is_instance

VIEWS = "networkx.classes.reportviews"


def is_graph(value: object) -> bool:
    return is_instance(value, "networkx", "Graph") or is_instance(value, "igraph", "Graph")


def has_attributes(row: Any) -> bool:
    """Whether the row is one of NetworkX's edges(data=True), with or without a key."""
    return isinstance(row, (tuple, list)) and len(row) in (3, 4) and isinstance(row[-1], Mapping)


def _with_weights(pairs: list[Any], weights: list[Any], weight: Any) -> list[Any]:
    """An edge without the attribute weighs 1, as it does to NetworkX."""
    if any(each is not None for each in weights):
        return [(u, v, 1 if each is None else each) for (u, v), each in zip(pairs, weights)]
    if pairs and weight not in (None, DEFAULT_WEIGHT):
        raise ValueError(f"no edge has the attribute {weight!r}")
    return pairs


def attribute_rows(edges: list[Any], weight: Any) -> list[Any]:
    for position, row in enumerate(edges):
        if not has_attributes(row):
            raise ValueError(f"edge {position} is {row!r}; all must have attributes, or none")
    return _with_weights([(row[0], row[1]) for row in edges],
                         [None if weight is None else row[-1].get(weight) for row in edges], weight)


def _igraph_rows(graph: Any, weight: Any) -> list[Any]:
    names = graph.vs["name"] if "name" in graph.vs.attributes() else range(graph.vcount())
    if isinstance(names, list) and None in names:
        raise ValueError(f"vertex {names.index(None)} of the graph has no name, and others have")
    if len(set(names)) < len(names):
        raise ValueError("two vertices of the graph have the same name")
    return _with_weights([(names[u], names[v]) for u, v in graph.get_edgelist()],
                         graph.es[weight] if weight in graph.es.attributes() else [], weight)


def _data_view_rows(view: Any, weight: Any) -> list[Any]:
    """For G.edges(...) with any arguments, which the view gives away in its pickled state."""
    state = view.__getstate__()
    attribute = state["data"]
    if isinstance(attribute, bool) or weight is None:
        return attribute_rows(list(state["viewer"](state["nbunch"], data=True)), weight)
    if weight not in (attribute, DEFAULT_WEIGHT):
        raise ValueError(f"the view has the attribute {attribute!r}, but weight={weight!r}")
    if weight != attribute and hint_of(attribute) in TIME_HINTS + LABEL_HINTS:
        raise ValueError(f"the view's attribute {attribute!r} seems to be no weight; pass "
                         f"edges(data=False), or if it is one, weight={attribute!r} or a list")
    rows = list(view)
    return _with_weights([row[:2] for row in rows], [row[-1] for row in rows], attribute)


def graph_rows(graph: Any, weight: Any) -> list[Any] | None:
    """Rows (u, v) or (u, v, weight), with each parallel edge. None for what is no graph or view."""
    if is_instance(graph, "networkx", "Graph"):
        graph = graph.edges
    elif is_instance(graph, "collections.abc", "KeysView"):
        graph = getattr(graph, "_mapping", None)
    if is_instance(graph, VIEWS, "OutEdgeView"):
        return attribute_rows(list(graph(data=True)), weight)
    if is_instance(graph, VIEWS, "OutEdgeDataView"):
        return _data_view_rows(graph, weight)
    if type(graph).__module__ == VIEWS:
        raise TypeError(f"expected a graph's edges, not its {type(graph).__name__}")
    return _igraph_rows(graph, weight) if is_instance(graph, "igraph", "Graph") else None
