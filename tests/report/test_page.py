"""The page's menus, address, links and print in Chromium, on a report that has every chapter."""
import collections
import pathlib
import re
import subprocess

import pytest
import yaml

from browser import page_of
from made_up import fabric, need, run, weighted, witness

BOTH_WIDTHS = pytest.mark.parametrize("width", [1200, 390])
STYLE = "names: {greedy: Glutton, boaster: Braggart, open: Wide open, odd: Unusual}"


def text_of(pdf):
    return subprocess.check_output([need("pdftotext"), "-raw", pdf, "-"], text=True)


def test_it_opens_with_the_paper_and_table_1(page, browser):
    paper, = yaml.safe_load(
        (pathlib.Path(__file__).parents[2] / "CITATION.cff").read_text())["references"]
    browser.open(page.address)
    cited = " ".join(browser.probe("texts", "header .paper")[0].split())
    for words in [*(f"{who['given-names']} {who['family-names']}" for who in paper["authors"]),
                  paper["title"], paper["collection-title"], paper["volume-title"],
                  "volume {volume}, article {number}, {year}".format(**paper)]:
        assert words in cited
    assert browser.probe("texts", "h2")[:3] == ["Table 1", "Findings", "Leaderboard"]


@pytest.mark.parametrize("runs, first", [
    ([witness("x", "greedy", 4, 2)], "Findings"),
    ([fabric("w", "a", "last", 0.5)], "How many switches?")])
def test_results_without_a_table_1_say_so(browser, tmp_path, runs, first):
    browser.open(page_of(tmp_path, runs, "--no-figures"))
    assert browser.probe("texts", "h2")[0] == first
    assert "no runs for the paper's Table 1" in browser.probe("view")["text"]


@BOTH_WIDTHS
def test_every_option_of_every_menu(page, browser, width):
    browser.open(page.address, width)
    menus = dict(browser.probe("options"))
    assert set(menus) == {"objective", "workload", "k"} | {
        f"{part}.{name}" for part in ("edges", "weight", "rules1", "rules2")
        for name in ("a", "b", "measure", "algorithm")}
    assert set(menus["workload"]) == {""} | {row["workload"] for row in page.runs}
    first = browser.probe("view")
    for name, values in menus.items():
        for value in sorted(values, key=lambda value: value == first["menus"][name]):
            found = browser.probe("afterChoosing", name, value)
            assert found.pop("width") <= width
            assert found == dict(kept=value, shown=value, notices=[], broken=[], silent=0), name
    assert browser.probe("view") == first


@BOTH_WIDTHS
def test_the_view_survives_a_reload_back_forward_and_a_copied_link(page, browser, width):
    browser.open(page.address, width)
    views = [browser.probe("view")]
    for step in [("choose", dict(k="4")), ("choose", {"weight.a": "boaster"}),
                 ("choose", {"edges.b": "boaster"}), ("choose", {"edges.measure": "peak_bytes"}),
                 ("choose", {"rules2.a": "late, forecast last"}),
                 ("choose", {"weight.algorithm": "greedy (blind)"}),
                 ("sort", "[data-key='edges.ranking']", "Recourse"),
                 ("click", "[data-key='edges.pairs'] > summary"),
                 ("click", "[data-key='provenance.1'] > summary"),
                 ("choose", dict(workload="s/n=20")), ("choose", dict(objective="weight"))]:
        browser.probe(*step)
        views.append(browser.probe("view"))
        assert views[-1] != views[-2], step
    browser.reload()
    assert browser.probe("view") == views[-1]
    for direction, expected in (-1, views[-2::-1]), (1, views[1:]):
        for view in expected:
            browser.go(direction)
            assert browser.probe("view") == view
    browser.open(browser.run("location.href"), width)
    assert browser.probe("view") == views[-1]


def test_the_reader_stays_at_the_same_part_when_the_page_narrows(page, browser):
    browser.open(page.address + "#results.weight")
    for choice, place in [(dict(k="4"), "results.weight"), (dict(objective="edges"), "results")]:
        browser.probe("choose", choice)
        assert browser.probe("isInView", f"[id='{place}']")
        assert browser.run("location.hash") == "#" + place


