"""The page's figures, verdicts and tables in Chromium. test_page.py has its address and print."""
import itertools

import numpy as np
import pytest
from pytest import approx

from browser import numbers
from made_up import HOSTILE, mkec, read_csv, run, save, untimed, weighted

NAMES = HOSTILE + ["</script><b>"]
GOOD = {("w0", 2): 0.99, ("w0", 8): 0.98, ("w1", 2): 0.97, ("w1", 8): 0.95, ("w2", 2): 0.98,
        ("w2", 8): 0.89}
CROWD = {"augment-weighted" + typed: place for typed, place in {
    "": (0.992, 0.9), ":effort=1": (0.98, 0.7), ":effort=16": (0.993, 0.95),
    ":recourse=low": (0.985, 0.4), ":budget=1": (0.984, 0.38), ":budget=2": (0.985, 0.4),
    ":budget=0.1": (0.8, 0.0)}.items()} | {
    "static-greedy": (0.986, 9.0), "static-kec": (0.982, 8.0), "batch-greedy": (0.985001, 8.8)}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    runs = [run(name, algorithm) for name in NAMES[-2:] for algorithm in NAMES]
    for (workload, k), quality in GOOD.items():
        runs += [weighted(workload, "good", quality, ns=1500.0, k=k),
                 weighted(workload, "fair", 0.9, ns=90.0, k=k),
                 untimed(weighted(workload, "mine", 0.6, k=k)),
                 weighted(workload, "frail", 0.7, k=k,
                          status="failed" if (workload, k) == ("w2", 8) else "ok")]
        runs += [weighted(workload, name, *place, ns=200.0, k=k) for name, place in CROWD.items()]
    runs += [run(f"file{w}", name, 1 + lead * step, seed=seed, workload_hash="same",
                 disturbed=(name, w) == ("slow", 0))
             for w, lead in enumerate([0.10, 0.11, 0.12]) for seed in (1, 2, 3)
             for name, step in [("quick", 0), ("slow", 1)]]
    done = mkec("report", save(folder / "results.h5", runs), "-o", folder / "out")
    assert done.returncode == 0, done.stderr
    return folder / "out"


def address(out):
    return (out / "index.html").as_uri()


@pytest.mark.parametrize("width, scripts", [(1200, True), (360, True), (360, False)])
def test_the_page_fits_and_needs_nothing_else(out, browser, width, scripts):
    browser.open(address(out), width, scripts)
    pairs = browser.probe("rows", "[data-part=weight] .all-pairs")
    page = browser.probe("layout")
    assert page["width"] <= width
    assert len(page["images"]) == len(list(out.glob("figures/*.svg"))) and all(page["images"])
    assert NAMES[-1] in page["summaries"] and page["foreign"] == 0
    assert all((out / link).is_file() for link in page["files"]) and page["files"]
    assert (page["controls"] > 0) == scripts
    if not scripts:
        assert len(pairs) == 14 * 13 // 2
        assert [row[4] for row in pairs if row[:2] == ["good", "fair"]] == ["5–0–1"]


@pytest.fixture(scope="module")
def views(out, browser):
    def after(part, choice=None, **sides):
        browser.probe("choose", {f"{part}.{side}": name for side, name in sides.items()})
        browser.probe("choose", choice or {})
        return browser.probe("comparison", part)

    browser.open(address(out))
    return dict(
        untimed=after("weight"), all=after("weight", a="good", b="fair"),
        swapped=after("weight", a="fair", b="good"),
        atK=after("weight", dict(k="8"), a="good", b="fair"),
        single=after("weight", dict(workload="w0")),
        failing=after("weight", dict(workload="", k=""), b="frail"), same=after("weight", b="good"),
        close=after("weight", a="batch-greedy", b="augment-weighted:budget=2"),
        repeated=after("edges", a="quick", b="slow"))


def test_the_script_agrees_with_gsl(out, views):
    row, = [row for row in read_csv(out / "pairs.csv")
            if (row["a"], row["b"], row["measure"]) == ("good", "fair", "mean_quality")]
    mean, low, high = (100 * float(row[key]) for key in ("mean", "low", "high"))
    assert numbers(views["all"]["where"][0][2]) == approx([mean, low, high], rel=5e-3)
    assert numbers(views["swapped"]["where"][0][2]) == approx([-mean, -high, -low], rel=5e-3)
    assert views["all"]["where"][0][3] == "5–0–1" and low < 0
    assert "within the noise" in views["all"]["verdicts"]["mean_quality"]
    assert "good is ahead on every workload" in views["all"]["verdicts"]["mean_quality"]
    for view in ("all", "swapped"):
        assert "fair is better, by more than noise" in views[view]["verdicts"]["ns_per_update"]
    assert "tied in every case" in views["all"]["verdicts"]["recourse_after_first_step"]


def test_the_script_corrects_counts_and_leaves_out_as_gsls_side_does(out, views):
    view = views["repeated"]
    row, = [row for row in read_csv(out / "pairs.csv")
            if (row["a"], row["b"], row["measure"]) == ("quick", "slow", "mean_ratio")]
    assert float(row["high"]) < 0 and (row["better"], row["cases"]) == ("", "3")
    verdict = view["verdicts"]["mean_ratio"]
    assert "within the noise" in verdict and "that can be chance" in verdict
    assert "A wins 3, ties 0 and loses 0 of 3 cases" in verdict
    assert "without 3 pairs of runs that a busy machine disturbed" in view["text"]


