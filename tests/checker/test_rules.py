"""Each rule at its edge, and each refusal with its line. In the texts, `;` ends a line."""
from itertools import combinations
from random import Random

import pytest

from mutation import Accepted, Refused, check_all

HEAD = "mkec-certificate 1;"
# Five lines: a triangle at k = 1, whose optimum is 3.
TRIANGLE = HEAD + "k 1;edge a b 3 0;edge b c 3 -1;edge a c 3 -1;"
# d:2 is impossible, and depends on both assumptions about edge 0.
CONFLICT = TRIANGLE + "assume 0 0;assume 0 1;sum 1 1 d:0 1 d:1;"
HEAVIEST = 2**63 - 1


def search(k, pairs, bound, a=1):
    """The graph, and a search of all its edges on line len(pairs) + 3."""
    return (HEAD + f"k {k};" + "".join(f"edge {u} {v} {a} -1;" for u, v in pairs) +
            f"search {bound} " + " ".join(f"{e} {a}" for e in range(len(pairs))) +
            f";bound {bound} d:0")


def beside_impossible(sides):
    """In the branch x(0) = 1, d:4 is 0 <= -1 and d:5 is -3 x(0) <= -3. Only the latter's b gives
    the bound. The two assumptions about edge 1 fall in `either` lines of their own."""
    return (TRIANGLE + "assume 0 1;assume 1 0;assume 1 1;sum 1 3 d:0 3 v:a 3 v:b;"
            f"sum 1 1 d:1 1 d:2;sum 1 3 d:0;either 1 {sides};sum 1 1 d:6 3 v:a 3 v:b;"
            "either 1 d:7 d:3;either 1 d:3 d:8;assume 0 0;sum 1 3 d:10 3 v:c;either 0 d:11 d:9;"
            "bound 3 d:12")


def matching(names):
    """So many names share buckets of the hash table. Two that were taken for one would clash."""
    return (HEAD + "k 1;" + "".join(f"edge {u} {v} 1 0;" for u, v in zip(names[::2], names[1::2])) +
            f"bound {len(names) // 2} e:0")


def cycle(length):
    return [(v, (v + 1) % length) for v in range(length)]


def all_open(count):
    """A path and then a star on the same vertices, which keeps them all open."""
    return cycle(count)[:-1] + [(0, v) for v in range(1, count)]


VALID = {
    "no edges": (HEAD + "k 1;sum 1;bound 0 d:0", 0, 0),
    "no vertices or edges listed": (TRIANGLE + "odd;search 0;bound 9 d:1", 3, 9),
    "a vertex as the bound": (TRIANGLE + "bound 8 v:a", 3, 8),
    "an edge as the bound": (TRIANGLE + "bound 9 e:1", 3, 9),
    "a weaker bound than shown": (TRIANGLE + "bound 100 e:1", 3, 100),
    "comments and blank lines": ("# a;;" + TRIANGLE + "#; \t;# edge;bound 8 v:a;# z;;", 3, 8),
    "CRLF and tabs": ((TRIANGLE + " bound\t8  v:a ;").replace(";", "\r;"), 3, 8),
    "names like keywords": (HEAD + "k 1;edge # d:0 2 0;edge bound # 2 -1;sum 1 2 v:#;"
                            "odd d:0 bound;bound 2 d:0", 2, 2),
    "two spellings": (HEAD + "k 1;edge a%0a b 1 0;edge %61%0A c 1 -1;bound 1 v:a%0A", 1, 1),
    "a name is decoded once": (HEAD + "k 1;edge %2541 b 1 0;edge A c 1 0;bound 2 e:0", 2, 2),
    "names differ after %00": (HEAD + "k 1;edge a%00x a%00y 1 0;edge a c 1 0;bound 2 e:0", 2, 2),
    "parallel edges": (HEAD + "k 2;edge a b 1 0;edge b a 1 1;edge a b 1 -1;odd a b;bound 2 d:0",
                       2, 2),
    "the greatest k": (HEAD + "k 4096;edge a b 1 4095;edge b c 0 0;bound 1 e:0", 1, 1),
    "the greatest weights": (HEAD + f"k 1;edge a b {HEAVIEST} 0;edge c d {HEAVIEST} 0;"
                             f"sum {2**60} {HEAVIEST << 60} v:a;bound {2 * HEAVIEST} d:0",
                             2 * HEAVIEST, 2 * HEAVIEST),
    "odd": (TRIANGLE + "odd a b c;odd c b a;sum 1 3 d:1;bound 3 d:2", 3, 3),
    "b is rounded down below 0": (TRIANGLE + "assume 0 1;sum 2 1 d:0;sum 1 3 d:1 3 v:a 3 v:b;"
                                  "assume 0 0;sum 1 3 d:3 3 v:c;either 0 d:4 d:2;bound 3 d:5",
                                  3, 3),
    "an impossible second side": (TRIANGLE + "assume 1 1;assume 0 1;sum 1 1 d:0 1 d:1 1 v:b;"
                                  "assume 0 0;either 0 d:3 d:2;sum 1 3 d:4 3 v:c;assume 1 0;"
                                  "sum 1 3 d:6 3 v:a;either 1 d:7 d:5;bound 3 d:8", 3, 3),
    "an impossible first side": (CONFLICT + "sum 1 3 d:1 3 v:a 3 v:b;either 0 d:2 d:3;"
                                 "sum 1 3 d:0 3 v:c;either 0 d:5 d:4;bound 3 d:6", 3, 3),
    "the first side keeps its lesser b": (beside_impossible("d:5 d:4"), 3, 3),
    "the second side keeps its lesser b": (beside_impossible("d:4 d:5"), 3, 3),
    "many names": (matching(Random(1).sample(range(10**8, 10**9), 10000)), 5000, 5000),
    "names that begin alike": (matching(["x" * i for i in range(3000, 0, -1)]), 1500, 1500),
    "search of an odd cycle": (search(2, cycle(7), 6), 0, 6),
    "search of parallel edges": (search(3, cycle(3) * 2, 3), 0, 3),
    "search with many colours": (search(100, [(0, v) for v in range(1, 103)], 100), 0, 100),
    "search reuses bits": (search(2, cycle(201), 200), 0, 200),
    "search with 64 open vertices": (search(1, all_open(64), 0, a=0), 0, 0),
    "search drops hopeless states": (search(8, list(combinations(range(40), 2)), 780), 0, 780),
}

