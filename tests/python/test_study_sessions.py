"""A study in a session of its own: as a script, at a prompt, in a notebook, and when it is stopped.

tests/packaging runs the whole studies, on the installed package."""
import inspect
import os
import re
import select
import signal
import subprocess
import sys
import termios
from pathlib import Path

import pytest
from studies import FirstFit, processes_with, star, wait_until, write_trace

import mkec

MANUAL = Path(__file__).parents[2] / "docs/study.md"
# At a prompt, a blank line ends a class.
MINE = "import mkec, os, signal, time\n" + re.sub(
    r"\n\n", "\n", inspect.getsource(FirstFit).replace("FirstFit", "Mine")) + "\n"
STUDY = """\
workloads = [mkec.load("trace.csv", window="30d"),
             mkec.generate("gnm", n=100, m=400, model="churn", updates=2000)]
frame = mkec.run(workloads, ["greedy", Mine], k=[2, 8], output="study.h5")
mkec.report("study.h5", "page")
"""
# It waits until the test has seen the progress, however fast the machine is.
WAITS = """\
class Waits(Mine):
    def step(self, demands):
        open("waiting", "w").close()
        while not os.path.exists("go"):
            time.sleep(0.02)
        return 1 / 0

"""
NOTEBOOK = """\
import sys
sys.modules["ipykernel"] = sys
sys.stderr = open("cell", "w")
"""

whole_study = pytest.mark.skipif(
    Path(mkec.__file__).is_symlink() and not os.environ.get("MKEC_SLOW_TESTS"),
    reason="tests/packaging runs it on the installed package; or set MKEC_SLOW_TESTS=1")


@pytest.fixture
def start(tmp_path):
    """Starts Python in the test's folder. No process may outlive the test."""
    write_trace(tmp_path / "trace.csv")
    star(tmp_path)
    environment = {**os.environ, "TMPDIR": str(tmp_path), "HOME": str(tmp_path), "TERM": "dumb"}
    yield lambda *arguments, **how: subprocess.Popen(
        [sys.executable, *arguments], cwd=tmp_path, env=environment, start_new_session=True, **how)
    try:
        wait_until(lambda: not processes_with(f"TMPDIR={tmp_path}"), seconds=20)
    finally:
        for pid in processes_with(f"TMPDIR={tmp_path}"):
            os.kill(pid, signal.SIGKILL)


class Terminal:
    def __init__(self):
        self.ours, self.theirs = os.openpty()
        modes = termios.tcgetattr(self.theirs)
        modes[3] &= ~termios.ECHO
        termios.tcsetattr(self.theirs, termios.TCSANOW, modes)

    def wait_for(self, pattern):
        text = ""
        while not re.search(pattern, text):
            assert select.select([self.ours], [], [], 120)[0], text
            text += os.read(self.ours, 1 << 16).decode(errors="replace")
        return text

    def type(self, lines):
        """Each line when it is asked for. Returns all that was shown."""
        shown = ""
        for line in lines.splitlines(keepends=True):
            os.write(self.ours, line.encode())
            shown += self.wait_for(r"(>>>|\.\.\.) $")
        return shown


@whole_study
def test_a_study_typed_at_a_prompt(start, tmp_path):
    terminal = Terminal()
    python = start("-q", stdin=terminal.theirs, stdout=terminal.theirs, stderr=terminal.theirs)
    terminal.wait_for(">>> $")
    shown = terminal.type(MINE + STUDY + WAITS)
    assert "8 of 8 runs are finished" in shown and "page/index.html" in shown, shown
    assert set(mkec.read_results(tmp_path / "study.h5").status) == {"ok"}
    assert "Mine" in (tmp_path / "page/index.html").read_text()
    assert list((tmp_path / "page").rglob("*.pdf"))

    os.write(terminal.ours, b"list(mkec.run('star.seq', [Waits, Mine], k=2).status)\n")
    terminal.wait_for(r"\r\[\d of 2.*Waits")
    (tmp_path / "go").touch()
    shown = terminal.wait_for(">>> $")
    assert "in step\r\n" in shown and "ZeroDivisionError" in shown and "['failed', 'ok']" in shown
    os.write(terminal.ours, b"exit()\n")
    assert python.wait() == 0


@whole_study
def test_the_script_of_the_manual(start, tmp_path):
    blocks = re.findall(r"^```python\n(.*?)^```", MANUAL.read_text(), re.M | re.S)
    (tmp_path / "study.py").write_text("\n".join(blocks))
    assert start("study.py").wait() == 0
    frame = mkec.read_results(tmp_path / "study.h5")
    assert len(frame) == 8 and set(frame.status) == {"ok"}
    assert set(mkec.read_results(tmp_path / "options.h5").status) == {"ok"}
    assert "Mine" in (tmp_path / "page/index.html").read_text()


# The second run to start waits for ever, whichever the shuffle makes that.
STOPPED = MINE + WAITS + """\
class Second(Waits):
    def step(self, demands):
        if os.path.exists("first") and open("first").read() != str(self.k):
            return super().step(demands)
        with open("first", "w") as file:
            file.write(str(self.k))
        return Mine.step(self, demands)

signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background ignores it
mkec.run("star.seq", Second, k=[2, 3], output="study.h5")
"""


@pytest.mark.parametrize("send", [os.killpg, os.kill])
def test_ctrl_c_keeps_the_finished_runs_and_leaves_no_process(start, tmp_path, send):
    python = start("-c", NOTEBOOK + STOPPED)
    wait_until((tmp_path / "waiting").exists)
    if send is os.kill:
        wait_until(lambda: b"\r[1 of 2" in (tmp_path / "cell").read_bytes())
    send(python.pid, signal.SIGINT)
    assert python.wait() == -signal.SIGINT
    frame = mkec.read_results(tmp_path / "study.h5")
    assert list(frame.status) == ["ok"] and list(frame.colored) == list(frame.k)
    assert "the finished runs are in" in (tmp_path / "cell").read_text()
    assert not list(tmp_path.glob("mkec-*"))


def test_no_process_outlives_a_killed_session(start, tmp_path):
    python = start("-c", STOPPED)
    wait_until((tmp_path / "waiting").exists)
    assert len(processes_with(f"TMPDIR={tmp_path}")) > 3
    python.kill()
    python.wait()
    wait_until(lambda: not processes_with(f"TMPDIR={tmp_path}"))
