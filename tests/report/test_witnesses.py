"""The column Worst found, and that the runs on witnesses change nothing else."""
import pytest
from pytest import approx

from made_up import markdown_rows, page_text, read_csv, report_tables, report_undrawn, run, witness

RANDOM = dict(deterministic=False, ratio_in_expectation=True)


def found(folder):
    rows = markdown_rows(folder / "out/table1.md")
    return {name: row["Worst found"] for name, row in rows.items()}


def test_a_row_takes_only_its_own_witnesses_at_its_own_k(tmp_path):
    epsilon = dict(uses_epsilon=True, epsilon=0.1)
    report_tables(tmp_path, [
        run("w", "a"), witness("a2", "a", 5, 3), witness("a3", "a", 6, 3, k=3),
        witness("weighted", "a", 6, 3, objective="weight"),
        run("w", "a:x=1", 1.5), run("w", "b", **epsilon),
        witness("b", "b", 6, 3, **dict(epsilon, epsilon=0.2)),
        run("w", "c", proven_ratio=0.0), witness("c", "c", 1, 0, proven_ratio=0.0),
        run("w", "f", proven_ratio=0.0), witness("f", "f", 5000, 3, proven_ratio=0.0),
        run("w", "d", 1.9), witness("d", "d", 3, 2),
        run("w", "e"), witness("e", "e", 4, 2, worst_ratio_lower=1.5),
        run("w", "mine", algorithm_hash="new"), witness("m", "mine", 4, 2, algorithm_hash="old")])
    assert found(tmp_path) == {"a": "1.666", "a:x=1": "–", "b": "–", "c": "∞", "d": "1.900",
                               "e": "1.500", "f": "1,666", "mine": "–"}
    assert {row["algorithm"]: row["worst_found_workload"] for row in read_csv(
        tmp_path / "out/table1.csv") if row["worst_found"]} == dict(
            a="a2", c="c", d="w", e="e", f="f")


def test_a_table_of_bipartite_graphs_takes_no_other_witness(tmp_path):
    report_tables(tmp_path, [run("w", "a", bipartite=True), witness("odd", "a", 4, 2),
                             witness("even", "a", 3, 2, bipartite=True)])
    assert found(tmp_path) == {"a": "1.500"}


def test_witnesses_change_no_other_figure(tmp_path):
    runs = [run(f"w{w}", name, 1 + w / 10 + len(name) / 7, 10.0 * w, k=k, group=f"g{w % 2}")
            for w in (1, 2, 3) for name in ("a", "bb") for k in (2, 4)]
    extra = [witness("x", "a", 4, 2, group="g1", disturbed=True), witness("y", "c", 4, 2, k=8)]
    written = []
    for made in runs, extra + runs:
        text = report_undrawn(tmp_path, made)
        assert "busy" not in text and "left out" not in text
        written.append({
            path.name: [{key: value for key, value in row.items()
                         if "worst_found" not in key and (path.stem, key) != ("ratio-k", "low")}
                        for row in read_csv(path)]
            for path in (tmp_path / "out").rglob("*.csv") if path.stem != "witnesses"})
    assert written[0] == written[1] and len(written[0]) > 10


def test_the_mean_is_over_the_seeds_that_the_search_did_not_see(tmp_path):
    text = report_tables(tmp_path, [run("w", "a", **RANDOM)] + [
        witness("x", "a", 10, colored, seed=seed, position=position, **RANDOM)
        for position, (seed, colored) in enumerate([(9, 5), (1, 6), (2, 9)])])
    assert "over fresh seeds, which on the witnesses reaches 1.333 for a at k = 2." in text
    row, = read_csv(tmp_path / "out/witnesses.csv")
    assert [float(row[key]) for key in ("ratio", "seed", "fresh_ratio", "fresh_seeds")] == approx(
        [2, 9, 10 / 7.5, 2])
    assert list(markdown_rows(tmp_path / "out/witnesses.md")["a"].values()) == [
        "a", "2", "x", "200", "2.000", "1.333", "2", "2.155*", "ok"]


@pytest.mark.parametrize("flags", [[], ["--brief"]])
def test_a_witness_that_fails_or_exceeds_its_bound_is_shown(tmp_path, flags):
    text = report_tables(tmp_path, [
        run("w", "a"), run("w", "b"), witness("x", "a", 9, 3, k=5),
        witness("y", "b", 1, 1, status="failed", reason="it crashed")], flags=flags)
    assert "a reaches 3.000 on the witness x at k = 5, above its claimed ratio of 2.155." in text
    assert "b failed on the witness y at k = 2: it crashed" in text
    rows = markdown_rows(tmp_path / "out/table1.md")
    assert [rows[name]["Proven"] for name in "ab"] == ["none", "2.155"]
    assert "y b 2 1 failed it crashed" in page_text(tmp_path)


@pytest.mark.parametrize("fresh, proven", [(6, "2.155*"), (4, "none")])
def test_one_unlucky_seed_refutes_no_bound_in_expectation(tmp_path, fresh, proven):
    text = report_tables(tmp_path, [run("w", "a", **RANDOM), witness("x", "a", 9, 3, **RANDOM),
                                    witness("x", "a", 9, fresh, seed=2, **RANDOM)])
    assert markdown_rows(tmp_path / "out/table1.md")["a"]["Proven"] == proven
    assert "above its claimed ratio" in text and ("is within it" in text) == (proven != "none")


def test_the_finding_on_tight_bounds(tmp_path):
    report_tables(tmp_path, [
        run("w", "greedy"), witness("one", "greedy", 4, 2, k=1, proven_ratio=2.0),
        witness("two", "greedy", 4, 2), witness("weak", "greedy", 3, 2, k=3),
        witness("three", "greedy", 15, 7, k=3), witness("x", "augment", 3, 2),
        witness("r", "match-a", 4, 2, **RANDOM), witness("r", "match-a", 4, 3, seed=2, **RANDOM)])
    text = page_text(tmp_path)
    assert ("The bound of greedy is reached at k = 1 (2.000 of 2.000); nearly reached at k = 3 "
            "(2.142 of 2.155); not reached at k = 2 (2.000 of 2.155). The bound of match-a, in "
            "expectation, is not reached at k = 2 (1.333 of 2.155).") in text
    assert "bound of augment" not in text


@pytest.mark.parametrize("flags", [[], ["--brief"]])
def test_a_file_with_only_witnesses(tmp_path, flags):
    report_undrawn(tmp_path, [run("w", "a")])
    text = report_tables(tmp_path, [witness("x", "greedy", 4, 2)], flags=flags)
    assert "greedy 2 x 200 2.000 – 0 2.155 ok" in text and "no run finished" not in text
    assert {path.name for path in (tmp_path / "out").rglob("*.*")} == {
        "index.html", "witnesses.md", "witnesses.csv", "witnesses.tex"}
    assert "The bound of greedy is not reached" in page_text(tmp_path)
