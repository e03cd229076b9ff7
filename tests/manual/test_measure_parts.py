"""On tiny sizes, measure_parts.py writes files of the shape that the manual reads.

The manual is held to the committed files, so new ones need their columns and their labels.
"""
import csv
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from conftest import SOURCE

BUILD = Path(os.environ.get("MKEC_BUILD_DIR", SOURCE / "build"))
REFERENCE = SOURCE / "results/reference/parts"
LABELS = {"family", "weights", "spread", "start", "degree", "colorer", "bipartite", "format",
          "layout", "algorithm", "way", "results"}


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def measure_parts(*words):
    return subprocess.run([sys.executable, SOURCE / "harness/benchmarks/measure_parts.py",
                           "--build", BUILD, *words], capture_output=True, text=True)


def exact_bench(*words):
    return subprocess.run([BUILD / "harness/benchmarks/exact-bench", *words],
                          capture_output=True, text=True)


def shape(path):
    rows = rows_of(path.read_text())
    # Only the first rows of the tables of known optima are solved, and each has a name of its own.
    labels = LABELS - {"family"} if path.stem == "exact-ilp" else LABELS
    return list(rows[0]), {label: {row[label] for row in rows} for label in labels & rows[0].keys()}


def test_each_part_has_the_columns_and_labels_of_its_reference(tmp_path):
    parts = {path.stem for path in REFERENCE.iterdir()}
    chosen = set()
    # An interpreter cannot load a sanitized module as it is, and the artifact takes seconds there.
    if os.environ.get("MKEC_SANITIZE") == "ON" or not (BUILD / "python/mkec/__init__.py").exists():
        parts = chosen = parts - {"python-steps", "artifact"}
    done = measure_parts("--tiny", "-o", tmp_path, *chosen)
    assert done.returncode == 0, done.stderr
    assert {path.stem for path in tmp_path.iterdir()} == parts
    for path in tmp_path.iterdir():
        assert shape(path) == shape(REFERENCE / path.name), path.name
        assert "/" not in path.read_text(), "a path of this machine"


def test_a_failure_leaves_the_earlier_file(tmp_path):
    (tmp_path / "colorers.csv").write_text("earlier")
    done = measure_parts("--build", tmp_path, "-o", tmp_path, "colorers")
    assert done.returncode == 1 and "./run_all.sh test builds it" in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_a_narrower_choice_gives_rows_of_the_wider_one():
    def graphs(*flags):
        return [{key: value for key, value in row.items() if key != "seconds"}
                for row in rows_of(exact_bench(*flags, "reach", "30", "geometric").stdout)]

    wanted = [row for row in graphs() if row["k"] == "3" and row["variant"] in ("1", "2")]
    assert len(wanted) == 2 and graphs("--seeds", "2", "-k", "3") == wanted


def test_the_plain_ilp_stops_at_its_cap(tmp_path):
    hardest = max(rows_of((REFERENCE / "exact-ilp.csv").read_text()),
                  key=lambda row: (row["weights"] == "none" and row["ilp_proven"] == "false",
                                   -int(row["edges"])))
    lines = (SOURCE / "tests/exact/optima.tsv").read_text().splitlines(keepends=True)
    (tmp_path / "table").write_text(next(
        line for line in lines if line.split("\t")[:2] == [hardest["family"], hardest["k"]]))
    [row] = rows_of(exact_bench("--ilp-cap", "1", "optima", tmp_path / "table").stdout)
    assert (row["ilp_proven"], row["lower"]) == ("false", row["upper"])


@pytest.mark.parametrize("words", ["", "--seeds", "--seeds 0 reach 30", "--weights odd reach 30",
                                   "reach", "reach 30 none", "large 30 30", "stream x"])
def test_wrong_usage_is_refused(words):
    done = exact_bench(*words.split())
    assert (done.returncode, done.stdout) == (2, "") and "exact-bench" in done.stderr
