"""The committed results are complete, and are what today's program measures."""
import csv
import io
import os

import h5py
import pytest

from benchmark_suites import SOURCE, mkec

REFERENCE = SOURCE / "results/reference"
IS_SLOW = os.environ.get("MKEC_SLOW_TESTS") == "1"
pytestmark = pytest.mark.skipif(os.environ.get("MKEC_SANITIZE") == "ON" and not IS_SLOW,
                                reason="the build without sanitizers checks these files")
# Cheap instances that have all algorithms between them, and whose optima are all proven.
SAMPLES = {"benchmark": ["-w", "ladder,flight-miles-7d", "-k", "2"],
           "default": ["-w", "flights,flight-miles", "-k", "2", "--seed", "1"]}


def test_the_reference_has_every_run_of_the_benchmark():
    assert mkec("suite", "benchmark", "--reference", "benchmark", "--dry-run") == ""
    runs = list(csv.DictReader(io.StringIO(mkec("export", REFERENCE / "benchmark.h5"))))
    assert {run["status"] for run in runs} == {"ok"}
    assert all(run["certified_share"] for run in runs)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_of_the_runs_repeats(name, tmp_path):
    whole_groups = ["-w", "hard,real"] if IS_SLOW and name == "benchmark" else None
    mkec("suite", name, *(whole_groups or SAMPLES[name]), "-o", tmp_path)
    assert "are repeated" in mkec("compare", tmp_path, REFERENCE / f"{name}.h5", "--exact")


@pytest.mark.parametrize("path", sorted(REFERENCE.glob("*.h5")), ids=lambda path: path.name)
def test_no_file_names_a_folder_of_the_machine_that_made_it(path):
    with h5py.File(path) as file:
        words = [*file["sources"]["path"], *b" ".join(file["provenance"]["command"]).split()]
    assert words and not [word for word in words if word.startswith(b"/")]
