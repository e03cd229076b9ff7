"""Every column of every table and CSV file of a report, for both objectives, against oracle.py.

Whole rows and headers are compared, so a column that has no check here fails the test."""
import html
import json
import math
import re

import numpy as np
import pytest
from pytest import approx

import latex
import oracle
from made_up import printed_by_report, read_csv
from oracle import class_of, finished, grouped, summaries

# Scripts read these by position.
SUMMARY_HEADER = """
    group graphs workload algorithm update_time_text ratio_text adversary_text deterministic
    ratios_are_bounds k epsilon cases rated_cases proven_ratio mean_ratio worst_ratio
    exact_checkpoint_share ns_per_update ns_low ns_high latency_p999_ns recourse_per_update
    work_per_update bytes_per_edge colored best_share slowdown objective blind ratio_in_expectation
    claimed_ratio worst_ratio_lower worst_ratio_upper mean_quality mean_carried colored_weight
    recourse_per_step recourse_after_first_step ns_per_step step_p99_ns sparsifier_share
    command_seconds served_share runs disturbed_runs proven_ratio_k paper_row
    certified_share worst_found worst_found_k worst_found_workload worst_found_fresh
    track machine stepwise_ns_per_update""".split()
PAIRS_HEADER = """objective a b measure kind better worst_for_a worst_for_b workloads cases wins
    ties losses mean low high p_value holm_level""".split()
GRAPHS = {"edges": ["all", "bipartite"], "weight": ["weighted", "weighted-bipartite"]}


@pytest.fixture(params=["edges", "weight"])
def objective(request):
    return request.param


def of(objective, runs):
    return grouped(runs, "objective")[objective]


def classes(runs):
    """{whether it is that of bipartite graphs: the runs of the class}"""
    kinds = sorted({run["bipartite"] for run in runs})
    return {bipartite: class_of(runs, bipartite) for bipartite in kinds}


def assert_csv(path, header, expected, identity):
    """Without `identity`, the rows must also come in the expected order."""
    rows = read_csv(path)
    assert list(rows[0]) == header and len(rows) == len(expected)
    if identity:
        def key(row):
            return [str(row[name]).replace("nan", "") for name in identity]
        rows, expected = sorted(rows, key=key), sorted(expected, key=key)
    for row, wanted in zip(rows, expected):
        assert set(wanted) == set(header)
        for name, value in wanted.items():
            if isinstance(value, (str, bool)):
                assert row[name] == (value if isinstance(value, str) else str(value).lower()), name
            else:
                assert float(row[name] or "nan") == approx(value, rel=1e-9, nan_ok=True), name


def comparison_rows(runs, group=""):
    return [dict(row, group=group, track=runs[0]["track"] if group else "",
                 graphs=GRAPHS[objective][bipartite],
                 **oracle.NOT_SEARCHED if group else {})
            for objective, own in grouped(runs, "objective").items()
            for bipartite, compared in classes(own).items() for row in summaries(compared).values()]


def test_no_two_columns_of_the_made_up_results_agree(report):
    rows = read_csv(report.out / "table1.csv") + read_csv(report.out / "workloads.csv")
    for table in rows, read_csv(report.out / "pairs.csv"):
        assert len({tuple(row[key] for row in table) for key in table[0]}) == len(table[0])


def test_table1_csv(report):
    assert_csv(report.out / "table1.csv", SUMMARY_HEADER, comparison_rows(report.fixed),
               ["graphs", "algorithm", "epsilon"])


def test_groups_csv(report):
    expected = [row for group, runs in grouped(report.runs, "group").items()
                for row in comparison_rows(runs, group)]
    assert_csv(report.out / "groups.csv", SUMMARY_HEADER, expected,
               ["group", "graphs", "algorithm", "epsilon"])


def test_workloads_csv(report):
    expected = [dict(row, group=runs[0]["group"], graphs="")
                for runs in grouped(finished(report.runs), "objective", "workload", "k").values()
                for row in summaries(runs, by_workload=True).values()]
    assert_csv(report.out / "workloads.csv", SUMMARY_HEADER, expected,
               ["objective", "workload", "k", "algorithm", "epsilon"])


@pytest.fixture(scope="module")
def pairs(report):
    return oracle.all_pairs(report.fixed)


def test_pairs_csv(report, pairs):
    assert {row["better"] for row in pairs} == {"", "a", "b"}
    assert_csv(report.out / "pairs.csv", PAIRS_HEADER, pairs, None)


def amount(value):
    return "–" if math.isnan(value) else f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def rounded(direction, value, decimals=3):
    return f"{direction(round(value * 10 ** decimals, 6)) / 10 ** decimals:.{decimals}f}"


