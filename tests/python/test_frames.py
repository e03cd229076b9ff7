"""Tables and edge views go by their names in color, exact, Engine and Fabric, or are refused."""
import datetime
import itertools

import igraph
import networkx
import numpy as np
import pandas
import pytest

import mkec
from frame_kinds import KINDS, of_kinds

pytestmark = pytest.mark.filterwarnings("error")

# A path. With one colour its middle edge wins by these weights, and loses without any. Each other
# column would give a third answer as weights, and other edges as vertices.
CELLS = {"u": [0, 1, 2], "v": [1, 2, 3], "w": [2, 7, 3], "x": [9, 8, 6], "s": ["p", "q", "r"],
         "d": [datetime.datetime(2024, 1, day) for day in (1, 2, 3)], "b": [True, False, True],
         "f": [0.5, 0.25, 4.5], "o": ["add", "add", "delete"], "n": [None, 4, None]}
WEIGHTED, UNWEIGHTED = (7, {(1, 2)}), (2, {(0, 1), (2, 3)})


def table(layout):
    """From words "name=cells"."""
    return {name: CELLS[cells] for name, cells in (word.split("=") for word in layout.split())}


def solved(edges, **keywords):
    solution = mkec.exact(edges, 1, **keywords)
    return solution.lower, set(solution.coloring)


def assert_read(make, expected):
    """By each function that takes edges. A stream can be read only once, so each gets its own."""
    assert solved(make()) == expected
    assert set(mkec.color(make(), 1)) == expected[1]
    engine = mkec.Engine("augment-weighted", 10, 2)
    fabric = mkec.Fabric("augment-weighted", list(range(9, -1, -1)), 2)
    for stepper in engine, fabric:
        changes = stepper.step(make())
        assert sorted(sorted(change[:2]) for change in changes) == [[0, 1], [1, 2], [2, 3]]
        assert stepper.colored_weight == (12 if expected is WEIGHTED else 3)


@of_kinds()
def test_the_order_of_named_columns_does_not_count(make):
    for layout, expected in (("time=x source=u target=v", UNWEIGHTED),
                             ("Src=u Dst=v weight=w ts=x", WEIGHTED)):
        for words in itertools.permutations(layout.split()):
            assert_read(lambda: make(table(" ".join(words))), expected)


@pytest.mark.parametrize("layout", [
    "a=u b=v", "s=u t=v", "node2=v node1=u", "start=u end=v", "id=u parent=v",
    "teacher=u class=v", "v=u w=v",
    "u=u v=v t=x", "t=x i=u j=v", "a=u b=v id=x", "id=x a=u b=v", "a=u b=v when=d", "c=d p=u r=v",
    "source=u target=v key=x", "source=u target=v label=s", "source=u target=v note=s",
    "source=u target=v year=x", "source=u target=v flow_id=x", "source=u target=v color=x",
    "from=u to=v created_at=x", "time_ms=x user_id=u item_id=v", "src_port=x src_ip=u dst_ip=v",
    "source=u target=v start=x end=w", "edge_id=x node1=u node2=v type=s",
    "time=x source_site=u target_site=v note=s"])
def test_times_ids_and_labels_are_no_weights(layout):
    assert_read(lambda: pandas.DataFrame(table(layout)), UNWEIGHTED)


@pytest.mark.parametrize("layout", [
    "a=u b=v c=w", "V1=u V2=v V3=w", "s=u t=v c=w", "v=u w=v weight=w", "u=u v=v w=w",
    "source=u target=v bytes=w", "total_bytes=w source=u target=v", "user=u item=v rating=w",
    "id=u parent=v cost=w", "row=u col=v data=w", "level_0=u level_1=v 0=w", "u=u i=v rating=w",
    "Weight=w a=u b=v", "node0=u node1=v weight=w", "time=x a=u b=v weight=w",
    "source=u target=v weight=w bytes=x note=n", "i=u j=v v=w", "n1=u n2=v w=w"])
def test_weights_are_found(layout):
    assert_read(lambda: pandas.DataFrame(table(layout)), WEIGHTED)


