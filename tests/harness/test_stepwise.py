"""A stepwise program gets what a plugin gets, one step at a time, and is scored alike."""
import json
import random
import shutil

import pytest

from artifacts import check
from stepwise_programs import EXAMPLE, EXAMPLE_FILE, PYTHON, SHELL_FIRST_FIT
from support import (FIRST_FIT, SOURCE, demand_steps, exported, is_timing, json_rows, mkec,
                     write_steps)

FIGURES = ("status", "workload_hash", "coloring_hash", "colored", "colored_weight", "mean_ratio",
           "worst_ratio_lower")

# Colours nothing. It reads byte by byte, and looks for more input before each answer.
SPY = """
import json, os, select, sys
def line():
    text = b""
    while not text.endswith(b"\\n") and (byte := os.read(0, 1)):
        text += byte
    return text.decode()
heard, early = "", 0
while request := line():
    heard += request
    if request.startswith("step"):
        heard += "".join(line() for _ in range(int(request.split()[1])))
    early += len(select.select([0], [], [], 0.005)[0])
    os.write(1, b"done\\n")
files = [os.path.realpath(f"/dev/fd/{number}") for number in os.listdir("/dev/fd")]
with open("spied.json", "a") as out:
    print(json.dumps(dict(heard=heard, early=early, given=[sys.argv[1:], files, dict(os.environ)],
                          temporary=os.listdir(os.environ.get("TMPDIR", ".")))), file=out)
"""


def figures(row):
    return [row[key] for key in FIGURES]


def spy_on(folder, *arguments):
    """What each process of the spy has noted."""
    (folder / "spy.py").write_text(SPY)
    (folder / "temporary").mkdir()
    mkec("run", *arguments, "--stepwise", f"spy={PYTHON} spy.py", cwd=folder,
         env={"TMPDIR": str(folder / "temporary")})
    return [json.loads(line) for line in (folder / "spied.json").read_text().splitlines()]


def test_python_and_the_shell_color_as_the_plugin_does_also_against_an_adversary(suite, tmp_path):
    (tmp_path / "first_fit.sh").write_text(SHELL_FIRST_FIT)
    suite.write_text(suite.read_text() + "stepwise: [shell=sh first_fit.sh]\n")
    mkec("suite", suite, "-o", tmp_path / "out", "--plugin", FIRST_FIT, "--stepwise",
         f"python={EXAMPLE}", "-a", "first-fit,shell,python", "-k", 2)
    rows = json_rows("export", tmp_path / "out")
    plugin, shell, python = ([row for row in rows if row["algorithm"] == name]
                             for name in ("first-fit", "shell", "python"))
    assert [row["workload_kind"] for row in plugin].count("adaptive") == 2
    assert all(row["status"] == "ok" and row["colored"] > 0 for row in plugin)
    assert [*map(figures, plugin)] == [*map(figures, shell)] == [*map(figures, python)]
    for row in shell + python:
        assert (row["algorithm_kind"], row["verification"]) == ("stepwise", "changes")
        assert [key for key in row if is_timing(key) and row[key]] == ["stepwise_ns_per_update"]
        assert row["peak_bytes"] is None and row["work_per_update"] is None


def test_generate_saves_the_game_that_the_plugin_would_get():
    flags = "generate", "gnm", "n=12", "m=30", "adversary=hub-scan", "-k", 2, "-o", "-"
    game = mkec(*flags, "--stepwise", f"x={EXAMPLE}").stdout
    assert game == mkec(*flags, "--plugin", FIRST_FIT).stdout != mkec(*flags, "-a", "kec").stdout


@pytest.mark.parametrize("rules", [[], ["--lag", 1, "--delay", 0.5]])
def test_weights_give_the_figures_of_the_same_algorithm_as_a_command(tmp_path, rules):
    steps = write_steps(tmp_path / "demand.txt", demand_steps(random.Random(2), 9, 12, 6, 20), 10)
    stepwise, command = json_rows(
        "run", steps, "--weights", "set", "-k", 2, *rules, "--stepwise", f"a={EXAMPLE}",
        "--command", f"b={PYTHON} first_fit.py", cwd=SOURCE / "examples" / "program")
    assert figures(stepwise) == figures(command) and not stepwise["blind"]
    assert stepwise["served_total"] == command["served_total"] > 0


def test_the_program_hears_each_step_only_after_its_last_answer_and_nothing_else(tmp_path):
    (tmp_path / "secret.txt").write_text("a b 0.5 1\nb c 2 1\na b 0 2\nc d 1.5 3\nb c 3 3\n")
    spied, = spy_on(tmp_path, "secret.txt", "--weights", "set", "--columns",
                    "u=1,v=2,weight=3,time=4", "-k", 3, "--seed", 7, "-a", "spy:depth=2:by=weight")
    assert spied["heard"] == ("start 4 3 7 depth=2 by=weight\nstep 2\n0 1 5\n1 2 20\n"
                              "step 1\n0 1 0\nstep 2\n2 3 15\n1 2 30\n")
    assert spied["early"] == 0 and spied["temporary"] == []
    assert spied["given"][0] == [] and "secret" not in str(spied["given"])


