"""The Python package as its users get it, from a git URL and as a wheel, away from the checkout."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
OFFLINE = ["--no-index", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check"]

TYPED_USE = """\
import mkec
engine = mkec.Engine("greedy", vertices=4, k=2)
after: "int | None" = engine.step([(0, 1, 2.5)])[0].after
gap: float = mkec.exact([(0, 1)], k=1).upper - len(mkec.color([("a", "b")], k=1))
wrong: int = engine.color(0, 1)
rack: str = mkec.Fabric("cascade", ["a", "b"], k=1, rate=2.5).step([("a", "b", 1)])[0].u

facts: "dict[str, mkec.Algorithm]" = mkec.algorithms()
name, summary, *others = mkec.Algorithm("a", "b", True, False, 0, {})._replace(name="c")
keeps: bool = facts["greedy"].keeps_rules and "name" in facts["greedy"]._asdict()

class Mine(mkec.Algorithm):
    def __init__(self, vertices: int, k: int, seed: int) -> None:
        super().__init__(vertices, k, seed)
        self.name, self.options = "mine", [k]
    def step(self, demands: "list[tuple[int, int, int]]") -> "list[tuple[int, int, None, int]]":
        return []

workloads = [mkec.load("trace.csv", window="30d"), mkec.generate("gnm", n=100, m=400)]
frame = mkec.run(workloads, ["greedy", Mine], k=[2, 8], output="study.h5")
page: str = mkec.report("study.h5", "page").read_text()
"""

WITHOUT_PROGRAM = """\
import mkec, pytest
for use in (lambda: mkec.load("flights"), lambda: mkec.generate("gnm", n=5, m=5),
            lambda: mkec.run("flights", "greedy", k=2), lambda: mkec.worst("greedy", k=2),
            lambda: mkec.report("study.h5", "page"), lambda: mkec.table("study.h5")):
    with pytest.raises(RuntimeError, match="built without it. It lacked libigraph-dev, .*libhdf5"):
        use()
