import os
import shutil

import pytest

from support import FAULTY, FIRST_FIT, exported, json_rows, mkec, refusal

FAULTS = {
    "none": ("ok", ""),
    "crash": ("failed", "signal 11 (Segmentation fault) while verifying, at update 25"),
    "quit": ("failed", "exited with status 0"),
    "eat": ("failed", "over the memory limit of 64 MiB"),
    "refuse": ("failed", "update 25 failed: out of memory"),
    "clash": ("failed", "meet, and both have colour 0"),
    "range": ("failed", "has colour 2, outside 0 to 1"),
    "ghost": ("failed", "is deleted, but has a colour"),
    "boast": ("failed", "2 coloured edges are claimed, but 1"),
    "lopsided": ("failed", "when its ends are swapped"),
    "silent": ("failed", "another colour than was last reported"),
    "cheat": ("failed", "wrong colouring after update 90"),
    "wander": ("ok", "one seed gave two colourings"),
}


def test_each_fault_is_a_row_that_names_it(stream, tmp_path):
    shutil.copy(FAULTY, tmp_path)
    suite = tmp_path / "suite.yaml"
    suite.write_text(f"""\
plugins: [libfaulty.so]
workloads:
  - {{file: mine.seq, algorithms: [{", ".join(f"'faulty:fault={name}'" for name in FAULTS)}]}}
  - {{name: slow, file: mine.seq, algorithms: ['faulty:fault=hang'], time-limit: 0.3}}
k: 2
memory-limit: 64
""")
    done = mkec("suite", suite, "-o", tmp_path / "out")
    assert "2 ok, 0 not-applicable, 1 timeout, 11 failed" in done.stdout
    expected = [*FAULTS.values(), ("timeout", "over the time limit of 0.3 s")]
    for row, (status, reason) in zip(exported(tmp_path / "out" / "results.h5"), expected):
        assert row["status"] == status and reason in row["reason"], row
        assert row["updates"] == "90"
        assert (row["colored"] == row["ns_per_update"] == "") == (status != "ok")

    def open_runs(*flags):
        listed = mkec("suite", suite, "-o", tmp_path / "out", "--dry-run", *flags).stdout
        return listed.count("open")

    assert open_runs() == 0
    assert open_runs("--time-limit", 5) == 12
    with open(tmp_path / "libfaulty.so", "ab") as library:
        library.write(b"other code")
    assert open_runs() == 14


def test_run_fails_with_the_plugin_but_keeps_its_output_clean(stream):
    rows = json_rows("run", stream, "--plugin", FAULTY, "-k", 2, "-a",
                     "faulty:fault=crash,faulty:fault=chatter,greedy", status=1,
                     env={**os.environ, "FAULTY_TABLE": "chatter"})
    assert [row["status"] for row in rows] == ["failed", "ok", "ok"]


def test_the_example_joins_a_suite_and_shares_its_baselines(suite, tmp_path):
    mkec("suite", suite, "-o", tmp_path / "out", "--plugin", FIRST_FIT, "-a", "greedy,first-fit")
    rows = exported(tmp_path / "out" / "results.h5")
    assert {row["status"] for row in rows} == {"ok"}
    ours, theirs = ([row for row in rows if row["algorithm"] == name]
                    for name in ("greedy", "first-fit"))
    assert len(ours) == len(theirs) == 8
    for greedy, plugin in zip(ours, theirs):
        adaptive = greedy["workload_kind"] == "adaptive"
        assert (greedy["workload_hash"] != plugin["workload_hash"]) == adaptive
        assert adaptive or greedy["opt_upper"] == plugin["opt_upper"]


@pytest.mark.parametrize("flaw, words", [
    ("abort", "crashed with signal 6"), ("version", "interface version 3"),
    ("name", "already named 'greedy'"), ("incomplete", "lacks one of")])
def test_a_bad_table_is_refused(flaw, words):
    assert words in refusal("list", "--plugin", FAULTY, status=1,
                            env={**os.environ, "FAULTY_TABLE": flaw})