def ratio(row, key):
    if math.isnan(row[key]):
        return "–"
    return "≤ " + rounded(math.ceil, row[key]) if row["ratios_are_bounds"] else f"{row[key]:.3f}"


def quality(row):
    percent = 100 * row["mean_quality"]
    if math.isnan(percent):
        return "–"
    if row["ratios_are_bounds"]:
        return f"≥ {rounded(math.floor, percent, 2)}%"
    return f"{percent:.2f}%"


def share(value):
    return "–" if math.isnan(value) else f"{value:.0%}"


def timed(row, text):
    return text + " ‡" * (row["disturbed_runs"] > 0)


def spread(values):
    return "{} ({}–{})".format(*map(amount, values))


def true_worst(row):
    if math.isnan(row["worst_ratio_lower"]):
        return "–"
    return (rounded(math.floor, row["worst_ratio_lower"]) + "–" +
            rounded(math.ceil, row["worst_ratio_upper"]))


def proven(row):
    if math.isnan(row["proven_ratio"]):
        return "none"
    return rounded(math.ceil, row["proven_ratio"]) + "*" * row["ratio_in_expectation"]


GUARANTEES = {
    "Algorithm": lambda row: row.runs[0]["label"],
    "Quoted time": lambda row: row["update_time_text"],
    "Quoted ratio": lambda row: row["ratio_text"],
    "Worst found": lambda row: (
        "–" if math.isnan(row["worst_found"]) else rounded(math.floor, row["worst_found"])),
    "Proven": proven,
    "At k": lambda row: "–".join(map(str, sorted(set(row.proven_ks)))) or "–",
    "Det.": lambda row: "yes" if row["deterministic"] else "no",
    "Adversary": lambda row: row["adversary_text"]}
CELLS = {
    **GUARANTEES,
    "Workload": lambda row: row["workload"],
    "k": lambda row: str(row["k"]),
    "Seeds": lambda row: (f"{row['runs']}" + " of 3" * (row["runs"] < 3) +
                          " (1 case)" * (row["cases"] < row["runs"])),
    "Coloured": lambda row: amount(row["colored"]),
    "Weight": lambda row: amount(row["colored_weight"]),
    "Mean": lambda row: ratio(row, "mean_ratio"),
    "Worst seen": lambda row: ratio(row, "worst_ratio"),
    "True worst": true_worst,
    "Exact": lambda row: share(row["exact_checkpoint_share"]),
    "Of optimum": quality,
    "Carried": lambda row: f"{row['served_share']:.2%}",
    "Best in": lambda row: share(row["best_share"]),
    "Recourse": lambda row: amount(row["recourse_per_update" if row["objective"] == "edges"
                                       else "recourse_after_first_step"]),
    "Changes/step": lambda row: amount(row["recourse_per_step"]),
    "ns/update": lambda row: timed(
        row, spread(row[key] for key in ("ns_per_update", "ns_low", "ns_high"))),
    "µs/step": lambda row: timed(row, spread(np.percentile(
        [run["ns_per_step"] / 1000 for run in row.runs], [50, 25, 75]))),
    "p99 µs/step": lambda row: timed(row, amount(row["step_p99_ns"] / 1000)),
    "p99.9 ns": lambda row: timed(row, amount(row["latency_p999_ns"])),
    "Bytes/edge": lambda row: amount(row["bytes_per_edge"])}
BIPARTITE_CELLS = {
    "Bip. mean": CELLS["Mean"], "Bip. worst": CELLS["Worst seen"],
    "Bip. ns": lambda row: timed(row, amount(row["ns_per_update"]))}

RATIOS = "Mean,Worst seen,Worst found,Proven,At k"
TABLE1 = {"edges": f"Algorithm,Quoted time,Quoted ratio,Det.,Adversary,{RATIOS},Exact,ns/update",
          "weight": f"Algorithm,Quoted ratio,{RATIOS},Exact,Carried,Changes/step,µs/step,ns/update"}
BRIEF = {"edges": ["Algorithm,Quoted time,Quoted ratio,Det.,Adversary,ns/update,Bip. ns",
                   f"Algorithm,{RATIOS},Bip. mean,Bip. worst"],
         "weight": ["Algorithm,Quoted ratio,Changes/step,µs/step", f"Algorithm,{RATIOS},Carried"]}
RANKING = {
    "edges": "Algorithm,Rank,Mean,True worst,Best in,Slowdown,p99.9 ns,Recourse,Bytes/edge,Pareto",
    "weight": "Algorithm,Rank,Carried,Changes/step,Of optimum,Recourse,Best in,µs/step,"
              "p99 µs/step,Slowdown,Bytes/edge,Pareto"}
