"""The share of the optima that is certified, in every table and on the page."""
from made_up import NAN, markdown_rows, page_text, read_csv, report_undrawn, run, weighted


def runs(workload, algorithms, compared, share, make=run, **columns):
    return [make(workload, name, compared=float(compared), certified_share=share,
                 **{"workload_hash": workload, **columns}) for name in algorithms]


def shares(path, *keys):
    return {tuple(row[key] for key in keys): row["certified_share"] for row in read_csv(path)}


def test_each_optimum_counts_once_whatever_shares_it(tmp_path):
    made = [*runs("file", "abc", 2000, 0.9995), *runs("file", "abc", 2000, 0.9995, seed=2),
            *runs("file", "abc", 2000, 1.0, k=3), *runs("small", "abc", 10, 0.5),
            *runs("heavy", "ab", 8, 0.75, weighted)]
    printed = report_undrawn(tmp_path, made)
    note = "Certificates prove 4,004 of the 4,010 optima (99.85%)."
    assert note in printed and "Certificates prove 6 of the 8 optima (75%)." in printed
    assert "sought for only" not in printed
    for name in "table1.md", "table1.tex", "ranking.md", "ranking.tex", "workloads.md":
        assert note in (tmp_path / "out" / name).read_text().replace("\\", "")
    findings = page_text(tmp_path).split("Ranking by")[0]
    assert note in findings and "prove 6 of the 8 weighted optima" in findings
    assert float(shares(tmp_path / "out/table1.csv", "graphs")["all",]) == 4004 / 4010
    assert shares(tmp_path / "out/workloads.csv", "workload", "k") == {
        ("file", "2"): "0.9995", ("file", "3"): "1", ("small", "2"): "0.5", ("heavy", "2"): "0.75"}
    assert markdown_rows(tmp_path / "out/workloads.md")["a"]["Certified"] == ">99%"


def test_optima_for_which_none_was_sought_are_not_certified(tmp_path):
    made = [*runs("some", "a", 30, 1.0), *runs("some", "b", 30, NAN),
            *runs("some", "ab", 60, NAN, seed=2, workload_hash="another stream"),
            *runs("none", "ab", 10, NAN)]
    assert ("prove 30 of the 100 optima (30%). They were sought for only 30 of them."
            in report_undrawn(tmp_path, made, flags=["--brief"]))
    assert shares(tmp_path / "out/workloads.csv", "workload", "algorithm") == {
        ("some", "a"): str(1 / 3), ("some", "b"): str(1 / 3), ("none", "a"): "", ("none", "b"): ""}


def test_an_adversary_gives_each_algorithm_optima_of_its_own(tmp_path):
    made = [run("foe", name, workload_kind="adaptive", workload_hash=name, compared=50000.0,
                certified_share=share) for name, share in [("a", 1.0), ("b", 0.99998)]]
    assert "prove 99,999 of the 100,000 optima (99.99%)." in report_undrawn(tmp_path, made)
    assert shares(tmp_path / "out/table1.csv", "algorithm") == {("a",): "1", ("b",): "0.99998"}
