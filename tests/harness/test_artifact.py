"""mkec artifact rebuilds stored runs of every kind, or says why it cannot."""
import math
import os
import random
import resource
import shutil
import signal
import subprocess
import time

import h5py
import pytest

from artifacts import SLOW, check, slow, stored, table
from support import (BUILD, FAULTY, FIRST_FIT, HOSTILE_NAMES, MKEC, SOURCE, churn, exported, mkec,
                     write_seq)

FIXTURES = SOURCE / "tests/harness/fixtures"
TINY = "generate: gnm, n: 6, m: 9, model: churn, updates: 14"


def refused(*arguments, status=1, **options):
    """Standard error of an artifact that leaves nothing behind."""
    target = arguments[arguments.index("-o") + 1]
    before = sorted(target.parent.iterdir())
    errors = mkec("artifact", *arguments, status=status, **options).stderr
    assert sorted(target.parent.iterdir()) == before
    return errors


def sources(path):
    with h5py.File(path) as file:
        return [{key: row[key].decode() for key in row.dtype.names} for row in file["sources"][:]]


@pytest.fixture
def small(tmp_path):
    return write_seq(tmp_path / "small.seq", churn(random.Random(1), 6, 14, 8))


@pytest.fixture
def results(small, tmp_path):
    mkec("run", small, "-a", "greedy", "-k", 2, "-o", tmp_path / "r.h5")
    return tmp_path / "r.h5"


def test_plugins_and_commands_run_only_when_asked_and_are_found_after_a_move(tmp_path):
    home = tmp_path / "home"
    (home / "data").mkdir(parents=True)
    write_seq(home / "data/my n=1.seq", [(1, 0, 1), (1, 1, 2)])
    shutil.copy(FIRST_FIT, home / "mine.so")
    (home / "tool.sh").write_text('touch ran; echo 1 0 1 -1 0 >"$3"\n')
    (home / "inner.yaml").write_text(f"# é\nworkloads: [{{name: foe, {TINY}, k: 2}}]\n".replace(
        "model: churn", "adversary: delete-colored"), encoding="utf-16")
    (home / "suite.yaml").write_text(
        "workloads: [{name: path, file: data/my n=1.seq, k: 1}]\ninclude: [inner.yaml]\n"
        'plugins: [mine.so]\ncommands: ["tool=sh tool.sh"]\ndepends: [tool.sh]\n')
    results = tmp_path / "out/r/results.h5"
    mkec("suite", "suite.yaml", "-o", results.parent, cwd=home)
    assert [(row["kind"], row["name"], row["path"]) for row in sources(results)] == [
        ("suite", "", f"{home}/suite.yaml"), ("suite", "", f"{home}/inner.yaml"),
        ("input", "path", f"{home}/data/my n=1.seq"), ("plugin", "first-fit", f"{home}/mine.so"),
        ("command", "tool", f"{home}/.")]
    (home / "ran").unlink()
    errors = refused(results, "-o", tmp_path / "a")
    assert "the command: sh tool.sh" in errors and f"the plugin {home}/mine.so" in errors
    assert "--trust" in errors and not (home / "ran").exists()

    moved = home.rename(tmp_path / "moved")
    assert "which is gone" in refused(results, "--trust", "-o", tmp_path / "a")
    mkec("artifact", results, "--trust", "--search", moved, "-o", tmp_path / "a")
    assert "as stored: 3\n" in check(tmp_path / "a") and (moved / "ran").exists()
    assert (tmp_path / "a/suite/inner.yaml").read_text().startswith("# é\nworkloads")
    mkec("artifact", results, "--suite", moved / "suite.yaml", "-w", "path", "-o", tmp_path / "b")

    with open(moved / "mine.so", "ab") as plugin:
        plugin.write(b"\0")
    (moved / "tool.sh").write_text("touch changed")
    for flags in ["--trust", "--search", moved], ["--plugin", moved / "mine.so"]:
        assert "first-fit has changed" in refused(results, "-a", "first-fit", *flags, "-o",
                                                  tmp_path / "c")
    moved.rename(home)
    assert "tool has changed" in refused(results, "-a", "tool", "--trust", "-o", tmp_path / "c")
    assert "ends in a colouring with the hash" in refused(
        results, "-a", "tool", "--command", 'tool=touch "$3" #', "-o", tmp_path / "c")
    assert not (home / "changed").exists()


