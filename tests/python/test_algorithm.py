"""mkec.Algorithm is the named tuple that it was released as, and a plain base class too."""
import abc
import collections
import copy
import dataclasses
import pickle

import pytest

import mkec

FIELDS = ("name", "summary", "uses_weights", "uses_epsilon", "least_epsilon", "options")
FACTS = ("cascade", "text", True, False, 0.0, {"effort": "more text"})
# pickle.dumps(mkec.Algorithm(*FACTS), 2) in the release.
RELEASED_PICKLE = (
    b"\x80\x02cmkec._engine\nAlgorithm\nq\x00(X\x07\x00\x00\x00cascadeq\x01X\x04\x00\x00\x00textq"
    b"\x02\x88\x89G\x00\x00\x00\x00\x00\x00\x00\x00}q\x03X\x06\x00\x00\x00effortq\x04X\t\x00\x00"
    b"\x00more textq\x05stq\x06\x81q\x07.")


class Described(mkec.Algorithm):
    def title(self):
        return self.name.title()


@pytest.mark.parametrize("use", [
    repr, len, list, bool, lambda a: a._asdict(), lambda a: a._fields, lambda a: a[1:3],
    lambda a: a == FACTS, lambda a: a < (*FACTS[:1], "z"), lambda a: a.index("text"),
    lambda a: repr(a._replace(summary="new")), lambda a: repr(a._make(FACTS)),
    lambda a: repr(type(a)(*FACTS)), lambda a: repr(copy.deepcopy(a)),
    lambda a: isinstance(a, tuple), lambda a: hasattr(a, "__dict__"), lambda a: a.least_epsilon])
def test_the_facts_behave_as_a_named_tuple_does(use):
    assert use(mkec.Algorithm(*FACTS)) == use(collections.namedtuple("Algorithm", FIELDS)(*FACTS))


def test_every_way_to_the_facts_gives_the_same():
    facts = mkec.Algorithm(*FACTS)
    for other in [mkec.Algorithm(**dict(zip(mkec.Algorithm._fields, FACTS))),
                  mkec.Algorithm._make(FACTS), pickle.loads(RELEASED_PICKLE),
                  *(pickle.loads(pickle.dumps(facts, protocol))
                    for protocol in range(pickle.HIGHEST_PROTOCOL + 1))]:
        assert other == FACTS and isinstance(other, mkec.Algorithm) and other.keeps_rules
        assert isinstance(other, type(mkec.algorithms()["greedy"]))
    with pytest.raises(AttributeError):
        facts.name = "other"
    with pytest.raises(TypeError, match="summary"):
        mkec.Algorithm("name")


def test_a_subclass_that_only_adds_methods_is_still_the_tuple():
    facts = pickle.loads(pickle.dumps(Described(*FACTS)))
    assert facts == FACTS and facts._replace(name="x").title() == "X"


def test_an_algorithm_is_a_plain_object():
    class Mine(mkec.Algorithm, abc.ABC):
        def __init__(self, vertices, k, seed):
            super().__init__()
            self.name, self.options, self.count, self.keeps_rules = "n", [k], 0, True

        def step(self, demands):
            return []

    mine = Mine(3, 2, 1)
    assert mine and mine != Mine(3, 2, 1) and not isinstance(mine, tuple) and {mine}
    assert vars(copy.copy(mine)) == {"name": "n", "options": [2], "count": 0, "keeps_rules": True}
    assert "Mine object" in repr(mine)


def test_without_an_init_of_its_own_or_as_a_dataclass():
    class Bare(mkec.Algorithm):
        def step(self, demands):
            return []

    @dataclasses.dataclass
    class Data(Bare):
        vertices: int
        k: int
        seed: int

    assert vars(Bare(3, 2, 0)) == vars(Data(3, 2, 0)) == {"vertices": 3, "k": 2, "seed": 0}
