"""`mkec table` against oracle.py, which is given only the runs that each cell is to cover."""
import csv
import io
import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
from pytest import approx

import latex
import oracle
from made_up import HOSTILE, fabric, mkec, run, save, weighted
from oracle import class_of, grouped, summaries
from test_columns import CELLS

ROOT = Path(__file__).parents[2]


def table(path, *flags):
    done = mkec("table", path, *flags)
    assert done.returncode == 0, done.stderr
    return done.stdout


def csv_rows(path, *flags):
    return list(csv.DictReader(io.StringIO(table(path, "--format", "csv", *flags))))


def markdown(path, *flags):
    return [line.replace("\\", "")[2:-2].split(" | ") for line in table(path, *flags).splitlines()
            if line.startswith("| ") and not line.startswith("| ---")]


@pytest.fixture
def results(report):
    return report.out.parent / "0.h5"


def compared(runs):
    """The summaries of a slice, by label."""
    fixed = [row for row in runs if row["workload_kind"] != "adaptive"] or runs
    return summaries(class_of(fixed, all(row["bipartite"] for row in fixed)))


@pytest.mark.parametrize("objective", ["edges", "weight"])
@pytest.mark.parametrize("dimensions", [[], ["k"], ["workload"], ["group", "seed"]])
def test_each_row_covers_its_own_slice(report, results, objective, dimensions):
    measures = ["mean_ratio", "worst_ratio", "best_share", "slowdown", "ns_per_update",
                "bytes_per_edge", "proven_ratio"]
    rows = csv_rows(results, "--objective", objective, "--columns", ",".join(measures),
                    "--rows", ",".join([*dimensions, "algorithm"]))
    keys = ["heading" if name == "group" else name for name in dimensions]
    expected = {(*(str(runs[0][key]) for key in keys), row.runs[0]["algorithm"],
                 row.runs[0]["epsilon"]): row
                for runs in grouped(grouped(report.runs, "objective")[objective], "objective",
                                    *keys).values() for row in compared(runs).values()}
    assert len(rows) == len(expected)
    for row in rows:
        name = row["algorithm"].replace(" (blind)", "")
        algorithm, _, epsilon = name.partition(", ε=")
        wanted = expected[(*(row[key] for key in dimensions), algorithm, float(epsilon or 0.1))]
        for key in measures:
            assert float(row[key] or "nan") == approx(wanted[key], rel=1e-9, nan_ok=True), key
        assert float(row["ns_per_update_high"]) == approx(wanted["ns_high"])
        assert row["mean_ratio_is_bound"] == str(wanted["ratios_are_bounds"]).lower()


def test_filters_come_before_the_comparison(report, results):
    """Without the algorithm that timed out, its case is back in."""
    runs = [row for row in grouped(report.runs, "objective")["edges"]
            if row["workload"] in ("open", "s/n=10", "s/n=20") and row["k"] == 4 and row["seed"] > 1
            and row["label"] in ("greedy", "match-o, ε=0.2")]
    rows = csv_rows(results, "-a", "match-o,greedy", "--epsilon", "0.20", "-w", "open", "-w", "s",
                    "-k", "4", "--seed", "2,3", "--columns", "cases,mean_ratio,slowdown")
    assert [row["algorithm"] for row in rows] == ["match-o, ε=0.2", "greedy"]
    for row in rows:
        wanted = compared(runs)[row["algorithm"]]
        assert [float(row[key]) for key in ("cases", "mean_ratio", "slowdown")] == approx(
            [6, wanted["mean_ratio"], wanted["slowdown"]])


def test_a_dimension_as_columns_in_every_format(report, results):
    runs = [row for row in grouped(report.fixed, "objective")["edges"]
            if row["algorithm"] in ("greedy", "boaster")]
    by_k = {k: compared(own) for k, own in grouped(runs, "k").items()}
    expected = [[name] + [CELLS[title](by_k[k][name]) for k in (2, 4)
                          for title in ("Mean", "ns/update")] for name in ("greedy", "boaster")]
    flags = ["-a", "greedy,boaster", "--columns", "k,mean_ratio,ns/update"]
    titles, *rows = markdown(results, *flags)
    assert titles[1:3] == ["Mean, k = 2", "ns/update, k = 2"]
    assert [[cell.replace("**", "") for cell in row] for row in rows] == expected
    found = latex.read_table(table(results, *flags, "--format", "latex"))
    assert found.marked == [list(map(latex.squeezed, row)) for row in rows]
    assert found.spans == ["k=2", "k=4"]
    assert [float(row["mean_ratio k=4"]) for row in csv_rows(results, *flags)] == approx(
        [by_k[4][name]["mean_ratio"] for name in ("greedy", "boaster")])
    assert [line.split() for line in table(results, *flags, "--format", "text", "--bare")
            .splitlines()[1:]] == [" ".join(row).split() for row in expected]


