"""mkec claims and the paper suite, as a user runs them."""
import csv
import json
import os
import pathlib
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]


def mkec(*arguments):
    return subprocess.run([os.environ["MKEC"], *map(str, arguments)],
                          capture_output=True, text=True, check=False)


@pytest.mark.skipif(os.environ.get("MKEC_SANITIZE") == "ON",
                    reason="the C tests take each experiment through the sanitizers")
def test_every_claim_holds_in_json_and_in_both_tables(tmp_path):
    done = mkec("claims", "--json", "-o", tmp_path / "new")
    assert done.returncode == 0, done.stdout + done.stderr
    rows = {row["claim"]: row for row in map(json.loads, done.stdout.splitlines())}
    assert {name.split("/")[0] for name in rows} == {
        "ratio", "b-matching", "coloring", "polytope", "sparsifier", "amortization", "time"}
    assert all(row["holds"] is True for row in rows.values())
    assert rows["ratio/greedy"]["measured"] == pytest.approx(390 / 181)
    assert rows["polytope/gap"]["measured"] == pytest.approx(rows["polytope/gap"]["bound"])
    assert all(row["margin"] >= 0 for row in rows.values())
    assert 1.95 < rows["b-matching/tight"]["measured"] < rows["b-matching/tight"]["bound"] < 2.1
    for factor in ("ratio/match-a/static-matching", "ratio/match-a/discarding",
                   "b-matching/fractional", "amortization/colored", "b-matching/tight-potential"):
        assert rows[factor]["margin"] < 0.05
    assert rows["sparsifier/retained-fractional"]["observations"] == 5
    assert rows["time/greedy/hub"]["measured"] > 0.9
    for name in ("greedy-oriented", "match-o", "match-a"):
        assert rows[f"time/{name}/hub"]["high"] < 0.5

    with open(tmp_path / "new" / "claims.csv", encoding="utf-8") as table:
        assert [row["claim"] for row in csv.DictReader(table)] == list(rows)
    lines = (tmp_path / "new" / "claims.md").read_text(encoding="utf-8").splitlines()
    assert [line.count("|") for line in lines] == [8] * (len(rows) + 2)


def test_an_unwritable_folder_is_refused_before_the_experiments(tmp_path):
    (tmp_path / "file").touch()
    done = mkec("claims", "-o", tmp_path / "file" / "below")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)


def test_the_paper_suite_is_valid_and_needs_no_download(tmp_path):
    done = mkec("suite", ROOT / "suites" / "paper.yaml", "-o", tmp_path, "--dry-run")
    assert done.returncode == 0, done.stderr
    assert "match-a-bipartite" in done.stdout
    assert "skipped" not in done.stdout + done.stderr
