"""Each fault of a stepwise program fails its own run, with a reason that says what to mend."""
import os
import shlex
import signal
import subprocess
import time

import pytest

from stepwise_programs import EXAMPLE, EXAMPLE_FILE, PYTHON, changed_example
from support import MKEC, exported, json_rows, mkec, write_seq

# The stream is 0 - 1, then 1 - 2, and then 0 - 1 goes. Each script first answers up to a step.
STARTED = "read a; echo done; "
IN_STEP_2 = STARTED + "read a; read a; echo 0 1 -1 0; echo done; read a; read a; "
IN_STEP_3 = IN_STEP_2 + "echo done; read a; read a; "
SLEEPER = "setsid sh -c 'echo $$ >pid.tmp; mv pid.tmp pid; exec sleep 100' & " \
          "until [ -e pid ]; do sleep 0.01; done; "

WRONG_COLORINGS = {
    IN_STEP_2 + "echo 1 2 -1 0": "2: the line '1 2 -1 0' gives colour 0, which the edge 1 - 0 has",
    IN_STEP_2 + "echo 1 2 -1 2": "2: the line '1 2 -1 2' gives a colour outside 0 to 1",
    IN_STEP_2 + "echo 1 2 -1 -2": "2: the line '1 2 -1 -2' gives a colour outside 0 to 1",
    IN_STEP_2 + "echo 1 0 1 0": "2: the line '1 0 1 0' says that the edge had colour 1, but it",
    IN_STEP_2 + "echo 0 2 -1 1": "2: the line '0 2 -1 1' names an edge that is not in the graph",
    IN_STEP_2 + "echo 0 99 -1 1": "2: the line '0 99 -1 1' names an edge that is not in the graph",
    IN_STEP_2 + "yes '1 2 -1 1'": "2: the line '1 2 -1 1' changes its edge a second time",
    IN_STEP_3 + ":": "3: the edge 0 - 1 is deleted, but the line '0 1 0 -1' is missing",
    IN_STEP_3 + "echo 0 1 0 1": "3: the line '0 1 0 1' gives a colour to an edge that this step"}
OTHER_FAULTS = {
    "echo hello": "in answer to 'start', the program wrote 'hello' in place of 'done'",
    IN_STEP_2 + "echo 1 2 -1": "in answer to step 2, the program wrote '1 2 -1' in place of 'u v",
    IN_STEP_2 + "echo 1 2 -1 1 0": "wrote '1 2 -1 1 0' in place of",
    IN_STEP_2 + "echo 1 2 -1 1.0": "wrote '1 2 -1 1.0' in place of",
    IN_STEP_2 + "echo 1 2 -1 4294967297": "wrote '1 2 -1 4294967297' in place of",
    IN_STEP_2 + "yes ''": "wrote '' in place of",
    IN_STEP_2 + r"printf 'done\0\033\351\n'": "wrote 'done? é' in place of",
    IN_STEP_2 + "cat /dev/zero": "in answer to step 2, the program wrote 16 MiB without a line",
    "yes done": "wrote 'done' after its 'done'",
    IN_STEP_3 + "echo 0 1 0 -1; echo done; cat; echo bye": "wrote 'bye' after its 'done'",
    IN_STEP_2 + "exit 3": "the program exited with status 3 while it was to answer step 2",
    IN_STEP_2 + "sleep 100 & exit": "exited with status 0 while it was to answer step 2",
    IN_STEP_2 + "kill -SEGV $$": "crashed with signal 11 (Segmentation fault) while it was to",
    "no-such-command || exit": "status 127 while it was to answer 'start'; the shell did not find",
    IN_STEP_3 + r"printf '0 1 0 -1\ndone\nerror too late\n'": "an error in step 3: too late",
    IN_STEP_2 + "echo error no room": "the program reported an error in step 2: no room"}


@pytest.fixture(autouse=True)
def kept_streams_go_to_the_test_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))


@pytest.fixture
def path(tmp_path):
    return write_seq(tmp_path / "path.seq", [(1, 0, 1), (1, 1, 2), (0, 0, 1)])


def run_script(path, script, *flags, status=1):
    row, = json_rows("run", path, "-k", 2, "--stepwise", f"x={script}", *flags, cwd=path.parent,
                     status=status)
    return row


def sleeper_is_alive(folder):
    return os.path.exists(f"/proc/{int((folder / 'pid').read_text())}")


def test_each_fault_is_named_and_loses_no_other_run(path):
    faults = {**{script: f"wrong colouring after step {words}"
                 for script, words in WRONG_COLORINGS.items()}, **OTHER_FAULTS}
    flags = [f"--stepwise=x{i}={script}; echo done; cat" for i, script in enumerate(faults)]
    *failed, sound = json_rows("run", path, "-k", 2, *flags, "--stepwise", f"sound={EXAMPLE}",
                               "--time-limit", 60, status=1)
    assert sound["status"] == "ok" and len(failed) == len(faults)
    for row, words in zip(failed, faults.values()):
        assert words in row["reason"] and "\n" not in row["reason"]
        assert (row["status"], row["colored"], row["stepwise_ns_per_update"]) == (
            "failed", None, None)