BY_WORKLOAD = {
    "edges": "Workload,k,Algorithm,Seeds,Coloured,Mean,Worst seen,True worst,Exact,ns/update,"
             "p99.9 ns,Recourse,Bytes/edge",
    "weight": "Workload,k,Algorithm,Seeds,Carried,Changes/step,Of optimum,Recourse,Weight,Mean,"
              "Worst seen,True worst,Exact,µs/step,ns/update,Bytes/edge"}
TABLE1_IN_PAPER = {
    "edges": "Algorithm,Quoted time,Quoted ratio,Mean,Worst seen,Worst found,Proven,ns/update",
    "weight": "Algorithm,Quoted ratio,Mean,Worst seen,Worst found,Proven,Carried,Changes/step,"
              "ns/update"}
RANKING_IN_PAPER = {
    "edges": "Algorithm,Rank,Mean,Best in,Slowdown,Recourse,Bytes/edge",
    "weight": "Algorithm,Rank,Carried,Changes/step,Of optimum,Recourse,Best in,µs/step"}
BY_WORKLOAD_IN_PAPER = {
    "edges": "Algorithm,Seeds,Coloured,Mean,Worst seen,ns/update,Recourse",
    "weight": "Algorithm,Seeds,Carried,Changes/step,Of optimum,Recourse,ns/update"}
FILE_SUFFIX = {"edges": "", "weight": "-weighted"}
SUFFIX = {"edges": "", "weight": ", by weight"}


def table1(runs, titles, with_bipartite=True):
    """A table is its titles, followed by its rows."""
    first, *others = map(summaries, classes(runs).values())
    bipartite = others[0] if others else {}
    titles = titles.split(",") + list(BIPARTITE_CELLS) * (with_bipartite and bool(others))

    def cell(title, label):
        if title in BIPARTITE_CELLS:
            return BIPARTITE_CELLS[title](bipartite[label])
        if label in first:
            return CELLS[title](first[label])
        return GUARANTEES[title](bipartite[label]) if title in GUARANTEES else "–"

    return [titles] + [[cell(title, label) for title in titles]
                       for label in bipartite or first]


def ranking(runs, titles):
    table = [titles.split(",")]
    for compared in classes(runs).values():
        rows = sorted(summaries(compared).values(), key=oracle.score)
        mark = " ‡" * any(run["disturbed"] for run in compared)
        for rank, row in enumerate(rows):
            is_beaten = any(other["ns_per_update"] < row["ns_per_update"] for other in rows[:rank])
            own = {"Rank": str(rank + 1), "Slowdown": amount(row["slowdown"]) + mark,
                   "Pareto": "" if is_beaten else "yes"}
            table.append([own[title] if title in own else CELLS[title](row) for title in table[0]])
    return table


def by_workload(runs, titles):
    return [titles] + [[CELLS[title](row) for title in titles]
                       for seeds in grouped(finished(runs), "workload", "k").values()
                       for row in summaries(seeds, by_workload=True).values()]


def markdown_table(path, title):
    part = path.read_text().replace("\\", "").split(f"## {title}\n")[1].split("\n## ")[0]
    titles, *rows = [line[2:-2].split(" | ") for line in part.splitlines()
                     if line.startswith("| ") and not line.startswith("| ---")]
    return [titles] + [row for row in rows if row != titles]


def assert_in_markdown(report, name, title, table):
    assert markdown_table(report.out / f"{name}.md", title) == table


def assert_in_latex(report, name, table, titles):
    """A paper has only these columns, and of them only those with some value."""
    kept = [i for i in map(table[0].index, titles.split(","))
            if any(row[i] != "–" for row in table[1:])]
    found = latex.read_table((report.out / f"tables/{name}.tex").read_text())
    assert [found.titles, *found.rows] == [[latex.squeezed(row[i]) for i in kept] for row in table]


def by_class(runs, titles):
    """Table 1 as a paper has it."""
    return [titles.split(",")] + [[CELLS[title](row) for title in titles.split(",")]
                                  for compared in classes(runs).values()
                                  for row in summaries(compared).values()]


def page_tables(report, section, objective=None):
    part = (report.out / "index.html").read_text().split(f'<h2 id="{section}">')[1].split("<h2")[0]
    if objective:
        part = part.split(f'<div data-objective="{objective}"')[1].split("<div data-objective")[0]
    return [[[html.unescape(cell) for cell in re.findall(r"<t[dh]\b[^>]*>(.*?)</t[dh]>", row)]
             for row in re.findall('<tr(?! class="heading")[^>]*>(.*?)</tr>', table)]
            for table in re.findall("<table>.*?</table>", part, re.S)]