def test_the_process_that_played_the_adversary_is_not_the_one_that_is_measured(stream, tmp_path):
    game, run = spy_on(tmp_path, stream, "--adversary", "delete-colored", "--updates", 12, "-k", 2)
    assert game["heard"] == run["heard"] and run["heard"].count("start") == 1


def test_under_a_rate_the_weights_are_capped_and_ports_do_not_apply(tmp_path):
    (tmp_path / "demand.txt").write_text("0 1 9 1\n1 2 3 1\n0 1 8 2\n1 2 0 3\n")
    flags = tmp_path / "demand.txt", "--weights", "set", "--columns", "u=1,v=2,weight=3,time=4"
    spied, = spy_on(tmp_path, *flags, "-k", 1, "--rate", 5, "-o", "rate.h5")
    assert spied["heard"] == "start 3 1 1\nstep 2\n0 1 5\n1 2 3\nstep 0\nstep 1\n1 2 0\n"
    assert json_rows("export", tmp_path / "rate.h5")[0]["one_circuit"]
    (tmp_path / "ports.txt").write_text("2 0 0 down\n")
    row, = json_rows("run", *flags, "-k", 1, "--ports", tmp_path / "ports.txt", "--stepwise",
                     f"x={EXAMPLE}", status=1)
    assert row["status"] == "not-applicable"


def test_a_step_and_its_answer_may_both_overfill_their_pipes(tmp_path):
    count = 30000
    write_steps(tmp_path / "wide.txt", [{(2 * i, 2 * i + 1): 3 for i in range(count)}])
    answers_at_once = ("read a; echo done; read a count; head -n $count | sed 's/3$/-1 0/'; "
                       "echo done; cat")
    row, = json_rows("run", tmp_path / "wide.txt", "--weights", "set", "--columns",
                     "u=1,v=2,weight=3,time=4", "-k", 1, "--baseline", "none", "--time-limit", 60,
                     "--stepwise", f"x={answers_at_once}")
    assert (row["colored"], row["colored_weight"]) == (count, 3 * count)


@pytest.mark.parametrize("command, marked_rows", [("run", 1), ("bench", 2)])
def test_its_time_is_marked_in_the_terminal(stream, tmp_path, command, marked_rows):
    lines = mkec(command, stream, "-k", 2, "-a", "greedy", "--stepwise", f"python={EXAMPLE}",
                 "-o", tmp_path / "r.h5").stdout.splitlines()
    time = json_rows("export", tmp_path / "r.h5")[1]["stepwise_ns_per_update"]
    *marked, note = [line.split() for line in lines if "~" in line]
    assert ["python" in row and f"{time:.1f}~" in row for row in marked] == [True] * marked_rows
    assert note[:2] == ["~", "marks"]


def test_the_time_is_the_median_of_the_repetitions(tmp_path):
    (tmp_path / "edge.seq").write_text("# 2 1\n1 0 1\n")
    slow_twice = "read a; echo done; read a; read a; [ -e once ] && sleep 0.3; : >once; echo done"
    row, = json_rows("bench", "edge.seq", "-k", 1, "-a", "x", "--stepwise", f"x={slow_twice}",
                     cwd=tmp_path)
    assert row["stepwise_ns_per_update"] >= 0.3e9


def test_a_suite_repeats_its_runs_only_after_a_change_and_gives_an_artifact(stream, tmp_path):
    shutil.copy(EXAMPLE_FILE, tmp_path)
    (tmp_path / "helper.txt").write_text("one")
    (tmp_path / "s.yaml").write_text(
        f'stepwise: ["x={PYTHON} stepwise.py"]\ndepends: [x=helper.txt]\nk: 2\n'
        "workloads: [{file: mine.seq}]\n")
    suite = "suite", tmp_path / "s.yaml", "-o", tmp_path / "out"
    assert "1 of them now" in mkec(*suite).stdout and "0 of them now" in mkec(*suite).stdout
    shutil.copy(tmp_path / "out" / "results.h5", tmp_path / "before.h5")
    mkec(*suite, "--force", "x")
    (before,), (after,) = exported(tmp_path / "before.h5"), exported(tmp_path / "out")
    assert before["stepwise_ns_per_update"] != after["stepwise_ns_per_update"]
    mkec("compare", "--exact", tmp_path / "before.h5", tmp_path / "out" / "results.h5")
    for name in "helper.txt", "stepwise.py":
        with open(tmp_path / name, "a") as file:
            file.write("\n")
        assert "1 of them now" in mkec(*suite).stdout
    artifact = "artifact", tmp_path / "out", "-o", tmp_path / "artifact"
    assert "x would run" in mkec(*artifact, status=1).stderr
    mkec(*artifact, "--trust")
    check(tmp_path / "artifact")
