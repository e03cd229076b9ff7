"""Whatever a class does wrong fails its own run, with the cause, and no other."""
import contextlib
import io
import json
import os
import re
import signal
import subprocess
import sys
import time

import numpy as np
import pytest
from studies import FirstFit, star

import mkec


def divide():
    return 1 / 0


def hoard():
    hoarded = b"x" * (300 << 20)
    time.sleep(600)
    return hoarded


def lazily(changes):
    yield from changes
    divide()


# What each class makes of the right changes, and what its reason must then hold.
FAULTS = {
    "raises": (lambda changes: divide(), "in divide\n    return 1 / 0"),
    "raises_lazily": (lazily, "in lazily"),
    "raises_at_length": (lambda changes: {}["x" * 10**7], "KeyError: 'xxx"),
    "exits": (lambda changes: sys.exit(3), "SystemExit: 3"),
    "exits_at_once": (lambda changes: os._exit(3), "exited with status 3"),
    "crashes": (lambda changes: os.kill(os.getpid(), signal.SIGUSR1), "signal 10"),
    "reads": (lambda changes: input(), "EOFError"),
    "hoards": (lambda changes: hoard(), "over the memory limit of 100 MiB"),
    "none": (lambda changes: None, "step returned None; it must return a list"),
    "bare": (lambda changes: changes[0], "one of its items is 0"),
    "short": (lambda changes: [changes[0][:3]], "one of its items is (0, 1, None)"),
    "floats": (lambda changes: [(0, 1, None, 0.0)], "change (0, 1, None, 0.0), but"),
    "truth": (lambda changes: [(0, 1, None, False)], "change (0, 1, None, False), but"),
    "clashes": (lambda changes: [(u, v, None, 0) for u, v, _, _ in changes], "wrong colouring"),
}
HARMLESS = {
    "generator": iter,
    "array": lambda changes: np.array([(u, v, -1, c) for u, v, _, c in changes], np.int16),
    "prints": lambda changes: print("done") or os.write(2, b"mkec: heard\n") and changes,
}


def class_for(name, alter):
    return type(name, (FirstFit,),
                {"step": lambda self, demands: alter(FirstFit.step(self, demands))})


class Unborn(FirstFit):
    def __init__(self, vertices, k, seed):
        divide()


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    classes = [class_for(name, alter) for name, (alter, _) in FAULTS.items()]
    classes += [class_for(*item) for item in HARMLESS.items()]
    with contextlib.redirect_stdout(io.StringIO()) as printed, \
            contextlib.redirect_stderr(io.StringIO()) as noticed:
        frame = mkec.run(star(folder), ["greedy", Unborn, *classes], 2, folder / "study.h5",
                         memory_limit=100, progress=False, jobs=2)
    return frame.set_index("algorithm"), printed.getvalue(), noticed.getvalue()


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_in_the_reason_of_its_run(study, name):
    assert study[0].status[name] == "failed" and FAULTS[name][1] in study[0].reason[name]


def test_the_other_runs_are_whole(study):
    rows = study[0].loc[["greedy", *HARMLESS]]
    assert set(rows.status) == {"ok"} and set(rows.colored) == {2}


def test_a_traceback_has_the_users_frames_alone_and_is_shown(study):
    frame, _, noticed = study
    files = [line.split('"')[1] for line in frame.reason["Unborn"].splitlines() if "File " in line]
    assert files == [__file__, __file__] and "ZeroDivisionError" in frame.reason["Unborn"]
    assert "in __init__\n    divide()" in noticed and "runs are finished" not in noticed
    kept = re.findall("its stream is kept as (.*)", noticed)
    assert kept and all(map(os.path.exists, kept)) and "--stepwise" not in noticed


def test_what_a_class_prints_reaches_the_user(study):
    _, printed, noticed = study
    assert set(printed.splitlines()) == {"done"} and "mkec: heard\n" in noticed


def test_a_class_that_hangs_is_killed_with_what_it_has_started(tmp_path):
    held, holder = os.pipe()

    class Hangs(FirstFit):
        def step(self, demands):
            subprocess.run(["sleep", "600"], pass_fds=[holder])

    frame = mkec.run(star(tmp_path), Hangs, 2, tmp_path, time_limit=0.5)
    os.close(holder)
    assert list(frame.status) == ["timeout"] and os.read(held, 1) == b""
    assert "had not answered" in frame.reason[0] and "flush" not in frame.reason[0]


@pytest.mark.parametrize("source, name, outcome", [
    ("print('done')\nclass Mine(FirstFit): pass", "", "1"),
    ("class A(FirstFit): pass\nclass B(FirstFit): step = None", "A", "1"),
    ("class A(FirstFit): pass\nclass B(FirstFit): pass", "", "defines A and B; name one"),
    ("import absent", "", 'mine.py", line 3, in <module>'),
    ("mkec.run('flights', FirstFit, k=2)", "", "__main__"),
])
def test_a_class_from_the_command_line(tmp_path, source, name, outcome):
    (tmp_path / "mine.py").write_text(f"import mkec\nfrom helper import FirstFit\n{source}\n")
    (tmp_path / "helper.py").symlink_to(sys.modules["studies"].__file__)
    command = f"mine={sys.executable} -m mkec.stepwise {tmp_path}/mine.py {name}"
    done = subprocess.run([sys.executable, "-m", "mkec", "run", star(tmp_path), "-k", "2", "--json",
                           "--stepwise", command, "-a", "mine:colors=1"], stdout=subprocess.PIPE,
                          env={**os.environ, "TMPDIR": str(tmp_path)})
    row = json.loads(done.stdout)
    assert outcome in row["reason"] if done.returncode else str(row["colored"]) == outcome
