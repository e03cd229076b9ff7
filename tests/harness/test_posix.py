"""The program as it is built for a system without prctl and /proc: limits, clean-up and paths."""
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

import support
from support import BUILD, FAULTY, SOURCE, exported, json_rows, mkec

POSIX = BUILD / "mkec-posix"
pytestmark = pytest.mark.skipif(not shutil.which("ps"), reason="there is no ps")


@pytest.fixture(autouse=True)
def posix_program(monkeypatch):
    monkeypatch.setattr(support, "MKEC", str(POSIX))


def test_it_is_built_from_the_fallbacks():
    assert b"/proc/self/exe" not in POSIX.read_bytes()


def test_it_finds_its_file_on_the_path_and_its_suites_beside_that(tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "share/mkec/suites").mkdir(parents=True)
    (tmp_path / "share/mkec/suites/default.yaml").write_text(
        "workloads: [{name: own, generate: gnm, n: 5, m: 6}]\nalgorithms: greedy\nk: 1\n")
    shutil.copy(POSIX, tmp_path / "bin/mkec")
    subprocess.run(["mkec", "suite", "default", "-o", "out"], cwd=tmp_path, check=True,
                   env={**os.environ, "PATH": f"bin:{os.environ['PATH']}"})
    assert [(row["workload"], row["status"]) for row in exported(tmp_path / "out")] == [
        ("own", "ok")]


def test_a_command_is_scored(stream):
    program = f"x={sys.executable} {SOURCE}/examples/program/first_fit.py"
    greedy, command = json_rows("run", stream, "-k", 2, "-a", "greedy,x", "--command", program)
    assert command["status"] == "ok" and command["opt_upper"] == greedy["opt_upper"] > 0


def test_the_memory_of_a_command_and_its_children_is_limited(stream):
    eater = f"x={sys.executable} -c 'import time; x = b\"x\" * 10**8; time.sleep(100)'; :"
    row, = json_rows("run", stream, "-k", 2, "--command", eater, "--memory-limit=64",
                     "--time-limit=30", status=1)
    assert "over the memory limit" in row["reason"]


def test_a_full_disk_is_tried_again(tmp_path, stream):
    (tmp_path / "s.yaml").write_text("workloads: [{file: mine.seq}]\nk: 1\ncommands: [x=false]\n")
    limited = f"ulimit -f 2000; exec '{POSIX}' suite s.yaml -o out"
    subprocess.run(["sh", "-c", limited], cwd=tmp_path, check=True)
    assert "TMPDIR is full" in exported(tmp_path / "out")[0]["reason"]
    mkec("suite", "s.yaml", "-o", "out", cwd=tmp_path)
    assert exported(tmp_path / "out")[0]["reason"] == "the command exited with status 1"


@pytest.mark.parametrize("flags", [
    ["--command", "x=touch started; sleep 100; :"],
    ["--plugin", FAULTY, "-a", "faulty:fault=hang", "--baseline", "none"]])
def test_a_run_ends_with_the_program(stream, tmp_path, flags):
    process = subprocess.Popen([POSIX, "run", stream, "-k", "2", *flags], cwd=tmp_path,
                               stderr=subprocess.PIPE, start_new_session=True)
    if "--plugin" in flags:
        assert any(b"verifying" in line for line in process.stderr)  # a line of progress
    while "--command" in flags and not (tmp_path / "started").exists() and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(signal.SIGKILL)
    try:
        process.communicate(timeout=30)  # the pipe closes when all that hold it have ended
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        raise
