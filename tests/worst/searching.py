"""What the tests of `mkec worst` and `mkec shrink` share."""
import json
import math
import os
import shlex
import sys
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
sys.path.append(str(SOURCE / "tests" / "harness"))

import support  # noqa: E402

mkec = support.mkec
FLAWED = Path(os.environ["MKEC_BUILD_DIR"]) / "tests" / "worst" / "libflawed.so"
SLOW = bool(os.environ.get("MKEC_SLOW_TESTS"))
SANITIZED = os.environ.get("MKEC_SANITIZE") == "ON"
# A sanitizer makes each process slow to start, so that build leaves out the tests with many.
lengthy = pytest.mark.skipif(SANITIZED and not SLOW, reason="set MKEC_SLOW_TESTS=1")


def answer(*arguments, **options):
    return json.loads(mkec(*arguments, "--json", **options).stdout)


def worst(algorithm, k, effort, path, *flags, **options):
    return answer("worst", "-a", algorithm, "-k", k, "--effort", effort, "-o", path, *flags,
                  **options)


def follow(command, *flags, **options):
    """Runs a command line that the program has printed."""
    program, *arguments = shlex.split(command)
    assert program == "mkec"
    return answer(*arguments, *flags, **options)


def ratio_of(result):
    return math.inf if result["ratio"] is None else result["ratio"]


def read_updates(path):
    """Each as (u, v, weight, step)."""
    rows = [tuple(map(int, line.split())) for line in path.read_text().splitlines()
            if not line.startswith("#")]
    return [row if len(row) == 4 else (*row[1:], row[0], step) for step, row in enumerate(rows)]


def final_graph(path):
    weights = {(min(u, v), max(u, v)): weight for u, v, weight, _ in read_updates(path)}
    return {edge: weight for edge, weight in weights.items() if weight}


def each_without_one_update(path):
    """Writes each such stream to the path in turn. Reading drops a delete that lost its insert.

    The runs on them have nothing new for a sanitizer to see, so that build tries the first alone.
    """
    lines = path.read_text().splitlines(keepends=True)
    for index, line in enumerate(lines):
        if not line.startswith("#"):
            path.write_text("".join(lines[:index] + lines[index + 1:]))
            yield line
            if SANITIZED and not SLOW:
                break
    path.write_text("".join(lines))
