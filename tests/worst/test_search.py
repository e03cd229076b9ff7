"""`mkec worst` on algorithms that do not fail: its figures, its streams and its limits."""
import re
import xml.etree.ElementTree as xml

import pytest

from searching import (FLAWED, SOURCE, answer, each_without_one_update, final_graph, follow,
                       lengthy, mkec, ratio_of, read_updates, support, worst)


@pytest.mark.parametrize("algorithm, k, objective, effort, least", [
    ("kec", 1, "edges", 100_000, float("inf")),
    ("dyn-greedy", 1, "weight", 200_000, 1000)])
def test_a_witness_has_its_ratio_and_no_update_to_spare(tmp_path, algorithm, k, objective, effort,
                                                        least):
    path = tmp_path / "it's $(a) witness"
    found = worst(algorithm, k, effort, path, "--objective", objective)
    assert ratio_of(found) >= least and found["finding"] is None
    assert found["opt_lower"] == found["opt_upper"] == support.optimum(final_graph(path), k)
    run = follow(found["run_command"])
    for key in "ratio", "colored", "colored_weight", "updates", "vertices", "objective":
        assert run[key] == found[key]
    for line in each_without_one_update(path):
        assert ratio_of(follow(found["run_command"])) < ratio_of(found), line


def test_weights_survive_a_name_that_ends_in_seq(tmp_path):
    found = worst("greedy", 1, 50_000, tmp_path / "w.seq", "--objective", "weight")
    assert follow(found["run_command"])["ratio"] == found["ratio"] > 1000


@lengthy
def test_a_long_stream_is_written_before_it_is_shrunk(tmp_path):
    found = worst("greedy", 22, 300_000, tmp_path / "w.seq")
    assert found["ratio"] > 2.15 and found["updates"] > 1000 and not found["minimal"]


@lengthy
def test_the_families_give_greedy_its_worst_case(tmp_path):
    assert worst("greedy", 4, 100_000, tmp_path / "w.seq")["ratio"] == 28 / 13


def test_copies_and_a_tail_show_the_amortisers_waiting(tmp_path):
    """A rebuild leaves MatchO within 3 at k = 2, so only the waiting can exceed that."""
    found = worst("match-o", 2, 400_000, tmp_path / "w.seq")
    assert 3.2 < found["ratio"] == follow(found["run_command"])["ratio"]
    picture = xml.parse(found["picture"])
    counts = [int(text.text[:-2]) for text in picture.iterfind(".//{*}text") if "×" in text.text]
    assert max(counts) >= 3 and len(counts) <= 4


def test_the_picture_shows_both_colourings(tmp_path):
    found = worst("batch-apx", 2, 60_000, tmp_path / "w.txt", "--objective", "weight")
    edges = final_graph(tmp_path / "w.txt")
    picture = xml.parse(tmp_path / "w.txt.svg")
    lines = picture.findall(".//{*}path")
    assert len(lines) == 2 * len(edges)
    algorithm, optimum = lines[:len(edges)], lines[len(edges):]
    for side in algorithm, optimum:
        ends = [(end, line.get("stroke")) for line in side if not line.get("stroke-dasharray")
                for end in re.findall(r"\d+ \d+", line.get("d"))]
        assert len(set(ends)) == len(ends)
    weights = [int(text.text) for text in picture.iterfind(".//{*}text[@paint-order]")]
    assert sorted(weights) == sorted([*edges.values()] * 2)
    carried = [weight * (not line.get("stroke-dasharray")) for weight, line in zip(weights, lines)]
    assert sum(carried[:len(edges)]) == found["colored_weight"]
    assert sum(carried[len(edges):]) == found["opt_lower"]


@lengthy
def test_the_reported_effort_repeats_a_search_by_the_clock(tmp_path):
    path = tmp_path / "w.seq"
    timed = answer("worst", "-a", "match-a", "-k", 3, "--seed", 5, "--seconds", 0.2, "-o", path)
    files = path.read_bytes(), timed["picture"] and (tmp_path / "w.seq.svg").read_bytes()
    for again in (lambda: worst("match-a", 3, timed["effort"], path, "--seed", 5),
                  lambda: follow(timed["search_command"])):
        assert again()["ratio"] == timed["ratio"]
        assert files == (path.read_bytes(),
                         timed["picture"] and (tmp_path / "w.seq.svg").read_bytes())


