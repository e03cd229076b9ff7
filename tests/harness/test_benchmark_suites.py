"""What makes a suite a benchmark: its name, hashes, certified optima, and a reference."""
import os
import subprocess
from pathlib import Path

import h5py
import pytest

from support import FIRST_FIT, exported, is_timing, json_rows, mkec, refusal, repeatable

SETTINGS = {"generate": "geometric", "n": 90, "m": 520, "model": "churn", "updates": 900}


@pytest.fixture
def suite(stream, tmp_path):
    mkec("generate", "geometric", *[f"{key}={SETTINGS[key]}" for key in list(SETTINGS)[1:]],
         "--seed", 4, "-o", tmp_path / "made.seq")
    made, mine = (json_rows("info", tmp_path / name)[0]["workload_hash"]
                  for name in ("made.seq", "mine.seq"))
    settings = ", ".join(f"{key}: {value}" for key, value in SETTINGS.items())
    path = tmp_path / "suite.yaml"
    path.write_text(f"""\
benchmark: tiny
version: 3
workloads:
  - {{name: made, track: edges, {settings}, checkpoints: 3, hash: {made}}}
  - {{name: mine, track: other, file: mine.seq, witness: yes, hash: {mine}}}
algorithms: [greedy, match-o]
baseline: certified
seeds: [4]
k: [2]
""")
    return path


def edited(suite, old, new):
    assert old in suite.read_text()
    suite.write_text(suite.read_text().replace(old, new, 1))
    return suite


def test_runs_have_their_labels_and_the_certificates_of_an_artifact(suite, tmp_path):
    mkec("suite", suite, "-o", tmp_path / "out")
    rows = repeatable(tmp_path / "out")
    assert [(row["benchmark"], row["track"], row["witness"], row["certified_share"])
            for row in rows[1:3]] == [("tiny 3", "edges", "false", "1"),
                                      ("tiny 3", "other", "true", "1")]
    with h5py.File(tmp_path / "out/results.h5") as file:
        before = file["optima"][:].tobytes()
    mkec("artifact", tmp_path / "out", "-o", tmp_path / "artifact")
    subprocess.run([Path(os.environ["MKEC"]).with_name("mkec-check"), tmp_path / "artifact"],
                   check=True, capture_output=True)
    with h5py.File(tmp_path / "out/results.h5") as file:
        assert file["optima"][:].tobytes() == before
    assert mkec("suite", suite, "--dry-run", "-w", "other").stdout.count("on mine") == 2


@pytest.mark.parametrize("old, new, message", [
    ("updates: 900", "updates: 901", "suite.yaml:4: the stream of made has the hash"),
    ("seeds: [4]", "seeds: [5]", "suite.yaml:4: the stream of made has the hash"),
    ("seeds: [4]", "seeds: [4, 5]", "suite.yaml:4: a hash is of one stream"),
    ("updates: 900", "updates: [900, 901]", "suite.yaml:4: a hash is of one stream"),
    ("model: churn", "adversary: hub-scan", "suite.yaml:4: a hash is of one stream"),
    ("yes, hash:", "yes, group:", "suite.yaml:5: each workload of a benchmark needs its 'hash'"),
    ("witness: yes", "witness: maybe", "suite.yaml:5: witness must be yes or no"),
    ("version: 3", "", "suite.yaml:1: 'benchmark' and 'version' go together"),
    ("version: 3", "version: []", "suite.yaml:1: 'benchmark' and 'version' go together"),
])
def test_a_changed_or_ambiguous_set_is_refused(suite, old, new, message):
    assert message in mkec("suite", edited(suite, old, new), "--dry-run", status=1).stderr


