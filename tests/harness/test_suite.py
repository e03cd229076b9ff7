"""Suite files, and what a suite's folder keeps."""
import json
import os
import statistics

import h5py
import pytest

from support import HOSTILE_NAMES, SUITE, SUITE_RUNS, exported, json_rows, mkec, refusal

GNM = "generate: gnm, n: 9, m: 12"
COMMON = "algorithms: [greedy]\nk: [2]\n"


def run_suite(tmp_path, text, *flags, **options):
    (tmp_path / "s.yaml").write_text(text)
    mkec("suite", tmp_path / "s.yaml", "-o", tmp_path / "out", *flags, **options)
    return tmp_path / "out" / "results.h5"


def test_sweeps_overrides_and_merge_keys(tmp_path):
    rows = json_rows("export", run_suite(tmp_path, COMMON + """\
workloads:
  - &size {name: size, group: g, generate: gnm, n: [8, 16], m: [10, 30], k: [3], baseline: none}
  - {<<: *size, name: again, n: 7, m: 9, seeds: [4, 5]}
"""))
    keys = "workload", "group", "sweep", "sweep_key", "sweep_value", "edges", "k", "seed", "ratio"
    assert [tuple(row[key] for key in keys) for row in rows] == [
        ("size/n=8", "g", "size", "n", 8, 10, 3, 1, None),
        ("size/n=16", "g", "size", "n", 16, 30, 3, 1, None),
        ("again", "g", "", "", None, 9, 3, 4, None),
        ("again", "g", "", "", None, 9, 3, 5, None)]


@pytest.mark.parametrize("text, words", [
    (COMMON + "seds: [1]", ":3: unknown key 'seds'; the nearest is 'seeds'"),
    (f"worklods:\n- {{{GNM}}}", ":1: unknown key 'worklods'; the nearest is 'workloads'"),
    (COMMON + f"workloads:\n- {{{GNM},\n   algoritms: [kec]}}", ":5: unknown key 'algoritms'; the "
     "nearest is 'algorithms'"),
    (COMMON + f"workloads:\n- {{{GNM}, modle: churn}}", "model"),
    (f"workloads:\n- {{{GNM}}}\nk:\n- 1\n- 0", ":5: k must be"),
    (COMMON + "k: [3]", ":3: the key 'k' is given twice"),
    (COMMON + f"workloads:\n- {{{GNM}}}\n- {{{GNM}}}", ":5: two workloads are named 'gnm'"),
    (COMMON + "workloads:\n- {generate: gnm, n: [8, 9], m: [5]}", ":4: lists in a workload"),
    (COMMON + "workloads:\n- {file: absent.seq}", "absent.seq"),
    (f"k: 2\nworkloads:\n- {{{GNM}}}", ":3: 'algorithms' is set neither"),
    (COMMON + "workloads:\n- &self {<<: *self}", ":4: << merges a mapping into itself"),
    (f"algorithms: match-a\nk: 2\nepsilon: 1e-12\nworkloads:\n- {{{GNM}}}",
     ":5: match-a needs an epsilon of at least"),
    (COMMON + f"commands: [mine.py]\nworkloads:\n- {{{GNM}}}", ":3: expected NAME=COMMAND"),
    (COMMON + "commands: {mine: x.py}", '; write a pair as "NAME=VALUE"'),
    (COMMON + f"workloads:\n- {{{GNM}}}\ndepends:\n- s.yaml\n- absent.py", ":7: cannot read"),
    (COMMON + f"workloads:\n- {{{GNM}}}\ndepends: /dev/zero", ":5: /dev/zero is neither a file"),
    (COMMON + "weights: set", "the keys of a stream go in its workload"),
    (COMMON + "include: [s.yaml]", ":3: s.yaml would include itself"),
    (COMMON + "include: [absent.yaml]", ":3: cannot read"),
    ("k: [1\n", "not valid YAML"),
    ("", "empty"),
])
def test_a_bad_suite_is_refused_with_its_line(tmp_path, text, words):
    (tmp_path / "s.yaml").write_text(text)
    assert words in refusal("suite", tmp_path / "s.yaml", "-o", tmp_path / "out", status=1)
    assert not (tmp_path / "out").exists()


