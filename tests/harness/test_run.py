"""run, exact and list, against figures that are worked out here."""
import itertools
import random

import h5py
import pytest

from support import FAULTY, FIRST_FIT, SOURCE, churn, json_rows, mkec, optimum, refusal, write_seq

PETERSEN = [(1, *edge) for i in range(5)
            for edge in [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)]]


def first_fit(updates, k):
    """After each update: the live edges, how many have a colour, and how many changed."""
    colors = {}
    for insert, *edge in updates:
        if insert:
            taken = {c for other, c in colors.items() if set(other) & set(edge)}
            color = colors[tuple(edge)] = min(set(range(k)) - taken, default=None)
        else:
            color = colors.pop(tuple(edge))
        yield list(colors), sum(c is not None for c in colors.values()), color is not None


def read_coloring(path, k):
    rows = [line.split("\t") for line in path.read_text().splitlines()]
    ends = [(end, int(color)) for u, v, color in rows for end in (u, v)]
    assert len(set(ends)) == len(ends) and all(0 <= color < k for _, color in ends)
    return {frozenset(row[:2]) for row in rows}


def test_figures_agree_with_brute_force_after_every_update(tmp_path):
    updates = churn(random.Random(5), 6, 61, 8)
    path = write_seq(tmp_path / "s.seq", updates)
    row, = json_rows("run", path, "--plugin", FAULTY, "-k", 2, "--checkpoints", 7,
                     "-o", tmp_path / "r.h5")
    edges, colored, changes = zip(*first_fit(updates, 2))
    optima = [optimum(dict.fromkeys(live, 1), 2) for live in edges]
    ratios = [best / got if best else 1 for best, got in zip(optima, colored)]
    assert max(ratios) > 1
    assert (row["updates"], row["compared"], row["exact_share"]) == (61, 61, 1)
    assert (row["edges"], row["colored"]) == (len(edges[-1]), colored[-1])
    assert row["opt_lower"] == row["opt_upper"] == optima[-1] and not row["ratio_is_bound"]
    assert (row["ratio"], row["worst_ratio"]) == (ratios[-1], max(ratios))
    assert row["mean_ratio"] == pytest.approx(sum(ratios) / 61)
    assert row["recourse_per_update"] == pytest.approx(sum(changes) / 61)
    with h5py.File(tmp_path / "r.h5") as file:
        assert list(file["optima"]["opt_upper"]) == optima
        ends = [int(update) for update in file["checkpoints"]["update"]]
        assert len(ends) == 7 and ends[-1] == 61
        for point, start, end in zip(file["checkpoints"], [0] + ends, ends):
            assert point["min_colored"] == min(colored[start:end])
            assert point["worst_ratio"] == max(ratios[start:end])
        assert file["latencies"]["count"].sum() == 61
    assert 0 < row["latency_p50_ns"] <= row["latency_p99_ns"] <= row["latency_max_ns"]
    assert row["ns_per_update"] > 0 and row["clock_ns"] > 0


def test_a_large_stream_is_compared_at_checkpoints_but_keeps_the_minimum(tmp_path):
    pairs = [(2 * i, 2 * i + 1) for i in range(600)]
    dip = [(op, *pair) for op in (0, 1) for pair in pairs[:300]]
    path = write_seq(tmp_path / "s.seq", [(1, *pair) for pair in pairs] + dip)
    row, = json_rows("run", path, "-a", "greedy", "-k", 1, "--checkpoints", 2,
                     "-o", tmp_path / "r.h5")
    assert row["compared"] == 2 and row["peak_bytes"] > 0
    with h5py.File(tmp_path / "r.h5") as file:
        assert list(file["checkpoints"]["colored"]) == [600, 600]
        assert list(file["checkpoints"]["min_colored"]) == [1, 300]


@pytest.mark.parametrize("algorithm", ["greedy", "match-o", "match-a", "recompute"])
def test_the_true_worst_ratio_lies_in_the_interval(tmp_path, algorithm):
    path = write_seq(tmp_path / "s.seq", churn(random.Random(2), 300, 1500, 520))
    flags = "run", path, "-a", algorithm, "-k", 2, "--epsilon", 0.3, "--checkpoints"
    [truth], [few], [many] = (json_rows(*flags, count) for count in (1500, 3, 300))
    assert truth["exact_share"] == 1
    assert truth["worst_ratio_lower"] == truth["worst_ratio"] == truth["worst_ratio_upper"]
    assert few["worst_ratio"] < truth["worst_ratio"]
    for row in few, many:
        assert row["worst_ratio"] <= row["worst_ratio_lower"] <= truth["worst_ratio"]
        assert truth["worst_ratio"] <= row["worst_ratio_upper"]
    assert many["worst_ratio_upper"] < 1.05 * truth["worst_ratio"]


def test_one_run_for_each_combination_and_one_baseline_for_each_k(stream, tmp_path):
    rows = json_rows("run", stream, "-a", "greedy", "-a", "match-o", "-k", "2,3,2",
                     "--epsilon", "0.1,1/3", "-o", tmp_path / "r.h5")
    assert [(row["algorithm"], row["k"], row["epsilon"]) for row in rows] == [
        *itertools.product(["greedy"], [2, 3], [0.1]),
        *itertools.product(["match-o"], [2, 3], [0.1, 1 / 3])]
    with h5py.File(tmp_path / "r.h5") as file:
        assert list(file["baselines"]["k"]) == [2, 3]


