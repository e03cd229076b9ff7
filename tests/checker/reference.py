"""The format once more, in the plainest way: dense vectors, Python's integers, and brute force for
`search`. It knows none of the checker's limits."""
import re
from collections import namedtuple

from mutation import Accepted, optimum

Inequality = namedtuple("Inequality", "a b assumptions")


def whole(token, least=None):
    assert re.fullmatch("-?[0-9]+", token) and (least is None or int(token) >= least)
    return int(token)


def impossible(side):
    return side.b < 0 and all(a >= 0 for a in side.a)


class Proof:
    def __init__(self, k):
        self.k, self.edges, self.derived, self.colors, self.lower = k, [], [], set(), 0

    def add_edge(self, u, v, weight, color):
        weight, color = whole(weight, 0), whole(color, -1)
        assert u != v and color < self.k and not self.derived
        self.edges.append((u, v, weight))
        if color >= 0:
            assert not self.colors & {(u, color), (v, color)}
            self.colors |= {(u, color), (v, color)}
            self.lower += weight

    def index(self, token):
        return range(len(self.edges))[whole(token, 0)]

    def vector(self, coefficients):
        return [coefficients.get(e, 0) for e in range(len(self.edges))]

    def reference(self, token):
        kind, rest = token.split(":", 1)
        if kind == "v":
            a = [int(rest in edge[:2]) for edge in self.edges]
            assert any(a)
            return Inequality(a, self.k, set())
        if kind == "e":
            return Inequality(self.vector({self.index(rest): 1}), 1, set())
        assert kind == "d"
        return self.derived[whole(rest, 0)]

    def odd(self, *names):
        assert len(set(names)) == len(names)
        assert set(names) <= {end for edge in self.edges for end in edge[:2]}
        return Inequality([int(u in names and v in names) for u, v, _ in self.edges],
                          self.k * (len(names) // 2), set())

    def sum(self, divisor, *rest):
        divisor = whole(divisor, 1)
        parts = [(whole(factor, 1), self.reference(token))
                 for factor, token in zip(rest[::2], rest[1::2], strict=True)]
        return Inequality([sum(factor * part.a[e] for factor, part in parts) // divisor
                           for e in range(len(self.edges))],
                          sum(factor * part.b for factor, part in parts) // divisor,
                          set().union(*(part.assumptions for _, part in parts)))

    def most(self, a):
        return optimum(self.k, tuple((u, v, own) for (u, v, _), own in zip(self.edges, a)))

    def search(self, b, *rest):
        listed = {self.index(e): whole(a) for e, a in zip(rest[::2], rest[1::2], strict=True)}
        assert 2 * len(listed) == len(rest) and self.most(self.vector(listed)) <= whole(b)
        return Inequality(self.vector(listed), int(b), set())

    def assume(self, e, value):
        e, value = self.index(e), whole(value)
        a, b = {0: (1, 0), 1: (-1, -1)}[value]
        return Inequality(self.vector({e: a}), b, {(e, value)})

    def either(self, e, without, within):
        e, without, within = self.index(e), self.reference(without), self.reference(within)
        assumptions = (without.assumptions - {(e, 0)}) | (within.assumptions - {(e, 1)})
        sides = [side for side in (without, within) if not impossible(side)] or [within]
        return Inequality([min(a) for a in zip(*(side.a for side in sides))],
                          max(side.b for side in sides), assumptions)

    def derive(self, rule, *tokens):
        assert rule in ("odd", "sum", "search", "assume", "either")
        self.derived.append(getattr(self, rule)(*tokens))

    def bound(self, token):
        a, b, assumptions = self.reference(token)
        assert not assumptions
        return b + sum(max(0, edge[2] - own) for edge, own in zip(self.edges, a))


def verdict(text):
    """The two bounds of a certificate without comments and %XX, or None if it is invalid."""
    try:
        first, (k_word, k), *body, (bound_word, upper, token) = (
            line.split() for line in text.split("\n") if line.split())
        assert (first, k_word, bound_word) == (["mkec-certificate", "1"], "k", "bound")
        proof = Proof(whole(k, 1))
        for line in body:
            proof.add_edge(*line[1:]) if line[0] == "edge" else proof.derive(*line)
        assert proof.bound(token) <= whole(upper)
        return Accepted(proof.lower, int(upper))
    except (AssertionError, LookupError, TypeError, ValueError):
        return None
