"""color, exact and from_matrix, with every kind of input."""
import math
import random
from fractions import Fraction

import igraph
import networkx
import numpy as np
import pandas
import pytest

import mkec
from colorings import assert_proper, optimum, random_pairs

# With one colour the middle edge outweighs the other two, and without weights it loses.
TRIPLES = [(1, 0, 2), (1, 2, 7), (2, 3, 3)]
PAIRS = [row[:2] for row in TRIPLES]


def undirected(coloring):
    return {frozenset(pair) for pair in coloring}


def networkx_graph(kind, rows, **options):
    graph = kind()
    graph.add_weighted_edges_from(rows, **options)
    return graph


@pytest.mark.parametrize("edges", [
    PAIRS, tuple(map(list, PAIRS)), set(PAIRS), [set(pair) for pair in PAIRS], np.array(PAIRS),
    list(np.array(PAIRS, np.uint8)), np.array(PAIRS, float), pandas.DataFrame(PAIRS),
    PAIRS + [(0, 1), (2, 2)], networkx.Graph(PAIRS), networkx.MultiDiGraph(PAIRS + PAIRS),
    networkx.MultiGraph(PAIRS).edges, networkx.Graph(PAIRS).edges, igraph.Graph(PAIRS),
    networkx.Graph(PAIRS).edges(data=True)])
def test_without_weights_edges_count(edges):
    solution = mkec.exact(edges, k=1)
    assert (solution.lower, solution.upper, solution.optimal) == (2, 2, True)
    for coloring in solution.coloring, mkec.color(edges, k=1):
        assert undirected(coloring) == undirected([(0, 1), (2, 3)])


@pytest.mark.parametrize("edges", [
    TRIPLES, np.array(TRIPLES), np.array(TRIPLES, np.float32), np.array(TRIPLES, object),
    np.rec.fromrecords(TRIPLES), pandas.DataFrame(TRIPLES).astype({2: float}),
    pandas.DataFrame(TRIPLES, columns=["a", "b", "weight"])[["weight", "a", "b"]],
    np.rec.fromrecords(TRIPLES, names="a,b,weight")[["a", "weight", "b"]],
    {(u, v): weight for u, v, weight in TRIPLES}, TRIPLES + [(2, 1, 7), (0, 0, 9), (4, 5, 0)],
    [(u, v, Fraction(weight)) for u, v, weight in TRIPLES],
    networkx_graph(networkx.Graph, TRIPLES), networkx_graph(networkx.Graph, TRIPLES).edges.data(
        "weight"),
    networkx_graph(networkx.Graph, TRIPLES).edges(data=True),
    pandas.DataFrame(TRIPLES).groupby([0, 1])[2].sum(),
    networkx_graph(networkx.DiGraph, [(1, 0, 2), (1, 2, 3), (2, 1, 4), (2, 3, 3)]),
    igraph.Graph(PAIRS + [(1, 2)], edge_attrs={"weight": [2, 6, 3, None]}),
    mkec.from_matrix([[9, 0, 0, 0], [2, 0, 3, 0], [0, 4, 0, 3], [0, 0, 0, 0]])])
def test_with_weights_they_count(edges):
    solution = mkec.exact(edges, k=1)
    assert (solution.lower, solution.upper) == (7, 7)
    for coloring in solution.coloring, mkec.color(edges, k=1):
        assert coloring == {(1, 2): 0}
        assert [type(vertex) for vertex in next(iter(coloring))] == [int, int]


def test_vertices_are_any_hashables_and_keep_their_order():
    ring = ["rack", (1, "a"), -10**30, frozenset([2]), 0.5, b"x"]
    edges = list(zip(ring, ring[1:] + ring[:1]))
    assert list(mkec.color(iter(edges), 3)) == edges
    assert list(mkec.exact(edges, 2).coloring) == edges
    graph = networkx.Graph(edges)
    assert list(mkec.color(graph, 3)) == list(graph.edges)
    assert mkec.color(igraph.Graph.TupleList([("a", "b")]), 1) == {("a", "b"): 0}


def test_which_weights_are_used():
    graph = networkx_graph(networkx.Graph, TRIPLES, weight="bytes")
    assert mkec.exact(graph, 1).lower == mkec.exact(TRIPLES, 1, weight=None).lower == 2
    assert mkec.exact(graph, 1, weight="bytes").lower == 7
    assert mkec.exact(TRIPLES + [(0, 1, 5)], 1, add_repeats=True).lower == 10
    with pytest.raises(ValueError, match="no edge has the attribute 'byte'"):
        mkec.color(graph, 1, weight="byte")
    frame = pandas.DataFrame(TRIPLES, columns=["a", "b", "bytes"])[["bytes", "a", "b"]]
    assert mkec.color(frame, 1, weight="bytes") == {(1, 2): 0}
    with pytest.raises(ValueError, match="no column is named 'byte'"):
        mkec.color(frame, 1, weight="byte")


