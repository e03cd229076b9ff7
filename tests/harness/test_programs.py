"""Algorithms in other languages: lists of changes, and commands that write them."""
import json
import os
import subprocess
import sys

import pytest

from support import FIRST_FIT, MKEC, SOURCE, exported, json_rows, mkec

EXAMPLE = SOURCE / "examples" / "program"
FIGURES = ("colored", "colored_weight", "mean_ratio", "worst_ratio_lower", "worst_ratio_upper",
           "recourse_per_update", "max_recourse", "coloring_hash")
PATH = "source,target,time,op\nrack a,b,1,+\nb,c,2,+\nc,d,3,+\nrack a,b,4,-\n"


@pytest.mark.parametrize("flags", [["birdstrikes"], ["flight-miles", "--checkpoints", 2]])
def test_our_own_changes_score_as_the_run_did(tmp_path, flags):
    changes = tmp_path / "c.tsv"
    ours, = json_rows("run", *flags, "-k", 2, "-a", "dyn-kec", "--changes", changes)
    theirs, = json_rows("run", *flags, "-k", 2, "--from-changes", "theirs=-",
                        input=changes.read_text())
    assert mkec("run", *flags, "-k", 2, "-a", "dyn-kec", "--baseline", "none",
                "--changes", "-").stdout == changes.read_text()
    assert [theirs[key] for key in FIGURES] == [ours[key] for key in FIGURES]
    assert (theirs["algorithm"], theirs["algorithm_kind"]) == ("theirs", "changes")
    assert all(value is None for key, value in theirs.items() if "ns" in key.split("_"))


def test_a_name_on_both_sides_is_told_apart_by_its_column(tmp_path):
    (tmp_path / "s.csv").write_text("source,target,time\n1,2,1\n2,2,2\n2,1,3\n1,1,4\n3,1,5\n")
    flags = "run", "s.csv", "--two-sided", "-k", 2
    ours, = json_rows(*flags, "-a", "greedy", "--changes", "c.tsv", cwd=tmp_path)
    assert [line.split("\t")[1:3] for line in (tmp_path / "c.tsv").read_text().splitlines()] == [
        ["1", "2"], ["2", "2"], ["2", "1"], ["1", "1"]]
    theirs, = json_rows(*flags, "--from-changes", "x=c.tsv", cwd=tmp_path)
    assert theirs["coloring_hash"] == ours["coloring_hash"]


def test_a_name_counts_as_it_stands_before_it_is_unquoted_or_read_as_a_number(tmp_path):
    (tmp_path / "s.csv").write_text('source,target,time\nq,"""q""",1\nc,"a,b",2\n7,1,3\n')
    (tmp_path / "c.tsv").write_text('1\t"q"\tq\t-1\t0\n2,c,"a,b",-1,0\n3 7.0 1 -1 0\n')
    row, = json_rows("run", "s.csv", "-k", 1, "--from-changes", "x=c.tsv", cwd=tmp_path)
    assert row["colored"] == 3


def test_names_with_tabs_and_line_breaks_come_back(tmp_path):
    names = ["a\tb", "a b", "a\nb", "a\\tb", "c\td", "DOMAIN\\tom"]
    (tmp_path / "s.csv").write_bytes(("source,target,time\n" + "".join(
        f'"{name}",leaf{time},{time}\n' for time, name in enumerate(names))).encode())
    flags = "run", "s.csv", "-k", 1
    ours, = json_rows(*flags, "-a", "greedy", "--changes", "c.tsv", "--coloring", "final.tsv",
                      cwd=tmp_path)
    spelled = [r"a\tb~2", "a b", r"a\nb", r"a\tb", r"c\td", r"DOMAIN\tom"]
    for name, column in ("c.tsv", 1), ("final.tsv", 0):
        lines = (tmp_path / name).read_text().splitlines()
        assert [line.split("\t")[column] for line in lines] == spelled
    # Released versions wrote the space.
    (tmp_path / "old.tsv").write_text((tmp_path / "c.tsv").read_text().replace(r"c\td", "c d"))
    for name in "c.tsv", "old.tsv":
        theirs, = json_rows(*flags, "--from-changes", f"x={name}", cwd=tmp_path)
        assert theirs["coloring_hash"] == ours["coloring_hash"]
    (tmp_path / "s.csv").write_text(
        "source,target,time\n" + "".join(f"v{time},leaf{time},{time}\n" for time in range(6)))
    plain, = json_rows(*flags, "-a", "greedy", cwd=tmp_path)
    assert plain["workload_hash"] == ours["workload_hash"]