def test_where_each_is_worst(views):
    view = views["all"]
    assert [row[0] for row in view["where"]] == ["All", "w0", "w1", "w2", "k = 2", "k = 8"]
    assert view["worst"][0] == ["w2, k = 8, seed 1: 89.00% against 90.00%"]
    assert view["worst"][1][0] == "w0, k = 2, seed 1: 90.00% against 99.00%"
    close = views["close"]
    assert "It loses no case" in close["text"]
    assert close["worst"][0][0].endswith("98.5001% against 98.5000%")


def test_filters_narrow_the_comparison(views):
    gaps = [100 * (quality - 0.9) for (_, k), quality in GOOD.items() if k == 8]
    reach = 4.302653 * np.std(gaps, ddof=1) / np.sqrt(3)
    assert numbers(views["atK"]["where"][0][2]) == approx(
        np.mean(gaps) + np.array([0, -reach, reach]), rel=5e-3)
    assert "one workload gives no interval" in views["single"]["verdicts"]["mean_quality"]


def test_awkward_pairs(views):
    assert views["untimed"]["sides"] == ["mine", "augment-weighted:effort=16"]
    assert "not measured for both" in views["untimed"]["verdicts"]["ns_per_update"]
    assert "frail failed or ran out of time on 1 case" in views["failing"]["text"]
    assert "Choose two different" in views["same"]["text"] and not views["same"]["where"]
    assert all(name.replace("\n", " ") in views["repeated"]["names"] for name in NAMES)


def test_a_verdict_gives_both_sides_their_own_values(views):
    assert views["all"]["own"] == {
        "mean_quality": "good has 96.00%, and fair has 90.00%.",
        "ns_per_update": "good has 1,500 ns, and fair has 90.00 ns.",
        "recourse_after_first_step":
            "good has 0.5000 changes per update, and fair has 0.5000 changes per update.",
        "served_share": "good has 48.00%, and fair has 45.00%.",
        "peak_bytes": "good has 6.250 KiB, and fair has 6.250 KiB."}
    assert views["atK"]["own"]["mean_quality"] == "good has 94.00%, and fair has 90.00%."
    # Without the case that frail failed, w2 has one k, and still counts as much as the others.
    assert views["failing"]["own"]["mean_quality"] == "good has 97.50%, and frail has 70.00%."


def test_filter_and_sort(out, browser):
    results = "[data-part=weight] .results"
    browser.open(address(out) + "?workload=w1&k=8")
    first = browser.probe("column", results, "ns/update")
    times = ["90.0", "100"] + ["200"] * len(CROWD) + ["1,500"]
    for expected in times + ["–"], times[::-1] + ["–"], first:
        browser.probe("sort", results, "ns/update")
        assert browser.probe("column", results, "ns/update") == expected
    browser.probe("choose", {"weight.algorithm": "fair"})
    assert [row[:3] for row in browser.probe("rows", results)] == [["w1", "8", "fair"]]


def test_awkward_names_survive_the_address(out, browser):
    workload, algorithm = NAMES[-2].replace("\n", " "), NAMES[0]
    browser.open(address(out))
    browser.probe("choose", {"workload": workload, "edges.a": NAMES[-1],
                             "edges.algorithm": algorithm})
    browser.reload()
    assert browser.probe("view")["notices"] == []
    assert [row[:3] for row in browser.probe("rows", ".results")] == [[workload, "2", algorithm]]
    assert len(browser.probe("rows", "[data-key='edges.ranking']")) == 1 + len(NAMES)
    assert browser.probe("texts", ".own")[0].startswith(NAMES[-1])


def test_the_scripts_neither_compare_nor_sort_times_across_machines(browser, tmp_path):
    runs = [run(workload, name, ns=ns, provenance=machine, benchmark="set 1") for workload in "vw"
            for name, ns, machine in [("a", 300.0, 0), ("b", 100.0, 0), ("c", 200.0, 1)]]
    runs += [run(workload, name, ns=ns * (1 + machine), provenance=machine)
             for machine, workload in enumerate("xy") for name, ns in [("d", 10.0), ("e", 30.0)]]
    path = save(tmp_path / "two.h5", runs, origins=[dict(machine="x"), dict(machine="y")])
    mkec("report", path, "-o", tmp_path, "--no-figures")

    def compare(a, b):
        browser.probe("choose", {"edges.a": a, "edges.b": b})
        return browser.probe("comparison", "edges")

    browser.open(address(tmp_path))
    assert "A takes 3.00 times as much" in compare("a", "b")["verdicts"]["ns_per_update"]
    apart = compare("a", "c")
    assert "not measured for both on one machine" in apart["verdicts"]["ns_per_update"]
    assert "without 2 pairs of runs from two machines" in apart["text"]
    assert compare("d", "e")["own"]["ns_per_update"] == (
        "On machine A, d has 10.00 ns, and e has 30.00 ns. "
        "On machine B, d has 20.00 ns, and e has 60.00 ns.")
    board = ".table[data-key='edges.leaderboard.1']"
    time = browser.probe("titles", board)[-1]
    browser.probe("sort", board, time)
    assert browser.probe("column", board, time) == ["100 [A]", "300 [A]", "200 [B]"]


def test_crowded_labels_stay_apart_and_in_the_figure(out, browser):
    slack = 3  # a text's box is taller than its letters
    for name in "quality-recourse", "quality-time":
        browser.open((out / f"figures/{name}-weighted.svg").as_uri())
        figure = browser.probe("textBoxes")
        shown = {text[0] for text in figure["texts"]}
        assert shown >= {"augment-weighted", "effort=16", "budget=2", "static-kec", "good"}
        assert all(figure["frame"][0] <= text[1] and text[2] <= figure["frame"][1]
                   for text in figure["texts"])
        for a, b in itertools.combinations(figure["texts"], 2):
            assert (min(a[2], b[2]) <= max(a[1], b[1])
                    or min(a[4], b[4]) - slack <= max(a[3], b[3])), (a, b)