@pytest.mark.parametrize("edges", [[], np.array([]), np.empty((0, 3)), networkx.empty_graph(3),
                                   igraph.Graph(), pandas.DataFrame(), [(0, 1, 0.0)]])
def test_an_empty_graph(edges):
    assert mkec.color(edges, 2) == {}
    assert mkec.exact(edges, 2) == mkec.Solution(0, 0, True, False, {})


@pytest.mark.parametrize("unit", [None, 1, 2**53 + 1, 0.1, 1e-300, 1e300])
def test_against_brute_force(unit):
    dice = random.Random(5)
    for _ in range(8):
        k = dice.randint(1, 3)
        weights = {pair: unit * dice.randint(1, 30) if unit else 1
                   for pair in random_pairs(dice, 5, 7)}
        edges = weights if unit else list(weights)
        best = optimum(weights, k)
        expected = pytest.approx(best, rel=1e-11, abs=0) if isinstance(unit, float) else best
        solution = mkec.exact(edges, k)
        assert solution.lower == solution.upper == expected
        assert sum(map(weights.get, solution.coloring)) == expected
        assert_proper(solution.coloring, k)
        coloring = mkec.color(edges, k)
        assert_proper(coloring, k)
        assert sum(map(weights.get, coloring)) >= best / 3


def test_the_default_algorithms():
    dice = random.Random(1)
    weights = {pair: dice.randint(1, 99) for pair in random_pairs(dice, 40, 200)}
    for edges, default in (list(weights), "augment"), (weights, "augment-weighted"):
        assert (mkec.color(edges, 4) == mkec.color(edges, 4, algorithm=default)
                != mkec.color(edges, 4, algorithm="greedy"))


def test_no_positive_weight_becomes_zero():
    assert len(mkec.color([(0, 1, 1e200), (2, 3, 5e-324)], 1)) == 2


def test_without_effort_the_interval_may_stay_open():
    petersen = networkx.petersen_graph()
    assert mkec.exact(petersen, 3).upper == 13
    networkx.set_edge_attributes(petersen, 0.5, "weight")
    solution = mkec.exact(petersen, 3, effort=0)
    assert solution.lower <= 6.5 < solution.upper <= 7.5 and not solution.optimal


@pytest.mark.parametrize("function", [mkec.color, mkec.exact])
@pytest.mark.parametrize("edges, k, error, words", [
    (PAIRS, 0, ValueError, "k must be from 1 to 4096"), (PAIRS, 2**32 + 1, ValueError, "k must"),
    (PAIRS, 1.5, TypeError, "k must"), (None, 1, TypeError, "NoneType"),
    ("graph.csv", 1, TypeError, "not str"), (["ab"], 1, TypeError, "edge 0"),
    ([1, 2], 1, TypeError, "edge 0"), ([(0, 1), (1, 2, 3)], 1, ValueError, "edge 1"),
    ([(0,)], 1, ValueError, "edge 0"), ([([], 1)], 1, TypeError, "unhashable"),
    ([(0, 1, -1)], 1, ValueError, "cannot be -1"), ([(0, 1, math.nan)], 1, ValueError, "nan"),
    ([(0, 1, math.inf)], 1, ValueError, "inf"), ([(0, 1, "2")], 1, TypeError, "a number"),
    ([(0, 1, 2**62), (2, 3, 2**62)], 1, ValueError, r"2\*\*63"),
    ([(0, 1, 2), (1, 0, 3)], 1, ValueError, "add_repeats"), ([(0, math.nan)], 1, ValueError, "NaN"),
    (np.ones((5, 5)), 1, ValueError, "from_matrix"), (np.array([[0.5, 1]]), 1, ValueError, "whole"),
    (pandas.DataFrame({"a": [0], "weight": [1]}), 1, ValueError, "two columns of vertices"),
    (pandas.DataFrame([("a", "b"), ("b", None)]), 1, ValueError, "row 1 has an empty cell"),
    ([(0, 1, {"weight": 2}), (1, 2)], 1, ValueError, "edge 1"),
    ({0: [1, 2]}, 1, TypeError, "edge 0"),
    (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]}), 1, ValueError, "same name")])
def test_bad_graphs_are_refused(function, edges, k, error, words):
    with pytest.raises(error, match=words):
        function(edges, k)


def test_a_matrix_of_small_integers_does_not_overflow():
    assert mkec.from_matrix(np.full((2, 2), 200, np.uint8)).tolist() == [[0, 1, 400]]


def test_masked_traffic_is_none():
    assert mkec.from_matrix(np.ma.masked_equal([[0, 99], [1, 0]], 99)).tolist() == [[0, 1, 1]]


@pytest.mark.parametrize("matrix", [
    np.ones((2, 3)), [[0, -1], [2, 0]], [[0, math.nan], [2, 0]],
    pandas.DataFrame(np.ones((2, 2)), index=["a", "b"], columns=["b", "c"])])
def test_bad_matrices_are_refused(matrix):
    with pytest.raises(ValueError):
        mkec.from_matrix(matrix)