def test_a_large_table_is_measured_once_it_is_in_view_and_is_printed_whole(browser, tmp_path):
    runs = [run("w", name, k=k) for name in "ab" for k in range(1, 256)]
    browser.open(page_of(tmp_path, runs, "--no-figures"), 390)
    browser.print_to(tmp_path / "page.pdf")
    assert len(re.findall(r"(?m)^\f?w \d+ [ab] ", text_of(tmp_path / "page.pdf"))) == len(runs)
    browser.run("new Promise(done => { const table = document.querySelector('.large');"
                "table.addEventListener('contentvisibilityautostatechange', "
                "event => event.skipped || done()); table.scrollIntoView(); })")
    assert browser.probe("texts", ".results .hint") == ["This table scrolls sideways → and down ↓"]


def test_the_keyboard_reaches_the_controls(page, browser):
    browser.open(page.address)
    for query, key, kept in [("[name=k]", "ArrowDown", "k=2"),
                             ("th button", "Enter", "sort.edges.table1=Algorithm"),
                             ("summary", "Enter", "open.edges.table1.legend=yes")]:
        browser.run(f"document.querySelector('{query}').focus()")
        browser.press(key)
        assert kept in browser.run("location.search")


@BOTH_WIDTHS
def test_every_link_leads_somewhere(page, browser, width):
    browser.open(page.address, width)
    found = browser.probe("layout")
    assert len(set(found["ids"])) == len(found["ids"]) and found["unlabelled"] == 0
    for link in found["anchors"]:
        browser.probe("click", f"a[href='{link}']")
        assert browser.probe("isInView", link), link
    assert all((page.out / link).stat().st_size > 0 for link in found["files"])
    assert "tables/workloads-open-weighted.tex" in found["files"]
    assert all([pathlib.Path(link).suffix for link in links] == [".tex", ".csv"]
               for links in found["tableLinks"])
    assert len({links[0] for links in found["tableLinks"]}) >= len(found["tableLinks"]) - 2 > 20


@pytest.mark.parametrize("link, menus, place", [
    ("?a=greedy+(blind)&b=boaster#compare",
     {"weight.a": "greedy (blind)", "weight.b": "boaster", "objective": "weight"},
     "[id='compare.weight']"),
    ("?a=late,+forecast+last&workload=r1&k=", {
        "rules1.a": "late, forecast last", "rules2.b": "early, forecast last", "workload": "r1"},
     "[id='compare-policies.rules1']"),
    ("?objective=weight&measure=mean_carried&a=greedy#table1",
     {"weight.measure": "served_share", "weight.a": "greedy (blind)"}, "#table1"),
    ("?results-workload=open&results-k=4&results-algorithm=boaster&utm_source=x#results",
     {"workload": "open", "k": "4", "edges.algorithm": "boaster", "weight.algorithm": "boaster"},
     "#results"),
    ("#section-1", {}, "#ranking"), ("#section-4", {}, "[data-key='edges.sweep.s']"),
    ("#section-7", {}, "#workloads"), ("#ratio-stream-open", {}, "#ratio-stream-open")])
def test_old_links_go_on_working(page, browser, link, menus, place):
    browser.open(page.address + link)
    view = browser.probe("view")
    assert menus.items() <= view["menus"].items() and view["notices"] == []
    assert browser.probe("isInView", place)


def test_a_link_to_two_algorithms_opens_on_them(browser, tmp_path):
    runs = [run("w", name) for name in ("augment", "batch-apx")]
    runs += [weighted("v", name) for name in ("dyn-kec", "augment-weighted", "batch-apx")]
    address = page_of(tmp_path, runs, "--no-figures")
    for anchor in "", "#compare":
        browser.open(f"{address}?a=augment-weighted&b=batch-apx{anchor}", 390)
        assert browser.probe("texts", ".own")[0].startswith("augment-weighted has 100.0%, and b")
        assert browser.probe("isInView", "[data-part=weight] .verdicts")
    browser.open(f"{address}?workload=w&a=augment-weighted&b=batch-apx")
    assert "“w”, which this comparison lacks" in browser.probe("view")["notices"][0]
    assert browser.probe("isInView", "[data-part=weight] .verdicts")
    browser.open(f"{address}?a=augment&b=dyn-kec")
    assert "no comparison has together" in browser.probe("view")["notices"][0]


