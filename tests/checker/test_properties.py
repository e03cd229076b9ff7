"""Random proofs on small graphs, and their mutants, against brute force and a second reading of
the format."""
import os
import random
import re
from collections import Counter
from pathlib import Path

import pytest

import reference
from mutation import Accepted, assert_sound, check_all, mutants, optimum, optimum_of

SEEDS = range(10000 if os.environ.get("MKEC_SLOW_TESTS") else 250)


class RandomProof:
    """A graph with parallel edges, a greedy colouring, and a tree of branches with random lines."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.proof = proof = reference.Proof(rng.randint(1, 3))
        self.lines = ["mkec-certificate 1", f"k {proof.k}"]
        self.impossible_sides = 0
        # Only a proof without slack turns false by a small change.
        self.tight = seed % 2 == 0
        names, heaviest = "abcdef"[:rng.randint(2, 6)], rng.choice([1, 4, 30])
        for _ in range(rng.randint(1, 8)):
            u, v = rng.sample(names, 2)
            free = [c for c in range(proof.k) if not proof.colors & {(u, c), (v, c)}]
            edge = [u, v, str(rng.randint(1, heaviest)), str(rng.choice(free or [-1]))]
            proof.add_edge(*edge)
            self.lines.append(" ".join(["edge", *edge]))
        self.names = sorted({end for edge in proof.edges for end in edge[:2]})
        last = self.branch(set(), rng.randint(0, 3))
        self.upper = proof.bound(last)
        self.text = "\n".join([*self.lines, f"bound {self.upper} {last}\n"])

    def write(self, *tokens):
        tokens = [str(token) for token in tokens]
        self.proof.derive(*tokens)
        self.lines.append(" ".join(tokens))
        return f"d:{len(self.proof.derived) - 1}"

    def branch(self, assumed, depth):
        """Returns a line that depends on no assumptions but the given ones."""
        if depth == 0 and self.tight and self.rng.random() < 0.9:
            return self.tight_line(assumed)
        if depth == 0:
            return [self.random_line(assumed) for _ in range(self.rng.randint(1, 3))][-1]
        e, sides = self.rng.randrange(len(self.proof.edges)), []
        for value in (0, 1):
            self.write("assume", e, value)
            sides.append(self.branch(assumed | {(e, value)}, self.rng.randrange(depth)))
        self.impossible_sides += any(reference.impossible(self.proof.reference(s)) for s in sides)
        return self.write("either", e, *sides)

    def tight_line(self, assumed):
        """Bounds the weight by a search of the edges that are not assumed to be uncoloured."""
        weights = {e: edge[2] for e, edge in enumerate(self.proof.edges)}
        parts = [(weights.pop(e), self.write("assume", e, 0))
                 for e, value in sorted(assumed) if value == 0]
        parts.append((1, self.search(dict(self.rng.sample(list(weights.items()), len(weights))))))
        scale = self.rng.randint(1, 3)
        return self.write("sum", scale, *(token for factor, line in parts
                                          for token in (scale * factor, line)))

    def search(self, listed):
        most = self.proof.most(self.proof.vector(listed))
        return self.write("search", most, *sum(listed.items(), ()))

    def random_line(self, assumed):
        rng, proof, count = self.rng, self.proof, len(self.proof.edges)
        usable = [f"d:{i}" for i, line in enumerate(proof.derived) if line.assumptions <= assumed]
        kind = rng.choice(["odd", "search", "sum", "sum", "conflict"])
        if kind == "odd":
            return self.write("odd", *rng.sample(self.names, rng.randint(1, len(self.names))))
        if kind == "search":
            return self.search({e: rng.randint(-2, 5)
                                for e in rng.sample(range(count), rng.randint(0, count))})
        if kind == "conflict" and assumed:
            # This sum is impossible if the assumptions exclude each other or overload the vertex.
            parts = [self.write("assume", *pair) for pair in sorted(assumed)]
            parts += rng.sample([f"v:{name}" for name in self.names], rng.randint(0, 1))
            return self.write("sum", 1, *(token for part in parts for token in (1, part)))
        pool = [f"v:{name}" for name in self.names] + [f"e:{rng.randrange(count)}"] + usable[-4:]
        return self.write("sum", rng.randint(1, 3), *(
            token for _ in range(rng.randint(1, 5))
            for token in (rng.randint(1, 4), rng.choice(pool))))


@pytest.fixture(scope="module")
def proofs():
    return [RandomProof(seed) for seed in SEEDS]


def test_the_proofs_use_every_rule_and_are_often_tight(proofs):
    rules = Counter(line.split()[0] for proof in proofs for line in proof.lines)
    assert min(rules[rule] for rule in ("odd", "sum", "search", "assume", "either")) > 50
    assert sum(proof.impossible_sides for proof in proofs) > 5
    assert sum(proof.upper == optimum_of(proof.text) for proof in proofs) > len(proofs) / 5


def test_a_valid_proof_shows_its_bound_and_no_less(proofs):
    assert assert_sound([proof.text for proof in proofs]) == [
        Accepted(proof.proof.lower, proof.upper) for proof in proofs]
    lowered = [proof.text.replace(f"bound {proof.upper}", f"bound {proof.upper - 1}")
               for proof in proofs]
    assert [getattr(verdict, "line", None) for verdict in check_all(lowered)] == [
        len(proof.lines) + 1 for proof in proofs]


def test_a_search_finds_the_optimum_in_any_order():
    rng, texts = random.Random(3), []
    for _ in SEEDS:
        k, names, count = rng.randint(1, 4), range(rng.randint(3, 8)), rng.randint(1, 10)
        edges = tuple((*rng.sample(names, 2), rng.randint(-2, 9)) for _ in range(count))
        graph = "".join(f"edge {u} {v} 0 -1\n" for u, v, _ in edges)
        listed = " ".join(f"{e} {edges[e][2]}" for e in rng.sample(range(count), count))
        texts += [f"mkec-certificate 1\nk {k}\n{graph}search {b} {listed}\nbound 999 d:0"
                  for b in (optimum(k, edges), optimum(k, edges) - 1)]
    assert [isinstance(v, Accepted) for v in check_all(texts)] == [True, False] * len(SEEDS)


def test_no_mutant_is_accepted_with_a_false_bound(proofs):
    rng = random.Random(1)
    texts = [text for proof in proofs for text in mutants(proof.text, rng, 16)]
    verdicts = assert_sound(texts)
    assert len(texts) / 20 < sum(isinstance(v, Accepted) for v in verdicts) < len(texts) / 2
    for text, verdict in zip(texts, verdicts):
        # The reference has no limits on numbers, so only those below 10^9 are compared.
        if not re.search("[0-9]{10}", text):
            assert reference.verdict(text) == (verdict if isinstance(verdict, Accepted) else None)


def test_no_mutant_of_an_example_is_accepted_with_a_false_bound():
    rng = random.Random(2)
    for path in sorted((Path(__file__).parent / "examples").iterdir()):
        if path.stem not in ("petersen", "bad-search"):  # too slow for brute force
            assert_sound(mutants(path.read_text(), rng, len(SEEDS)))
