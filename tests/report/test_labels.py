"""Tables say what their figures are, and nothing that the runs refute."""
from made_up import (NAN, curve, markdown_rows, mkec, page_text, read_csv, report_undrawn, run,
                     untimed)


def table1(folder):
    return markdown_rows(folder / "out/table1.md")


def test_the_formula_is_quoted_beside_the_number_that_is_proven(tmp_path):
    done = mkec("run", "birdstrikes", "-k", "2,8", "--epsilon", "0.1,0.33", "--baseline", "none",
                "-a", "kec,greedy,match-o-bipartite,match-a", "-o", tmp_path / "r.h5")
    assert done.returncode == 0, done.stderr
    mkec("report", tmp_path / "r.h5", "-o", tmp_path / "out", path=str(tmp_path))
    rows = table1(tmp_path)
    assert rows["kec"]["Quoted ratio"].startswith("3") and rows["kec"]["Proven"] == "none"
    assert rows["greedy"]["Proven"] == "2.155"
    bipartite = rows["match-o-bipartite, ε=0.1"]
    assert (bipartite["Quoted ratio"], bipartite["Proven"]) == ("2+ε", "2.889")  # 2 / 0.9 * 1.3
    assert rows["match-a, ε=0.1"]["Proven"].endswith("*")
    assert rows["match-a, ε=0.33"]["Proven"] == "none"


def test_a_proven_bound_is_rounded_up_and_covers_every_k(tmp_path):
    report_undrawn(tmp_path, [run("w", "a", k=1, proven_ratio=3.0001), run("w", "a", k=2)])
    assert table1(tmp_path)["a †"]["Proven"] == "3.001"


def test_no_run_exceeds_what_is_shown_as_proven(tmp_path):
    text = report_undrawn(tmp_path, [
        run("w", name, ratio, k=k, proven_ratio=bound, ratio_in_expectation=name != "false")
        for name, ratio in [("false", 2.5), ("unlucky", 2.5), ("mean", 1.5)]
        for k, bound in [(1, 4.0), (2, 2.0)]])
    assert [table1(tmp_path)[name + " †"]["Proven"] for name in ("false", "unlucky", "mean")] == [
        "none", "none", "4.000*"]
    assert "false claims the ratio 2.000, but reaches 2.500 on w at k = 2" in text
    assert "unlucky claims the ratio 2.000 in expectation" in text and "* Proven in exp" in text
    assert [row["proven_ratio"] for row in read_csv(tmp_path / "out/table1.csv")] == ["", "", "4"]
    assert {row["high"] for row in read_csv(tmp_path / "out/figures/ratio-k.csv")
            if row["title"] != "mean"} == {"NaN"}


def test_rows_that_are_not_the_papers_are_marked(tmp_path):
    papers = ["kec", "greedy", "match-a", "match-o:colorer=gabow", "match-o:repair=off"]
    others = ["batch-apx", "augment", "match-a:levels=tight:static=phases", "match-o:repair=on"]
    text = report_undrawn(tmp_path, [run("w", name) for name in papers + others])
    assert set(table1(tmp_path)) == {*papers, *(name + " †" for name in others)}
    assert "† Not a row of the paper's" in text and "levels=tight is ours, and unrefereed" in text


def test_an_idle_sparsifier_is_named(tmp_path):
    text = report_undrawn(tmp_path, [run("w", "a")] + [
        run("w", "match-a", sparsifier_share=1.0), run("v", "match-a", sparsifier_share=0.25),
        run("v", "a"), run("w", "b", sparsifier_share=0.25), run("v", "b", sparsifier_share=1.0)])
    assert "sparsifier of match-a and b was idle, dropping no edge, in 1 of 2 cases" in text
    assert "kept 25% of the edges" in text and "sparsifier of a " not in text


def test_the_worst_seen_is_not_passed_off_as_the_true_worst(tmp_path):
    text = report_undrawn(tmp_path, [
        run("w", "a", 1.063, worst_ratio_lower=1.0709, worst_ratio_upper=1.0881),
        run("w", "b", 1.063), run("w", "c", 1.063, worst_ratio_upper=NAN)])
    assert table1(tmp_path)["a †"]["Worst seen"] == "1.063" and "it can be larger" in text
    ranking = markdown_rows(tmp_path / "out/ranking.md")
    assert [ranking[name]["True worst"] for name in "abc"] == ["1.070–1.089", "1.063", "≥ 1.063"]


def test_how_the_runs_were_verified(tmp_path):
    text = report_undrawn(tmp_path, [run(name, "a") for name in "vw"] + [
        run("v", "mute", verification="every-step"), run("w", "mute", verification="checkpoints")])
    assert "2 runs were verified by each colour change" in text
    assert "1 run was verified at the checkpoints only" in text
    assert "No colour changes are reported by mute," in text


def test_format_1_is_not_credited_with_todays_checks(tmp_path):
    text = report_undrawn(tmp_path, [
        run(f"s/n={n}", name, ns=ns, peak_edges=1e4, algorithm_kind="", sweep="s", sweep_key="n",
            sweep_value=n) for n in (10.0, 1000.0) for name, ns in [("a", n), ("b", 50.0)]],
        version=1)
    assert "4 runs were verified at the checkpoints only" in text and "No colour" not in text
    page = page_text(tmp_path)
    assert "compare slopes, not heights" in page
    assert "lead in time" in page and "lead in work" not in page


def test_recourse_names_the_colourer_wherever_it_is_compared(tmp_path):
    note = "recourse of match-o depends on the colourer"
    report_undrawn(tmp_path, [run("w", "greedy"),
                              run("w", "match-o", algorithm_options="colorer=auto:repair=off")])
    for name in ["ranking.md", "ranking.tex", "workloads.md", "figures/recourse.gp"]:
        assert note in (tmp_path / "out" / name).read_text(), name
    assert note in page_text(tmp_path).split("All pairs")[1].split("Table 1")[0]
    report_undrawn(tmp_path, [run("w", "greedy"), run("w", "kec")])
    assert "colourer" not in page_text(tmp_path)


def test_a_figure_known_on_some_cases_only_is_not_set_beside_the_others(tmp_path):
    report_undrawn(tmp_path, [run("v", "a"), run("w", "a"), run("v", "mute"),
                              run("w", "mute", recourse_per_update=NAN)])
    ranking = markdown_rows(tmp_path / "out/ranking.md")
    assert [ranking[name]["Recourse"] for name in ("a", "mute")] == ["0.500", "–"]


def test_graph_only_is_no_floor(tmp_path):
    text = report_undrawn(tmp_path, [run("w", "a"), run(
        "w", "graph-only", float("inf"), colored=0.0, recourse_per_update=0.0, proven_ratio=NAN)])
    assert "an algorithm can take less time or memory" in text


def test_runs_without_times_leave_the_others_theirs(tmp_path):
    text = report_undrawn(tmp_path, [run("w", "a", 1.2, 100.0), run("w", "b", 1.5, 50.0),
                                     untimed(run("w", "mine", 1.1), seconds=2.5)])
    ranking = markdown_rows(tmp_path / "out/ranking.md")
    assert [[ranking[name][key] for key in ("Rank", "Slowdown")] for name in ("mine", "a", "b")
            ] == [["1", "–"], ["2", "2.00"], ["3", "1.00"]]
    assert [table1(tmp_path)["mine †"][key] for key in ("Det.", "ns/update")] == ["–", "–"]
    assert "no times or counters for mine" in text and "took a median of 2.50 s" in text
    assert "The fastest is b," in page_text(tmp_path)
    assert [y for _, y in curve(tmp_path, "quality-time", "mine")] == [1.1, 1.1]