INVALID = {
    "empty": ("", 0, "must come first"),
    "another file": ("1 a b;", 1, "must come first"),
    "byte order mark": ("\ufeff" + TRIANGLE, 1, "must come first"),
    "version": ("mkec-certificate 2;k 1", 1, "version"),
    "no k": (HEAD + "edge a b 1 0", 2, "must come second"),
    "k of 0": (HEAD + "k 0", 2, "at least 1"),
    "k too great": (HEAD + "k 4097", 2, "below 4097"),
    "k twice": (TRIANGLE + "k 2;bound 9 e:0", 6, "not 'k'"),
    "no bound": (TRIANGLE + "odd a b c;", 6, "ends before"),
    "no space after #": (TRIANGLE + "#note;bound 9 e:0", 6, "not '#note'"),
    "a token too many": (TRIANGLE + "assume 0 0 0;bound 9 e:0", 6, "one token too many"),
    "a token after the bound": (TRIANGLE + "bound 9 e:0 e:1", 6, "one token too many"),
    "no colour": (HEAD + "k 1;edge a b 1", 3, "the colour is missing"),
    "loop": (HEAD + "k 1;edge a a 1 -1", 3, "loop"),
    "loop in two spellings": (HEAD + "k 1;edge a %61 1 -1", 3, "loop"),
    "bare %": (HEAD + "k 1;edge 5%a b 1 -1", 3, "'%a' is no %XX"),
    "negative weight": (HEAD + "k 1;edge a b -1 0", 3, "at least 0"),
    "weight too great": (HEAD + f"k 1;edge a b {2**63} 0", 3, f"below {2**63}"),
    "fraction": (HEAD + "k 1;edge a b 1.5 0", 3, "no whole number"),
    "exponent": (HEAD + "k 1;edge a b 1e5 0", 3, "no whole number"),
    "bare sign": (HEAD + "k 1;edge a b - 0", 3, "no whole number"),
    "colour k": (HEAD + "k 2;edge a b 1 2", 3, "below 2"),
    "colour -2": (HEAD + "k 2;edge a b 1 -2", 3, "at least -1"),
    "clash at the first end": (HEAD + "k 2;edge a b 1 1;edge b c 1 1", 4, "colour 1 too"),
    "clash at the second end": (HEAD + "k 2;edge a b 1 0;edge c a 1 0", 4, "colour 0 too"),
    "clash in two spellings": (HEAD + "k 1;edge a b 1 0;edge %61 c 1 0", 4, "colour 0 too"),
    "late edge": (TRIANGLE + "odd a b c;edge c d 9 0", 7, "not 'edge'"),
    "unknown vertex": (TRIANGLE + "bound 9 v:x", 6, "no edge has the vertex 'x'"),
    "unknown edge": (TRIANGLE + "bound 9 e:3", 6, "below 3"),
    "negative edge": (TRIANGLE + "bound 9 e:-1", 6, "at least 0"),
    "a line uses itself": (TRIANGLE + "odd a;sum 1 1 d:1", 7, "below 1"),
    "negative line": (TRIANGLE + "odd a;sum 1 1 d:-1", 7, "at least 0"),
    "unknown reference": (TRIANGLE + "odd a;bound 9 x:0", 7, "'x:0' is none of"),
    "no colon": (TRIANGLE + "bound 9 e-0", 6, "'e-0' is none of"),
    "split reference": (TRIANGLE + "bound 9 e: 0", 6, "'e:' is none of"),
    "odd repeats": (TRIANGLE + "odd a b a", 6, "twice"),
    "odd repeats in two spellings": (TRIANGLE + "odd a b %61", 6, "twice"),
    "odd with an unknown vertex": (TRIANGLE + "odd a b x", 6, "no edge has"),
    "odd leaves out crossing edges": (TRIANGLE + "odd a;sum 1 3 d:0;bound 8 d:1", 8, "bound 9"),
    "divisor 0": (TRIANGLE + "sum 0 1 v:a", 6, "at least 1"),
    "multiplier 0": (TRIANGLE + "sum 1 0 v:a", 6, "at least 1"),
    "no reference": (TRIANGLE + "sum 1 1 v:a 1", 6, "a reference is missing"),
    "a is rounded down below 0": (TRIANGLE + "search 0 0 -1;sum 2 1 d:0;bound 9 d:1", 8,
                                  "bound 10"),
    "number overflows": (TRIANGLE + f"sum 1 {2**128 + 1} v:a", 6, "overflows"),
    "last digit overflows": (TRIANGLE + f"search 0 0 {2**127 + 1}", 6, "overflows"),
    "sum overflows": (TRIANGLE + f"sum 1 {2**126} e:0 {2**126} e:1", 6, "overflows"),
    "coefficient overflows": (TRIANGLE + f"assume 0 0;sum 1 {2**126} d:0 {2**126} d:0", 7,
                              "overflows"),
    "product overflows": (TRIANGLE + f"assume 0 0;sum 1 4 d:0;sum 1 {2**126} d:1", 8, "overflows"),
    "b overflows": (TRIANGLE + f"search 4;sum 1 {2**126} d:0", 7, "overflows"),
    "times k overflows": (HEAD + f"k 4;edge a b 1 0;sum 1 {2**126} v:a", 4, "overflows"),
    "search overflows": (TRIANGLE + f"search 0 0 {2**126} 1 {2**126}", 6, "overflows"),
    "bound overflows": (TRIANGLE + f"search 0 0 {-2**126} 1 {-2**126};bound 0 d:0", 7, "overflows"),
    "bound too great": (TRIANGLE + f"bound {2**64} e:0", 6, f"below {2**64}"),
    "search repeats": (TRIANGLE + "search 5 0 0 1 1 0 1", 6, "edge 0 is listed twice"),
    "search without a coefficient": (TRIANGLE + "search 5 0", 6, "a coefficient is missing"),
    "search below 0": (TRIANGLE + "search -1 0 -5", 6, "at least 0"),
    "search skips a negative edge": (TRIANGLE + "search 1 0 2 1 -9", 6, "above the bound"),
    "search of an even cycle": (search(2, cycle(200), 199), 203, "above the bound"),
    "search one colour short": (search(100, [(0, v) for v in range(1, 103)], 99), 105, "above"),
    "search with 65 open vertices": (search(1, all_open(65), 0, a=0), 131, "64 open vertices"),
    "assume 2": (TRIANGLE + "assume 0 2", 6, "below 2"),
    "assume -1": (TRIANGLE + "assume 0 -1", 6, "at least 0"),
    "assumption rounded away": (TRIANGLE + "assume 1 0;sum 2 1 d:0;bound 9 d:1", 8, "about edge 1"),
    "assumptions cancel": (CONFLICT + "bound 8 d:2", 9, "about edge 0"),
    "either frees one value": (CONFLICT + "either 0 d:2 d:2;bound 8 d:3", 10, "about edge 0"),
    "either frees one edge": (CONFLICT + "either 1 d:0 d:1;bound 99 d:3", 10, "about edge 0"),
    "impossible first side depends": (CONFLICT + "either 0 d:2 e:0;bound 9 d:3", 10, "edge 0"),
    "impossible second side depends": (CONFLICT + "either 0 e:0 d:2;bound 9 d:3", 10, "edge 0"),
    "b < 0 alone is possible": (CONFLICT + "either 0 d:0 d:1;bound 9 d:3", 10, "bound 10"),
    "b = 0 is possible": (TRIANGLE + "odd a;either 0 d:0 v:a;bound 9 d:1", 8, "bound 10"),
    "absent coefficients are 0": (TRIANGLE + "either 0 e:1 e:2;bound 9 d:0", 7, "bound 10"),
    "a great a is no credit": (TRIANGLE + "search 9 0 9;bound 14 d:0", 7, "bound 15"),
}


@pytest.fixture(scope="module")
def verdicts():
    cases = {**INVALID, **VALID}
    return dict(zip(cases, check_all([case[0].replace(";", "\n") for case in cases.values()])))


@pytest.mark.parametrize("name", VALID)
def test_accepted(verdicts, name):
    assert isinstance(verdicts[name], Accepted) and verdicts[name] == VALID[name][1:]


@pytest.mark.parametrize("name", INVALID)
def test_refused(verdicts, name):
    _, line, cause = INVALID[name]
    assert isinstance(verdicts[name], Refused)
    assert verdicts[name].line == line and cause in verdicts[name].cause


def test_no_truncated_file_is_accepted():
    text = VALID["an impossible second side"][0].replace(";", "\n")
    assert all(isinstance(verdict, Refused)
               for verdict in check_all([text[:length] for length in range(len(text))]))
