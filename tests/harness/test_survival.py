"""However a suite is disturbed or divided, it ends with the rows of an undisturbed one."""
import random
import resource
import signal
import subprocess
import time

import pytest

from support import MKEC, SUITE, SUITE_RUNS, churn, mkec, refusal, repeatable, write_seq


@pytest.fixture(scope="module")
def suite(tmp_path_factory):
    folder = tmp_path_factory.mktemp("suite")
    write_seq(folder / "mine.seq", churn(random.Random(1), 12, 90, 30))
    (folder / "suite.yaml").write_text(SUITE)
    return folder / "suite.yaml"


@pytest.fixture(scope="module")
def undisturbed(suite):
    mkec("suite", suite, "-o", suite.parent / "calm")
    rows = repeatable(suite.parent / "calm" / "results.h5")
    assert len(rows) == SUITE_RUNS and {row["status"] for row in rows} == {"ok", "not-applicable"}
    return rows


def start(suite, out, *flags):
    return subprocess.Popen([MKEC, "suite", suite, "-o", out, *flags], stdout=subprocess.DEVNULL,
                            stderr=subprocess.DEVNULL)


def kept(out):
    return sorted(out.glob("finished/[0-9a-f]*"))


def test_killed_at_twenty_random_moments(suite, undisturbed, tmp_path):
    moments = random.Random(7)
    flags = "--repetitions", "4"
    for kill in range(20):
        before = len(kept(tmp_path))
        process = start(suite, tmp_path, *flags)
        while len(kept(tmp_path)) == before and process.poll() is None:
            time.sleep(0.0005)
        time.sleep(moments.uniform(0, 0.003))
        process.send_signal(signal.SIGKILL if kill % 4 else signal.SIGINT)
        assert process.wait() < 0 or kill > 0
    mkec("suite", suite, "-o", tmp_path, *flags)
    assert repeatable(tmp_path / "results.h5") == undisturbed


def test_two_jobs_and_two_commands_on_one_folder(suite, undisturbed, tmp_path):
    processes = [start(suite, tmp_path, "--jobs", "2"), start(suite, tmp_path)]
    assert [process.wait() for process in processes] == [0, 0]
    assert repeatable(tmp_path / "results.h5") == undisturbed


def test_three_shards_merged(suite, undisturbed, tmp_path):
    parts = [tmp_path / str(shard) for shard in (3, 1, 2)]
    for part in parts:
        mkec("suite", suite, "-o", part, "--shard", f"{part.name}/3")
    sizes = [len(repeatable(part / "results.h5")) for part in parts]
    assert sum(sizes) == SUITE_RUNS and min(sizes) > 0
    mkec("merge", *parts, parts[0] / "results.h5", "-o", tmp_path / "all.h5")
    assert repeatable(tmp_path / "all.h5") == undisturbed
    assert "I/N" in refusal("suite", suite, "-o", tmp_path, "--shard", "0/3", status=2)


def test_merge_refuses_one_name_for_two_contents(tmp_path):
    for name in "ab":
        path = write_seq(tmp_path / "s.seq", churn(random.Random(name), 6, 9, 5))
        mkec("run", path, "-a", "greedy", "-k", 1, "-o", f"{name}.h5", cwd=tmp_path)
    assert "different" in refusal("merge", "a.h5", "b.h5", "-o", "c.h5", status=1, cwd=tmp_path)


def test_a_full_disk_and_damaged_files(suite, undisturbed, tmp_path):
    for room in 5600, 20000:  # too little for a run's file, then for the results
        done = mkec("suite", suite, "-o", tmp_path, status=1,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
        assert "cannot write" in done.stderr
        assert kept(tmp_path) and not (tmp_path / "results.h5").exists()
    assert not list(tmp_path.rglob("*.tmp"))
    for index, path in enumerate(kept(tmp_path)[::3]):
        content = bytearray(path.read_bytes())
        content[len(content) // 2] ^= 1
        path.write_bytes(content if index % 2 else content[:40])
    mkec("suite", suite, "-o", tmp_path)
    assert repeatable(tmp_path / "results.h5") == undisturbed
