"""Engine, held against a model that follows its changes."""
import array
import collections.abc
import math
import pickle
import random
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import mkec
from colorings import assert_proper, random_pairs

WEIGHTED = "augment-weighted"


def random_step(dice, vertices, count):
    """On a bipartite graph, which suits every algorithm."""
    return [(dice.randrange(0, vertices, 2), dice.randrange(1, vertices, 2),
             dice.choice([0, dice.randint(1, 100)])) for _ in range(count)]


def follow(changes, coloring):
    assert len({(u, v) for u, v, _, _ in changes}) == len(changes)
    for u, v, before, after in changes:
        assert u < v and coloring.pop((u, v), None) == before != after
        if after is not None:
            coloring[u, v] = after


@pytest.mark.parametrize("algorithm", mkec.algorithms().values(), ids=mkec.algorithms())
def test_changes_lead_to_the_engines_coloring(algorithm):
    dice = random.Random(2)
    engine = mkec.Engine(algorithm.name, vertices=10, k=2)
    weights, coloring = {}, {}
    for turn in range(120):
        demands = random_step(dice, 10, 1 if turn % 3 else 9)
        u, v, weight = demands[0]
        if len(demands) > 1:
            changes = engine.step(demands)
        elif weights.get((min(u, v), max(u, v))):
            demands, changes = [(u, v, 0)], engine.delete(u, v)
        else:
            demands = [(u, v, weight or 1)]
            changes = engine.insert(u, v, weight) if weight else engine.insert(u, v)
        weights.update({(min(u, v), max(u, v)): weight for u, v, weight in demands})
        follow(changes, coloring)
        assert_proper(coloring, 2)
        assert all(weights[pair] for pair in coloring)
        assert all(engine.color(v, u) == coloring.get((u, v)) for u, v in weights)
        assert all(engine.partner(u, color) == v for (u, v), color in coloring.items())
        assert engine.colored_count == len(coloring)
        assert engine.colored_weight == (
            sum(map(weights.get, coloring)) if algorithm.uses_weights else None)


def unaligned(table):
    packed = np.frombuffer(b"\0" + table.tobytes(), table.dtype, offset=1)
    return packed.reshape(table.shape)