def test_a_traceback_reaches_the_terminal_and_the_results_whole(path, tmp_path):
    lines = ["Traceback:", '  File "a,b.py", line 3', "", "    wählen()", "KeyError: (1, 2)"]
    script = IN_STEP_2 + f"printf 'error %s\\n' {shlex.join(lines)}; echo done"
    done = mkec("run", path, "-k", 2, "--stepwise", f"x={script}", "-o", tmp_path / "r.h5",
                status=1)
    reason = "\n".join(["the program reported an error in step 2: KeyError: (1, 2)", *lines])
    assert f"failed: {reason}\n" in done.stderr
    assert exported(tmp_path / "r.h5")[0]["reason"] == reason
    assert json_rows("export", tmp_path / "r.h5")[0]["reason"] == reason
    mkec("run", path, "-k", 2, "-a", "greedy", "-o", tmp_path / "ok.h5")
    mkec("report", tmp_path / "r.h5", tmp_path / "ok.h5", "-o", tmp_path, "--no-figures")
    assert f">{reason.splitlines()[0]}</td>" in (tmp_path / "index.html").read_text()


def test_of_a_long_error_the_end_is_kept(path):
    reason = run_script(path, STARTED + "seq 3000 | sed 's/.*/error ü&/'")["reason"]
    first, kept = reason.split("\n", 1)
    assert first.endswith("step 1: ü3000") and kept.startswith("...")
    assert "\n".join(f"ü{i}" for i in range(1, 3001)).endswith(kept[3:])
    assert 3999 <= len(kept.encode()) <= 4000


def test_an_answer_that_is_not_flushed_meets_the_time_limit_with_a_hint(path, tmp_path):
    row = run_script(path, SLEEPER + IN_STEP_2 + "cat", "--time-limit", 1.5)
    assert row["status"] == "timeout" and "not answered step 2; it must flush" in row["reason"]
    assert not sleeper_is_alive(tmp_path)


def test_no_process_outlives_a_run_that_succeeds(path, tmp_path):
    run_script(path, SLEEPER + EXAMPLE, status=0)
    assert not sleeper_is_alive(tmp_path)


def test_no_process_outlives_mkec(path, tmp_path):
    process = subprocess.Popen([MKEC, "run", path, "-k", "2", "--stepwise", f"x={SLEEPER} wait"],
                               cwd=tmp_path, stderr=subprocess.PIPE)
    while not (tmp_path / "pid").exists() and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(signal.SIGKILL)
    process.communicate(timeout=60)  # the pipe closes when all that hold it have ended
    assert not sleeper_is_alive(tmp_path)


def test_its_children_count_for_the_memory_limit(path):
    eater = f"{PYTHON} -c 'import time; x = b\"x\" * 10**8; time.sleep(100)'"
    row = run_script(path, f"{STARTED} {eater} & wait", "--memory-limit=64", "--time-limit=30")
    assert row["reason"] == "over the memory limit of 64 MiB"


def test_a_fault_against_an_adversary_is_kept_with_a_command_that_shrinks_it(tmp_path):
    (tmp_path / "study").mkdir()
    changed_example(tmp_path / "study", "used -= {(u, before), (v, before)}", "before = -1")
    (tmp_path / "study" / "s.yaml").write_text(
        f'stepwise: ["x={PYTHON} changed.py"]\nk: 2\n'
        "workloads: [{generate: gnm, n: 8, m: 12, adversary: delete-colored}]\n")
    notices = mkec("suite", "study/s.yaml", "-o", "out", cwd=tmp_path).stderr
    assert "is deleted, but the line" in exported(tmp_path / "out")[0]["reason"]
    command = notices.split("this makes it small: mkec ")[1].splitlines()[0]
    small, = json_rows(*shlex.split(command), cwd=tmp_path)
    assert (small["finding"], small["updates"]) == ("wrong-coloring", 2)


@pytest.mark.parametrize("seed, replay, status", [
    ("fields[2]", "adaptive", "ok"), ("fields[2]", "oblivious", "ok"),
    ("None", "adaptive", "failed")])
def test_a_run_must_repeat_the_game_against_its_adversary(tmp_path, seed, replay, status):
    """Otherwise it would meet a stream that was made for other choices, and look far better."""
    (tmp_path / "drawn.py").write_text("import random\n" + EXAMPLE_FILE.read_text().replace(
        "k = int(fields[1])", f"k = int(fields[1]); random.seed({seed})").replace(
        "in range(k)", "in random.sample(range(k), k)"))
    matching = write_seq(tmp_path / "pairs.seq", [(1, 2 * i, 2 * i + 1) for i in range(40)])
    row = run_script(matching, f"{PYTHON} drawn.py", "--adversary", "delete-colored", "--updates",
                     100, "--replay", replay, status=int(status != "ok"))
    assert row["status"] == status and (status == "ok" or "follow from the seed" in row["reason"])
