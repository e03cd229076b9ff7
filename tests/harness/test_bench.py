import random

from support import churn, exported, json_rows, mkec, refusal, write_seq


def test_the_summary_follows_from_the_rows(tmp_path):
    (tmp_path / "other").mkdir()
    inputs = [write_seq(tmp_path / name, churn(random.Random(seed), 20, 300, 60))
              for seed, name in enumerate(["a.seq", "other/a.seq"])]
    lines = mkec("bench", *inputs, "-k", "2,3", "-o", tmp_path / "out.h5").stdout.splitlines()
    rows = [row for row in exported(tmp_path / "out.h5") if row["algorithm"] == "greedy"]
    assert len({(row["workload"], row["k"]) for row in rows}) == 4
    qualities = [100 * int(row["colored"]) / int(row["opt_upper"]) for row in rows]
    summary = next(line.split() for line in lines if line.startswith("greedy"))
    assert summary[1:4] == ["4", f"{sum(qualities) / 4:.2f}", f"{min(qualities):.2f}"]
    assert any(line.startswith("graph-only") for line in lines)


def test_checkpoints_show_losses_that_the_end_hides(tmp_path):
    # Greedy keeps the middle of a path of three edges: half the optimum, at one update in four.
    path = write_seq(tmp_path / "a.seq", [(1, 1, 2), (1, 0, 1), (1, 2, 3), (0, 1, 2)])

    def quality(*flags):
        lines = mkec("bench", path, "-a", "greedy", "-k", "1", *flags).stdout.splitlines()
        return next(line.split()[2] for line in lines if line.startswith("greedy"))

    assert quality() == "100.00"
    assert quality("--checkpoints", "4") == "80.00"


def test_seeds_are_cases_only_where_they_matter(stream):
    lines = mkec("bench", stream, "-a", "greedy,match-o", "-k", 2, "--seed", "1,2,3").stdout
    assert [line.split()[:2] for line in lines.splitlines() if line.startswith(("greedy", "match"))
            ] == [["greedy", "1"], ["match-o", "3"]]


def test_it_agrees_with_run():
    flags = ["birdstrikes", "-a", "augment", "-k", "2"]
    [benched], [ran] = json_rows("bench", *flags), json_rows("run", *flags)
    for key in "colored", "opt_upper", "peak_bytes", "work_per_update":
        assert benched[key] == ran[key]


def test_bad_inputs_are_refused_before_any_run(tmp_path):
    good = write_seq(tmp_path / "a.seq", [(1, 0, 1)])
    assert "absent.seq" in refusal("bench", good, tmp_path / "absent.seq", status=1)
    assert "a.seq" in refusal("bench", "a.seq", "a.seq", status=2, cwd=tmp_path)
