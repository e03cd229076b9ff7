"""What the tests of the program share."""
import csv
import io
import json
import os
import subprocess
from pathlib import Path

MKEC = os.environ["MKEC"]
SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["MKEC_BUILD_DIR"]) / "tests" / "harness"
FAULTY = BUILD / "libfaulty.so"
LAZY = BUILD / "liblazy.so"
FIRST_FIT = BUILD / "example" / "libfirst_fit.so"
HOSTILE_NAMES = ['<b>&"50%_$x$', "=1+1", "it's `touch injected`; $(touch injected)"]

SUITE = """\
workloads:
  - {name: small, generate: gnm, n: 12, m: 40, model: churn, updates: 80}
  - {name: mine, file: mine.seq, seeds: [1]}
  - {name: foe, generate: gnm, n: 12, m: 30, adversary: delete-colored, updates: 60, k: [2]}
algorithms: [greedy, match-o, match-o-bipartite]
k: [2, 3]
seeds: [1, 2]
"""
SUITE_RUNS = 12 + 6 + 6


def mkec(*arguments, status=0, **options):
    done = subprocess.run([MKEC, *map(str, arguments)], capture_output=True, text=True,
                          timeout=120, **options)
    assert done.returncode == status, done.stderr
    assert "Sanitizer" not in done.stderr, done.stderr
    return done


def refusal(*arguments, status, **options):
    """The one line with which a command is refused."""
    done = mkec(*arguments, status=status, **options)
    assert done.stdout == ""
    assert len(done.stderr.splitlines()) == 1, done.stderr
    return done.stderr


def json_rows(*arguments, **options):
    return [json.loads(line) for line in mkec(*arguments, "--json", **options).stdout.splitlines()]


def exported(path):
    return list(csv.DictReader(io.StringIO(mkec("export", path).stdout)))


def is_timing(key):
    return bool({"ns", "seconds", "switches", "disturbed"} & {*key.split("_")})


def repeatable(path):
    """The exported rows without times."""
    return [{key: value for key, value in row.items() if not is_timing(key)}
            for row in exported(path)]


def write_seq(path, updates):
    path.write_text(f"# 0 {len(updates)}\n" + "".join(f"{op} {u} {v}\n" for op, u, v in updates))
    return path


def churn(random, vertices, count, most_edges):
    live, updates = set(), []
    while len(updates) < count:
        edge = tuple(sorted(random.sample(range(vertices), 2)))
        if len(live) == most_edges:
            edge = random.choice(sorted(live))
        updates.append((int(edge not in live), *edge))
        live ^= {edge}
    return updates


def demand_steps(random, vertices, steps, size, most_edges):
    """Steps of net changes {edge: new weight}, where 0 deletes."""
    live, result = {}, []
    while len(result) < steps:
        step = {}
        for _ in range(size):
            edge = tuple(sorted(random.sample(range(vertices), 2)))
            if len(live) >= most_edges:
                edge = random.choice(sorted(live))
            if edge not in step:
                old = live.pop(edge, 0)
                step[edge] = 0 if old and random.random() < 0.4 else old % 50 + random.randint(1, 9)
                step[edge] += step[edge] == old
                live.update({edge: step[edge]} if step[edge] else {})
        result.append(step)
    return result


def write_steps(path, steps, unit=1):
    path.write_text("".join(f"{u} {v} {weight / unit:g} {number}\n"
                            for number, step in enumerate(steps, 1)
                            for (u, v), weight in step.items()))
    return path


def optimum(weights, k, used=frozenset()):
    """Of {edge: weight}, by brute force."""
    if not weights:
        return 0
    ((u, v), weight), *rest = weights.items()
    return max([optimum(dict(rest), k, used)] + [
        weight + optimum(dict(rest), k, used | {(u, c), (v, c)})
        for c in range(k) if not used & {(u, c), (v, c)}])
