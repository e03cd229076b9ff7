"""What the page shows under a choice of objective, workload and k, in Chromium."""
import collections
import itertools
import math
import re
from statistics import geometric_mean, mean

import pytest
from pytest import approx

from browser import numbers, page_of
from made_up import read_csv


def own_mean(runs, label, rival, key, average):
    """The mean over the workloads, on the cases that both finished."""
    by_case = collections.defaultdict(dict)
    for row in runs:
        if row["status"] == "ok":
            by_case[row["workload"], row["k"], row["seed"]][row["algorithm"]] = row[key]
    by_workload = collections.defaultdict(list)
    for (workload, *_), values in by_case.items():
        if not math.isnan(values.get(label, math.nan) + values.get(rival, math.nan)):
            by_workload[workload].append(values[label])
    return average(map(average, by_workload.values()))


def assert_same_pairs(shown, made, rows_of_csv, level):
    """The subset may rank the algorithms otherwise, and so have a pair the other way round."""
    assert len(shown) == len(made)
    by_pair = {tuple(row[:2]): row for row in made}
    for row in shown[1:]:
        is_turned = tuple(row[:2]) not in by_pair
        pair = tuple(row[1::-1] if is_turned else row[:2])
        expected, stored = by_pair[pair], next(
            line for line in rows_of_csv if (line["a"], line["b"]) == pair)
        if expected[3] in ("A", "B", "within noise"):
            is_a = (float(stored["mean"]) < 0) == (stored["measure"] == "mean_ratio")
            assert row[3] == ("AB"[is_a == is_turned] if float(stored["p_value"]) <= level
                              else "within noise")
        else:
            assert row[3] == expected[3]
        if is_turned:
            assert [row[2], row[4].split("–"), *row[8:]] == [
                expected[2], expected[4].split("–")[::-1], *expected[:7:-1]]
            assert sorted(numbers(row[5])) == sorted(-value for value in numbers(expected[5]))
        else:
            assert row[:3] + row[4:] == expected[:3] + expected[4:]


@pytest.mark.parametrize("choice", [
    dict(k=4), dict(workload="open"), dict(workload="file", k=2), dict(workload="unrated")])
def test_a_choice_shows_what_the_program_makes_of_those_runs_alone(page, browser, tmp_path, choice):
    runs = [row for row in page.runs if choice.items() <= row.items()]
    browser.open(page_of(tmp_path, runs, "--no-figures"), scripts=False)
    browser.probe("openAll")
    made = browser.probe("tables")
    browser.open(page.address)
    browser.probe("choose", {name: str(value) for name, value in choice.items()})
    browser.probe("openAll")
    shown = browser.probe("tables")
    followers = [key for key in made if re.search("ranking|results|witnesses|problems", key)]
    assert len(followers) >= 4
    for key in followers:
        assert shown[key] == made[key], key
    for key in [key for key in made if ".instances." in key]:
        assert [row[:2] for row in shown[key]] == [row[:2] for row in made[key]]
    for key in [key for key in made if key.endswith(".switches")]:
        assert [row[-7:] for row in shown[key]] == [row[-7:] for row in made[key]]
    for part in [key.split(".")[0] for key in made if key.endswith(".pairs")]:
        name = "policy-pairs.csv" if part.startswith("rules") else "pairs.csv"
        level = 0.05 / sum(row["p_value"] != "" for row in read_csv(page.out / name))
        own = [row for row in read_csv(tmp_path / "out" / name)
               if part in (row["objective"], "rules" + "".join(re.findall(
                   r"lag=(\d)", row.get("rules", ""))))]
        assert_same_pairs(shown[f"{part}.pairs"], made[f"{part}.pairs"], own, level)


def test_a_narrowed_verdict_has_the_means_of_those_cases(page, browser):
    browser.open(page.address + "?k=4&edges.a=greedy&edges.b=boaster")
    own = browser.probe("comparison", "edges")["own"]
    runs = [row for row in page.runs
            if (row["objective"], row["k"]) == ("edges", 4) and row["workload"] != "foe"]
    for key, average, scale in [("mean_ratio", mean, 1), ("peak_bytes", geometric_mean, 1024)]:
        assert numbers(own[key]) == approx([own_mean(runs, *sides, key, average) / scale for sides
                                            in itertools.permutations(["greedy", "boaster"])],
                                           rel=1e-3)
    assert own["mean_ratio"].count("at most") == 2 and "at most" not in own["peak_bytes"]


def test_the_verdict_the_pairs_and_the_ranking_name_the_same_winner(page, browser):
    browser.open(page.address + "?open.rules1.pairs=yes")
    for k, winner in ("2", "early"), ("4", "late"):
        browser.probe("choose", dict(k=k))
        tables, name = browser.probe("tables"), f"{winner}, forecast last"
        a, b, _, better, *_ = tables["rules1.pairs"][1]
        assert dict(A=a, B=b)[better] == tables["rules1.ranking"][2][0] == name
        assert f"{name} is better" in browser.probe("comparison", "rules1")["verdicts"][
            "served_share"]


def test_whatever_does_not_follow_the_choice_says_so(page, browser):
    browser.open(page.address)
    browser.probe("openAll")
    whole = dict(browser.probe("notes"))
    assert not any(whole.values())
    browser.probe("choose", dict(k="4"))
    notes = dict(browser.probe("notes"))
    of_one_k = {name for name in whole if re.search(r"-k\d|-stream-", name)}
    assert set(whole) - set(notes) == {name for name in of_one_k if "-k2" in name}
    for name, note in notes.items():
        follows = re.search("ranking|pairs|verdicts|results|witnesses|instances|switches$", name)
        assert note.startswith("Narrowed to k = 4" if follows else "Not narrowed to k = 4") or (
            not note and (name in of_one_k or name == "problems")), name
    browser.probe("choose", dict(workload="s/n=10", objective="edges"))
    notes = dict(browser.probe("notes"))
    assert notes["sweep-time-s-k4"].startswith("Not narrowed to the workload s/n=10.")
    assert not [name for name in notes if re.search("weight|rules|stream|odd|board", name)]
    assert browser.probe("texts", "#workloads ~ * > details > summary") == [
        "Group: even", "s/n=10"]


def test_a_choice_that_leaves_nothing_says_so(page, browser):
    browser.open(page.address + "?workload=r1&objective=edges")
    assert browser.probe("view")["notices"] == [
        "No run has the objective edges and the workload r1."]
    assert not any(browser.probe("tables").values())
    browser.probe("choose", dict(workload="foe"))
    assert "No chosen case is paired" in browser.probe("comparison", "edges")["text"]
    assert "each meets another stream" in browser.probe("texts", "[id='ranking.edges'] .notes")[0]
    browser.probe("click", ".choices button")
    assert browser.run("location.search") == ""