FORMS = {
    **{dtype: lambda table, dtype=dtype: [table.astype(dtype)] for dtype in
       "i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 >i4 >f8 O longdouble".split()},
    "by columns": lambda table: [np.asfortranarray(table)],
    "backwards": lambda table: [table[::-1].copy()[::-1]],
    "unaligned": lambda table: [unaligned(table)],
    "records": lambda table: [np.rec.fromarrays(table.T)],
    "columns": lambda table: table.T,
    "mixed columns": lambda table: [table[:, 0].astype("u2"), array.array("i", table[:, 1]),
                                    table[:, 2].astype("f4")],
    "lists": lambda table: table.T.tolist(),
    "attributes": lambda table: [[(u, v, {"weight": weight}) for u, v, weight in table]],
    "rows": lambda table: [iter(table)],
    "a late float": lambda table: [[*table[:300].tolist(), table[300] * 1.0, *table[301:]]],
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_step_gives_the_same(form):
    rows = random_step(random.Random(3), 100, 700)
    expected = mkec.Engine(WEIGHTED, 100, 3).step(rows)
    assert len(expected) > 50
    assert mkec.Engine(WEIGHTED, 100, 3, scale=1).step(*FORMS[form](np.array(rows))) == expected


@pytest.mark.parametrize("step", [[[(0, 1), (2, 3)]], [np.array([[0, 1], [2, 3]])],
                                  np.array([[0, 2], [1, 3]]), [{(0, 1): 1, (2, 3): 1}]])
def test_a_pair_weighs_one(step):
    engine = mkec.Engine(WEIGHTED, 4, 1)
    engine.step(*step)
    assert engine.colored_weight == 2


def test_the_weight_may_be_named():
    engine = mkec.Engine(WEIGHTED, 4, 1)
    engine.insert(0, 1, weight=5)
    engine.step([2], [3], weight=[7])
    assert engine.colored_weight == 12


@pytest.mark.parametrize("algorithm", ["greedy", WEIGHTED])
def test_only_a_weight_of_zero_deletes(algorithm):
    engine = mkec.Engine(algorithm, 4, 1)
    assert len(engine.step(np.array([[0, 1, 5e-324], [2, 3, 1e308]]))) == 2
    assert len(engine.step(np.array([[0, 1, -0.0], [2, 3, 0.0]]))) == 2


def test_changes_are_a_sequence_and_an_array_that_last():
    engine = mkec.Engine("greedy", 4, 1)
    changes = engine.step([(1, 0, 5), (2, 3, 5)])
    assert not engine.step([]) and engine.delete(0, 1) == [(0, 1, 0, None)]
    del engine
    assert isinstance(changes, collections.abc.Sequence)
    assert changes == [(0, 1, None, 0), (2, 3, None, 0)] == pickle.loads(pickle.dumps(changes))
    assert (changes[-1].u, changes[0].after, changes[1:]) == (2, 0, [changes[1]])
    assert changes.index((2, 3, None, 0)) == changes.count(changes[0]) == 1
    assert np.asarray(changes).tolist() == [[0, 1, -1, 0], [2, 3, -1, 0]]
    assert "before=None" in repr(changes)
    for index in 2, -3:
        with pytest.raises(IndexError):
            changes[index]


def test_the_first_weights_choose_the_scale():
    whole = mkec.Engine(WEIGHTED, 6, 1)
    whole.step([(0, 1, 2**62 + 1), (2, 3, 0)])
    assert whole.colored_weight == 2**62 + 1
    with pytest.raises(ValueError, match="scale"):
        whole.step([(2, 3, 0.5)])

    real = mkec.Engine(WEIGHTED, 6, 1)
    real.step([(0, 1, 0.0)])
    real.step([(0, 1, 0.123456789), (1, 2, 0.123456788), (4, 5, 1e-30)])
    real.insert(2, 3)
    assert real.colored_count == 3 and real.colored_weight == pytest.approx(1.123456789, abs=2e-10)
    with pytest.raises(ValueError, match="scale"):
        real.step([(0, 1, 1e12)])

    given = mkec.Engine(WEIGHTED, 6, 1, scale=10)
    given.step([(0, 1, 3), (2, 3, 0.26)])
    assert given.colored_weight == 3.3


@pytest.mark.parametrize("as_array", [False, True])
@pytest.mark.parametrize("row", [
    (0, 4, 1), (-1, 2, 1), (2**32, 1, 1), (0.5, 1, 1), (math.nan, 1, 1), (2, 2, 1), (0, 1, -1),
    (0, 1, -0.1), (0, 1, math.nan), (0, 1, math.inf), (0, 1, 2**63), (0, 1, 2**70)])
def test_a_refused_step_names_its_row_and_changes_nothing(row, as_array):
    engine = mkec.Engine(WEIGHTED, 4, 1)
    engine.insert(0, 1)
    rows = [(0, 1, 0)] * 300 + [row]
    with pytest.raises(ValueError, match="demand 300: "):
        engine.step(np.array(rows) if as_array else rows)
    assert engine.color(0, 1) == 0


@pytest.mark.parametrize("call, error", [
    ("step()", TypeError), ("step(None)", TypeError), ("step(0, 1, 5)", TypeError),
    ("step((0, 1, 5))", TypeError), ("step(['01'])", TypeError), ("step(b'01')", TypeError),
    ("step([(0, 'a', 1)])", TypeError), ("step([(0, 1, 2, 3)])", ValueError),
    ("step(np.zeros((4, 4)))", ValueError), ("step(np.zeros((2, 3, 3)))", TypeError),
    ("step(np.array(1))", TypeError), ("step(np.arange(2), np.arange(3))", ValueError),
    ("step(1 / 0 for _ in 'a')", ZeroDivisionError),
    ("step(np.broadcast_to(np.array([0, 1]), (2**55, 2)))", MemoryError),
    ("step(np.ma.masked_equal([[0, 1, 0]], 0))", TypeError),
    ("step([0], weight=[1])", TypeError), ("insert(2, 3, size=1)", TypeError),
    ("insert(0, 1)", ValueError), ("insert(2, 2)", ValueError), ("insert(2, 3, 0)", ValueError),
    ("insert(0)", TypeError), ("delete(2, 3)", ValueError), ("color(0, 4)", ValueError),
    ("color(0, None)", TypeError), ("partner(0, 1)", ValueError), ("partner(0, -1)", ValueError),
    ("__init__('greedy', 4, 1)", RuntimeError)])
def test_a_bad_call_leaves_the_engine_usable(call, error):
    engine = mkec.Engine(WEIGHTED, 4, 1)
    engine.insert(0, 1)
    with pytest.raises(error):
        eval("engine." + call)
    assert engine.delete(1, 0) == [(0, 1, 0, None)]


@pytest.mark.parametrize("settings, words", [
    ({"algorithm": "gredy"}, "nearest is 'greedy'"), ({"algorithm": "augment:efort=1"}, "effort"),
    ({"vertices": -1}, "vertices"), ({"vertices": 2**32 + 4}, "vertices"), ({"k": 4097}, "k must"),
    ({"algorithm": "match-o", "epsilon": math.nan}, "epsilon"), ({"seed": -1}, "seed"),
    ({"algorithm": "match-a", "epsilon": 1e-12}, "at least"), ({"scale": 0}, "scale")])
def test_bad_settings_are_named(settings, words):
    with pytest.raises(ValueError, match=words):
        mkec.Engine(**{"algorithm": "greedy", "vertices": 4, "k": 1, **settings})


def test_an_engine_that_has_failed_or_never_started_only_raises():
    failed = mkec.Engine(WEIGHTED, 4, 1)
    with pytest.raises(ValueError, match="63-bit"):
        failed.step([(0, 1, 2**62), (2, 3, 2**62)])
    for engine in failed, mkec.Engine.__new__(mkec.Engine):
        with pytest.raises(RuntimeError):
            engine.step([])
        with pytest.raises(RuntimeError):
            engine.colored_count


def test_a_step_may_be_taken_while_another_is_read():
    engine = mkec.Engine("greedy", 200, 1)

    def demands():
        yield 0, 1, 1
        engine.step([(u, u + 1) for u in range(2, 200, 2)])

    assert engine.step(demands()) == [(0, 1, None, 0)] and engine.colored_count == 100


def test_threads_may_share_an_engine():
    engine = mkec.Engine(WEIGHTED, 80, 3)
    pairs = random_pairs(random.Random(4), 80, 2000)
    steps = [np.column_stack([pairs, np.random.default_rng(seed).integers(9, size=len(pairs))])
             for seed in range(24)]
    with ThreadPoolExecutor(4) as pool:
        changes = [change for step in pool.map(engine.step, steps) for change in step]
    gained = sum((after is not None) - (before is not None) for _, _, before, after in changes)
    assert gained == engine.colored_count == sum(engine.color(*pair) is not None for pair in pairs)


def test_arguments_are_released():
    engine, table, row = mkec.Engine("greedy", 4, 1), np.array([[0, 1, 1]]), (0, 1, 1)
    references = sys.getrefcount(table), sys.getrefcount(row)
    engine.step(table)
    engine.step([row])
    with pytest.raises(ValueError):
        engine.step(table[0], table[0])
    assert (sys.getrefcount(table), sys.getrefcount(row)) == references