def test_an_included_suite_keeps_its_own_settings_and_folder(tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "demand.txt").write_text("1 2 5 10\n2 1 3 11\n2 3 7 25\n")
    (tmp_path / "inner" / "i.yaml").write_text(
        "{algorithms: batch-apx, k: 1,\n"
        " workloads: [{file: demand.txt, weights: set, directed: true, step: 10}]}")
    rows = json_rows("export", run_suite(
        tmp_path, COMMON + f"include: inner/i.yaml\nworkloads: [{{{GNM}}}]"))
    keys = "algorithm", "k", "objective", "steps", "total_weight"
    assert [tuple(row[key] for key in keys) for row in rows] == [
        ("greedy", 2, "edges", 12, 12), ("batch-apx", 1, "weight", 2, 15)]


def test_the_shipped_suites_have_weighted_runs():
    default, weighted, paper = (set(mkec("suite", name, "--dry-run").stdout.splitlines())
                                for name in ("default", "weighted", "paper"))
    assert weighted < paper
    for runs in default, weighted:
        assert any("augment-weighted on flight-miles" in run for run in runs)


def test_only_the_same_content_and_parameters_count_as_done(suite, stream, tmp_path):
    out = tmp_path / "out"

    def open_runs():
        lines = mkec("suite", suite, "-o", out, "--dry-run").stdout.splitlines()
        assert len(lines) == SUITE_RUNS
        return sum(line.startswith("open") for line in lines)

    assert open_runs() == SUITE_RUNS and not out.exists()
    assert "the nearest is 'small'" in refusal("suite", suite, "-o", out, "-w", "smal", status=2)
    mkec("suite", suite, "-o", out, "-a", "greedy", "-w", "mine")
    first = exported(out / "results.h5")
    assert len(first) == 2 and open_runs() == SUITE_RUNS - 2
    mkec("suite", suite, "-o", out, "-w", "mine,foe")
    assert exported(out / "results.h5")[:2] == first and open_runs() == 12
    suite.write_text(SUITE + "epsilon: [0.2]\n")
    assert open_runs() == 12 + 8
    suite.write_text(SUITE)
    stream.write_text(stream.read_text() + "1 100 101\n")
    assert open_runs() == 12 + 6


def test_repetitions_give_a_median(tmp_path):
    path = run_suite(tmp_path, COMMON + f"repetitions: 3\nworkloads: [{{{GNM}}}]", "--jobs", 2)
    with h5py.File(path) as file:
        assert list(file["timings"]["repetition"]) == [0, 1, 2]
        calm = file["timings"][:][~file["timings"]["disturbed"]]
        assert file["runs"]["ns_per_update"] == statistics.median(
            (calm if len(calm) else file["timings"])["ns_per_update"])
        assert file.attrs["jobs"] == 2


def test_a_missing_data_set_is_skipped(tmp_path):
    nowhere = {name: str(tmp_path) for name in ("HOME", "XDG_CACHE_HOME", "MKEC_DATA")}
    path = run_suite(tmp_path, COMMON + f"workloads: [{{dataset: college-msg}}, {{{GNM}}}]",
                     env={**os.environ, **nowhere})
    with h5py.File(path) as file:
        assert list(file["runs"]["workload"]) == [b"gnm"]
        assert list(file["skipped"]["workload"]) == [b"college-msg"]


def test_names_stay_text(tmp_path):
    path = run_suite(tmp_path, COMMON + "workloads:\n" + "".join(
        f"- {{name: {json.dumps(name)}, {GNM}}}\n" for name in HOSTILE_NAMES))
    assert [row["workload"] for row in json_rows("export", path)] == HOSTILE_NAMES
    assert [row["workload"] for row in exported(path)] == [
        "'" + name if name.startswith("=") else name for name in HOSTILE_NAMES]
