"""A script that was written against the released package goes on working."""
import runpy
from pathlib import Path

RELEASE = Path(__file__).parents[1] / "harness/fixtures/release-b0fca1e"


def test_it_prints_what_it_printed(capsys):
    runpy.run_path(str(RELEASE / "script.py"))
    assert capsys.readouterr().out == (RELEASE / "script.txt").read_text()
