"""The families whose graphs are the same on every machine, against NetworkX and against theory."""
import collections
import itertools
import math
import statistics

import networkx as nx
import pytest


def graph_of(mkec, settings, seed=1):
    updates = mkec.generate(settings, seed)
    graph = nx.Graph(update[1:] for update in updates)
    assert graph.number_of_edges() == len(updates)
    return graph


def edge_set(graph):
    return set(map(frozenset, graph.edges))


def by_rows(grid):
    return nx.convert_node_labels_to_integers(grid, ordering="sorted")


def triangular(rows, width):
    grid = nx.grid_2d_graph(rows, width)
    grid.add_edges_from([((i, j), (i + 1, j + 1)) for i, j in grid if (i + 1, j + 1) in grid])
    return by_rows(grid)


@pytest.mark.parametrize("settings, expected", [
    ("grid rows=5", by_rows(nx.grid_2d_graph(5, 5))),
    ("grid rows=4 width=7 diagonals=yes", triangular(4, 7)),
    ("path n=9", nx.path_graph(9)),
    ("cycle n=3", nx.cycle_graph(3)),
    ("complete n=8", nx.complete_graph(8)),
    ("complete n=8 two-sided=yes left=3", nx.complete_bipartite_graph(3, 5)),
    ("gnm n=30 m=435 portable=yes", nx.complete_graph(30)),
    ("bipartite n=9 left=2 m=14 portable=yes", nx.complete_bipartite_graph(2, 7)),
    ("cliques size=5 copies=2 chained=yes", nx.barbell_graph(5, 0)),
])
def test_a_determined_graph_is_that_of_networkx(mkec, settings, expected):
    assert edge_set(graph_of(mkec, settings)) == edge_set(expected)


def test_chained_cliques_hang_together_by_bridges(mkec):
    graph = graph_of(mkec, "cliques size=3 copies=20 chained=yes")
    assert nx.is_connected(graph) and len(list(nx.bridges(graph))) == 19
    assert sorted(nx.triangles(graph).values()) == [1] * 60
    assert max(degree for _, degree in graph.degree) == 3


@pytest.mark.parametrize("n, degree, sides", [(600, 3, "no"), (601, 6, "no"), (600, 5, "yes"),
                                              (12, 9, "no"), (12, 6, "yes")])
def test_a_portable_regular_graph_is_regular_and_random(mkec, n, degree, sides):
    graph = graph_of(mkec, f"regular n={n} degree={degree} two-sided={sides} portable=yes")
    assert [found for _, found in graph.degree] == [degree] * n
    assert sides == "no" or all((u < n // 2) != (v < n // 2) for u, v in graph.edges)
    # The ring from which it starts has far longer ways.
    like = nx.random_regular_graph(degree, n, seed=1)
    assert nx.eccentricity(graph, 0) <= nx.eccentricity(like, 0) + 2


def test_a_portable_uniform_graph_has_binomial_degrees(mkec):
    graph = graph_of(mkec, "gnm n=1000 m=10000 portable=yes")
    degrees = [graph.degree[v] for v in range(1000)]
    assert statistics.variance(degrees) == pytest.approx(20 * (1 - 20 / 999), rel=0.15)
    assert sum(degrees[:500]) == pytest.approx(10000, rel=0.025)


def scrambled(x):
    for factor in 0xff51afd7ed558ccd, 0xc4ceb9fe1a85ec53:
        x = (x ^ x >> 33) * factor % 2**64
    return x ^ x >> 33


def unit_draws(seed):
    """The numbers of generators/synthetic/rng.h."""
    start = scrambled(seed ^ int.from_bytes(b"workload", "big"))
    for count in itertools.count(1):
        yield (scrambled((start + count * 0xd1342543de82ef95) % 2**64) >> 11) / 2**53


@pytest.mark.parametrize("n, m", [(400, 6000), (100, 4700)])
def test_a_portable_geometric_graph_joins_the_nearest_pairs_of_its_points(mkec, n, m):
    graph = graph_of(mkec, f"geometric n={n} m={m} portable=yes", seed=5)
    assert graph.number_of_edges() == pytest.approx(m, rel=0.05)
    draws = unit_draws(5)
    points = [(next(draws), next(draws)) for _ in range(n)]
    pairs = sorted(itertools.combinations(range(n), 2),
                   key=lambda pair: math.dist(points[pair[0]], points[pair[1]]))
    assert edge_set(graph) == set(map(frozenset, pairs[:graph.number_of_edges()]))


def share_below(ends, bound):
    return sum(end < bound for end in ends) / len(ends)


@pytest.mark.parametrize("power", [2, 3])
def test_skewed_ends_follow_their_power(mkec, power):
    """n x^power is below a share s of n with the chance s^(1 / power)."""
    ends = list(itertools.chain(*graph_of(mkec, f"skewed n=4000 m=30000 power={power}").edges))
    assert len(ends) == 60000
    for share in 0.3, 0.6:
        # Repeats are drawn again, which takes a little from the hubs.
        assert -0.03 < share_below(ends, 4000 * share) - share ** (1 / power) < 0.01


def test_each_side_has_a_power_of_its_own(mkec):
    settings = "skewed n=1500 two-sided=yes left=1000 left-power=1 power=2 m=15000"
    _, left, right = zip(*mkec.generate(settings))
    assert max(left) == 999 and min(right) == 1000
    assert share_below(left, 250) == pytest.approx(0.25, abs=0.02)
    assert share_below(right, 1000 + 125) == pytest.approx(0.5, abs=0.03)


@pytest.mark.parametrize("skew", [0.5, 0.7, 2.3])
def test_portable_racks_have_the_skew_of_the_c_library(mkec, skew):
    """The two ways to a power differ in the last bits, which hardly ever changes a draw."""
    settings = f"racks n=200 m=300 skew={skew} updates=2000"
    updates = mkec.generate(f"{settings} portable=yes")
    assert updates == mkec.generate(settings)
    ends = collections.Counter(end for _, *edge in updates for end in edge)
    assert max(ends.values()) > 3 * statistics.median(ends.values())
