"""Every table of a report fits a paper as it is. TeX is the judge of that, and poppler of the size
of the type."""
import random
import re

import pytest

import latex
from made_up import (HOSTILE, NAN, fabric, markdown_rows, read_csv, report_tables, run, untimed,
                     weighted, witness)

LONG_NAMES = ["W" * 90, "match-a-bipartite:levels=tight:static=phases", "Müller's 中文 (v2, ours)",
              "oooooooopo" * 3, "a b " * 12, *HOSTILE[:4]]


def awkward_runs():
    """Long and odd names, huge numbers, many rows, failures and every kind of table."""
    draw = random.Random(3)
    for number, name in enumerate(LONG_NAMES):
        for workload in LONG_NAMES[:2]:
            for k in 1, 64, 4096:
                yield run(workload, name, 1 + draw.random(), 10 ** draw.uniform(1, 9), k=k,
                          exact=number % 2 == 0, group=workload, disturbed=number == 3,
                          ratio_text="(7+ε)(3k+3)/(3k−1)" * (1 + number % 2),
                          **dict(status="failed", reason="why " * 900) if (number, k) == (4, 1)
                          else {})
        yield weighted("sized", name, draw.uniform(0.1, 1), 10 ** draw.uniform(-3, 7),
                       benchmark="b 1", track="t", group=LONG_NAMES[1])
        yield witness(LONG_NAMES[0], name, 10 ** 7, 3 + number)
        for k in 1, 2:
            yield fabric(LONG_NAMES[2], name, "smooth=0.3", draw.uniform(0.1, 0.2), k=k)


def inputs(paths):
    return "".join(rf"\input{{{path}}}" for path in paths)


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    folder = tmp_path_factory.mktemp("awkward")
    report_tables(folder, list(awkward_runs()))
    return folder


@pytest.mark.parametrize("preamble", [latex.TWO_COLUMNS, latex.LIPICS], ids=["two", "lipics"])
def test_every_table_fits_at_its_size(awkward, preamble):
    paths = sorted(awkward.glob("out/tables/*.tex"))
    kinds = {re.match(r"least-k|policy-pairs|\w+", path.name)[0] for path in paths}
    assert kinds == set("table1 ranking groups workloads witnesses pairs leaderboard instances "
                        "switches least-k policies fabric policy-pairs problems".split())
    pdf = latex.typeset(awkward, preamble, "\\clearpage".join(inputs([path]) for path in paths))
    sizes = latex.type_sizes(pdf)
    assert min(sizes) >= 7.9, sizes
    text = latex.text_of(pdf)
    assert ", continued" in text and "[U+4E2D]" in text


@pytest.mark.parametrize("width", [172, 241])
def test_the_width_of_a_style_holds_for_every_table(tmp_path, width):
    (tmp_path / "style.yaml").write_text(f"width: {width}pt\n")
    runs = [row for row in awkward_runs() if row["algorithm"] in LONG_NAMES[:3] and row["k"] < 3]
    report_tables(tmp_path, runs, flags=["--style", tmp_path / "style.yaml"])
    paths = sorted(tmp_path.glob("out/tables/*.tex"))
    assert not any("table*" in path.read_text() for path in paths)
    latex.typeset(tmp_path, rf"\documentclass{{article}}\setlength\textwidth{{{width}pt}}",
                  "\\clearpage".join(inputs([path]) for path in paths))


def test_latin_letters_are_set_as_letters(tmp_path):
    letters = "".join(map(chr, range(0xa1, 0x180)))
    names = ["Erdős–Rényi’s “Łódź”", "Ŵ" * 40, *re.findall(".{1,25}", letters)]
    report_tables(tmp_path, [run("w", name) for name in names])
    text = latex.text_of(latex.typeset(tmp_path, latex.TWO_COLUMNS,
                                       inputs([tmp_path / "out/tables/ranking.tex"])))
    assert "[U+0105]" in latex.squeezed(text)
    assert not re.search(r"U\+(0151|0141|017A|0160|2019|201C)", text)


def test_the_measure_of_type_sees_a_scaled_box(tmp_path):
    pdf = latex.typeset(tmp_path, r"\documentclass{article}\usepackage{graphicx}",
                        r"\scalebox{0.5}{small}")
    assert latex.type_sizes(pdf) == {9.96, 4.98}