def test_a_changed_plugin_is_refused_before_it_is_loaded(small, tmp_path):
    plugin = shutil.copy(FIRST_FIT, tmp_path / "mine.so")
    mkec("run", small, "-k", 2, "--plugin", plugin, "-o", tmp_path / "r.h5")
    shutil.copy(FAULTY, plugin)
    errors = refused(tmp_path / "r.h5", "--trust", "-o", tmp_path / "a",
                     env={**os.environ, "FAULTY_TABLE": "abort"})
    assert "has changed" in errors and "crashed" not in errors


def test_a_plugin_that_reports_no_changes_is_checked_at_its_checkpoints(tmp_path):
    stream = write_seq(tmp_path / "s.seq", churn(random.Random(2), 90, 900, 510))
    plugin = ["--plugin", FIRST_FIT]
    mkec("run", stream, "-k", 1, "--checkpoints", 2, *plugin, "-o", tmp_path / "r.h5")
    mkec("artifact", tmp_path / "r.h5", *plugin, "-o", tmp_path / "a")
    assert table(tmp_path / "a/runs.csv")[0]["verification"] == "checkpoints"
    assert " min_colored" in check(tmp_path / "a")


def test_an_input_must_be_found_and_be_the_same(results, small, tmp_path):
    other = small.rename(tmp_path / "other.seq")
    assert f"cannot find {small}" in refused(results, "-o", tmp_path / "a")
    write_seq(small, [(1, 0, 1)])
    assert f"{small} has changed" in refused(results, "-o", tmp_path / "a")
    mkec("artifact", results, "--input", "small.seq=-", "-o", tmp_path / "a",
         input=other.read_text())
    check(tmp_path / "a")


def test_nothing_is_overwritten_and_a_failure_leaves_nothing(results, tmp_path):
    (tmp_path / "a").mkdir()
    assert "File too large" in refused(results, "-o", tmp_path / "a", preexec_fn=lambda: (
        resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000))))
    (tmp_path / "a/mine").touch()
    assert "new or empty folder" in refused(results, "-o", tmp_path / "a")
    assert [path.name for path in (tmp_path / "a").iterdir()] == ["mine"]
    with stored(results, "runs") as runs:
        runs["updates"] = 1e17
    assert "free; choose fewer runs" in refused(results, "--dry-run", "-o", tmp_path / "b")


@slow
def test_a_killed_command_leaves_nothing(small, tmp_path):
    command = ["--command", 'slow=if [ "$SLEEPS" ]; then touch waiting; sleep 60; fi; touch "$3" #']
    mkec("run", small, "-k", 2, *command, "-o", "r.h5", cwd=tmp_path)
    (tmp_path / "out").mkdir()
    with subprocess.Popen([MKEC, "artifact", "r.h5", *command, "-o", "out/a"], cwd=tmp_path,
                          stdout=subprocess.PIPE, env={**os.environ, "SLEEPS": "1"}) as process:
        while not (tmp_path / "waiting").exists():
            assert process.poll() is None
            time.sleep(0.01)
        assert not (tmp_path / "out/a").exists()
        process.send_signal(signal.SIGKILL)
        process.communicate(timeout=50)  # The process that tidies up holds the pipe.
    assert list((tmp_path / "out").iterdir()) == []


@slow
def test_results_that_cannot_be_written_only_give_a_notice(results, tmp_path):
    with h5py.File(results, "r+") as file:
        provenance = file["provenance"][:]
        provenance["command"] = "x" * 200000  # The file has it twice, and the artifact once.
        file["provenance"][...] = provenance
    before = results.read_bytes()
    done = mkec("artifact", results, "-o", tmp_path / "a", preexec_fn=lambda: (
        resource.setrlimit(resource.RLIMIT_FSIZE, (300000, 300000))))
    assert "left without what is certified" in done.stderr and results.read_bytes() == before
    check(tmp_path / "a")


def test_what_another_program_added_to_the_results_is_kept(results, tmp_path):
    for name in ("first", "second"):
        mkec("artifact", results, "-o", tmp_path / name)
    assert list(tmp_path.glob("*.old-*")) == []
    with h5py.File(results, "r+") as file:
        file["notes"] = [1, 2, 3]
    before = results.read_bytes()
    results.chmod(0o600)
    mkec("artifact", results, "--no-record", "-o", tmp_path / "unrecorded")
    assert results.read_bytes() == before
    assert "is kept as" in mkec("artifact", results, "-o", tmp_path / "third").stderr
    assert [copy.read_bytes() for copy in tmp_path.glob("*.old-*")] == [before]
    assert [path.stat().st_mode & 0o777 for path in tmp_path.glob("r.h5*")] == [0o600, 0o600]