def test_one_workload_and_k_has_the_interval_of_its_repetitions(report, results):
    runs = [row for row in grouped(report.runs, "objective", "workload", "k")["edges", "plain", 2]]
    wanted = oracle.Summary(runs, "boaster", by_workload=True)
    row, = csv_rows(results, "-a", "boaster", "-w", "plain", "-k", "2")
    assert [float(row[f"ns_per_update{end}"]) for end in ("", "_low", "_high")] == approx(
        [wanted[key] for key in ("ns_per_update", "ns_low", "ns_high")])


@pytest.fixture
def small(tmp_path):
    ratios = {("v", "a"): 1.1, ("v", "b"): 1.2, ("w", "a"): 1.9, ("w", "b"): 1.3}
    return save(tmp_path / "small.h5", [
        *(run(*case, ratio) for case, ratio in ratios.items()), weighted("x", "c", 0.9),
        fabric("x", "c", "last", 0.4), fabric("x", "c", "last", 0.3, lag=2.0)], version=3)


def test_the_best_is_found_along_the_algorithms(small):
    assert markdown(small, "--columns", "algorithm") == [
        ["Workload", "a", "b"], ["v", "**1.100**", "1.200"], ["w", "1.900", "**1.300**"]]
    assert markdown(small, "--columns", "workload", "-w", "w,v", "--sort", "mean") == [
        ["Algorithm", "w", "v"], ["b", "**1.300**", "1.200"], ["a", "1.900", "**1.100**"]]


def test_sections(small):
    flags = ["--group-by", "workload", "--columns", "mean_ratio"]
    found = latex.read_table(table(small, *flags, "--format", "latex"))
    assert found.headings == ["v", "w"] and len(found.rows) == 4
    assert table(small, *flags, "--bare").splitlines()[2:4] == ["| *v* | |", "| a | **1.100** |"]


def test_objectives_and_rules_are_never_mixed(small):
    done = mkec("table", small, "--format", "csv")
    assert "--objective weight" in done.stderr and "--rules 'rate=500 lag=2" in done.stderr
    assert [row["objective"] for row in csv_rows(small, "-a", "c")] == ["weight"]
    assert [(row["served_share"], row["rules"]) for row in csv_rows(small, "--rules", "lag=2")] == [
        ("0.3", "rate=500 lag=2 delay=0.1")]
    assert "2 steps after" in table(small, "--rules", "lag=2", "--format", "tex", "--caption", "x")


def test_the_frame_can_be_left_out(small, tmp_path):
    assert table(small, "-o", tmp_path / "My times.tex", "--caption", "50% & up") == ""
    framed = (tmp_path / "My times.tex").read_text()
    assert r"\caption{50\% \& up}\label{tab:my-times}" in framed
    bare = table(small, "--format", "latex", "--bare")
    assert "table}" not in bare and "caption" not in bare
    assert latex.read_table(bare) == latex.read_table(framed)
    assert table(small, "--format", "csv", "--bare").startswith("a,1.5,")


def test_a_bare_table_gives_its_cautions_as_notices(results):
    done = mkec("table", results, "--objective", "edges", "--bare", "--columns", "k")
    assert "k = 4: boaster failed or ran out of time on 1 of" in done.stderr
    assert "failed" not in done.stdout


def test_slices_of_different_workloads_are_pointed_out(tmp_path):
    runs = [run("v", "a", k=2), run("v", "a", k=4), run("w", "a", k=4)]
    assert "different workloads" in table(save(tmp_path / "a.h5", runs), "--columns", "k")
    assert "different workloads" not in table(save(tmp_path / "b.h5", runs[:2]), "--columns", "k")


