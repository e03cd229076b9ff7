"""Tables say what their figures are, and nothing that the runs refute."""
from made_up import (NAN, curve, markdown_rows, mkec, page_text, read_csv, report_undrawn, run,
                     untimed, weighted)


def table1(folder):
    return markdown_rows(folder / "out/table1.md")


def test_the_formula_is_quoted_beside_the_number_that_is_proven(tmp_path):
    (tmp_path / "path.txt").write_text("1 2\n2 3\n3 4\n")
    done = mkec("run", tmp_path / "path.txt", "-k", "1,2,8", "--epsilon", "0.1,1/3", "--baseline",
                "none", "-a", "kec,greedy,match-o-bipartite,match-a", "-o", tmp_path / "r.h5")
    assert done.returncode == 0, done.stderr
    mkec("report", tmp_path / "r.h5", "-o", tmp_path / "out", path=str(tmp_path))
    rows = table1(tmp_path)
    assert (rows["kec"]["Quoted ratio"], rows["kec"]["Proven"]) == ("unknown", "none")
    assert rows["greedy"]["Proven"] == "2.155"
    bipartite = rows["match-o-bipartite, ε=0.1"]
    assert (bipartite["Quoted ratio"], bipartite["Proven"]) == ("2+ε", "2.717")  # 2.2 / 0.81
    assert bipartite["At k"] == "1–8"
    assert [rows["match-a, ε=0.1"][key] for key in ("Proven", "At k")] == ["36.812*", "2"]
    assert [rows[f"match-a, ε={1 / 3}"][key] for key in ("Proven", "At k")] == ["none", "–"]


def test_a_proven_bound_is_rounded_up_and_covers_every_k(tmp_path):
    report_undrawn(tmp_path, [run("w", "a", k=1, proven_ratio=3.0001), run("w", "a", k=2)])
    assert table1(tmp_path)["a"]["Proven"] == "3.001"


def test_no_run_exceeds_what_is_shown_as_proven(tmp_path):
    text = report_undrawn(tmp_path, [
        run("w", name, ratio, k=k, proven_ratio=bound, ratio_in_expectation=name != "false")
        for name, ratio in [("false", 2.5), ("unlucky", 2.5), ("mean", 1.5)]
        for k, bound in [(1, 4.0), (2, 2.0)]])
    assert [table1(tmp_path)[name]["Proven"] for name in ("false", "unlucky", "mean")] == [
        "none", "none", "4.000*"]
    assert "false claims the ratio 2.000, but reaches 2.500 on w at k = 2" in text
    assert "unlucky claims the ratio 2.000 in expectation" in text and "* Proven in exp" in text
    assert [row["proven_ratio"] for row in read_csv(tmp_path / "out/table1.csv")] == ["", "", "4"]
    assert {row["high"] for row in read_csv(tmp_path / "out/figures/ratio-k.csv")
            if row["title"] != "mean"} == {"NaN"}


PAPER_ROWS = ["batch-apx", "greedy-random", "greedy", "match-o", "match-o-bipartite", "match-a",
              "match-a-bipartite"]


def runs_of_all_rows(others):
    """The general algorithms have the ratio 1.5 on one workload; on a bipartite one, 1.25."""
    return [run(workload, name, ratio, bipartite=workload == "even", bipartite_only="bip" in name)
            for name in sorted(others + PAPER_ROWS)
            for workload, ratio in [("odd", 1.5), ("even", 1.25)]
            if workload == "even" or "bip" not in name]


def test_the_papers_seven_rows_come_first_in_its_order_and_the_others_apart(tmp_path):
    others = ["kec", "match-o:repair=on", "match-a:levels=tight:static=phases", "augment"]
    text = report_undrawn(tmp_path, runs_of_all_rows(others))
    assert list(table1(tmp_path)) == PAPER_ROWS + others
    papers, rest = (tmp_path / "out/table1.md").read_text().split("### Not in the paper's table")
    assert "match-a-bipartite |" in papers and "kec" not in papers and "| kec |" in rest
    assert [[table1(tmp_path)[name][key] for key in ("Mean", "Bip. mean", "Proven")]
            for name in ("match-o", "match-o-bipartite")] == [
        ["1.375", "1.250", "2.155"], ["–", "1.250", "2.155"]]
    rows = [row for row in read_csv(tmp_path / "out/table1.csv") if row["graphs"] == "bipartite"]
    assert [(row["algorithm"], row["paper_row"]) for row in rows] == [
        *zip(PAPER_ROWS, "1234567"), *((name, "") for name in others)]
    assert "levels=tight is ours, and unrefereed" in text and "tends to 2(3k+3)/(3k−1)" in text


