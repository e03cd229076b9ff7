"""No page has a measured figure that was typed by hand.

Outside markers and code, a number with a unit of measurement or with decimals must be covered by a
phrase of constants.txt.
"""
import re

import pytest

from common.pages import Page, blank, read_pages
from conftest import SOURCE

SPELT = ("two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|twenty|fifty|hundred|thousand"
         "|(?:tens|hundreds|thousands) of")
UNIT = r"%|(?:[nµm]?s|[kKMG]i?B|bytes|times|-?fold|seconds|minutes|hours|points)\b"
FIGURE = re.compile(rf"(?<![\w.])(?<!UTF-)\d[\d,]*(?:(?:\.\d+)?\s?(?:{UNIT})|\.\d+)"
                    rf"|\b(?i:{SPELT})\s?(?:times|-?fold|seconds|minutes|hours)\b|\btwice\sas\b")
CODE_OR_ADDRESS = re.compile(r'`[^`\n]*`|\]\([^)]*\)|\b(?:src|width)="[^"]*"')
KINDS = {"constant", "parameter", "proven", "version", "tutorial"}


def constants():
    """The page and the pattern of each phrase."""
    for line in (SOURCE / "tests/manual/constants.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            page, kind, phrases = line.split(maxsplit=2)
            assert kind in KINDS, line
            for phrase in phrases.split(" | "):
                words = r"\s+".join(map(re.escape, phrase.split()))
                yield page, phrase, re.compile(rf"(?<![\d.]){words}(?!\.?\d)")


def typed_figures(page, patterns):
    prose = page.prose()
    for pattern in patterns:
        prose = pattern.sub(blank, prose)
    return [f"{page.place(found.start())}: {found[0]}"
            for found in FIGURE.finditer(CODE_OR_ADDRESS.sub(blank, prose))]


@pytest.mark.parametrize("page", read_pages(SOURCE), ids=lambda page: page.path.name)
def test_every_figure_is_computed_or_named_as_no_measurement(page):
    patterns = [pattern for name, _, pattern in constants() if name in ("*", page.path.name)]
    typed = typed_figures(page, patterns)
    assert not typed, "see docs/figures/README.md for these:\n" + "\n".join(typed)


def test_every_listed_phrase_is_still_in_its_page():
    prose = {page.path.name: page.prose() for page in read_pages(SOURCE)}
    prose["*"] = "\n".join(prose.values())
    assert [(name, phrase) for name, phrase, pattern in constants()
            if not pattern.search(prose[name])] == []


def test_the_scan_finds_figures_in_prose_and_tables_alone(tmp_path):
    figures = ["99%", "240 ns", "7 µs", "48 ms", "3 s", "22 MiB", "1,200 bytes", "9 times", "1.084",
               "12-fold", "threefold", "Eight times", "20\nminutes", "twice as", "0.15"]
    (tmp_path / "page.md").write_text(
        "".join(f"It is {figure}, | at k = 8 |\n" for figure in figures)
        + "With ε = 0.1, `live=0.5` and 5 seeds it is <!--=mean-->1.5 ms<!--/-->.\n"
        + "```\n3.5 s\n```\n")
    found = typed_figures(Page(tmp_path, tmp_path / "page.md"), [re.compile("ε = 0.1")])
    assert [entry.split(": ")[1] for entry in found] == figures