"""

# The other tests of the package have nothing to do with how it was installed.
TESTS_WITHOUT_PROGRAM = [f"test_{name}.py" for name in (
    "algorithm", "certificates", "engine", "example", "fabric", "graphs", "memory", "release",
    "results")]
TESTS_OF_PROGRAM = ["test_study_sessions.py::test_a_study_typed_at_a_prompt",
                    "test_study_sessions.py::test_the_script_of_the_manual"]

IS_SLOW = bool(os.environ.get("MKEC_SLOW_TESTS"))
# pip's build is never sanitized. So each of CI's two passes makes one of the two kinds of package.
IS_SECOND_PASS = os.environ.get("MKEC_SANITIZE") == "ON"


def call(*command, cwd):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=environment, text=True,
                          capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(autouse=True)
def quick_build(monkeypatch):
    """The optimiser takes most of the time, and the other tests use what it makes."""
    if not IS_SLOW:
        monkeypatch.setenv("CMAKE_BUILD_TYPE", "None")


@pytest.fixture
def repository(tmp_path):
    """With the working tree's files, so that uncommitted work is tested."""
    if not (SOURCE / ".git").exists():
        pytest.skip("this is no git checkout")
    root = tmp_path / "repository"
    listed = call("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=SOURCE)
    for name in listed.split("\0"):
        if (SOURCE / name).is_file():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(SOURCE / name, root / name)
    return root


def git_url_of(folder):
    call("git", "init", cwd=folder)
    call("git", "add", ".", cwd=folder)
    call("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
         "-c", "commit.gpgsign=false", "commit", "-m", "All", cwd=folder)
    return "git+" + folder.as_uri()


def install_and_test(requirement, repository, tests):
    home = repository.parent
    call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv", cwd=home)
    python = home / "venv/bin/python"
    call(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", requirement, cwd=home)
    for folder in "tests", "examples", "docs":
        shutil.move(repository / folder, home)
    shutil.rmtree(repository)
    place = call(python, "-c", "import mkec; print(mkec.__file__)", cwd=home)
    assert place.startswith(str(home / "venv"))
    files = [f"tests/python/{test}" for test in tests]
    assert "skipped" not in call(python, "-m", "pytest", "-q", *files, cwd=home)
    return python


def check_commands(home):
    """They find the suites and the reference results, although the checkout is gone."""
    commands = home / "venv/bin"
    assert "match-o" in call(commands / "mkec", "suite", "witnesses", "--dry-run", cwd=home)
    call(commands / "mkec", "suite", "benchmark-published", "--reference", "benchmark-published",
         "--dry-run", cwd=home)
    call(commands / "mkec", "generate", "gnm", "n=5", "m=6", "-o", "small.seq", cwd=home)
    call(commands / "mkec", "exact", "small.seq", "-k", 2, "--certificate", "proof", cwd=home)
    call(commands / "mkec-check", "proof", cwd=home)


@pytest.mark.skipif(not IS_SLOW,
                    reason="the wheel is built from a git URL too; set MKEC_SLOW_TESTS=1")
def test_from_a_git_url(repository, tmp_path):
    install_and_test(git_url_of(repository), repository, TESTS_WITHOUT_PROGRAM + TESTS_OF_PROGRAM)
    check_commands(tmp_path)


@pytest.mark.skipif(not (IS_SLOW or IS_SECOND_PASS),
                    reason="runs in the sanitized build; or set MKEC_SLOW_TESTS=1")
def test_without_the_libraries_of_the_program(repository, tmp_path, monkeypatch):
    monkeypatch.setenv("PKG_CONFIG_LIBDIR", str(tmp_path))
    for variable in "PKG_CONFIG_PATH", "CMAKE_PREFIX_PATH":
        monkeypatch.delenv(variable, raising=False)
    python = install_and_test(git_url_of(repository), repository, TESTS_WITHOUT_PROGRAM)
    call(python, "-c", WITHOUT_PROGRAM, cwd=tmp_path)
    assert not (tmp_path / "venv/bin/mkec").exists()


def test_a_setuptools_that_ignores_pyproject_builds_the_same_package(repository):
    """As all versions below 61 do."""
    (repository / "pyproject.toml").unlink()
    assert call(sys.executable, "setup.py", "--name", cwd=repository) == "mkec\n"
    call(sys.executable, "setup.py", "build_py", "--build-lib", "built", cwd=repository)
    assert {"__init__.py", "py.typed", "_native.pyi"} <= set(os.listdir(repository / "built/mkec"))


@pytest.mark.skipif(IS_SECOND_PASS, reason="runs in the ordinary build")
def test_a_wheel_made_from_the_source_archive_behind_a_git_url(repository, tmp_path):
    """One build serves for both: with its metadata removed, the archive is part of a checkout."""
    call(sys.executable, "-c", "import setuptools.build_meta as b; b.build_sdist('..')",
         cwd=repository)
    shutil.unpack_archive(*tmp_path.glob("mkec-*.tar.gz"), tmp_path / "archive")
    sources, = (tmp_path / "archive").iterdir()
    for name in "PKG-INFO", "setup.cfg":
        (sources / name).unlink()
    shutil.rmtree(sources / "python/mkec.egg-info")
    call(sys.executable, "-m", "pip", "wheel", *OFFLINE, git_url_of(sources), cwd=tmp_path)
    shutil.rmtree(sources)
    python = install_and_test(next(tmp_path.glob("mkec-*.whl")), repository,
                              ["test_release.py", *TESTS_OF_PROGRAM])
    check_commands(tmp_path)
    (tmp_path / "use.py").write_text(TYPED_USE)
    checked = subprocess.run(["mypy", "--python-executable", python, "use.py"], cwd=tmp_path,
                             text=True, capture_output=True).stdout
    assert checked.startswith("use.py:5: error") and "Found 1 error" in checked, checked