def test_only_the_colourer_may_differ_in_a_row_of_the_paper(tmp_path):
    names = ["match-o:colorer=gabow", "match-o:repair=off", "match-o:repair=on"]
    report_undrawn(tmp_path, [run("w", name) for name in names])
    assert {row["algorithm"]: row["paper_row"] for row in read_csv(tmp_path / "out/table1.csv")
            } == dict(zip(names, ["4", "4", ""]))


def test_the_brief_form_fits_one_screen(tmp_path):
    done = mkec("suite", "default", "-o", tmp_path, "-w", "gnm-small,bipartite-small,flight-miles",
                "--shard", "1/7")
    assert done.returncode == 0, done.stderr
    brief = mkec("report", tmp_path, "-o", tmp_path, "--brief", path=str(tmp_path))
    lines = brief.stdout.splitlines()
    assert len(lines) < 24
    assert max(map(len, done.stdout.splitlines()[:2] + lines[:-1])) <= 100
    assert [line.split()[0] for line in lines[2:9]] == PAPER_ROWS
    assert [line.split()[0] for line in lines[12:19]] == PAPER_ROWS
    assert lines[-1].endswith(f"{tmp_path}/index.html")


def test_without_a_row_of_the_paper_the_brief_form_has_the_others(tmp_path):
    text = report_undrawn(tmp_path, [weighted("w", "batch-apx", 0.8)], flags=["--brief"])
    assert "batch-apx 1.250 1.250 – none – 40.00%" in text and "El-Hayek" not in text


def test_a_disturbed_time_is_marked_wherever_it_shows(tmp_path):
    def runs(disturbed):
        return [run(f"s/n={n}", name, ns=ns * n, k=k, sweep="s", sweep_key="n", sweep_value=n,
                    disturbed=disturbed and (name, n, k) == ("a", 2, 1))
                for n in (1.0, 2.0, 3.0) for k in (1, 2) for name, ns in [("a", 90.0), ("b", 70.0)]]

    text = report_undrawn(tmp_path, runs(True))
    assert "1 run was timed on a busy machine" in text and "as it did 1 of these 12" in text
    assert [table1(tmp_path)[name]["ns/update"].endswith("‡") for name in "ab"] == [True, False]
    ranking = markdown_rows(tmp_path / "out/ranking.md")
    assert {key for key, cell in ranking["a"].items() if "‡" in cell} == {"Slowdown", "p99.9 ns"}
    assert {key for key, cell in ranking["b"].items() if "‡" in cell} == {"Slowdown"}
    assert [row["disturbed_runs"] for row in read_csv(tmp_path / "out/table1.csv")] == ["1", "0"]
    assert "\\ddagger" in (tmp_path / "out/workloads.tex").read_text()
    marked = {path.stem: {row["title"] for row in read_csv(path) if row["is_disturbed"] == "1"}
              for path in tmp_path.glob("out/figures/*.csv")}
    timed = {"quality-time", "time-k", "tail-latency", "latency", "scaling", "profile-time",
             "sweep-time-s-k1"}
    assert {name: found for name, found in marked.items() if found} == dict.fromkeys(timed, {"a"})
    for name in marked:
        assert ("‡ marks" in (tmp_path / f"out/figures/{name}.gp").read_text()) == (name in timed)
    assert {row["measure"]: row["cases"] for row in read_csv(tmp_path / "out/pairs.csv")
            if row["measure"] in ("mean_ratio", "ns_per_update")} == {
        "mean_ratio": "6", "ns_per_update": "5"}
    assert "‡" not in report_undrawn(tmp_path, runs(False)) + page_text(tmp_path)


def test_runs_of_two_versions_of_a_plugin_are_not_mixed_in_silence(tmp_path):
    def text(second):
        return report_undrawn(tmp_path, [run("v", "mine", algorithm_hash="1"),
                                         run("w", "mine", algorithm_hash=second)])
    assert "runs of mine come from 2 versions" in text("2") and "its code" not in text("1")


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
    assert table1(tmp_path)["a"]["Worst seen"] == "1.063" and "it can be larger" in text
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
    for name in ["ranking.md", "ranking.tex", "workloads.md", "figures/recourse.gp",
                 "figures/recourse.tex"]:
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
    assert [table1(tmp_path)["mine"][key] for key in ("Det.", "ns/update")] == ["–", "–"]
    assert "no times or counters for mine" in text and "took a median of 2.50 s" in text
    assert "The lowest time here is that of b," in page_text(tmp_path)
    assert [y for _, y in curve(tmp_path, "quality-time", "mine")] == [1.1, 1.1]
