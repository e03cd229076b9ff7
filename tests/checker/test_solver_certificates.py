"""Mutants of the solver's own certificates, against brute force. These proofs have no slack, so
nearly any change that the checker let through would show."""
import itertools
import os
import random
import subprocess

from mutation import Accepted, Refused, assert_sound, mutants, optimum_of

SEEDS = range(400 if os.environ.get("MKEC_SLOW_TESTS") else 12)


def certificate(seed, folder):
    """Of a dense graph of odd order. Huge, nearly equal weights make the solver branch."""
    rng = random.Random(seed)
    pairs = rng.sample(list(itertools.combinations("abcde", 2)), rng.randint(7, 10))
    base = [None, 0, 100, 2**56][seed % 4]
    rows = ["u,v" if base is None else "u,v,weight"]
    for u, v in pairs:
        rows.append(f"{u},{v}" if base is None else f"{u},{v},{base + rng.randint(1, 9)}")
    (folder / "graph.csv").write_text("\n".join(rows) + "\n")
    flags = [] if base is None else ["--weights", "set"]
    return subprocess.run([os.environ["MKEC"], "exact", folder / "graph.csv", *flags, "-k",
                           str(1 + seed % 3), "--certificate", "-"],
                          check=True, capture_output=True, text=True).stdout


def test_no_mutant_proves_a_false_bound(tmp_path):
    originals = [certificate(seed, tmp_path) for seed in SEEDS]
    for text, verdict in zip(originals, assert_sound(originals)):
        assert verdict == Accepted(optimum_of(text), optimum_of(text))
    rng = random.Random(1)
    verdicts = assert_sound([mutant for text in originals for mutant in mutants(text, rng, 60)])
    assert {type(verdict) for verdict in verdicts} == {Accepted, Refused}
