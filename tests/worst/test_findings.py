"""The faults of a plugin are found, and are shrunk to streams that fail in the same way."""
import random

import pytest

from searching import (FLAWED, SLOW, answer, each_without_one_update, final_graph, follow, lengthy,
                       mkec, read_updates, support, worst)


def search(flaw, k, path, *flags, effort=20_000_000, **options):
    return worst(f"flawed:flaw={flaw}", k, effort, path, "--plugin", FLAWED, *flags, status=1,
                 **options)


def shrink(source, flaw, k, path, *flags, **options):
    return answer("shrink", source, "-a", f"flawed:flaw={flaw}", "-k", k, "--plugin", FLAWED,
                  "-o", path, *flags, **options)


@pytest.mark.parametrize("flaw, k, kind, words", [
    pytest.param("clash", 3, "wrong-coloring", "wrong colouring", marks=lengthy),
    pytest.param("crash", 3, "crash", "signal 11", marks=lengthy),
    pytest.param("refuse", 1, "error", "too large", marks=lengthy)])
def test_a_failure_is_found_and_no_update_can_go(tmp_path, flaw, k, kind, words):
    found = search(flaw, k, tmp_path / "w.seq")
    assert (found["finding"], found["minimal"]) == (kind, True) and found["updates"] <= 25
    run = follow(found["run_command"], status=1)
    assert words in run["reason"] and run["reason"] == found["reason"]
    for _ in each_without_one_update(tmp_path / "w.seq"):
        follow(found["run_command"])


@pytest.mark.parametrize("flaw, k", [pytest.param("boast", 3, marks=lengthy), ("forget", 1)])
def test_a_false_proven_ratio_is_found(tmp_path, flaw, k):
    path = tmp_path / "w.seq"
    found = search(flaw, k, path)
    assert found["finding"] == "ratio" and found["updates"] <= 25
    assert follow(found["run_command"])["exceeds_proven_ratio"]
    assert k > 1 or found["opt_lower"] == support.optimum(final_graph(path), k)
    for line in each_without_one_update(path):
        assert not follow(found["run_command"])["exceeds_proven_ratio"], line


@lengthy
def test_a_hang_is_found(tmp_path):
    found = search("hang", 1, tmp_path / "w.seq", "--time-limit", 0.3)
    assert found["finding"] == "timeout" and found["updates"] <= 25
    assert follow(found["run_command"], status=1)["status"] == "timeout"


@lengthy
def test_a_hang_is_reported_without_the_time_to_shrink_it(tmp_path):
    found = search("hang", 1, tmp_path / "w.seq", "--time-limit", 0.6, "--seconds", 1.1)
    assert (found["finding"], found["minimal"]) == ("timeout", False)


@lengthy
def test_a_mean_above_a_ratio_in_expectation_is_a_finding(tmp_path):
    """On a path of three edges the mean ratio is 2 * 8/7, and the plugin claims 1.6."""
    found = search("hopeful", 1, tmp_path / "w.seq", "--seed", 2,
                   env={"FLAWED_IN_EXPECTATION": "1"})
    assert (found["finding"], found["updates"], found["ratio"]) == ("mean-ratio", 3, 2)
    assert found["mean_ratio"] == pytest.approx(16 / 7) and found["fresh_seeds"] >= 64


@lengthy
def test_a_plugin_that_is_wrong_only_when_unobserved_is_found(tmp_path):
    found = worst("faulty:fault=cheat", 1, 100_000, tmp_path / "w.seq", "--plugin", support.FAULTY,
                  "--max-vertices", 20, status=1)
    assert (found["finding"], found["updates"]) == ("wrong-coloring", 2)
    assert follow(found["run_command"], status=1)["reason"] == found["reason"]


def test_a_crash_that_needs_earlier_streams_is_not_passed_over(tmp_path):
    done = mkec("worst", "-a", "flawed:flaw=tire", "-k", 2, "--plugin", FLAWED, "--effort", 80_000,
                "-o", tmp_path / "w.seq", status=1)
    assert "signal 11" in done.stderr and "not on this stream alone" in done.stderr
    assert (tmp_path / "w.seq").exists()


@lengthy
def test_a_crash_keeps_its_signal(tmp_path):
    """With one leaf less, the plugin would still die, but of another signal."""
    star = [(1, 0, leaf) for leaf in range(1, 8)]
    source = support.write_seq(tmp_path / "in.seq", [(1, 8, 9), *star, (0, 0, 1)])
    found = shrink(source, "abort", 1, tmp_path / "w.seq")
    assert "signal 11" in found["reason"] and found["updates"] == 8


@lengthy
def test_a_long_stream_is_shrunk(tmp_path):
    """Only its last hundred updates are dense enough for the fault."""
    generator = random.Random(1)
    sparse = [(op, 2 * i, 2 * i + 1) for _ in range(1000 if SLOW else 40) for op in (1, 0)
              for i in range(100, 150)]
    source = support.write_seq(tmp_path / "in.seq", sparse + support.churn(generator, 8, 100, 14))
    found = shrink(source, "clash", 2, tmp_path / "w.seq")
    assert found["updates"] <= 25
    assert "wrong colouring" in follow(found["run_command"], status=1)["reason"]


@pytest.mark.parametrize("flags", [("--weights", "set"),
                                   pytest.param(("--weights", "none", "--step", "2"),
                                                marks=lengthy)])
def test_steps_names_and_weights_are_simplified(tmp_path, flags):
    source = tmp_path / "in.csv"
    source.write_text("src,dst,weight,time\na,b,2.5,1\na,c,7,1\nd,b,0.25,2\nd,c,40,2\nd,a,9,2\n"
                      "c,e,1,4\n")
    found = shrink(source, "refuse", 2, tmp_path / "w.txt", *flags)
    updates = read_updates(tmp_path / "w.txt")
    assert [update[2:] for update in updates] == [(1, step) for step in range(1, 6)]
    assert follow(found["run_command"], status=1)["reason"] == found["reason"]


def test_a_stream_that_does_not_fail_is_refused(tmp_path):
    source = support.write_seq(tmp_path / "in.seq", [(1, 0, 1), (1, 1, 2), (1, 2, 0)])
    for algorithm, words in ("greedy", "does not fail"), ("match-a-bipartite", "an odd cycle is"):
        assert words in mkec("shrink", source, "-a", algorithm, "-k", 2, "-o", tmp_path / "w.seq",
                             status=1).stderr
    assert "is the input" in mkec("shrink", source, "-a", "greedy", "-k", 2, "-o", source,
                                  status=1).stderr
    assert list(tmp_path.iterdir()) == [source]
