"""A run that fails keeps its stream, and an adversary can play against a plugin."""
import os
import random
import re
import shlex

import pytest

from support import (FAULTY, FIRST_FIT, demand_steps, exported, json_rows, mkec, refusal,
                     write_steps)

GAME = "gnm", "n=40", "m=100", "adversary=delete-colored", "updates=3000"


def hash_of(path, *flags):
    return json_rows("info", path, *flags)[0]["workload_hash"]


def updates_of(text):
    return text.splitlines()[1:]


def test_generate_plays_the_game_that_a_run_meets(tmp_path):
    mkec("generate", *GAME, "--plugin", FIRST_FIT, "-k", 2, "-o", tmp_path / "game.seq")
    (tmp_path / "s.yaml").write_text(f"""\
plugins: [{FIRST_FIT}]
workloads: [{{generate: gnm, n: 40, m: 100, adversary: delete-colored, updates: 3000}}]
algorithms: [greedy]
baseline: none
k: 2
""")
    mkec("suite", tmp_path / "s.yaml", "-o", tmp_path / "out")
    greedy, plugin = exported(tmp_path / "out")
    assert greedy["workload_hash"] != plugin["workload_hash"] == hash_of(tmp_path / "game.seq")
    printed = mkec("generate", *GAME, "--plugin", FIRST_FIT, "-k", 2, "-o", "-").stdout
    assert printed == (tmp_path / "game.seq").read_text()
    assert not (tmp_path / "out/failed").exists()
    assert "for an adversary" in refusal("generate", "gnm", "--plugin", FIRST_FIT, "-o", "-",
                                         status=2)


@pytest.mark.parametrize("fault, cause", [("crash", "signal 11"), ("refuse", "out of memory")])
def test_generate_keeps_the_game_up_to_a_fault(tmp_path, fault, cause):
    flags = "--plugin", FAULTY, "-k", 2, "-o"
    whole = mkec("generate", *GAME, "-a", "faulty", *flags, "-").stdout
    lost = mkec("generate", *GAME, "-a", f"faulty:fault={fault}", *flags, tmp_path / "lost.seq",
                status=1)
    assert cause in lost.stderr and "the 25 updates up to there" in lost.stderr
    assert updates_of((tmp_path / "lost.seq").read_text()) == updates_of(whole)[:25]


def test_a_suite_keeps_what_was_generated_and_what_was_played(tmp_path):
    (tmp_path / "s.yaml").write_text(f"""\
plugins: [{FAULTY}]
workloads:
  - {{name: made, generate: gnm, n: 12, m: 40, model: churn, updates: 80}}
  - {{name: played, generate: gnm, n: 40, m: 100, adversary: delete-colored, updates: 3000}}
algorithms: ["faulty:fault=clash", "faulty:fault=crash"]
baseline: none
seeds: 7
k: 2
""")
    done = mkec("suite", tmp_path / "s.yaml", "-o", tmp_path / "out")
    *whole, cut = exported(tmp_path / "out")
    kept = {path.stem: path for path in (tmp_path / "out/failed").iterdir()}
    assert len(kept) == 3 and done.stderr.count("mkec shrink") == 4
    for row in whole:
        assert row["status"] == "failed"
        assert hash_of(kept[row["workload_hash"]]) == row["workload_hash"]
    assert "while playing the adversary" in cut["reason"]
    path, = [path for name, path in kept.items() if name not in {r["workload_hash"] for r in whole}]
    again, = json_rows("run", path, "--plugin", FAULTY, "-a", cut["algorithm"], "-k", 2, status=1)
    assert again["updates"] == 25 and "signal 11" in again["reason"]


def test_a_run_keeps_a_piped_stream_and_its_advice_works(tmp_path):
    steps = write_steps(tmp_path / "w.txt", demand_steps(random.Random(1), 9, 30, 4, 20))
    scratch = tmp_path / "it's here"
    scratch.mkdir()
    done = mkec("run", "-", "--weights", "set", "--plugin", FAULTY, "-a", "faulty:fault=clash",
                "-k", 2, input=steps.read_text(), env={**os.environ, "TMPDIR": str(scratch)},
                status=1)
    kept, = scratch.glob("*/*")
    assert hash_of(kept, "--weights", "set") == hash_of(steps, "--weights", "set")
    advice = shlex.split(re.search(r"mkec (shrink .*)", done.stderr)[1])
    assert advice[1] == str(kept)
    mkec(*advice, cwd=tmp_path)
    assert 0 < len((tmp_path / "small.txt").read_text().splitlines()) < 30
