"""What was made with a released version goes on working."""
import csv
import subprocess

import pytest

from support import BUILD, FIRST_FIT, SOURCE, exported, json_rows, mkec

FIRST, SECOND = (SOURCE / "tests" / "harness" / "fixtures" / f"release-{name}"
                 for name in ("0.1", "b0fca1e"))
PLUGINS = {FIRST: [], SECOND: ["--plugin", BUILD / "libreleased_weighted_plugin.so"]}
SAME_KEYS = ("workload", "algorithm", "status", "workload_hash", "coloring_hash", "mean_ratio",
             "worst_ratio", "compared", "recourse_per_update", "colored_weight", "mean_quality",
             "mean_carried", "fractional_quality")


@pytest.fixture(params=[FIRST, SECOND], ids=lambda path: path.name)
def release(request):
    return request.param


def released_rows(release):
    with open(release / "results.csv") as file:
        return list(csv.DictReader(file))


def test_its_results_are_exported_as_it_exported_them(release):
    for old, new in zip(released_rows(release), exported(release / "results.h5"), strict=True):
        assert list(new.items())[:len(old)] == list(old.items())


def test_its_results_are_merged_reported_and_compared(release, tmp_path):
    mkec("merge", release / "results.h5", "-o", tmp_path / "r.h5")
    assert exported(tmp_path / "r.h5") == exported(release / "results.h5")
    mkec("report", release / "results.h5", "-o", tmp_path / "report")
    page = (tmp_path / "report" / "index.html").read_text()
    assert all(row["algorithm"] in page for row in released_rows(release))
    mkec("compare", release / "results.h5", tmp_path / "r.h5")


def test_its_suite_gives_the_same_streams_colourings_and_ratios(release, tmp_path):
    mkec("suite", release / "suite.yaml", "-o", tmp_path, *PLUGINS[release])
    for old, new in zip(released_rows(release), exported(tmp_path / "results.h5"), strict=True):
        for key in filter(old.get, SAME_KEYS):
            assert new[key] == old[key], (old["workload"], old["algorithm"], key)


def test_its_results_gain_the_served_demand_only_where_it_follows(tmp_path):
    mkec("suite", SECOND / "suite.yaml", "-o", tmp_path, *PLUGINS[SECOND])
    for old, new in zip(exported(SECOND / "results.h5"), exported(tmp_path / "results.h5")):
        assert float(new["served_share"]) > 0
        for key in "served_total", "demand_total", "served_share":
            assert old[key] == (new[key] if old["workload"] == "few-steps" else "")


def test_a_program_built_with_its_headers_prints_the_same():
    done = subprocess.run([BUILD / "released_program"], capture_output=True, text=True, check=True)
    assert done.stdout == (FIRST / "program.txt").read_text()


def test_a_plugin_built_with_its_headers_runs_and_is_blind_to_weights():
    for flags, blind in ((["birdstrikes"], False), (["flight-miles"], True)):
        [old], [new] = (json_rows("run", *flags, "-k", 2, "--baseline", "none", "--plugin", plugin)
                        for plugin in (BUILD / "libreleased_plugin.so", FIRST_FIT))
        assert old["colored"] > 0 and old["coloring_hash"] == new["coloring_hash"]
        assert old["blind"] == blind
