"""Drawn weights, their changes and their steps, each held against its definition."""
import itertools
import statistics

import networkx as nx
import pytest


def steps_of(mkec, settings):
    """For each step, the new weights of its pairs."""
    return [{(u, v): weight for u, v, weight, _ in step}
            for _, step in itertools.groupby(mkec.generate(settings), key=lambda line: line[3])]


def graphs_after(steps):
    weights = {}
    for step in steps:
        weights = {pair: weight for pair, weight in (weights | step).items() if weight}
        yield weights


def ends_of(pairs):
    return set(itertools.chain(*pairs))


def test_uniform_weights_fill_their_range(mkec):
    first, = steps_of(mkec, "complete n=60 weights=uniform min-weight=1000 max-weight=1020 "
                            "step=5 whole-first-step=yes")
    assert len(first) == 1770 and set(first.values()) == set(range(1000, 1021))
    assert statistics.mean(first.values()) == pytest.approx(1010, abs=0.5)


def test_heavy_tailed_weights_keep_their_tail_in_any_range(mkec):
    first, = steps_of(mkec, "path n=5001 weights=heavy-tailed min-weight=100 max-weight=10000 "
                            "step=5000")
    assert min(first.values()) == 100 and 5000 < max(first.values()) <= 10000
    for x in 200, 1000:
        share = sum(weight >= x for weight in first.values()) / 5000
        assert share == pytest.approx((100 / x - 0.01) / 0.99, rel=0.12)


def test_a_weight_that_is_drawn_anew_forgets_its_past(mkec):
    first, *later = steps_of(mkec, "path n=1001 weights=uniform drift=1 redraw=yes step=100 "
                                   "whole-first-step=yes updates=3000")
    assert len(first) == 1000 and len(later) == 20
    assert all(85 <= len(step) <= 100 and step.keys() <= first.keys() for step in later)
    old, new = zip(*((first[pair], step[pair]) for step in later for pair in step))
    assert abs(statistics.correlation(old, new)) < 0.1
    assert statistics.mean(new) == pytest.approx(500, rel=0.05)


@pytest.mark.parametrize("distribution", ["rank-one", "gravity"])
def test_weights_stay_products_while_sizes_change_and_edges_come_and_go(mkec, distribution):
    steps = steps_of(mkec, f"complete n=9 model=churn live=0.8 weights={distribution} "
                           "min-weight=1000000 max-weight=4000000 drift=0.3 redraw=yes step=5 "
                           "whole-first-step=yes updates=400")
    squares = 0
    for weights in graphs_after(steps):
        assert 1_000_000 <= min(weights.values()) <= max(weights.values()) <= 4_000_000
        for a, b, c, d in itertools.combinations(range(9), 4):
            if {(a, b), (c, d), (a, c), (b, d)} <= weights.keys():
                squares += 1
                assert weights[a, b] * weights[c, d] == pytest.approx(
                    weights[a, c] * weights[b, d], rel=1e-5)
    assert squares > 1000
    assert len({step[0, 1] for step in steps if step.get((0, 1))}) > 3


def test_rank_one_sizes_are_uniform_and_change_one_at_a_time(mkec):
    first, *later = steps_of(mkec, "cycle n=3000 weights=rank-one drift=1 redraw=yes step=2 "
                                   "whole-first-step=yes updates=3100")
    assert statistics.mean(first.values()) == pytest.approx(1000 * 1.5 * 1.5, rel=0.02)
    assert len(later) == 50 and all(len(ends_of(step)) == len(step) + 1 for step in later)


def test_heavy_edges_come_last_so_that_undo_takes_them_away(mkec):
    first, *later = steps_of(mkec, "grid rows=5 model=undo undo=0.25 weights=uniform "
                                   "heavy-share=0.25 heavy-factor=5000 step=4 whole-first-step=yes")
    heavy = {pair for pair, weight in first.items() if weight > 1000}
    assert len(heavy) == 10 and all(first[pair] % 5000 == 0 for pair in heavy)
    assert [list(step.values()) for step in later] == [[0] * 4, [0] * 4, [0] * 2]
    assert set(itertools.chain(*later)) == heavy


def test_heavy_pairs_come_first_and_leave_the_rest_as_it_is(mkec):
    settings = "cycle n=20 model=churn weights=uniform drift=0.5 step=7"
    first, *later = steps_of(mkec, f"{settings} heavy-pairs=3")
    assert first == {(20, 21): 10**6, (22, 23): 10**6, (24, 25): 10**6}
    assert later == steps_of(mkec, settings)


@pytest.mark.parametrize("moving", ["", "drift=1", "model=churn live=0.9"])
def test_a_flapping_rack_has_another_best_partner_in_each_step(mkec, moving):
    steps = steps_of(mkec, f"cycle n=20 weights=uniform {moving} flapping=2 heavy-factor=2.5 "
                           "step=2 whole-first-step=yes updates=200")
    assert 190 <= sum(map(len, steps)) <= 205
    for number, step in enumerate(steps):
        one, other = (1, 2500) if number % 2 else (2500, 1)
        assert {pair: weight for pair, weight in step.items() if min(pair) >= 20} == {
            (20, 21): one, (20, 22): other, (23, 24): one, (23, 25): other}
    assert any(len(step) > 4 for step in steps[1:]) == bool(moving)


def test_a_hub_loses_its_heaviest_edges_first(mkec):
    steps = steps_of(mkec, "complete n=41 two-sided=yes left=1 weights=uniform max-weight=20 "
                           "drift=1 updates=60 delete-heaviest=0.75 step=1 whole-first-step=yes")
    graphs = list(graphs_after(steps))
    assert nx.is_isomorphic(nx.Graph(list(graphs[-31])), nx.star_graph(40))
    for before, step in zip(graphs[-31:], steps[-30:]):
        (pair, weight), = step.items()
        assert weight == 0 and before[pair] == max(before.values())


def test_the_list_has_each_key_of_weights_that_a_family_takes(mkec):
    refusal = mkec.refusal(*"generate path weights=uniform nothing=1 -o -".split(), status=2)
    listed = mkec.output("list", "weights") + mkec.output("list", "models")
    keys = set(refusal.splitlines()[0].split("apply here: ")[1].split())
    assert "flapping" in keys
    assert {key for key in keys if f" {key}" not in listed} <= {"generate", "n", "adversary"}