def test_a_table_that_is_parted_loses_no_cell(tmp_path):
    runs = [run("w", f"a{number}", 1 + number / 100, 1000.0 + number) for number in range(70)]
    (tmp_path / "style.yaml").write_text("width: 2in\n")
    report_tables(tmp_path, runs, flags=["--style", tmp_path / "style.yaml"])
    text = (tmp_path / "out/tables/ranking.tex").read_text()
    latex.typeset(tmp_path, r"\documentclass{article}\setlength\textwidth{2in}", text)
    table = latex.read_table(text)
    assert table.panels > 1 and text.count("\\begin{table}") > table.panels
    assert text.count("\\caption") == 1
    expected = markdown_rows(tmp_path / "out/ranking.md").values()
    assert table.rows == [[latex.squeezed(cell) for title, cell in row.items()
                           if latex.squeezed(title) in table.titles] for row in expected]


def test_more_tables_than_latex_can_hold_back(tmp_path):
    report_tables(tmp_path, [run(f"w{number}", "greedy") for number in range(60)])
    pdf = latex.typeset(tmp_path, latex.TWO_COLUMNS, inputs([tmp_path / "out/workloads.tex"]))
    assert "Table 60: Results on w59" in latex.text_of(pdf)


def test_table1_is_one_table_with_a_short_caption(report, tmp_path):
    text = (report.out / "table1.tex").read_text()
    assert text.count("\\begin{tabular}") == 1 and "Table 1" not in text
    assert re.findall(r"\\caption\{(.*?)\}\\label\{(.*?)\}", text) == [
        ("Guarantees and measurements.", "tab:table1")]
    alone = (report.out / "tables/table1.tex").read_text()
    assert latex.read_table(text) == latex.read_table(alone)
    assert len(text.split("\\raggedright")[1]) < len(
        (report.out / "table1.md").read_text().split("|\n\nThe objective")[1].split("##")[0]) / 2


def test_a_paper_may_still_read_it_inside_a_float_of_its_own(report, tmp_path):
    own = rf"\begin{{table*}}\caption{{Mine}}{inputs([report.out / 'table1.tex'])}\end{{table*}}"
    text = latex.text_of(latex.typeset(tmp_path, latex.TWO_COLUMNS, own))
    assert re.findall(r"Table \d+: \w+", text) == ["Table 1: Mine"] and "match-o" in text


def bold_in(folder, title, name):
    table = latex.read_table((folder / f"out/tables/{name}.tex").read_text())
    return [row[0] for row in table.marked if "**" in row[table.titles.index(title)]]


def bold_rows(folder, runs, title, name="table1"):
    report_tables(folder, runs)
    return bold_in(folder, title, name)


def test_the_best_of_each_column_is_bold(tmp_path):
    runs = [weighted("w", "a", 0.9, 0.5, 30.0), weighted("w", "b", 0.8, 0.1, 20.0),
            weighted("w", "c", 0.7, 0.3, 10.0)]
    best = {"Mean": ["a"], "Carried": ["a"], "Changes/step": ["b"], "ns/update": ["c"],
            "Proven": []}
    report_tables(tmp_path, runs)
    assert {title: bold_in(tmp_path, title, "table1-weighted") for title in best} == best


def test_values_that_look_equal_are_equally_good(tmp_path):
    runs = [run("w", "a", 1.1001), run("w", "b", 1.1002), run("w", "c", 1.2)]
    assert bold_rows(tmp_path, runs, "Mean") == ["a", "b"]
    assert bold_rows(tmp_path, runs[:2], "Mean") == []


def test_only_values_on_the_same_cases_compete(tmp_path):
    runs = [run("w", name, ratio * k, k=k, seed=seed, deterministic=False)
            for name, ratio in [("a", 1.2), ("b", 1.3), ("lucky", 1.1)] for k in (1, 2)
            for seed in (1, 2) if (name, k, seed) != ("lucky", 2, 2)]
    assert bold_rows(tmp_path, runs, "Mean", "workloads-w") == ["lucky", "a"]
    assert "lacks a seed covers only" in (tmp_path / "out/tables/workloads-w.tex").read_text()


