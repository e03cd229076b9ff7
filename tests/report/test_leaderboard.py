"""The leaderboard and the list of instances against oracle.py, and ways to mislead with them."""
import itertools
import math
import random
from types import SimpleNamespace

import pytest

import oracle
from made_up import (HOSTILE, NAN, markdown_rows, page_text, printed_by_report, read_csv,
                     report_tables, run, untimed, varied, witness)
from oracle import grouped
from test_columns import (amount, assert_csv, assert_in_latex, assert_in_markdown, assert_printed,
                          page_tables, rounded)

# Scripts read these by position.
HEADER = """benchmark track group objective algorithm epsilon algorithm_kind is_paper_algorithm
    blind instances finished failed timed_out missing rank score mean_quality least_case
    least_checkpoint work_per_update recourse ns_per_update bytes_per_edge latency_p999_ns
    step_p99_ns qualities_are_bounds disturbed_runs machine machine_label""".split()
INSTANCES_HEADER = """benchmark track group objective workload k seed workload_hash vertices
    peak_edges updates opt_lower opt_upper compared exact_share certified_share certified
    best_algorithm best_quality best_count""".split()
GROUPS = {"hard": 3, "typical": 1, "real": 2, "large": 1}
TRACKS = [("set 1", "edges"), ("set 1", "weight"), ("set 1", "bipartite"), ("set 2", "edges")]


def varied_runs():
    draw = random.Random(1)
    for (benchmark, track), group, k in itertools.product(TRACKS, GROUPS, [2, 4]):
        for number in range(GROUPS[group]):
            name, upper = f"{track}-{group}-{number}", float(draw.randint(101, 120))
            lower = upper - (group == "large")
            facts = dict(
                benchmark=benchmark, track=track, group=group, k=k, workload_hash=name[::-1],
                objective="weight" if track == "weight" else "edges", opt_lower=lower,
                opt_upper=upper, peak_edges=200.0 + number, certified_share=[1.0, 0.5, NAN][number])
            for lag, algorithm in enumerate(["augment", "greedy", "kec"]):
                row = varied(draw, lag, name, algorithm, group != "large", **facts)
                for point in row["checkpoints"]:
                    point.update(opt_lower=lower, opt_upper=upper)
                yield row


@pytest.fixture(scope="module")
def boards(tmp_path_factory):
    folder = tmp_path_factory.mktemp("benchmark")
    text = printed_by_report(folder, list(varied_runs()))
    tracks = grouped(oracle.read_runs(folder / "0.h5"), "benchmark", "track")
    return SimpleNamespace(out=folder / "out", text=text, tracks=tracks)


def test_leaderboard_csv(boards):
    expected = [row for runs in boards.tracks.values() for row in oracle.leaderboard(runs)]
    assert_csv(boards.out / "leaderboard.csv", HEADER, expected,
               ["benchmark", "track", "group", "algorithm"])


def test_instances_csv(boards):
    expected = [oracle.instance(case) for runs in boards.tracks.values()
                for case in grouped(runs, "case").values()]
    assert_csv(boards.out / "instances.csv", INSTANCES_HEADER, expected,
               ["benchmark", "track", "workload", "k"])


def test_the_tables(boards):
    def percent(row, key):
        share = 100 * row[key]
        return rounded(math.floor, share, 2) if row["qualities_are_bounds"] else f"{share:.2f}"

    for (benchmark, track), runs in boards.tracks.items():
        rows = grouped(oracle.leaderboard(runs), "group", "algorithm")
        table = ["Algorithm,Rank,Score,Typical,Large,Real,Hard,Least,Work,Recourse,ns/update"
                 .split(",")]
        for row in sorted((row for (group, _), (row,) in rows.items() if group == "all"),
                          key=lambda row: row["rank"]):
            name = row["algorithm"]
            table.append([
                name + " †" * (name == "greedy"), str(row["rank"]), percent(row, "score"),
                *(percent(*rows[group.lower(), name], "score") for group in table[0][3:7]),
                percent(row, "least_case"),
                *(amount(row[key]) for key in ("work_per_update", "recourse", "ns_per_update"))])
        assert_in_markdown(boards, "leaderboard",
                           f"Leaderboard of {benchmark}, track {track}: 14 instances", table)
        name = f"leaderboard-{benchmark}-{track}".replace(" ", "-")
        assert_in_latex(boards, name, table, ",".join(table[0]))
        assert table in page_tables(boards, "leaderboard")
        assert_printed(boards.text, table)


def test_the_groups_of_two_tracks_stay_apart_and_the_figures_are_few(boards):
    rows = read_csv(boards.out / "groups.csv")
    assert {(row["track"], row["group"], int(row["cases"])) for row in rows} == {
        (track, group, 2 * count) for _, track in TRACKS for group, count in GROUPS.items()}
    names = {path.stem for path in boards.out.glob("figures/*.csv")}
    assert "quality-time-group-bipartite-hard" in names
    assert not [name for name in names if "stream" in name or "-k-group" in name]


def entry(workload, algorithm, quality=1.0, **columns):
    """Every run on a workload has the same optima. Its group is its name without the digit."""
    kind = "plugin" if algorithm.startswith("mine") else "built-in"
    return run(workload, algorithm, **{**dict(
        benchmark="set 1", track="edges", group=workload[:-1], algorithm_kind=kind,
        mean_quality=quality, mean_ratio=1 / quality, worst_ratio=1 / quality,
        worst_ratio_lower=1 / quality, worst_ratio_upper=1 / quality, mean_carried=0.1), **columns})