def assert_printed(text, table):
    lines = [line.split() for line in text.splitlines()]
    for row in table:
        assert " ".join(row).split() in lines


def test_table1(report, objective):
    table = table1(of(objective, report.fixed), TABLE1[objective])
    title = {"edges": "Table 1", "weight": "Weighted demand"}[objective]
    assert_in_markdown(report, "table1", f"{title}: guarantees and measurements", table)
    titles = TABLE1_IN_PAPER[objective]
    assert_in_latex(report, "table1" + FILE_SUFFIX[objective],
                    by_class(of(objective, report.fixed), titles), titles)
    assert page_tables(report, "table1", objective) == [table]
    assert_printed(report.text, table)


def test_the_brief_table(report, objective, tmp_path):
    runs = of(objective, report.fixed)
    text = printed_by_report(tmp_path, of(objective, report.made), flags=["--brief"])
    for titles in BRIEF[objective]:
        table = [[re.sub(r" \([\d.,]+–.*\)", "", cell) for cell in row]
                 for row in table1(runs, titles, with_bipartite=False)]
        assert_printed(text, [row for row in table if row[0] != "boaster" or objective == "weight"])


def test_the_tables_by_group(report, objective):
    tables = {group: table1(runs, TABLE1[objective].replace("Worst found,", ""))
              for group, runs in grouped(of(objective, report.runs), "heading").items()}
    for group, table in tables.items():
        assert_in_markdown(report, "groups", f"Group: {group}{SUFFIX[objective]}", table)
    titles = TABLE1_IN_PAPER[objective].replace("Worst found,", "")
    for group, runs in grouped(of(objective, report.runs), "heading").items():
        assert_in_latex(report, f"groups-{group.replace('/', '-')}{FILE_SUFFIX[objective]}",
                        by_class(runs, titles), titles)
    assert page_tables(report, "workloads", objective) == list(tables.values())


def test_the_ranking(report, objective):
    table = ranking(of(objective, report.fixed), RANKING[objective])
    title = {"edges": "mean ratio", "weight": "weight carried"}[objective]
    assert_in_markdown(report, "ranking", f"Ranking by {title}", table)
    assert_in_latex(report, "ranking" + FILE_SUFFIX[objective], table, RANKING_IN_PAPER[objective])
    assert page_tables(report, "ranking", objective) == [table]


def test_the_tables_by_workload(report, objective):
    titles, runs = BY_WORKLOAD[objective].split(","), of(objective, report.runs)
    for workload, own in grouped(runs, "workload").items():
        table = by_workload(own, titles[2:])
        assert_in_markdown(report, "workloads", workload + SUFFIX[objective], table)
        name = f"workloads-{re.sub('[/=]', '-', workload)}{FILE_SUFFIX[objective]}"
        assert_in_latex(report, name, table, BY_WORKLOAD_IN_PAPER[objective])
    assert page_tables(report, "results", objective) == [by_workload(runs, titles)]


def test_the_table_of_pairs(report, objective, pairs):
    def difference(row):
        scale = 100 if row["measure"] == "mean_quality" else 1
        return "{} ({} to {})".format(*(
            amount(row[key]) if row["kind"] == "quotient"
            else "+−"[int(row[key] < 0)] + amount(abs(scale * row[key]))
            for key in ("mean", "low", "high")))

    first = {"edges": "Mean ratio", "weight": "Points of optimum"}[objective]
    table = [["A", "B", "Workloads", "Better", "Won–tied–lost", f"{first}, A − B", "Time, A / B",
              "Recourse, A − B", "Worst for A", "Worst for B"]]
    for (a, b), (row, *costs) in grouped(of(objective, pairs), "a", "b").items():
        table.append([a, b, str(row["workloads"]), row["better"].upper() or "within noise",
                      "{wins}–{ties}–{losses}".format(**row), *map(difference, [row, *costs[:2]]),
                      row["worst_for_a"], row["worst_for_b"]])
    assert page_tables(report, "compare", objective) == [table]
    text = (report.out / f"tables/pairs{FILE_SUFFIX[objective]}.tex").read_text()
    assert latex.read_table(text, 2).rows == [
        list(map(latex.squeezed, row[:-2])) for row in table[1:]]
    assert r"95\% confidence intervals" in text and "may be too narrow" in text


