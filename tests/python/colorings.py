"""Checks that owe nothing to the package."""
import itertools


def assert_proper(coloring, k):
    ends = [(vertex, color) for pair, color in coloring.items() for vertex in pair]
    assert len(set(ends)) == len(ends)
    assert all(type(color) is int and 0 <= color < k for color in coloring.values())


def optimum(weights, k, taken=frozenset()):
    """By trying every colouring of {(u, v): weight}."""
    if not weights:
        return 0
    ((u, v), weight), *others = weights.items()
    rest = dict(others)
    return max([optimum(rest, k, taken)] + [
        weight + optimum(rest, k, taken | {(u, color), (v, color)})
        for color in range(k) if not {(u, color), (v, color)} & taken])


def random_pairs(random, vertices, count):
    return random.sample(list(itertools.combinations(range(vertices), 2)), count)