def shares(path):
    return [(run["k"], run["seed"], run["certified_share"]) for run in exported(path)]


def test_filters_and_what_later_commands_keep(tmp_path):
    suite = tmp_path / "s.yaml"
    suite.write_text(f"workloads: [{{{TINY}}}]\nalgorithms: greedy\nk: [1, 2]\nseeds: [1, 2]\n")
    mkec("suite", suite, "--seed", 2, "-o", tmp_path / "one")
    mkec("suite", suite, "--seed", 1, "-k", 2, "-o", tmp_path / "two")
    plain = shutil.copy(tmp_path / "one/results.h5", tmp_path / "plain.h5")
    listed = mkec("artifact", plain, "--shard", "2/2", "--dry-run").stdout.splitlines()
    assert listed[0] == "greedy on gnm, k = 2, seed 2" and "14 optima: about" in listed[1]
    assert "no seed '1'" in refused(plain, "--seed", 1, "-o", tmp_path / "a", status=2)
    mkec("artifact", tmp_path / "one", "-k", 2, "-j", 2, "-o", tmp_path / "a")
    assert "as stored: 1\n" in check(tmp_path / "a")

    mkec("suite", suite, "--seed", 2, "-o", tmp_path / "one")
    assert shares(tmp_path / "one") == [("1", "2", ""), ("2", "2", "1")]
    mkec("merge", plain, tmp_path / "two", tmp_path / "one", "-o", tmp_path / "all.h5")
    assert shares(tmp_path / "all.h5") == [("1", "2", ""), ("2", "1", ""), ("2", "2", "1")]
    for path in tmp_path / "one/results.h5", tmp_path / "all.h5":
        with stored(path, "optima") as optima:
            assert sum(not math.isnan(bound) for bound in optima["certified_upper"]) == 14
        assert [row["text"] for row in sources(path)] == [suite.read_text()]


@slow
def test_a_folder_keeps_the_suite_of_each_run_until_that_is_pruned(tmp_path):
    texts = [f"workloads: [{{name: {name}, {TINY}}}]\nalgorithms: greedy\nk: 1\n" for name in "xy"]
    for text in texts:
        (tmp_path / "s.yaml").write_text(text)
        mkec("suite", tmp_path / "s.yaml", "-o", tmp_path)
    mkec("artifact", tmp_path, "-o", tmp_path / "a")
    assert sorted(path.read_text() for path in (tmp_path / "a/suite").iterdir()) == texts
    mkec("suite", tmp_path / "s.yaml", "--prune", "-o", tmp_path)
    assert [row["text"] for row in sources(tmp_path / "results.h5")] == texts[1:]


def test_odd_names_stay_text(tmp_path):
    name = 'a,"b"\n=c.csv'
    vertices = [*HOSTILE_NAMES, "x y"]
    (tmp_path / name).write_text("u\tv\n" + "".join(
        '"%s"\t"%s"\n' % (u.replace('"', '""'), v) for u, v in zip(vertices, vertices[1:])))
    mkec("bench", name, "-a", "greedy", "-k", 1, "--repetitions", 1, "-o", "r.h5", cwd=tmp_path)
    mkec("artifact", tmp_path / "r.h5", "-o", tmp_path / "a b")
    check(tmp_path / "a b")
    assert table(tmp_path / "a b/runs.csv")[0]["workload"] == name.replace("\n", " ")
    [names] = (tmp_path / "a b/streams").glob("*-names.csv")
    assert {row["name"] for row in table(names)} == {*vertices, "'=1+1"} - {"=1+1"}


@pytest.mark.parametrize("release, flags", [
    ("0.1", ["-w", "adaptive,large", "-a", "match-o"]),
    ("b0fca1e", ["-w", "few-steps", "-a", "lightest-color,dyn-kec"])])
def test_the_results_of_a_release_are_replayed(release, flags, tmp_path):
    old = FIXTURES / f"release-{release}"
    results = shutil.copy(old / "results.h5", tmp_path)
    flags = [results, *([] if SLOW else flags), "-o", tmp_path / "a"]
    if release == "b0fca1e":
        assert "do not say where the algorithm lightest-color is" in refused(*flags)
        flags += ["--plugin", BUILD / "libreleased_weighted_plugin.so"]
    mkec("artifact", *flags, "--suite", old / "suite.yaml")
    assert "(100.00%)" in check(tmp_path / "a")
    assert (tmp_path / "a/suite/suite.yaml").read_text() == (old / "suite.yaml").read_text()
    assert [{**run, "certified_share": ""} for run in exported(results)] == exported(
        old / "results.h5")