NAMES = ["typical1", "hard1", "hard2", "hard3"]
OURS = [entry(name, algorithm, quality) for name in NAMES
        for algorithm, quality in [("greedy", 0.5 if name == "hard3" else 0.8), ("kec", 0.6)]]


def standings(folder):
    return {row["algorithm"]: (row["rank"], round(float(row["score"] or 0), 9))
            for row in read_csv(folder / "out/leaderboard.csv") if row["group"] == "all"}


def other_optimum(row):
    row["checkpoints"][0]["opt_upper"] = 101.0
    return row


def test_newcomers_without_the_hardest_instance_have_no_rank_and_move_no_score(tmp_path):
    lacks = "it lacks 1 of the 4 instances"
    newcomers = {
        "mine-absent": (dict(benchmark=""), lacks),
        "mine-failed": (dict(status="failed"), "it failed on 1 of the 4 instances"),
        "mine-slow": (dict(status="timeout", workload_hash=""), "it ran out of time on 1 of the 4"),
        "mine-unfit": (dict(status="not-applicable"), lacks),
        "mine-stream": (dict(workload_hash="easier"), lacks),
        "mine-moments": (dict(compared=1.0), lacks), "mine-optimum": ({}, lacks),
        "mine-seed": (dict(seed=2), lacks), "mine-version": (dict(benchmark="set 2"), lacks),
        "mine-witness": (dict(witness=True), lacks),
        "mine-rebuilt": (dict(algorithm_hash="later"), "its runs come from several versions")}
    made = []
    for name, (columns, _) in newcomers.items():
        last = entry("hard3", name, **columns)
        made += [entry(workload, name, algorithm_hash="first") for workload in NAMES[:3]]
        made.append(other_optimum(last) if name == "mine-optimum" else last)
    text = report_tables(tmp_path, made, OURS, flags=["--brief"])
    rows = [row for row in read_csv(tmp_path / "out/leaderboard.csv")
            if (row["benchmark"], row["group"]) == ("set 1", "all")]
    assert {row["algorithm"]: (row["rank"], row["score"], row["instances"]) for row in rows} == {
        "greedy": ("1", "0.75", "4"), "kec": ("2", "0.6", "4"),
        **dict.fromkeys(newcomers, ("", "", "4"))}
    assert {row["mean_quality"] + row["ns_per_update"] for row in rows[2:]} == {""}
    page = page_text(tmp_path)
    for note in [*(f"{name} has no rank: {cause}" for name, (_, cause) in newcomers.items()),
                 "1 run on another stream than the instance of that name, first mine-stream",
                 "2 runs with other compared moments or optima than the instance, first mine-mo",
                 "1 run on a workload, k or seed that no built-in algorithm has, first mine-seed"]:
        assert note in text and note in page
    assert [row["workload"] for row in read_csv(tmp_path / "out/instances.csv")][:4] == NAMES


def test_a_rerun_on_other_optima_does_not_replace_the_reference(tmp_path):
    report_tables(tmp_path, OURS, [other_optimum(entry("hard3", "kec"))])
    assert standings(tmp_path) == {"greedy": ("1", 0.75), "kec": ("2", 0.6)}


def test_the_users_own_stand_out_and_equals_share_a_rank(tmp_path):
    own = [row for name in NAMES for row in (
        entry(name, "mine", 0.9), untimed(entry(name, HOSTILE[0], 0.9), 2.0),
        entry(name, "graph-only", 0.2, colored=0.0, recourse_per_update=0.0, proven_ratio=0.0))]
    text = report_tables(tmp_path, OURS + [witness("x", "kec", 4, 2)], own)
    assert standings(tmp_path) == {"mine": ("1", 0.9), HOSTILE[0]: ("1", 0.9),
                                   "greedy": ("3", 0.75), "kec": ("4", 0.6), "graph-only": ("", 0)}
    assert "mine (plugin) 1 90.00 90.00 90.00 90.00 10.0 0.500 100 ←" in text
    assert "(command) 1 90.00 90.00 90.00 90.00 – 0.500 – ←" in text and text.count("←") == 2
    assert "The work of mine is a plugin's own count" in text and "it colours nothing" in text
    assert "**mine (plugin)**" in markdown_rows(tmp_path / "out/leaderboard.md")
    page = (tmp_path / "out/index.html").read_text()
    assert page.count('<tr class="yours">') == 2 and HOSTILE[0] not in page
    assert "mine and 1 more" in page


@pytest.mark.parametrize("count, has_table1", [(1, True), (20, False)])
def test_the_brief_form(tmp_path, count, has_table1):
    names = [f"{'long' * 20}{number}" for number in range(count)]
    made = OURS + [entry(workload, name, 0.5) for workload in NAMES for name in names]
    lines = printed_by_report(tmp_path, made, flags=["--brief", "--no-figures"]).splitlines()
    assert lines[0].startswith("Table 1" if has_table1 else "Leaderboard of set 1, track edges")
    assert max(map(len, lines[:-1])) <= 100
    assert lines[lines.index(names[0]) + 1].split()[:2] == ["3", "50.00"]


def test_a_later_report_without_a_benchmark_leaves_no_leaderboard(tmp_path):
    report_tables(tmp_path, OURS)
    report_tables(tmp_path, [run("w", "a")])
    assert not [*tmp_path.glob("out/leaderboard.*"), *tmp_path.glob("out/instances.*")]
    assert "Leaderboard" not in page_text(tmp_path)
