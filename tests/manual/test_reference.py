"""The README, the manual and the derived tables are what results/reference gives."""
import os
import re
import shutil

import h5py
import pytest

from conftest import SOURCE

REFERENCE = SOURCE / "results/reference"
# These report on thousands of runs, with code that tests/report runs under the sanitizers.
costly = pytest.mark.skipif(os.environ.get("MKEC_SANITIZE") == "ON",
                            reason="the build without sanitizers checks the manual's figures")


@pytest.fixture
def copy(tmp_path):
    for folder in "docs", "examples/dydj-match":
        shutil.copytree(SOURCE / folder, tmp_path / folder)
    shutil.copy(SOURCE / "README.md", tmp_path)
    (tmp_path / "results/reference").mkdir(parents=True)
    for name in "claims.csv", "paper.h5":
        shutil.copy(REFERENCE / name, tmp_path / "results/reference")
    return tmp_path


@costly
def test_every_figure_and_fact_is_that_of_the_results(update):
    done = update(SOURCE, "--check")
    assert done.returncode == 0, "./run_all.sh manual brings the figures up to date\n" + done.stderr


@pytest.mark.parametrize("name, before_digit", [
    ("docs/claims.md", r"<!--=measured .*?-->1\."),
    ("results/reference/claims.csv", r"b-matching/tight-reached,1\."),
])
def test_a_changed_digit_fails_the_check(copy, update, name, before_digit):
    assert update(copy, "--check", "docs/claims.md").returncode == 0
    path = copy / name
    path.write_text(re.sub(rf"({before_digit})(\d)", lambda found: f"{found[1]}{int(found[2]) ^ 1}",
                           path.read_text()))
    done = update(copy, "--check", "docs/claims.md")
    assert done.returncode == 1
    assert re.match(r"docs/claims.md:\d+: claims.measured differs from the results", done.stderr)


@costly
@pytest.mark.parametrize("column, added, error", [
    ("work_per_update", 100, "findings.crossovers differs from the results"),
    ("mean_ratio", -1, "figures that cannot be"),
])
def test_a_changed_run_fails_the_check(copy, update, column, added, error):
    with h5py.File(copy / "results/reference/paper.h5", "r+") as file:
        runs = file["runs"][:]
        chosen = (runs["workload"] == b"stars/degree=4096") & (runs["algorithm"] == b"greedy")
        runs[column][chosen] += added
        file["runs"][:] = runs
    done = update(copy, "--check", "docs/findings.md")
    assert done.returncode == 1 and error in done.stderr
