"""The README and the manual quote the guarantees that the program reports."""
import json
import math
import re
from pathlib import Path

import pytest

from made_up import markdown_rows, mkec

SOURCE = Path(__file__).resolve().parents[2]
README = SOURCE / "README.md"


@pytest.fixture
def path_graph(tmp_path):
    (tmp_path / "path.csv").write_text("u,v,weight\na,b,3\nb,c,5\nc,d,4\n")
    return tmp_path / "path.csv"


def test_the_readmes_table_1_has_the_rows_and_the_guarantees_of_the_report(path_graph, tmp_path):
    quoted = {name.strip("*`"): row for name, row in markdown_rows(README).items()
              if "Proven" in row and name.startswith(("`", "**`"))}
    done = mkec("run", path_graph, "-k", "1,2,4,8,16", "--baseline", "none",
                "-a", ",".join(sorted(quoted)), "-o", tmp_path / "r.h5")
    assert done.returncode == 0, done.stderr
    mkec("report", tmp_path / "r.h5", "-o", tmp_path / "out", path=str(tmp_path))
    reported = markdown_rows(tmp_path / "out/table1.md")
    assert list(quoted) == list(reported) and len(quoted) > 7
    for name, row in quoted.items():
        for column in "Quoted time", "Quoted ratio", "Proven", "At k":
            assert row[column] == reported[name][column].rstrip("*"), (name, column)


def test_the_manuals_proven_ratios_are_those_of_the_runs(path_graph):
    manual = (SOURCE / "docs/algorithms.md").read_text()
    rows = re.findall(r"^\| `([^`]+)`.*\| ([\d.]+) \| ([\d.]+) \| ([\d.]+) \|$", manual, re.M)
    assert len(rows) >= 10
    for name, *figures in rows:
        weights = ["--weights", "set"] * (name in ("batch-apx", "augment-weighted"))
        done = mkec("run", path_graph, *weights, "-a", name, "-k", "1,2,8", "--baseline", "none",
                    "--json")
        proven = [json.loads(line)["proven_ratio"] for line in done.stdout.splitlines()]
        assert [math.ceil(1000 * ratio - 1e-9) / 1000 for ratio in proven] == [
            float(figure) for figure in figures], name


def test_the_readme_has_the_papers_algorithms_first_and_assumptions_beside_its_figures():
    text = README.read_text()
    assert text.index("match-a-bipartite") < text.index("augment")
    statements = [" ".join(part.split()) for part in re.split(r"\n\n|\n[-|] ", text)]
    for figure, assumptions in [("could carry", ["link has no limit", "demand is known"]),
                                ("budget=N", ["deleted edges"]),
                                ("sparsifier", ["idle"]),
                                ("2+O(ε)", ["fractional", "bipartite"])]:
        found = [statement for statement in statements if figure in statement]
        assert found and all(word in statement for statement in found for word in assumptions)
