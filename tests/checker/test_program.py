"""mkec-check as its users run it: the examples, its messages, its limits and its source."""
import os
import re
import resource
import subprocess
from itertools import combinations
from pathlib import Path

import pytest

CHECKER = Path(os.environ["MKEC_BUILD_DIR"]) / "mkec-check"
SOURCE = Path(__file__).resolve().parents[2] / "checker/mkec-check.c"
EXAMPLES = Path(__file__).parent / "examples"
TRIANGLE = (EXAMPLES / "triangle.cert").read_bytes()
OPTIMA = {"blossom": 2, "branching": 3, "petersen": 13, "prices": 14, "triangle": 2}
FAULTS = {
    "bad-assumption": (11, "assumption"),
    "bad-bound": (7, "only the bound 14"),
    "bad-clash": (4, "colour 0"),
    "bad-factor": (6, "at least 1"),
    "bad-reference": (8, "must be below 0"),
    "bad-search": (18, "above the bound"),
}
slow = pytest.mark.skipif(not os.environ.get("MKEC_SLOW_TESTS"), reason="set MKEC_SLOW_TESTS=1")


def run(*arguments, **options):
    done = subprocess.run([CHECKER, *arguments], capture_output=True, **options)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


@pytest.mark.parametrize("path", sorted(EXAMPLES.iterdir()), ids=lambda path: path.stem)
def test_example(path):
    status, output, errors = run(path)
    if path.stem.startswith("bad-"):
        line, cause = FAULTS[path.stem]
        assert (status, output) == (1, "")
        assert errors.startswith(f"{path}:{line}: ") and cause in errors
    else:
        optimum = OPTIMA[path.stem]
        assert (status, errors) == (0, "")
        assert output == f"lower bound {optimum}, upper bound {optimum}: they meet\n"


def test_bounds_that_differ_from_a_pipe():
    assert run("/dev/stdin", input=TRIANGLE.replace(b"bound 2", b"bound 3")) == (
        0, "lower bound 2, upper bound 3: they do not meet\n", "")


@pytest.mark.parametrize("text, message", [
    (TRIANGLE * 2, "8: only comments may follow the 'bound' line"),
    (TRIANGLE.replace(b"odd a b c", b"odd a b c\0 d"), "6: a NUL byte, so this is not plain text"),
    (TRIANGLE.replace(b"odd a", b"odd \x1b[2J\x7f\x9b%07"),
     "6: no edge has the vertex '%1B[2J%7F%9B%07'")], ids=["two", "NUL", "escape"])
def test_refusal(text, message):
    assert run("/dev/stdin", input=text) == (1, "", f"/dev/stdin:{message}\n")


def test_missing_file(tmp_path):
    assert run(tmp_path / "x") == (1, "", f"{tmp_path}/x: cannot open: No such file or directory\n")


def test_unreadable_file():
    assert run("/proc/self/mem") == (1, "", "/proc/self/mem: cannot read: Input/output error\n")


def test_usage():
    status, usage, errors = run("--help")
    assert (status, errors) == (0, "") and usage.startswith("Usage: mkec-check FILE")
    for arguments in ([], ["--quick"], ["a", "b"]):
        assert run(*arguments) == (2, "", usage)


def test_a_full_disk_is_a_failure():
    with open("/dev/full", "w") as full:
        assert subprocess.run([CHECKER, EXAMPLES / "triangle.cert"], stdout=full).returncode == 1


def certificate(k, pairs, *lines):
    return "\n".join(["mkec-certificate 1", f"k {k}", *(f"edge {u} {v} 1 -1" for u, v in pairs),
                      *lines]).encode()


def strip(width, length):
    cells = width * length
    return [(v, w) for v in range(cells) for w in (v + 1, v + width) if w < cells]


@pytest.mark.parametrize("k, pairs, bound, cause", [
    (8, list(combinations(range(40), 2)), 160, "has too many states at once"),
    pytest.param(3, strip(7, 2000), 21000, "has too many states in all", marks=slow),
    pytest.param(4096, [(0, v + 1) for v in range(8192)], 4096, "is too large", marks=slow),
    pytest.param(200, [(0, 1)] * 199 + list(combinations(range(2, 30), 2)) + [(0, 1)] * 2, 578,
                 "is too large", marks=slow)], ids=["wide", "long", "masks", "bytes"])
def test_a_huge_search_is_refused(k, pairs, bound, cause):
    line = f"search {bound} " + " ".join(f"{e} 1" for e in range(len(pairs)))
    assert run("/dev/stdin", input=certificate(k, pairs, line)) == (
        1, "", f"/dev/stdin:{len(pairs) + 3}: the search {cause}\n")


def test_a_long_line():
    count = 20001
    text = certificate(1, [(v, (v + 1) % count) for v in range(count)],
                       "sum 2" + "".join(f" 1 v:{v}" for v in range(count)), "bound 10000 d:0")
    assert run("/dev/stdin", input=text)[1].startswith("lower bound 0, upper bound 10000")


@pytest.mark.skipif(os.environ["MKEC_SANITIZE"] == "ON", reason="ASan needs the address space")
def test_out_of_memory():
    text = certificate(1, [(0, v + 1) for v in range(2000)], *["sum 1 1 v:0"] * 10000)
    status, _, errors = run("/dev/stdin", input=text, preexec_fn=lambda: resource.setrlimit(
        resource.RLIMIT_AS, (200 << 20, 200 << 20)))
    assert status == 1 and re.fullmatch(r"/dev/stdin:\d+: out of memory\n", errors)


@pytest.mark.parametrize("flags", [[], ["-std=c11"]], ids=["bare", "c11"])
def test_the_source_is_short_and_builds_alone(tmp_path, flags):
    text = SOURCE.read_text()
    assert text.count("\n") <= 700
    (tmp_path / SOURCE.name).write_text(text)
    built = subprocess.run([os.environ.get("CC", "cc"), *flags, SOURCE.name], cwd=tmp_path,
                           capture_output=True, text=True)
    assert (built.returncode, built.stderr) == (0, "")
    assert b"they meet" in subprocess.check_output([tmp_path / "a.out", EXAMPLES / "petersen.cert"])