def test_beside_a_reference_only_new_algorithms_run_and_take_its_optima(suite, tmp_path):
    reference = tmp_path / "reference/results.h5"
    mkec("suite", suite, "-o", reference.parent)
    # No solve would give this bound, so it shows where the optima come from.
    with h5py.File(reference, "r+") as file:
        optima = file["optima"][:]
        optima["opt_upper"][:3] = 9999
        file["optima"][...] = optima
    flags = "suite", suite, "--reference", reference, "--plugin", FIRST_FIT
    done = mkec(*flags, "--add", "augment:effort=1", "-o", tmp_path / "mine")
    assert "runs that the reference has: 4" in done.stdout
    assert [(row["workload"], row["algorithm"], row["opt_upper"])
            for row in exported(tmp_path / "mine")] == [
                ("made", "augment:effort=1", "9999"), ("made", "first-fit", "9999")]

    def listed(*more):
        return [line.split()[1] for line in mkec(*flags, "--dry-run", *more).stdout.splitlines()]

    assert listed("-a", "greedy") == ["greedy"] * 2
    assert listed("--force", "match-o", "-w", "made") == ["match-o", "first-fit"]
    edited(suite, "checkpoints: 3", "checkpoints: 2")
    mkec(*flags, "-o", tmp_path / "other")
    assert [row["opt_upper"] == row["opt_lower"] for row in exported(tmp_path / "other")] == [True]
    assert "replace the reference" in refusal(*flags, "-o", reference.parent, status=2)


def test_published_results_have_no_absolute_path_and_still_give_an_artifact(suite, tmp_path):
    mkec("suite", "suite.yaml", "-o", "out", "-w", "mine", cwd=tmp_path)
    assert str(tmp_path).encode() in (tmp_path / "out/results.h5").read_bytes()
    mkec("merge", "out", "--publish", "-o", "public.h5", cwd=tmp_path)
    assert str(tmp_path).encode() not in (tmp_path / "public.h5").read_bytes()
    assert repeatable(tmp_path / "public.h5") == repeatable(tmp_path / "out")
    own, public = (json_rows("export", tmp_path / name, "--table", "provenance")[0]["machine"]
                   for name in ("out", "public.h5"))
    assert own != public and len(own) == len(public) > 0
    mkec("artifact", tmp_path / "public.h5", "-o", tmp_path / "artifact")


def test_an_exact_comparison_sees_every_column_but_the_times(suite, tmp_path):
    for name in "ab":
        mkec("suite", suite, "-o", tmp_path / name)
    compare = "compare", tmp_path / "a", tmp_path / "b", "--exact"
    assert "All 4 runs are repeated" in mkec(*compare).stdout
    with h5py.File(tmp_path / "b/results.h5", "r+") as file:
        runs, checkpoints = file["runs"][:], file["checkpoints"][:]
        numbers = [name for name in runs.dtype.names if runs.dtype[name] == float]
        for name in set(numbers) - {"epsilon"}:
            runs[name][0] = 12345
        checkpoints["min_colored"][-2] += 1
        runs["seed"][1] = 9
        file["runs"][...], file["checkpoints"][...] = runs, checkpoints
    changed, missing, between = mkec(*compare, status=1).stdout.splitlines()
    assert set(changed.split("differs in ")[1].split(", ")) == {
        name for name in numbers if not is_timing(name) and name != "epsilon"}
    assert missing == "match-o on made, k = 2, seed 4 is missing"
    assert between == "match-o on mine, k = 2, seed 4 differs in its checkpoints"


def test_repetitions_from_two_machines_share_no_median(suite, tmp_path):
    for machine, repetitions in ("a", 1), ("b", 2), ("a", 3):
        mkec("suite", suite, "-w", "mine", "-a", "greedy", "--repetitions", repetitions,
             "-o", tmp_path, env={**os.environ, "MKEC_MACHINE": machine})
    timings = json_rows("export", tmp_path, "--table", "timings")
    assert [timing["repetition"] for timing in timings] == [0, 2]
    assert json_rows("export", tmp_path)[0]["ns_per_update"] == pytest.approx(
        sum(timing["ns_per_update"] for timing in timings) / 2)