def test_the_data_from_which_the_page_compares_two(report, objective):
    data, = [data for data in map(json.loads, re.findall(
        'class="pair-data">(.*?)</script>', (report.out / "index.html").read_text(), re.S))
        if data["objective"] == objective]
    assert [measure["key"] for measure in data["measures"]] == oracle.PAIRED[objective]
    runs = grouped(finished(of(objective, report.fixed)), "case", "label")
    for index, measure in enumerate(data["measures"]):
        key = measure["key"]
        sign, is_quotient, tie = oracle.MEASURES[key]
        assert (measure["higherIsBetter"], measure["isFactor"]) == (sign > 0, is_quotient)
        assert measure["tie"] == approx(tie, abs=1e-8)
        assert measure["unit"] == ("" if is_quotient or key == "mean_ratio" else
                                   "percentage points" if sign > 0 else "changes per update")
        shown = {((case["workload"], case["k"], int(case["seed"])), algorithm["label"]): run[index]
                 for case in data["cases"]
                 for algorithm, run in zip(data["algorithms"], case["runs"])
                 if run and run[index] is not None}
        assert shown == approx({
            name: run[key] * (100 if sign > 0 else 1) for name, (run,) in runs.items()
            if not math.isnan(run[key]) and not (run["disturbed"] and key == "ns_per_update")})


def test_the_table_of_runs_without_a_result(report):
    assert page_tables(report, "problems") == [
        [["Workload", "Algorithm", "k", "Seed", "Status", "Reason"]] +
        [["open" + suffix, "boaster", "4", "3", "timeout", "too slow"]
         for suffix in SUFFIX.values()]]


@pytest.mark.parametrize("objective, names, openings, adjective", [
    ("edges", ["All graphs", "Bipartite graphs"], ["On all graphs", "On bipartite graphs"], ""),
    ("weight", ["Weighted graphs", "Weighted bipartite graphs"],
     ["With weights", "With weights on bipartite graphs"], "weighted ")])
def test_each_objective_has_its_own_words(report, objective, names, openings, adjective):
    page = html.unescape((report.out / "index.html").read_text())
    part = "".join(rest.split("<div data-objective")[0].split("<h2")[0]
                   for rest in page.split(f'<div data-objective="{objective}"')[1:])
    assert set(re.findall(r"is (\w+): a ratio is optimum / coloured (\w+)", part)) == {
        (objective, objective)}
    assert f"All pairs, by {objective}" in part and f"The {adjective}optimum is proven" in part
    for name, opening, runs in zip(names, openings, classes(of(objective, report.fixed)).values()):
        cases = f"{len(grouped(runs, 'case'))} cases on {len(grouped(runs, 'workload'))} workloads"
        best = oracle.ranked(runs)[0]
        row = oracle.Summary([run for run in runs if run["k"] == 2], best)
        result = (f"has a mean ratio of {ratio(row, 'mean_ratio')}" if objective == "edges" else
                  f"carries {row['served_share']:.2%} of all demand and {quality(row)} of the "
                  "optimum").replace("≤", "at most").replace("≥", "at least")
        assert f"<span>{name}: {cases}" in part
        assert f"{opening} ({cases}, k = 2 and 4), {best} ranks first: it {result} at k = 2" in part


def test_the_findings_quote_the_costs_of_the_tables(report, objective):
    page = html.unescape((report.out / "index.html").read_text())
    text = page.split(f'id="findings.{objective}"')[1].split("</li>")[0]
    runs = class_of(of(objective, report.fixed), False)
    row = oracle.Summary(runs, re.search("(?:The fastest is|that of) (.*?), [ab]", text).group(1))
    per_step = f" and {amount(row['ns_per_step'] / 1000)} µs per step" * (objective == "weight")
    assert re.search(f"median of {amount(row['ns_per_update'])} ns per update{per_step}[,.]", text)
    recourse = [amount(oracle.Summary(grouped(runs, "k")[k], label)["recourse_after_first_step"])
                for label in oracle.ranked(runs) for k in (2, 4)]
    assert re.findall(r"for (\S+) colour changes", text) == recourse * (objective == "weight")


def test_the_tests_above_cover_every_file_of_tables(report):
    assert {path.name for path in report.out.iterdir()} == {
        "figures", "tables", "index.html", "pairs.csv", "problems.csv", "ranking.md", "ranking.tex",
        *(f"{name}.{form}" for name in ("table1", "groups", "workloads", "witnesses")
          for form in ("md", "tex", "csv"))}


def test_results_without_certificates_say_nothing_of_them(report):
    texts = [path.read_text() for path in report.out.glob("*.*") if path.suffix != ".csv"]
    assert len(texts) > 5 and not any("ertifi" in text for text in [report.text, *texts])
