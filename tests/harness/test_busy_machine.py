"""A pass that is kept from the processor is repeated, and marked if that does not help.

The plugin brings the disturbance about itself. Its first instance is the verified pass, and the
second is the first timed one. Its other passes take microseconds, and so are rarely disturbed."""
import os

import h5py
import pandas
import pytest

from support import BUILD, exported, json_rows, mkec

ALWAYS = ",2,3,4,"


def crowded(instances):
    return {"env": {**os.environ, "CROWDED": instances}}


@pytest.fixture
def flags(stream):
    return stream, "-k", 1, "--plugin", BUILD / "libcrowded.so"


def passes(path, name):
    with h5py.File(path) as file:
        table = pandas.DataFrame(file["passes"][:])
    return table[table["pass"] == name.encode()]


def test_a_disturbed_pass_is_repeated(flags, tmp_path):
    row, = json_rows("run", *flags, "-o", tmp_path / "r.h5", **crowded(",2,"))
    first, *_, last = passes(tmp_path / "r.h5", "timed").itertuples()
    assert first.disturbed and not first.used and first.involuntary_switches > 0
    assert first.cpu_ns < 0.9 * first.wall_ns
    assert last.used and not last.disturbed and not row["disturbed"]
    assert [row[key] * row["updates"] for key in ("ns_per_update", "cpu_ns_per_update")
            ] == pytest.approx([last.wall_ns, last.cpu_ns])
    assert row["involuntary_switches"] == last.involuntary_switches


def test_what_stays_disturbed_is_marked_and_the_repeats_cost_no_run(flags, tmp_path):
    table = mkec("run", *flags, "-o", tmp_path / "r.h5", "--time-limit", 0.8,
                 **crowded(ALWAYS)).stdout
    assert table.splitlines()[1].split()[9].endswith("!") and "! marks times" in table
    timed = passes(tmp_path / "r.h5", "timed")
    assert list(timed.disturbed) == [True] * 3 and timed.wall_ns.sum() > 0.8e9
    assert list(timed.wall_ns[timed.used]) == [timed.wall_ns.min()]
    assert exported(tmp_path / "r.h5")[0]["disturbed"] == "true"
    table = mkec("bench", *flags, "-a", "crowded", "--repetitions", 1, **crowded(ALWAYS)).stdout
    assert table.count("!") == 4  # the time, the latency, the summary and the note


def test_the_latency_pass_is_watched_too(flags, tmp_path):
    later_ones = "".join(f",{number}," for number in range(3, 12))
    row, = json_rows("run", *flags, "-o", tmp_path / "r.h5", **crowded(later_ones))
    assert row["disturbed"] and list(passes(tmp_path / "r.h5", "latency").disturbed) == [True] * 3


def test_retime_repeats_only_the_disturbed(stream, tmp_path):
    (tmp_path / "s.yaml").write_text("workloads: [{file: mine.seq}]\nalgorithms: greedy\nk: 1\n")
    suite = "suite", tmp_path / "s.yaml", "-o", tmp_path, "--plugin", BUILD / "libcrowded.so"
    assert "disturbed the times of 1; --retime" in mkec(*suite, **crowded(ALWAYS)).stdout
    before = exported(tmp_path)
    assert "1 of them now" in mkec(*suite, "--retime").stdout
    greedy, plugin = exported(tmp_path)
    assert greedy == before[0] and plugin["disturbed"] == "false"


def test_a_calm_repetition_outweighs_disturbed_ones(stream, tmp_path):
    (tmp_path / "s.yaml").write_text("workloads: [{file: mine.seq}]\nk: 1\n")
    suite = "suite", tmp_path / "s.yaml", "-o", tmp_path, "--plugin", BUILD / "libcrowded.so"
    mkec(*suite)
    calm, = exported(tmp_path)
    mkec(*suite, "--repetitions", 2, **crowded(ALWAYS))
    assert exported(tmp_path) == [calm]
    with h5py.File(tmp_path / "results.h5") as file:
        assert list(file["timings"]["disturbed"]) == [False, True]
    assert set(passes(tmp_path / "results.h5", "timed").repetition) == {0, 1}
