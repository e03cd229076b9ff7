"""A command stays within the limits however it behaves, and a full disk is not held against it."""
import os
import resource
import shlex
import signal
import subprocess
import sys
import time

import pytest

from support import MKEC, SOURCE, exported, json_rows, mkec, refusal

# Each runs its arguments outside the command's process group.
ESCAPES = {"timeout": "timeout 100 {}", "session": "setsid -w {}",
           "orphan": "(setsid {} &); sleep 100"}
SLEEPER = "sh -c 'echo $$ >pid.tmp; mv pid.tmp pid; exec sleep 100'"


def run_script(stream, script, *flags, status=1):
    (stream.parent / "script.sh").write_text(script)
    row, = json_rows("run", stream, "-k", 2, "--command", "x=exec sh script.sh 2>/dev/null >&2",
                     *flags, cwd=stream.parent, status=status)
    return row


def sleeper_is_alive(folder):
    return os.path.exists(f"/proc/{int((folder / 'pid').read_text())}")


@pytest.mark.parametrize("escape", ESCAPES)
def test_every_process_ends_at_the_time_limit(stream, tmp_path, escape):
    row = run_script(stream, ESCAPES[escape].format(SLEEPER), "--time-limit", 2)
    assert row["status"] == "timeout" and not sleeper_is_alive(tmp_path)


def test_no_process_outlives_a_command_that_succeeds(stream, tmp_path):
    run_script(stream, f'setsid {SLEEPER} & until [ -e pid ]; do sleep 0.01; done; : >"$3"',
               status=0)
    assert not sleeper_is_alive(tmp_path)


@pytest.mark.parametrize("escape", ESCAPES)
def test_every_process_counts_for_the_memory_limit(stream, escape):
    eater = f"{sys.executable} -c 'import time; x = b\"x\" * 10**8; time.sleep(100)'"
    row = run_script(stream, ESCAPES[escape].format(eater), "--memory-limit=64", "--time-limit=30")
    assert "over the memory limit" in row["reason"]


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT])
def test_every_process_ends_with_mkec(stream, tmp_path, number):
    process = subprocess.Popen(
        [MKEC, "run", stream, "-k", "2", "--command", f"x=timeout 100 {SLEEPER}; :"], cwd=tmp_path,
        stderr=subprocess.PIPE, start_new_session=True, env={**os.environ, "TMPDIR": str(tmp_path)})
    while not (tmp_path / "pid").exists() and process.poll() is None:
        time.sleep(0.01)
    assert list(tmp_path.glob("mkec-*"))
    os.killpg(process.pid, number)
    process.communicate(timeout=60)  # the pipe closes when all that hold it have ended
    assert not sleeper_is_alive(tmp_path) and not list(tmp_path.glob("mkec-*"))


@pytest.mark.parametrize("script, words", [
    ('mkfifo "$3"', "is a pipe, device or folder"),
    ('ln -s /dev/zero "$3"', "is a pipe, device or folder"),
    ('truncate -s 100G "$3"', "changes.tsv:1: this is not plain text"),
    ('yes | tr -d "\\n" | head -c 3000000 >"$3"', "changes.tsv:1: the line is longer than"),
    # The last line is never reached: a step is read only as far as it can be right.
    ('{ yes "1 0 1 -1 0" | head -n 1000; echo x; } >"$3"', "in step 1, the edge")])
def test_a_list_without_an_end_fails_at_once(stream, script, words):
    assert words in run_script(stream, script, "--memory-limit", 64)["reason"]


def test_a_given_list_is_read_under_the_limits(stream, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    flags = "run", stream, "-k", 2, "--from-changes"
    assert "within the limit of 0.2 s" in refusal(*flags, f"x={tmp_path}/pipe", "--time-limit=0.2",
                                                  status=1)
    assert "over the limit of 8 MiB" in refusal(*flags, "x=/dev/zero", "--memory-limit=8", status=1)
    with subprocess.Popen(f"sleep 0.2; '{MKEC}' run '{stream}' -k 2 -a kec --changes - >pipe",
                          shell=True, cwd=tmp_path):
        assert json_rows(*flags, f"x={tmp_path}/pipe")[0]["colored"] > 0


@pytest.fixture
def disk_suite(tmp_path):
    """Its stream takes 200 KB, and the list of changes more."""
    program = f"{sys.executable} {SOURCE}/examples/program/first_fit.py"
    (tmp_path / "careless.sh").write_text(f'{program} "$1" "$2" /dev/stdout | cat >"$3"; :')
    (tmp_path / "tidy.sh").write_text(
        'head -c 900000 /dev/zero >"$3" || { rm "$3"; exit 1; }; : >"$3"')
    (tmp_path / "s.yaml").write_text(
        "workloads: [{generate: gnm, n: 9000, m: 17000}]\nk: 8\nbaseline: none\n"
        "commands: [careless=sh careless.sh, tidy=sh tidy.sh]\n")
    return "suite", "s.yaml", "-o", "out"


def check_that_the_runs_are_tried_again(suite, folder, words):
    assert [words in row["reason"] for row in exported(folder / "out")] == [True, True]
    mkec(*suite, cwd=folder)
    assert [row["status"] for row in exported(folder / "out")] == ["ok", "ok"]


def test_a_stream_that_could_not_be_written_is_tried_again(disk_suite, tmp_path):
    mkec(*disk_suite, cwd=tmp_path,
         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000)))
    check_that_the_runs_are_tried_again(disk_suite, tmp_path, "cannot write")


@pytest.mark.parametrize("size, words", [("64k", "No space left"), ("300k", "TMPDIR is full")])
def test_a_full_disk_is_tried_again(disk_suite, tmp_path, size, words):
    (tmp_path / "small").mkdir()
    mount = ["unshare", "--map-root-user", "--mount", "sh", "-c"]
    script = f"mount -t tmpfs -o size={size} none small"
    if subprocess.run([*mount, script], cwd=tmp_path, capture_output=True).returncode != 0:
        pytest.skip("no small file system can be mounted here")
    subprocess.run([*mount, f"{script} && TMPDIR=small {shlex.join([MKEC, *disk_suite])}"],
                   cwd=tmp_path, check=True)
    check_that_the_runs_are_tried_again(disk_suite, tmp_path, words)