def test_the_mean_is_over_the_seeds_that_follow(tmp_path):
    """The plugin colours nothing if the seed is 1 modulo 8, as are 12 of the seeds 2 to 101."""
    found = worst("flawed:flaw=unlucky", 2, 150_000, tmp_path / "w.seq", "--plugin", FLAWED,
                  env={"FLAWED_IN_EXPECTATION": "1"})
    assert (found["ratio"], found["finding"], found["updates"]) == (None, None, 1)
    assert (found["mean_ratio"], found["fresh_seeds"]) == (pytest.approx(100 / 88), 100)


@pytest.mark.parametrize("algorithm", ["match-o-bipartite", "match-o:colorer=koenig"])
def test_an_algorithm_for_bipartite_graphs_gets_no_other(tmp_path, algorithm):
    found = worst(algorithm, 2, 80_000, tmp_path / "w.seq")
    run = follow(found["run_command"])
    assert run["bipartite"] and run["ratio"] == found["ratio"] >= 2


def test_recourse_is_that_of_the_last_update(tmp_path):
    path, changes = tmp_path / "w.seq", tmp_path / "changes.tsv"
    found = worst("greedy", 1, 150_000, path, "--maximize", "recourse", "--max-vertices", 5,
                  "--max-updates", 12)
    assert (found["max_vertices"], found["max_updates"]) == (5, 12)
    follow(found["run_command"], "--changes", changes)
    steps = [int(line.split()[0]) for line in changes.read_text().splitlines()]
    # A deleted edge loses its colour, and hands it to one edge at each end.
    assert found["recourse"] == steps.count(found["updates"]) == 3 and found["updates"] == 4


@lengthy
def test_work_is_that_of_the_last_update_and_keeps_to_the_bounds(tmp_path):
    path = tmp_path / "w.seq"
    found = worst("greedy", 1, 200_000, path, "--maximize", "work", "--max-vertices", 9,
                  "--max-updates", 14)
    assert found["vertices"] <= 9 and found["updates"] <= 14
    total = follow(found["run_command"])["work_per_update"] * found["updates"]
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-1]))
    before = follow(found["run_command"])["work_per_update"] * (found["updates"] - 1)
    assert found["work"] == round(total - before) > 7


def test_a_search_starts_from_the_users_stream(tmp_path):
    """The effort is too small to find much, and the start's worst step is not its last."""
    start = tmp_path / "start.csv"
    start.write_text("u,v,weight,time\nb,c,5,1\nx,y,3,2\na,b,4,3\nc,d,6,4\nb,c,0,5\nx,y,0,5\n"
                     "c,d,0,6\np,q,9,7\n")
    found = worst("dyn-greedy", 1, 20_000, tmp_path / "w.txt", "--start", start, "--weights", "set")
    assert (found["objective"], found["ratio"], found["updates"]) == ("weight", None, 5)
    assert max(weight for _, _, weight, _ in read_updates(tmp_path / "w.txt")) <= 2
    assert follow(found["search_command"])["ratio"] is None


@pytest.mark.parametrize("flags, words", [
    ("-k 2", "needs one algorithm"),
    ("-a greedy -k 2,3", "needs one number of colours"),
    ("-a greedy -k 2 --seconds 0", "--seconds needs a positive number"),
    ("-a greedy -k 2 --maximize time", "must be ratio, work or recourse"),
    ("-a greedy -k 2 --weights set", "there is no --start"),
    (f"--plugin {FLAWED} -k 2 --maximize work", "counts no work"),
    (f"-a greedy -k 2 --max-updates 2 --start {SOURCE}/suites/witnesses/kec-k1.seq",
     "past the bounds")])
def test_a_wrong_request_is_refused(tmp_path, flags, words):
    assert words in mkec("worst", *flags.split(), "-o", tmp_path / "w.seq", status=2).stderr
    assert list(tmp_path.iterdir()) == []