def test_a_link_that_names_something_absent_says_so(page, browser):
    browser.open(page.address + "?a=<b>gone&workload=lost&k=5&rules3.a=x&sort.edges.ranking=None"
                 "&weight.measure=mean_ratio#nowhere")
    for _ in "link", "reload":
        assert sorted(re.findall("“(.*?)”", " ".join(browser.probe("view")["notices"]))) == sorted(
            ["<b>gone", "lost", "5", "rules3.a", "None", "mean_ratio", "nowhere"])
        assert browser.probe("isInView", ".notices")
        browser.reload()
    browser.open(page.address + "?k=2&results-k=4#results")
    view = browser.probe("view")
    assert view["menus"]["k"] == "4" and "those for the results" in view["notices"][0]
    browser.open(page.address + "?k=2#sweep-time-s-k4")
    assert "which the choice hides" in browser.probe("view")["notices"][0]


def test_a_style_changes_the_names_and_breaks_no_link(page, browser, tmp_path):
    (tmp_path / "style.yaml").write_text(STYLE)
    link = ("?workload=open&k=4&edges.a=greedy&edges.b=boaster&edges.algorithm=boaster"
            "&open.edges.pairs=yes&open.edges.group.odd=yes&sort.edges.leaderboard.1=-odd")
    browser.open(page_of(tmp_path, page.runs, "--no-figures", "--style", tmp_path / "style.yaml")
                 + link)
    tables = browser.probe("tables")
    assert browser.probe("view")["notices"] == [] and "edges.group.odd" in tables
    assert [row[:3] for row in tables["edges.results"][1:]] == [["Wide open", "4", "Braggart"]]
    assert browser.probe("comparison", "edges")["own"]["mean_ratio"].startswith("Glutton has")
    browser.probe("choose", dict(workload=""))
    browser.probe("openAll")
    shown = " ".join(browser.probe("texts", "table, summary, .findings, .pair, select"))
    assert not re.findall(r".{30}\b(?:greedy|boaster|(?<!Wide )open\b)", shown)


@pytest.mark.parametrize("points", [150, 506])
def test_the_type_of_figures_is_readable_at_any_width_of_a_style(browser, tmp_path, points):
    (tmp_path / "style.yaml").write_text(f"width: {points}pt")
    browser.open(page_of(tmp_path, [run("w", "a")], "--style", tmp_path / "style.yaml"))
    pixels = browser.run("document.querySelector('figure').offsetWidth")
    assert 10 <= 7 * pixels / points <= 16


def test_on_a_phone_a_row_keeps_its_name_and_k_and_a_table_says_that_it_scrolls(page, browser):
    browser.open(page.address + "?open.edges.pairs=yes&open.edges.instances.1=yes", 390)
    tables = browser.probe("scrolledTables")
    assert sum(table["scrolls"] for table in tables) > 15
    for table in tables:
        names = {"Algorithm", "Policy", "Workload", "k", "A", "B"} & set(table["headers"])
        assert names <= set(table["seen"]), table
        assert ("sideways" in table["hint"]) == table["scrolls"], table


def test_without_scripts_it_has_all_its_tables_and_figures(page, browser):
    found = []
    for scripts in True, False:
        browser.open(page.address, scripts=scripts)
        found.append((browser.probe("layout")["figures"], browser.probe("tables")))
    assert found[0] == found[1] and found[0][0] == len(list(page.out.glob("figures/*.gp")))


@pytest.mark.parametrize("width, link", [(1200, ""), (390, "?k=4&objective=weight")])
def test_a_print_loses_no_row_or_column(page, browser, tmp_path, width, link):
    """Chromium leaves out of a PDF what is off the sheet or clipped."""
    browser.open(page.address + link, width)
    before = browser.probe("view"), browser.run("location.href")
    browser.print_to(tmp_path / "page.pdf")
    assert (browser.probe("view"), browser.run("location.href")) == before
    printed = text_of(tmp_path / "page.pdf")
    sheets = [sheet for sheet in printed.split("\f") if re.search(r"(?m)^s/n=\d0 [24] ", sheet)]
    assert sheets and all(re.search(r"(?m)^Workload k Algorithm", sheet) for sheet in sheets)
    printed = "".join(printed.split())
    browser.probe("openAll")
    rows = [row for table in browser.probe("tables").values() for row in table]
    notes = [[note] for note in browser.probe("texts", ".scope")]
    assert len(rows) > 100 and bool(notes) == bool(link) == ("Thisreportisnarrowed" in printed)
    for text, count in collections.Counter(
            "".join("".join(cells).split()) for cells in rows + notes).items():
        assert printed.count(text) >= count, text