def test_names_with_spaces_around_them_or_a_carriage_return_come_back(tmp_path):
    edges = [(" a", "b"), ("a", "b "), ("c&#13;d", "e")]
    (tmp_path / "s.graphml").write_text("<graphml><graph>" + "".join(
        f'<edge source="{u}" target="{v}"/>' for u, v in edges) + "</graph></graphml>")
    flags = "run", "s.graphml", "-k", 1
    changes = mkec(*flags, "-a", "greedy", "--changes", "-", cwd=tmp_path).stdout
    assert "\t a\tb\t" in changes and r"c\rd" in changes
    theirs, = json_rows(*flags, "--from-changes", "x=-", input=changes, cwd=tmp_path)
    assert theirs["colored"] == 3


@pytest.mark.parametrize("flag, path", [
    ("--changes", "-"), ("--coloring", "-"), ("--changes", "/dev/fd/3"),
    ("--changes", "/proc/self/fd/1"), ("--changes", "/dev/stderr"), ("--changes", "link")])
def test_standard_output_is_written_where_the_shell_has_got_to(stream, tmp_path, flag, path):
    (tmp_path / "link").symlink_to("/dev/stdout")
    arguments = ["run", str(stream), "-k", "2", "-a", "greedy", flag]
    subprocess.run(["sh", "-c", '(echo first; "$@"; echo done) >out 2>&1 3>&1', "sh", MKEC,
                    *arguments, path], cwd=tmp_path, check=True)
    written = (tmp_path / "out").read_text()
    assert written.startswith("first\n") and written.endswith("\ndone\n")
    assert "\n" + mkec(*arguments, "-").stdout in written


def score(tmp_path, text, status):
    (tmp_path / "s.csv").write_text(PATH)
    (tmp_path / "c.tsv").write_bytes(text.replace("|", "\t").encode())
    return json_rows("run", "s.csv", "-k", 2, "--from-changes", "x=c.tsv", cwd=tmp_path,
                     status=status)[0]


@pytest.mark.parametrize("text, colored", [
    ("", 0), ("2 c  b -1 1", 1),
    ("\ufeffstep|u|v|before|after\r\n1|b|rack a|-1|0\r\n\r\n# note\r\n4|b|c|-1|0\r\n"
     "4|rack a|b|0|-1\r\n", 1),
    ("# made by x\rSTEP;U;V;BEFORE;AFTER\r2; b ;c;-1;0;\r3;c;d;-1;1;", 2),
    ('"step","u","v","before","after"\n1,"rack a","b",-1,0\n4,rack a,b,"0",-1\n', 0),
    ('1 "rack a" "b" -1 0\n3.0|"c"|d|-1.0|1e+00\n4 "rack a" b 0 -1\n', 1)])
def test_a_list_may_be_written_loosely(tmp_path, text, colored):
    assert score(tmp_path, text, 0)["colored"] == colored


@pytest.mark.parametrize("text, words", [
    ("2|b|c|-1|0\n3|c|d|-1|0\n", "2: in step 3, the edges b - c and c - d meet"),
    ("2|b|c|-1|2\n", "1: in step 2, the edge b - c has colour 2, outside 0 to 1"),
    ("2|b|c|-1|0\n2|c|d|-1|1\n", "2: in step 2, the edge c - d gets a colour, but is not in"),
    ("2|b|b|-1|0\n", "1: in step 2, the edge b - b gets a colour, but is not in"),
    ("2|b|c|-1|0\n3|b|c|1|-1\n", "2: in step 3, the edge b - c is reported to change from"),
    ("2|b|c|-1|0\n2|c|b|-1|1\n", "2: in step 2, the edge b - c changes twice"),
    ("2|b|c|-1|0\n3|b|c|0|-1\n3|b|c|-1|1\n", "3: in step 3, the edge b - c changes twice"),
    ("1|rack a|b|-1|0\n", "1: in step 4, the edge rack a - b is deleted, but no change"),
    ("1|rack a|b|-1|0\n4|rack a|b|0|1\n", "2: in step 4, the edge rack a - b gets a colour"),
    ("3|c|d|-1|0\n2|b|c|-1|1\n", "2: step 2 comes after a later one"),
    ("0|b|c|-1|0\n", "1: the stream has the steps 1 to 4, and no step '0'"),
    ("2|b|c|-1|0\n5|b|c|0|1\n", "2: the stream has the steps 1 to 4, and no step '5'"),
    ("2|b|e|-1|0\n", "1: the stream has no vertex 'e'"),
    ("2|b|c|-1|red\n", "1: a colour is a whole number"),
    ("2|b|c|-1|0.5\n", "1: a colour is a whole number"),
    ("step|u|v|before|after\r2|b|c|-1|-2\r", "2: a colour is a whole number"),
    ("2|b|c|-1|4294967296\n", "1: a colour is a whole number"),
    ("2|b|c|-1|-1\n", "1: the colour is -1 before and after"),
    ("2|b|c|-1\n", "1: expected the five fields"),
    ("2|b|c|-1|0\0\n", "1: this is not plain text"),
])
def test_a_wrong_list_fails_with_its_line(tmp_path, text, words):
    row = score(tmp_path, text, 1)
    assert (row["status"], row["colored"]) == ("failed", None)
    assert f"c.tsv:{words}" in row["reason"].replace("c - d and b - c", "b - c and c - d")