def test_a_stepwise_time_is_marked_and_never_the_best(tmp_path):
    piped = dict(untimed(run("w", "piped")), algorithm_kind="stepwise", stepwise_ns_per_update=5.0)
    runs = [run("w", "a", ns=20.0), run("w", "b", ns=30.0), piped]
    assert bold_rows(tmp_path, runs, "ns/update") == ["a"]
    assert markdown_rows(tmp_path / "out/table1.md")["piped"]["ns/update"] == "5.00 §"
    assert markdown_rows(tmp_path / "out/ranking.md")["piped"]["Slowdown"] == "–"
    assert "time, marked §, includes the pipes" in (tmp_path / "out/table1.md").read_text()
    assert "Through pipes" in (tmp_path / "out/table1.tex").read_text()


def test_stepwise_times_of_two_machines_give_none(tmp_path):
    runs = [dict(untimed(run(workload, "piped", provenance=number)), algorithm_kind="stepwise",
                 stepwise_ns_per_update=5.0) for number, workload in enumerate("vw")]
    for machines, expected in ("aa", "5"), ("ab", ""):
        report_tables(tmp_path, runs, origins=[dict(machine=name) for name in machines])
        assert read_csv(tmp_path / "out/table1.csv")[0]["stepwise_ns_per_update"] == expected


def test_what_would_mislead_is_printed_below_the_table(tmp_path):
    runs = [run(workload, name, exact=False, **dict(status="timeout", reason="slow") if
                (workload, name) == ("z", "b") else {}) for workload in "wxyz" for name in "ab"]
    report_tables(tmp_path, runs)
    notes = (tmp_path / "out/table1.tex").read_text().split("\\raggedright")[1]
    for words in "only bracketed", "b failed or ran out of time on 1 of 4", "1 of 4 cases are left":
        assert words in notes
    assert "were verified" not in notes
    assert [(row["workload"], row["algorithm"], row["status"], row["reason"])
            for row in read_csv(tmp_path / "out/problems.csv")] == [("z", "b", "timeout", "slow")]


def test_a_note_in_a_paper_points_to_no_other_table(tmp_path):
    report_tables(tmp_path, [run("w", "a"), run("w", "b", status="failed")])
    text = (tmp_path / "out/table1.tex").read_text()
    assert "not compared, for lack of results" in text and "See the" not in text


def test_a_later_report_removes_only_its_own_tables(tmp_path):
    report_tables(tmp_path, [run("old", "a"), run("old", "b", NAN, status="failed")])
    (tmp_path / "out/tables/mine.tex").write_text("% mine\n")
    report_tables(tmp_path, [run("new", "a")])
    assert {path.stem for path in tmp_path.glob("out/tables/*")} == {
        "mine", "table1", "ranking", "pairs", "workloads-new"}
    assert not (tmp_path / "out/problems.csv").exists()


def test_a_style_names_and_orders_every_table(tmp_path):
    (tmp_path / "style.yaml").write_text(
        "names: {greedy: Greedy, mine: 'Ours & co', raw-w: Racks, raw-g: Sparse}\n"
        "order: [mine, raw-w, raw-g]\n")
    runs = [run(workload, name, group=group) for name in ("greedy", "mine:depth=2", "mine:depth=3")
            for workload, group in (("v", "f"), ("raw-w", "raw-g"))]
    runs.append(run("raw-w", "greedy", k=3, group="raw-g", status="failed", reason="no"))
    report_tables(tmp_path, runs, flags=["--style", tmp_path / "style.yaml"])
    out = tmp_path / "out"
    assert [row[0] for row in latex.read_table((out / "table1.tex").read_text()).rows] == [
        r"Ours\&co:depth=2", r"Ours\&co:depth=3", "Greedy"]
    assert re.findall("## (.*)", (out / "groups.md").read_text())[0] == "Group: Sparse"
    assert (out / "workloads.md").read_text().startswith("## Racks")
    for path in [*out.glob("*.md"), *out.glob("tables/*.tex")]:
        shown = re.sub(r"\\label\{.*?\}|were edited\. .*?, seed 1", "", path.read_text())
        assert not re.findall("raw-|greedy|mine", shown), path
    assert {row["algorithm"] for row in read_csv(out / "table1.csv")} == {
        "greedy", "mine:depth=2", "mine:depth=3"}
    assert {row["a"] for row in read_csv(out / "pairs.csv")} == {"mine:depth=2", "mine:depth=3"}