def test_names_stay_text_and_wide_tables_fit(tmp_path):
    path = save(tmp_path / "odd.h5", [run(workload, name, 1.1 + number / 10) for workload in HOSTILE
                                      for number, name in enumerate(HOSTILE)])
    shapes = [["--columns", "algorithm,mean_ratio,ns_per_update"], ["--columns", "workload"],
              ["--group-by", "workload", "--caption", HOSTILE[3]]]
    latex.typeset(tmp_path, latex.TWO_COLUMNS,
                  "".join(table(path, *shape, "--format", "latex") for shape in shapes))
    rows = csv_rows(path, "--columns", "workload", "-a", HOSTILE[1], "-a", HOSTILE[3])
    assert [row["algorithm"] for row in rows] == ["'=1+1", HOSTILE[3]]
    assert f"mean_ratio workload={HOSTILE[0]}" in rows[0]


@pytest.mark.parametrize("flags, message", [
    (["-a", "bb"], "no algorithm 'bb'; the nearest is 'b'"),
    (["-a", "a,c"], "by edges have no algorithm 'c'"),
    (["-k", "3"], "no k '3'"),
    (["--bipartite"], "passes all these filters"),
    (["--rules", "lag=3"], "these results have --objective edges, or"),
    (["--rules", "lag=2", "--columns", "mean_ratio"], "no column 'mean_ratio'"),
    (["--columns", "mean_ration"], "the nearest is 'mean_ratio'"),
    (["--columns", "k,workload"], "takes one dimension"),
    (["--columns", "mean,mean_ratio"], "mean_ratio twice"),
    (["--rows", "mean_ratio"], "belongs in --columns"),
    (["--rows", "k", "--columns", "k"], "k is named twice"),
    (["--sort", "k"], "measured column"),
    (["--format", "html"], "no format of a table"),
    (["--label", "a}b"], "--label takes letters")])
def test_a_wrong_request_is_refused(small, flags, message):
    done = mkec("table", small, *flags)
    assert done.returncode != 0 and message in done.stderr and done.stdout == ""


def test_a_caption_names_its_measure_and_the_marks_of_a_bare_table_are_explained(tmp_path):
    path = save(tmp_path / "r.h5", [run("w", "a", 1.5, exact=False, k=k) for k in (1, 2)])
    assert table(path, "--columns", "k").startswith("## Mean ratio: 2 cases on w")
    assert "≤ An upper bound" in mkec("table", path, "--bare", "--format", "latex").stderr


@pytest.mark.parametrize("first, second, words", [
    (dict(workload_kind="adaptive"), dict(workload_kind="adaptive"), "each meets another stream"),
    ({}, dict(compared=1.0), "1 case has runs with different checkpoints"),
    ({}, dict(algorithm_hash="old"), "The runs of b come from 2 versions of its code")])
def test_a_table_says_what_makes_its_values_less_comparable(tmp_path, first, second, words):
    path = save(tmp_path / "r.h5", [
        run("w", "a", **first), run("w", "b", **second), run("v", "a"),
        run("v", "b", algorithm_hash="new")])
    flags = ["--rows", "workload", "--columns", "algorithm", "--format", "latex"]
    assert words in table(path, *flags) and words not in table(path, *flags, "-a", "a")


def test_the_results_are_not_overwritten(small):
    content = small.read_bytes()
    assert mkec("table", small, "--format", "csv", "-o", small).returncode != 0
    assert small.read_bytes() == content


def test_the_manuals_commands_and_style_work(tmp_path):
    manual = (ROOT / "docs/tables.md").read_text()
    (tmp_path / "style.yaml").write_text(re.search(r"```yaml\n(.*?)```", manual, re.S)[1])
    commands = re.findall(r"^mkec (table .*)", manual, re.M)
    assert len(commands) == 4
    for command in commands:
        arguments = command.replace("results/default", f"'{ROOT}/results/reference/default.h5'")
        done = subprocess.run([os.environ["MKEC"], *shlex.split(arguments)], cwd=tmp_path,
                              capture_output=True, text=True)
        assert done.returncode == 0 and "style.yaml" not in done.stderr, done.stderr
    assert [row[0] for row in latex.read_table((tmp_path / "by-k.tex").read_text()).rows] == [
        "Greedy", "match-o", "MatchA"]