def test_the_example_appears_in_a_report_beside_ours(tmp_path):
    assert len((EXAMPLE / "first_fit.py").read_text().splitlines()) <= 30
    mkec("suite", EXAMPLE / "suite.yaml", "-o", tmp_path, "--plugin", FIRST_FIT)
    rows = json_rows("export", tmp_path / "results.h5")
    assert {row["status"] for row in rows} == {"ok"}
    python, plugin = ([row for row in rows if row["algorithm"] == name]
                      for name in ("python-first-fit", "first-fit"))
    assert [row["objective"] for row in python] == ["edges", "edges", "weight", "weight"]
    assert [row["coloring_hash"] for row in python[:2]] == [
        row["coloring_hash"] for row in plugin[:2]]
    assert all(row["command_seconds"] > 0 and row["ns_per_update"] is None for row in python)
    mkec("report", tmp_path / "results.h5", "-o", tmp_path)
    page = (tmp_path / "index.html").read_text()
    assert "python-first-fit" in page and "batch-apx" in page


def test_a_command_joins_any_suite_by_a_flag(suite, tmp_path):
    (tmp_path / "here").mkdir()
    (tmp_path / "here" / "none.sh").write_text(': >"$3"')
    mkec("suite", suite, "-o", tmp_path / "out", "--command", "none=sh none.sh", "-a", "none",
         "-w", "mine", cwd=tmp_path / "here")
    assert [(row["algorithm"], row["status"], row["colored"]) for row in exported(tmp_path / "out")
            ] == [("none", "ok", "0")] * 2


def test_each_fault_of_a_command_is_a_row_and_nothing_is_left(stream, tmp_path):
    scripts = {
        "fine": ('test "$2 $MKEC_SEED" = "2 9" && test -s "$1" && echo noise && : >"$3"', ""),
        "exits": ("exit 3", "exited with status 3"),
        "mute": ("true", "wrote no file"),
        "wrong": ('echo "1 0 99 -1 0" >"$3"', "changes.tsv:1: the stream has no vertex '99'"),
        "killed": ("kill -9 $$", "killed by signal 9"),
        "hangs": ("sleep 100", "over the time limit"),
    }
    program = 'import time; x = b"x" * 10**8; time.sleep(100)'
    scripts["eats"] = (f"{sys.executable} -c '{program}'", "over the memory limit")
    for name, (script, _) in scripts.items():
        (tmp_path / f"{name} it.sh").write_text(script)
    commands = [f"{name}=sh '{name} it.sh'" for name in scripts]
    suite = tmp_path / "suite.yaml"
    suite.write_text(f"""\
commands: {json.dumps(commands)}
workloads:
  - {{file: mine.seq, algorithms: [{", ".join(name for name in scripts if name != "hangs")}]}}
  - {{name: slow, file: mine.seq, algorithms: hangs, time-limit: 0.3}}
  - {{generate: gnm, n: 9, m: 12, adversary: delete-colored, algorithms: fine}}
k: 2
seeds: 9
memory-limit: 64
""")
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    # The pipes close only when all processes that hold them have ended.
    done = mkec("suite", suite, "-o", tmp_path / "out", env={**os.environ, "TMPDIR": str(scratch)})
    assert "noise" not in done.stdout and not list(scratch.iterdir())
    *rows, adaptive = exported(tmp_path / "out" / "results.h5")
    assert adaptive["status"] == "not-applicable" and len(rows) == len(scripts)
    for row in rows:
        assert scripts[row["algorithm"]][1] in row["reason"]
        assert (row["status"] == "ok") == (row["algorithm"] == "fine")

    def open_runs():
        lines = mkec("suite", suite, "-o", tmp_path / "out", "--dry-run").stdout.splitlines()
        return [line.split()[1] for line in lines if line.startswith("open")]

    assert open_runs() == ["killed"]
    (tmp_path / "exits it.sh").write_text("exit 4")
    assert open_runs() == ["exits", "killed"]