def test_no_baseline_gives_no_ratio_and_input_may_be_piped(stream):
    row, = json_rows("run", "-", "-a", "greedy", "-k", 2, "--baseline", "none",
                     input=stream.read_text())
    assert row["colored"] > 0
    assert row["ratio"] is row["opt_upper"] is row["mean_ratio"] is None
    assert "pipe" in refusal("run", "-", "-a", "greedy", "-k", 2, "--model", "churn", status=2,
                             input=stream.read_text())


def test_a_graph_that_ends_empty_has_ratio_one(tmp_path):
    path = write_seq(tmp_path / "s.seq", [(1, 1, 2), (0, 1, 2)])
    row, = json_rows("run", path, "-a", "greedy", "-k", 4096)
    assert (row["edges"], row["ratio"]) == (0, 1)
    assert json_rows("exact", path, "-k", 1)[0]["opt_upper"] == 0


def test_colourings_come_in_the_names_of_the_input(tmp_path):
    path = tmp_path / "names.csv"
    path.write_text("source,target,time\n" + "".join(
        f"rack {u},rack {v},{time}\n" for time, (_, u, v) in enumerate(PETERSEN)))
    edges = {frozenset([f"rack {u}", f"rack {v}"]) for _, u, v in PETERSEN}
    out = tmp_path / "colors.tsv"
    run, = json_rows("run", path, "-a", "greedy", "-k", 3, "--coloring", out)
    assert read_coloring(out, 3) <= edges and len(read_coloring(out, 3)) == run["colored"]
    best, = json_rows("exact", path, "-k", 3, "--coloring", out, "--time-limit", 30)
    assert read_coloring(out, 3) <= edges and len(read_coloring(out, 3)) == 13
    assert [best[key] for key in ("edges", "k_matching", "opt_lower", "opt_upper")] == [
        15, 15, 13, 13]


@pytest.mark.parametrize("algorithm", ["match-o-bipartite", "match-o:colorer=cos"])
def test_a_bipartite_algorithm_shows_an_odd_cycle(tmp_path, algorithm):
    path = write_seq(tmp_path / "s.seq", [(1, 70, 80), (1, 80, 90), (1, 90, 70), (1, 70, 5)])
    done = mkec("run", path, "-a", algorithm, "-k", 2, status=1)
    assert set(done.stderr.split("odd cycle is ")[1].strip().split(" - ")) == {"70", "80", "90"}


@pytest.mark.parametrize("flags, status, words", [
    ("-a greedy -k 0", 2, "k must be"),
    ("-a greedy -k 4097", 1, "limit of 4096"),
    ("-a greedy", 2, "-k"),
    ("-k 2", 2, "-a"),
    ("-a gredy -k 2", 2, "the nearest is 'greedy'"),
    ("-a match-o:repair=maybe -k 2", 2, "repair=off|on"),
    ("-a recompute:method=iterated:colorer=gabow -k 2", 2, "do not go together"),
    ("-a match-o -k 2 --epsilon 0.34", 2, "epsilon"),
    ("-a greedy,match-a -k 2 --epsilon 0.1,1e-12", 2, "match-a needs an epsilon of at least"),
    ("-a greedy -k 2,3 --changes c.tsv", 2, "--changes needs one algorithm"),
    ("-a greedy -k 2 --changes c.tsv --coloring c.tsv", 2, "name the same file"),
    ("-k 2 --from-changes mine.seq", 2, "NAME=FILE"),
    ("-k 2 --from-changes greedy=mine.seq", 1, "already named 'greedy'"),
    ("-k 2 --from-changes x=absent.tsv", 1, "cannot read absent.tsv"),
    ("-a greedy -k 2 --sed 1", 2, "--seed"),
    ("-a greedy -k 2 -o absent/r.h5", 1, "cannot write absent/r.h5"),
    ("-a greedy -k 2 -o mine.seq", 1, "it is the input"),
    ("-a greedy -k 2,3 --coloring c.tsv", 2, "one k"),
    ("-k 2 --plugin mine.seq", 1, "cannot use the plugin"),
])
def test_a_wrong_request_gets_one_line(stream, flags, status, words):
    assert words in refusal("run", stream, *flags.split(), status=status, cwd=stream.parent)


def test_bad_input_leaves_earlier_results_whole(tmp_path):
    (tmp_path / "bad.seq").write_text("# 3 2\n1 0 1\n1 2\n")
    (tmp_path / "r.h5").write_text("earlier")
    flags = "-a", "greedy", "-k", 2, "-o", "r.h5"
    assert "absent.seq" in refusal("run", "absent.seq", *flags, status=1, cwd=tmp_path)
    done = mkec("run", "bad.seq", *flags, status=1, cwd=tmp_path)
    cause, *advice = done.stderr.splitlines()
    assert done.stdout == "" and "bad.seq:3" in cause
    assert advice == ["Try:", "  mkec info bad.seq --bad-rows skip"]
    assert (tmp_path / "r.h5").read_text() == "earlier"


def test_help_and_list():
    for command in "run", "exact", "suite", "merge", "export", "list":
        assert f"Example:\n  mkec {command}" in mkec(command, "--help").stdout
    listed = mkec("list", "--plugin", FIRST_FIT).stdout
    assert all(f"\n  {name} " in listed for name in ("match-a", "first-fit", "gnm", "flights"))


def test_greedy_on_the_digg_stream():
    path = SOURCE.parent / "shared" / "data" / "munmun_digg.undo.0.1.seq"
    if not path.exists():
        pytest.skip(f"{path} is absent")
    rows = json_rows("run", path, "-a", "greedy", "-k", "2,8,32", "--baseline", "none")
    assert [row["colored"] for row in rows] == [14624, 36492, 62764]
