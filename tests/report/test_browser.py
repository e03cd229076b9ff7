"""The page in Chromium without a network. One start of the browser serves all tests."""
import html
import itertools
import json
import os
import pathlib
import re
import subprocess

import numpy as np
import pytest
from pytest import approx

from made_up import HOSTILE, mkec, need, read_csv, run, save, untimed, weighted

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


def page_of_two_machines(folder):
    runs = [run(workload, name, ns=ns, provenance=machine, benchmark="set 1") for workload in "vw"
            for name, ns, machine in [("a", 300.0, 0), ("b", 100.0, 0), ("c", 200.0, 1)]]
    path = save(folder / "two.h5", runs, origins=[dict(machine="x"), dict(machine="y")])
    mkec("report", path, "-o", folder / "two", "--no-figures")
    return (folder / "two/index.html").read_text()


@pytest.fixture(scope="module")
def seen(out):
    """A frame gives the page its width, which a headless window will not go down to."""
    figures = [(out / f"figures/{name}-weighted.svg").read_text()
               for name in ("quality-recourse", "quality-time")]
    pages = [(out / "index.html").read_text(), page_of_two_machines(out.parent)]
    given = json.dumps([figures, *pages]).replace("<", "\\u003c")
    script = pathlib.Path(__file__).with_name("probe.js").read_text()
    probe = out.parent / "probe.html"
    probe.write_text(f"<meta charset=utf-8><body><script>"
                     f"const [FIGURES, PAGE, TWO_MACHINES] = {given};</script>"
                     f"<script>{script}</script>")
    dom = subprocess.run(
        [need("chromium-headless-shell", "chromium", "google-chrome"), "--headless",
         *["--no-sandbox"] * (os.geteuid() == 0), "--disable-gpu", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
         "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={out.parent}/profile",
         "--virtual-time-budget=60000", "--dump-dom", probe.as_uri()],
        capture_output=True, text=True, timeout=240)
    body = re.search("<body>({.*})</body>", dom.stdout, re.S)
    if not body and "No usable sandbox" in dom.stderr:
        pytest.skip("Chromium cannot set up its sandbox here")
    assert body, dom.stderr
    found = json.loads(html.unescape(body.group(1)))
    assert "error" not in found, found["error"]
    return found


@pytest.fixture(params=["1280", "360"])
def width(request):
    return request.param


def numbers(text):
    return [float(number) for number in re.findall(r"-?\d+\.?\d*", text.replace("−", "-"))]


@pytest.mark.parametrize("mode", ["scripts", "plain"])
def test_the_page_fits_and_needs_nothing_else(out, seen, width, mode):
    page = seen[width][mode]
    assert page["width"] <= int(width)
    assert len(page["images"]) == len(list(out.glob("figures/*.svg"))) and all(page["images"])
    assert page["headings"][0] == "Findings" and page["headings"][-1] == "Provenance"
    assert page["navOverflow"] == 0
    assert NAMES[-1] in page["summaries"] and page["foreign"] == 0 and page["dangling"] == 0


def test_without_scripts_every_pair_is_in_view_and_no_control_is(seen, width):
    page = seen[width]["plain"]
    assert page["controls"] == 0 and seen[width]["scripts"]["controls"] > 0
    assert len(page["pairs"]) == 14 * 13 // 2
    assert [row[4] for row in page["pairs"] if row[:2] == ["good", "fair"]] == ["5–0–1"]


def test_the_scripts_neither_compare_nor_sort_times_across_machines(seen):
    view = seen["machines"]
    assert "A takes 3.00 times as much" in view["together"]
    assert "not measured for both on one machine" in view["apart"]
    assert "without 2 pairs of runs from two machines" in view["text"]
    assert view["sorted"] == ["100 [A]", "300 [A]", "200 [B]"]


def test_the_script_agrees_with_gsl(out, seen, width):
    views = seen[width]["comparisons"]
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


def test_the_script_corrects_counts_and_leaves_out_as_gsls_side_does(out, seen, width):
    view = seen[width]["repeated"]
    row, = [row for row in read_csv(out / "pairs.csv")
            if (row["a"], row["b"], row["measure"]) == ("quick", "slow", "mean_ratio")]
    assert float(row["high"]) < 0 and (row["better"], row["cases"]) == ("", "3")
    assert "within the noise" in view["mean_ratio"] and "that can be chance" in view["mean_ratio"]
    assert "A wins 3, ties 0 and loses 0 of 3 cases" in view["mean_ratio"]
    assert "without 3 pairs of runs that a busy machine disturbed" in view["text"]


def test_where_each_is_worst(seen, width):
    view = seen[width]["comparisons"]["all"]
    assert [row[0] for row in view["where"]] == ["All", "w0", "w1", "w2", "k = 2", "k = 8"]
    assert view["worst"][0] == ["w2, k = 8, seed 1: 89.00% against 90.00%"]
    assert view["worst"][1][0] == "w0, k = 2, seed 1: 90.00% against 99.00%"
    close = seen[width]["comparisons"]["close"]
    assert "It loses no case" in close["text"]
    assert close["worst"][0][0].endswith("98.5001% against 98.5000%")


def test_filters_narrow_the_comparison(seen, width):
    views = seen[width]["comparisons"]
    gaps = [100 * (quality - 0.9) for (_, k), quality in GOOD.items() if k == 8]
    reach = 4.302653 * np.std(gaps, ddof=1) / np.sqrt(3)
    assert numbers(views["atK"]["where"][0][2]) == approx(
        np.mean(gaps) + np.array([0, -reach, reach]), rel=5e-3)
    assert "one workload gives no interval" in views["single"]["verdicts"]["mean_quality"]


def test_awkward_pairs(seen, width):
    views = seen[width]["comparisons"]
    assert views["opening"] == ["mine", "augment-weighted:effort=16"]
    assert "not measured for both" in views["untimed"]["verdicts"]["ns_per_update"]
    assert "frail failed or ran out of time on 1 case" in views["failing"]["text"]
    assert "Choose two different" in views["same"]["text"] and not views["same"]["where"]
    assert all(name.replace("\n", " ") in views["names"] for name in NAMES)


def test_filter_and_sort(seen, width):
    tables = seen[width]["tables"]
    times = ["90.0", "100"] + ["200"] * len(CROWD) + ["1,500"]
    assert tables["ascending"] == times + ["–"] and tables["descending"] == times[::-1] + ["–"]
    assert tables["filtered"] == [["w1", "8", "fair"]] and tables["objectives"] == ["weight"]


def test_crowded_labels_stay_apart_and_in_the_figure(seen):
    slack = 3  # a text's box is taller than its letters
    for figure in seen["figures"]:
        shown = {text[0] for text in figure["texts"]}
        assert shown >= {"augment-weighted", "recourse=low", "budget=2", "static-kec", "good"}
        assert all(figure["frame"][0] <= text[1] and text[2] <= figure["frame"][1]
                   for text in figure["texts"])
        for a, b in itertools.combinations(figure["texts"], 2):
            assert (min(a[2], b[2]) <= max(a[1], b[1])
                    or min(a[4], b[4]) - slack <= max(a[3], b[3])), (a, b)
