"""What was made with the first release goes on working."""
import csv
import subprocess

from support import BUILD, FIRST_FIT, SOURCE, exported, json_rows, mkec

RELEASE = SOURCE / "tests" / "harness" / "fixtures" / "release-0.1"


def released_rows():
    with open(RELEASE / "results.csv") as file:
        return list(csv.DictReader(file))


def test_its_results_are_exported_as_it_exported_them():
    for old, new in zip(released_rows(), exported(RELEASE / "results.h5"), strict=True):
        assert list(new.items())[:len(old)] == list(old.items())


def test_its_results_are_merged_reported_and_compared(tmp_path):
    mkec("merge", RELEASE / "results.h5", "-o", tmp_path / "r.h5")
    assert exported(tmp_path / "r.h5") == exported(RELEASE / "results.h5")
    mkec("report", RELEASE / "results.h5", "-o", tmp_path / "report")
    assert "match-o-bipartite" in (tmp_path / "report" / "index.html").read_text()
    mkec("compare", RELEASE / "results.h5", tmp_path / "r.h5")


def test_its_suite_gives_the_same_streams_colourings_and_ratios(tmp_path):
    mkec("suite", RELEASE / "suite.yaml", "-o", tmp_path)
    for old, new in zip(released_rows(), exported(tmp_path / "results.h5"), strict=True):
        for key in ("workload", "algorithm", "status", "workload_hash", "coloring_hash",
                    "mean_ratio", "worst_ratio", "compared", "recourse_per_update"):
            assert new[key] == old[key], (old["workload"], old["algorithm"], key)


def test_a_program_built_with_its_headers_prints_the_same():
    done = subprocess.run([BUILD / "released_program"], capture_output=True, text=True, check=True)
    assert done.stdout == (RELEASE / "program.txt").read_text()


def test_a_plugin_built_with_its_headers_runs_and_is_blind_to_weights():
    for flags, blind in ((["birdstrikes"], False), (["flight-miles"], True)):
        [old], [new] = (json_rows("run", *flags, "-k", 2, "--baseline", "none", "--plugin", plugin)
                        for plugin in (BUILD / "libreleased_plugin.so", FIRST_FIT))
        assert old["colored"] > 0 and old["coloring_hash"] == new["coloring_hash"]
        assert old["blind"] == blind
