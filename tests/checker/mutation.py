"""Mutates certificates, and holds those that the checker still accepts against brute force.

`assert_sound(mutants(text, rng, count))` tests with any certificate of up to about 12 edges. It
needs the target checker_batch in $MKEC_BUILD_DIR.
"""
import functools
import os
import re
import subprocess
from collections import namedtuple
from pathlib import Path
from urllib.parse import unquote_to_bytes

BUILD = Path(os.environ["MKEC_BUILD_DIR"])
Accepted = namedtuple("Accepted", "lower upper")
Refused = namedtuple("Refused", "line cause")


def check_all(texts):
    """The checker's verdict on each text, all from one process."""
    done = subprocess.run([BUILD / "tests/checker/checker_batch"], capture_output=True,
                          input="".join(text + "\0" for text in texts).encode())
    assert done.returncode == 0, done.stderr[-3000:].decode(errors="replace")
    rows = [row.split(" ", 2) for row in done.stdout.decode(errors="replace").split("\n")[:-1]]
    assert len(rows) == len(texts)
    return [Accepted(int(first), int(rest)) if word == "accepted" else Refused(int(first), rest)
            for word, first, rest in rows]


@functools.cache
def optimum(k, edges):
    """The heaviest colouring of the edges (u, v, weight), by trying all that could be better."""
    edges = sorted((edge for edge in edges if edge[2] > 0), key=lambda edge: -edge[2])
    best = 0

    def extend(index, colors, weight, to_come):
        nonlocal best
        best = max(best, weight)
        if weight + to_come > best:
            u, v, own = edges[index]
            for color, taken in enumerate((colors + [set()])[:k]):
                if u not in taken and v not in taken:
                    extend(index + 1, colors[:color] + [taken | {u, v}] + colors[color + 1:],
                           weight + own, to_come - own)
            extend(index + 1, colors, weight, to_come - own)

    extend(0, [], 0, sum(edge[2] for edge in edges))
    return best


def optimum_of(text):
    """The optimum of the graph in a certificate."""
    lines = [line.split() for line in text.split("\n") if line.split()]
    k = next(int(line[1]) for line in lines if line[0] == "k")
    return optimum(k, tuple((unquote_to_bytes(line[1]), unquote_to_bytes(line[2]), int(line[3]))
                            for line in lines if line[0] == "edge"))


def rearrange(items, rng):
    """Swaps, drops or repeats an item of the list."""
    i, j = rng.randrange(len(items)), rng.randrange(len(items))
    action = rng.choice(["swap", "drop", "repeat"])
    if action == "swap":
        items[i], items[j] = items[j], items[i]
    elif action == "drop":
        del items[i]
    else:
        items.insert(rng.choice([i, j]), items[i])


def changed_token(token, others, rng):
    prefix, digits = re.fullmatch(r"(.*?)(-?[0-9]+)?", token).groups()
    if digits is None or rng.random() < 0.2:
        return rng.choice([other for other in others if (":" in other) == (":" in token)])
    value = int(digits)
    huge = rng.choice([2**32, 2**63, 2**64, 2**126, 2**127, 2**128])
    return prefix + str(rng.choice([value - 1, value + 1] * 3 +
                                   [0, -value, 2 * value, value // 2, value + huge]))


def mutate(text, rng):
    """The text with one to three changes. A false proof shows only if the last line claims too
    much, so half of the results also have a bound that is 1 below the old optimum."""
    lines = [line.split() for line in text.split("\n") if line.split()]
    tokens = [token for line in lines for token in line[1:]]
    if rng.random() < 0.5:
        lines[-1][1] = str(optimum_of(text) - 1)
    for _ in range(rng.choice([1, 1, 1, 2, 3])):
        index = rng.randrange(len(lines))
        line = lines[index] = list(lines[index])
        kind = rng.random()
        if kind < 0.15 or len(line) < 2:
            rearrange(lines, rng)
        elif kind < 0.3:
            rearrange(line, rng)
        elif kind < 0.4 and line[0] in ("sum", "search"):
            pairs = [line[i:i + 2] for i in range(2, len(line), 2)] or [[]]
            rearrange(pairs, rng)
            line[2:] = sum(pairs, [])
        else:
            place = rng.randrange(1, len(line))
            line[place] = changed_token(line[place], tokens, rng)
    return "".join(" ".join(line) + "\n" for line in lines)


def mutants(text, rng, count):
    return [mutate(text, rng) for _ in range(count)]


def assert_sound(texts):
    """Fails if a text is accepted with bounds that miss its own optimum. Returns the verdicts."""
    verdicts = check_all(texts)
    for text, verdict in zip(texts, verdicts):
        if isinstance(verdict, Accepted):
            assert verdict.lower <= optimum_of(text) <= verdict.upper, text
    return verdicts
