import json
import re
import shutil

import h5py
import pandas

from support import SOURCE, exported, json_rows, mkec, refusal

FIXTURES = SOURCE / "tests" / "harness" / "fixtures"


def test_h5py_and_pandas_read_what_run_printed(stream, tmp_path):
    path = tmp_path / "r.h5"
    printed = json_rows("run", stream, "-a", "greedy,match-a", "-k", 3, "--seed", 2 ** 64 - 1,
                        "-o", path)
    assert json_rows("export", path) == printed
    with h5py.File(path) as file:
        runs = pandas.DataFrame(file["runs"][:])
        for key in "commit", "compiler", "flags", "libraries", "cpu":
            assert file.attrs[key]
        assert " run " in file.attrs["command"] and "greedy,match-a" in file.attrs["command"]
        assert file.attrs["format_version"] == 2
        solvers = file["baselines"]["solvers"][0].decode()
        assert re.fullmatch(r"CaDiCaL \S+, GLPK \S+", solvers)
        assert solvers in file.attrs["libraries"]
        stored = {name for table in file.values() for name in table.dtype.names}
    for key in "seed", "colored", "mean_ratio", "ns_per_update", "deterministic":
        assert list(runs[key]) == [row[key] for row in printed]
    assert list(runs.algorithm) == [b"greedy", b"match-a"]
    assert stored <= set(re.findall(r"`(\w+)`", (SOURCE / "docs/results-format.md").read_text()))


def test_a_file_of_each_version_is_read_as_h5py_reads_it():
    for path in sorted(FIXTURES.glob("version-*.h5")):
        with h5py.File(path) as file:
            runs = file["runs"][:]
        rows = json_rows("export", path)
        assert len(rows) == len(runs) > 0
        for row, run in zip(rows, runs):
            for key in set(row) & set(runs.dtype.names):
                value = run[key].decode() if isinstance(run[key], bytes) else run[key]
                assert row[key] == value or (row[key] is None and value != value), key


def test_format_1_gains_the_columns_that_follow_from_its_own():
    rows = [row for row in json_rows("export", FIXTURES / "version-1.h5") if row["status"] == "ok"]
    assert rows
    for row in rows:
        assert (row["objective"], row["blind"]) == ("edges", False)
        assert (row["steps"], row["colored_weight"]) == (row["updates"], row["colored"])
        assert row["ns_per_step"] == row["ns_per_update"]
        assert row["verification"] == "every-step"
        assert row["worst_ratio_lower"] == row["worst_ratio_upper"] == row["worst_ratio"]
        assert row["recourse_after_first_step"] is row["deferred_ns_per_update"] is None


def test_other_files_are_refused(tmp_path):
    path = tmp_path / "r.h5"
    shutil.copy(FIXTURES / "version-1.h5", path)
    mkec("export", path)
    with h5py.File(path, "r+") as file:
        file.attrs["format_version"] = 99
    assert "format version 99" in refusal("export", path, status=1)
    path.write_bytes(path.read_bytes()[:5000])
    assert "cut short" in refusal("export", path, status=1)
    h5py.File(path, "w").close()
    assert "not one of mkec's" in refusal("export", path, status=1)


def test_every_column_is_exported_under_its_own_name(stream, tmp_path):
    path = tmp_path / "r.h5"
    printed = json_rows("run", stream, "-a", "greedy", "-k", "1,2,3,4,5,6,7", "-o", path)
    assert json_rows("export", path) == printed
    with h5py.File(path, "r+") as file:
        runs = file["runs"][:]
        # The seven rows of a flag spell its column's number, so that no two columns agree.
        for number, key in enumerate(runs.dtype.names):
            runs[key] = [{"O": f"{key} {row}", "b": number >> row & 1, "u": 10 * number + row,
                          "f": number + row / 8}[runs.dtype[key].kind] for row in range(7)]
        file["runs"][...] = runs
    hidden = {"run_key", "position", "provenance", "interrupted"}
    expected = [{key: value for key, value in zip(runs.dtype.names, run) if key not in hidden}
                for run in runs.tolist()]
    assert json_rows("export", path) == expected
    assert exported(path) == [
        {key: value if isinstance(value, str) else json.dumps(value).removesuffix(".0")
         for key, value in run.items()} for run in expected]


def test_the_columns_after_those_of_the_releases_keep_their_places():
    released = (FIXTURES / "release-b0fca1e/results.csv").read_text().splitlines()[0].split(",")
    known = released + ["served_total", "demand_total", "served_share", "cpu_ns_per_update",
                        "involuntary_switches", "disturbed", "algorithm_hash"]
    assert list(exported(FIXTURES / "version-1.h5")[0])[:len(known)] == known


def test_export_prints_every_table_as_it_is_stored(suite, tmp_path):
    mkec("suite", suite, "-w", "mine", "-k", 2, "-o", tmp_path)
    with h5py.File(tmp_path / "results.h5") as file:
        tables = {name: file[name][:] for name in file if name != "runs"}
    for name, stored in tables.items():
        rows = json_rows("export", tmp_path, "--table", name)
        for column in stored.dtype.names:
            assert [row[column] for row in rows] == [
                cell.decode() if isinstance(cell, bytes) else None if cell != cell else cell
                for cell in stored[column].tolist()], (name, column)
    header = mkec("export", tmp_path, "--table", "optima").stdout.split()[0]
    assert set(header.split(",")) == set(tables["optima"].dtype.names)
    assert "checkpoints" in refusal("export", tmp_path, "--table", "points", status=2)
