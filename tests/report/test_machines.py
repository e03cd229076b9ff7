"""Times from two machines are never set against each other."""
import os
import re
import socket
import subprocess

import h5py

from made_up import (markdown_rows, mkec, page_text, read_csv, report_tables, report_undrawn, run,
                     save, untimed, witness)

TWO = [dict(machine="first"), dict(machine="second")]
# The machine and the time of each algorithm. The lower times are all on the second machine.
TIMES = {"a": (0, 100.0), "b": (0, 400.0), "c": (1, 10.0), "d": (1, 30.0)}


def runs_of(times, **columns):
    return [run(f"s/n={n}", name, 1.5 - 0.1 * "abcdz".index(name), ns * (1 + n * ns / 1e4), k=k,
                provenance=machine, sweep="s", sweep_key="n", sweep_value=float(n), **columns)
            for name, (machine, ns) in times.items() for n in range(1, 6) for k in (2, 4)]


def test_each_machine_has_the_times_that_a_report_of_it_alone_has(tmp_path):
    def times(made):
        report_undrawn(tmp_path, made, origins=TWO)
        out = tmp_path / "out"
        return (
            [[row[key] for key in ("algorithm", "ns_per_update", "slowdown", "machine")]
             for row in read_csv(out / "table1.csv")],
            [[row[key] for key in ("a", "b", "mean", "cases")]
             for row in read_csv(out / "pairs.csv") if row["measure"] == "ns_per_update"],
            {path.stem: [(row["label"], row["x"], row["y"]) for row in read_csv(path)]
             for path in out.glob("figures/*.csv")
             if re.search("time|latency|scaling", path.stem)})

    first, second = (times(runs_of({name: TIMES[name] for name in two})) for two in ("ab", "cd"))
    table, pairs, figures = times(runs_of(TIMES))
    assert table == first[0] + second[0] and sorted(pairs) == sorted(first[1] + second[1])
    assert len(first[2]) > 6 and figures == {
        f"{name}-machine-{label}": points
        for label, own in [("a", first), ("b", second)] for name, points in own[2].items()}
    text = page_text(tmp_path)
    assert "The fastest on machine A is a," in text and "The fastest on machine B is c," in text
    assert "2 machines: [A] Some CPU and [B] Some CPU." in text
    rows = markdown_rows(tmp_path / "out/ranking.md")
    assert [rows[name]["Pareto"] for name in "abcd"] == ["yes [A]"] * 2 + ["yes [B]"] * 2
    assert [rows[name]["Slowdown"] for name in "ac"] == ["1.00 [A]", "1.00 [B]"]


def test_an_algorithm_alone_on_its_machine_or_on_two_is_not_ranked_by_time(tmp_path):
    made = runs_of({name: TIMES[name] for name in "abc"}, benchmark="set 1")
    made = [dict(row, checkpoints=[]) for row in made]  # which would give each other optima
    made[0]["provenance"] = 2
    report_tables(tmp_path, made, origins=TWO + [dict(machine="third")])
    rows = markdown_rows(tmp_path / "out/ranking.md")
    assert [[rows[name][key] for key in ("p99.9 ns", "Slowdown", "Pareto")] for name in "ac"] == [
        ["–", "–", "–"], ["40.1 [B]", "–", "–"]]
    board = markdown_rows(tmp_path / "out/leaderboard.md")
    assert [board[name]["ns/update"] for name in "abc"] == ["–", "447 [A]", "10.0 [B]"]
    assert [(row["machine"], row["machine_label"], bool(row["ns_per_update"]), bool(row["score"]))
            for row in read_csv(tmp_path / "out/leaderboard.csv")[:3]] == [
        ("second", "B", True, True), ("first", "A", True, True), ("", "", False, True)]
    assert "fastest" not in page_text(tmp_path).replace("case's fastest", "")


def test_a_rerun_beside_the_users_own_gives_it_a_rival(tmp_path):
    report_tables(tmp_path, runs_of({"a": (0, 100.0), "b": (0, 400.0)}),
                  runs_of({"a": (1, 5.0), "c": (1, 10.0)}), origins=TWO)
    assert [(row["a"], row["b"], round(float(row["mean"]), 1)) for row in read_csv(
        tmp_path / "out/pairs.csv") if row["measure"] == "ns_per_update"] == [("c", "a", 2.0)]


def test_runs_without_times_to_compare_add_no_machine(tmp_path):
    text = report_tables(tmp_path, [run("w", "a"), untimed(run("w", "b", provenance=1)),
                                    witness("x", "a", 4, 2, provenance=1)], origins=TWO)
    assert "machines" not in text and "[A]" not in text


def origin(machine="", system="Linux 6", cpu="Some CPU"):
    return dict(machine=machine, system=system, cpu=cpu)


def test_compare_judges_only_the_times_of_one_machine(tmp_path):
    pairs = {"same-hash": (origin("x"), origin("x", system="Linux 7")),
             "same-old": (origin(), origin()), "same-old-and-new": (origin(), origin("x")),
             "other-hash": (origin("x"), origin("y")),
             "other-cpu": (origin("x"), origin("x", cpu="Other")),
             "other-old-system": (origin(), origin(system="Linux 5")),
             "other-old-cpu": (origin(), origin(cpu="Other"))}

    def compare(names):
        return mkec("compare", *(
            save(tmp_path / f"{side}.h5", [run(name, "a", times=[ns, ns + 1], provenance=index)
                                           for index, name in enumerate(names)],
                 origins=[pairs[name][side] for name in names])
            for side, ns in enumerate([100, 900]))).stdout

    text = compare(pairs)
    assert re.findall(r"^(?:same|other)-\S+", text, re.M) == list(pairs)[:3]
    assert "The times of 4 of the runs are left out, since two machines took them." in text
    text = compare(["other-hash"])
    assert "in time: unknown." in text and "%" not in text


def test_an_older_file_does_not_join_two_machines(tmp_path):
    origins = [origin(), origin("x"), origin("y"), origin(system="Linux 5")]
    report_tables(tmp_path, [run("w", name, provenance=index) for index, name in enumerate("abcd")],
                  origins=origins)
    assert [row["ns/update"] for row in markdown_rows(tmp_path / "out/table1.md").values()] == [
        "100 [A]", "100 [A]", "100 [B]", "100 [C]"]


def test_the_stored_machine(tmp_path):
    def machine(**variables):
        environment = {key: value for key, value in os.environ.items()
                       if key not in ("MKEC_MACHINE", "SLURM_CLUSTER_NAME")}
        subprocess.run([os.environ["MKEC"], *"run in.seq -a greedy -k 1 -o r.h5".split()],
                       env={**environment, **variables}, cwd=tmp_path, check=True,
                       capture_output=True)
        with h5py.File(tmp_path / "r.h5") as file:
            return file["provenance"]["machine"][0].decode()

    (tmp_path / "in.seq").write_text("# 2 1\n1 0 1\n")
    own, lab = machine(), machine(MKEC_MACHINE="lab")
    assert re.fullmatch("[0-9a-f]{12}", own) and own != socket.gethostname()[:12]
    assert machine(MKEC_MACHINE="") == own
    assert machine(MKEC_MACHINE="lab", SLURM_CLUSTER_NAME="big") == lab
    assert len({own, lab, *(machine(SLURM_CLUSTER_NAME=name) for name in ("big", "old"))}) == 4