@pytest.mark.parametrize("layout, words", [
    ("source=u src=x target=v", "'source', 'src' could be the source"),
    ("source=u target=v w=w demand=x", "could be the weight"),
    ("time=x source=u target=v bytes=w", "whether the weights are in 'bytes'"),
    ("source=u target=v bytes=w packets=x", "'bytes', 'packets'"),
    ("foo=x source=u target=v", "'foo'"), ("source=u target=v travel_time=x", "travel_time"),
    ("source=u target=v active=b", "active"), ("time=x source=u", "two columns of vertices"),
    ("bytes=x user=u size=v", "two columns"),
    ("a=u b=v c=w d=x", "two columns"), ("foo=x a=u b=v", "two columns"),
    ("x=f p=u k=v", "two columns"), ("trip_id=x user_id=u item_id=v", "two columns"),
    ("id=x parent=u foo=v", "two columns"), ("a=u b=v target=x", "two columns"),
    ("source=u target=v op=b", "which rows delete"), ("u=u v=v what=o", "which rows delete"),
    ("u=u v=v is_insert=b", "which rows delete"),
    ("source=u target=n", "row 0 has an empty cell in the column 'target'"),
    ("source=u target=v weight=n", "row 0 has an empty cell in the column 'weight'")])
@of_kinds(["pandas", "nullable", "like-polars", "polars", "arrow"])
def test_what_has_two_readings_is_refused(make, layout, words):
    edges = make(table(layout))
    for read in (solved, mkec.Engine("greedy", 10, 1).step,
                 mkec.Fabric("cascade", list(range(10)), 1).step):
        with pytest.raises(ValueError, match=words):
            read(edges)


@of_kinds(["pandas", "like-arrow", "polars"])
def test_keywords_settle_it(make):
    edges = make(table("time=w foo=v source=x bar=u"))
    assert solved(edges, source="bar", target="foo", weight="time") == WEIGHTED
    assert solved(edges, source="bar", target="foo", weight=None) == UNWEIGHTED
    assert solved(make(table("q=v p=u")), source="p") == UNWEIGHTED
    for keywords, words in (({"source": "baz"}, "no column is named 'baz'"),
                            ({"source": "foo", "weight": "foo"}, "another role")):
        with pytest.raises(ValueError, match=words):
            solved(edges, **keywords)
    for unnamed in [(0, 1)], networkx.path_graph(2), np.array([[0, 1]]):
        with pytest.raises(ValueError, match="no named columns"):
            solved(unnamed, source="a")
    for unnamed, weight in ([(0, 1)], "bytes"), (np.array([[5, 0, 1]]), 0):
        with pytest.raises(ValueError, match="these edges have none"):
            solved(unnamed, weight=weight)


def test_two_columns_of_text_beside_numbers_are_the_vertices():
    assert solved(pandas.DataFrame({"step": [4], "user": ["a"], "item": ["b"]})) == (
        1, {("a", "b")})


def test_an_unknown_third_name_is_the_weight_with_a_warning():
    with pytest.warns(UserWarning, match="'layover', is read as the weights") as caught:
        assert solved(pandas.DataFrame(table("source=u target=v layover=w"))) == WEIGHTED
    assert caught[0].filename == __file__


def test_the_index_and_the_levels_of_a_pandas_frame():
    frame = pandas.DataFrame(table("source=u target=v bytes=w"))
    grouped = frame.groupby(["target", "source"])
    plain = frame.set_axis(["a", "b", "c"], axis=1)
    for edges in (grouped.sum(), grouped["bytes"].sum(), frame.set_index("source"),
                  grouped.agg({"bytes": ["sum"]}).reset_index(), plain.groupby(["a", "b"]).sum(),
                  plain.rename_axis("edge"), plain.set_axis(CELLS["d"]),
                  frame.astype({"source": "category"})):
        assert_read(lambda: edges, WEIGHTED)
    assert_read(lambda: frame.set_index(["target", "source"]).index, UNWEIGHTED)
    for edges in (frame.assign(packets=1).groupby(["source", "target"]).sum(),
                  frame.set_axis(["source", "target", "source"], axis=1),
                  frame.rename(columns={"bytes": "time"}).set_index(["source", "target"])["time"],
                  frame.rename(columns={"bytes": "tier"}).astype({"tier": "category"})):
        with pytest.raises(ValueError):
            solved(edges)


def test_in_a_step_the_later_row_of_a_pair_must_be_the_later_in_time():
    frame = pandas.DataFrame({"time": [9, 1, 0], "u": [0, 1, 2], "v": [1, 0, 3], "w": [5, 0, 1]})
    engine = mkec.Engine("augment-weighted", 4, 1)
    with pytest.raises(ValueError, match="row 1 would replace"):
        engine.step(frame)
    engine.step(frame.iloc[[1, 0, 2]])
    assert engine.colored_weight == 6


def test_a_sparse_matrix_that_is_a_dict():
    with pytest.raises(ValueError, match="from_matrix"):
        solved(pytest.importorskip("scipy.sparse").dok_matrix(np.tri(3)))


def test_rows_with_named_fields():
    frame = pandas.DataFrame(table("time=x source=u target=v"))
    for make in (frame.itertuples, lambda: list(frame.itertuples(index=False)),
                 frame[["source", "target"]].itertuples, lambda: list(frame.to_records()),
                 lambda: (row for _, row in frame.iterrows()),
                 lambda: [mkec.Circuit(u, u + 1, 0) for u in range(3)]):
        assert_read(make, UNWEIGHTED)


@of_kinds()
def test_large_integers_stay_exact_beside_floats(make):
    big = 2**62
    edges = make({"u": [big, big + 2], "v": [big + 1, big + 3], "weight": [0.5, 1.5]})
    assert solved(edges) == (2, {(big, big + 1), (big + 2, big + 3)})


@pytest.mark.parametrize("edges, error, words", [
    (np.array([[2**62, 2**62 + 1, 0.5]]), ValueError, "too large to be exact"),
    (np.array([[2**24, 2**24 + 1]], np.float32), ValueError, "too large to be exact"),
    (np.ma.masked_equal([[0, 1], [1, 9]], 9), ValueError, "a vertex is None"),
    ([("a", pandas.NA)], ValueError, "missing value"),
    (np.array([("a", None)]), ValueError, "missing value"),
    (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", None]}), ValueError, "has no name"),
    (KINDS["pandas"]({"u": [1, 2], "v": ["2", "x"]}), ValueError, "as a number and as text"),
    (np.zeros(1, [("u", int), ("v", int), ("weight", "M8[ns]")]), TypeError, "holds times"),
    (np.arange(10).reshape(2, 5), ValueError, "transpose"),
    (pandas.DataFrame([[0, 4], [5, 0]], [*"ab"], [*"ab"]), ValueError, "from_matrix"),
    (pandas.DataFrame(np.ones((5, 5))), ValueError, "from_matrix"),
    (KINDS["pandas"](table("source=u target=v")).T, ValueError, "frame.T"),
    (networkx.path_graph(3).degree, TypeError, "DegreeView")])
def test_what_is_no_list_of_edges_is_refused(edges, error, words):
    with pytest.raises(error, match=words):
        solved(edges)


def test_an_array_is_rows_of_edges_even_if_it_looks_like_a_matrix():
    with pytest.warns(UserWarning, match="from_matrix"):
        assert solved(np.array([[0, 1, 2], [3, 0, 4], [5, 6, 0]])) == (4, {(3, 0)})


def split_path(kind, attribute="weight"):
    """The middle edge comes as 3 + 4, wherever the kind of graph can hold both."""
    graph = kind()
    middle = [(1, 2, 7)] if kind is networkx.Graph else [(1, 2, 3), (2, 1, 4)]
    graph.add_weighted_edges_from([(0, 1, 2), *middle, (2, 3, 3)], weight=attribute)
    networkx.set_edge_attributes(graph, 5, "time")
    return graph


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph,
                                  networkx.MultiDiGraph])
def test_a_view_is_read_as_its_graph(kind):
    views = [lambda graph: graph.edges, lambda graph: graph.edges(data=True),
             lambda graph: graph.edges([0, 1, 2]), lambda graph: graph.edges.keys()]
    if kind().is_multigraph():
        views += [lambda graph: graph.edges(), lambda graph: graph.edges([0, 1, 2], keys=True),
                  lambda graph: graph.edges(keys=True, data=True)]
    weighted, other = split_path(kind), split_path(kind, "bytes")
    for view in views:
        assert_read(lambda: view(weighted), WEIGHTED)
        assert_read(lambda: view(other), UNWEIGHTED)
        assert solved(view(other), weight="bytes") == WEIGHTED
        assert solved(view(weighted), weight=None) == UNWEIGHTED
    assert_read(lambda: other.edges(data="bytes"), WEIGHTED)
    for view, weight in (other.edges(data="time"), "weight"), (other.edges(data="time"), "bytes"):
        with pytest.raises(ValueError, match="attribute 'time'"):
            solved(view, weight=weight)


def test_a_list_of_keyed_edges_gets_a_warning():
    with pytest.warns(UserWarning, match="keys of a multigraph"):
        mkec.color(list(networkx.MultiGraph([(0, 1), (1, 2)]).edges), 1)


@of_kinds()
def test_circuits_go_by_names(make):
    fabric = mkec.Fabric("cascade", 4, 3)
    fabric.load(make({"switch": [2, 0], "time": [1, 1], "u": [0, 1], "v": [1, 3]}))
    assert fabric.circuits() == [(0, 1, 2), (1, 3, 0)]
    with pytest.raises(ValueError, match="names the switch"):
        fabric.load(make({"u": [2], "v": [3], "time": [1]}))
