"""./run_all.sh and its installers, with stand-ins for the tools that they call."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

SOURCE = Path(__file__).resolve().parents[2]
ENVIRONMENTS = {"build": "environment.yml", "test": "tests/environment.yml"}
BASIC_TOOLS = "awk bash cat cp dirname env flock grep ls mkdir mv nproc rm rmdir sed sleep sort"

# Fails if another one is at work, as two builds in one folder may.
CMAKE = """
mkdir "$HOME/building" || exit 1
echo "cmake $1 in ${CONDA_PREFIX:-the system}" >>"$HOME/log"
sleep 0.2
: >build/CMakeCache.txt
[[ -e build/mkec ]] || cp "$HOME/bin/mkec" build/mkec
rmdir "$HOME/building"
"""

CONDA = """
echo "${0##*/} $*" >>"$HOME/log"
[[ -z $FAIL ]] && mkdir -p "$5/conda-meta"
"""


class Checkout:
    """The set-up scripts, on a machine without apt and without mkec's packages."""

    def __init__(self, home):
        self.home, self.root = home, home / "mkec"
        shutil.copytree(SOURCE / "packaging", self.root / "packaging")
        (self.root / "tests").mkdir()
        for name in "run_all.sh", *ENVIRONMENTS.values():
            shutil.copy(SOURCE / name, self.root / name)
        (home / "bin").mkdir()
        (home / "log").touch()
        for tool in BASIC_TOOLS.split():
            (home / "bin" / tool).symlink_to(shutil.which(tool))
        self.add_tool("cmake", CMAKE)
        self.add_tool("ctest", ":")
        self.add_tool("mkec", 'echo "mkec $1" >>"$HOME/log"')

    def add_tool(self, name, script):
        (self.home / "bin" / name).write_text(f"#!{shutil.which('bash')}\n{script}")
        (self.home / "bin" / name).chmod(0o755)

    def have_all_packages(self):
        self.add_tool("dpkg-query", "echo installed")

    def start(self, *arguments, **variables):
        return subprocess.Popen(
            [self.root / "run_all.sh", *arguments], cwd=self.home, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE,
            env={"PATH": str(self.home / "bin"), "HOME": str(self.home), **variables})

    def run(self, *arguments, status=0, **variables):
        process = self.start(*arguments, **variables)
        messages = process.communicate()[1]
        assert process.returncode == status, messages
        return messages

    def calls(self, tool):
        return re.findall(rf"^{tool} (.*)", (self.home / "log").read_text(), re.M)


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def dependencies(group):
    return yaml.safe_load((SOURCE / ENVIRONMENTS[group]).read_text())["dependencies"]


def test_several_at_once_take_turns_to_build(checkout):
    checkout.have_all_packages()
    processes = [checkout.start(), checkout.start("test"), checkout.start()]
    messages = [process.communicate()[1] for process in processes]
    assert [process.returncode for process in processes] == [0, 0, 0], messages
    assert checkout.calls("mkec").count("report") == 2


def test_a_running_suite_holds_up_no_other(checkout):
    checkout.have_all_packages()
    checkout.add_tool("mkec", '[[ $1 != suite ]] || flock --nonblock build/run_all.lock env')
    checkout.run()


def test_a_file_system_without_locks_will_do(checkout):
    checkout.have_all_packages()
    (checkout.home / "bin/flock").unlink()
    checkout.add_tool("flock", "exit 71")
    assert "Waiting" not in checkout.run()


def test_without_apt_and_conda_the_missing_packages_are_named(checkout):
    messages = checkout.run(status=1)
    assert "libigraph-dev (module igraph)" in messages and "cmake" not in messages
    assert "micromamba" in messages


@pytest.mark.parametrize("installer", ["micromamba", "mamba", "conda"])
def test_without_apt_packages_come_from_conda_forge_once(checkout, installer):
    checkout.add_tool(installer, CONDA)
    checkout.run(status=1, FAIL="1")
    for arguments in [], [], ["test"], ["test"], []:
        checkout.run(*arguments)
    prefix = checkout.root / ".conda"
    options = f"--yes --quiet --prefix {prefix} --override-channels --channel conda-forge".split()
    assert [call.split() for call in checkout.calls(installer)[1:]] == [
        ["create", *options, *dependencies("build")],
        ["install", *options, *dependencies("build"), *dependencies("test")]]
    assert set(checkout.calls("cmake")) == {f"-S in {prefix}", f"--build in {prefix}"}


def test_another_source_of_packages_gets_a_new_cmake_cache(checkout):
    checkout.have_all_packages()
    checkout.add_tool("micromamba", CONDA)
    checkout.run()
    remembered = checkout.root / "build/CMakeFiles"
    remembered.mkdir()
    checkout.run()
    assert remembered.exists() and not checkout.calls("micromamba")
    checkout.run(MKEC_CONDA="relative")
    assert not remembered.exists() and (checkout.home / "relative/conda-meta").exists()


@pytest.mark.parametrize("folder, words", [("bin", "neither empty nor"), ("a b", "with a space")])
def test_a_folder_that_cannot_take_the_environment_is_refused(checkout, folder, words):
    checkout.add_tool("conda", CONDA)
    assert words in checkout.run(status=1, MKEC_CONDA=folder)
    assert not checkout.calls("conda")


def test_a_mode_names_its_suite(checkout):
    checkout.have_all_packages()
    checkout.add_tool("mkec", 'echo "mkec $*" >>"$HOME/log"')
    checkout.run("weighted", "-j2")
    assert checkout.calls("mkec") == [
        "suite suites/weighted.yaml -o results/weighted -j2",
        "report results/weighted/results.h5 -o results/weighted --brief"]


def test_the_benchmark_is_compared_with_its_reference_or_adds_to_it(checkout):
    checkout.have_all_packages()
    checkout.add_tool("mkec", 'echo "mkec $*" >>"$HOME/log"')
    checkout.run("benchmark")
    checkout.run("benchmark", "--plugin=mine.so")
    reference, board = "results/reference/benchmark.h5", "results/benchmark-leaderboard"
    assert [re.sub(r" --jobs \d", "", call) for call in checkout.calls("mkec")] == [
        "suite suites/benchmark.yaml -o results/benchmark",
        "report results/benchmark/results.h5 -o results/benchmark --brief",
        f"compare {reference} results/benchmark/results.h5 --exact",
        f"suite suites/benchmark.yaml -o {board} --reference {reference} --plugin=mine.so",
        f"report {reference} {board}/results.h5 -o {board} --brief"]


@pytest.mark.parametrize("progress", ["[$i/300] Building", "[ $((i / 3))%] Building"])
def test_a_build_shows_its_progress_and_its_errors_alone(checkout, progress):
    checkout.have_all_packages()
    build = f'[[ $1 == --build ]] || exit 0; for i in {{1..300}}; do echo "{progress}"; done\n'
    checkout.add_tool("cmake", CMAKE + build)
    assert checkout.run().splitlines() == [f"Building mkec: {part}%" for part in range(0, 101, 20)]
    checkout.add_tool("cmake", build + "echo 'a.c:1: error: no'; exit 1")
    assert checkout.run(status=1).splitlines()[-1] == "a.c:1: error: no"
    assert checkout.calls("mkec").count("suite") == 1


def test_apt_is_asked_for_what_is_missing_and_on_offer(checkout):
    checkout.add_tool("dpkg-query", "[[ $4 =~ ^(libgsl-dev|fonts-|ca-) ]] || echo installed")
    checkout.add_tool("sudo", '[[ $1 == -n ]] || "$@"')
    checkout.add_tool("apt-get", 'echo "apt-get $*" >>"$HOME/log"')
    checkout.add_tool("apt-cache", r'printf "%s:\n  Candidate: %s\n" $2 "(none)" $3 1:2.0')
    assert "without the optional package fonts-dejavu-core" in checkout.run()
    assert checkout.calls("apt-get")[-1].endswith(" --no-remove libgsl-dev ca-certificates")


def test_the_headers_of_another_python_do_not_count(checkout):
    checkout.add_tool("python3-config", ":")
    script = checkout.root / "packaging/install-packages.sh"
    script.write_text(script.read_text().replace("PATH=/usr/bin:$PATH ", ""))
    checkout.add_tool("python3", 'echo "$HOME"')
    assert "python3-dev" in checkout.run("test", status=1)
    (checkout.home / "Python.h").touch()
    assert "python3-dev" not in checkout.run("test", status=1)


def test_the_test_command_shows_what_was_skipped(checkout):
    checkout.have_all_packages()
    log = checkout.root / "build/Testing/Temporary/LastTest.log"
    log.parent.mkdir(parents=True)
    skips = ["SKIPPED [1] test_a.py:3: no browser", "[  SKIPPED ] published_optima"]
    log.write_text("\n".join(["[       OK ] another", *skips, skips[1], ""]))
    assert checkout.start("test").communicate()[0].splitlines() == skips


def test_every_required_package_has_its_like_on_conda_forge():
    covered = " ".join((SOURCE / name).read_text().partition("dependencies:")[2]
                       for name in ENVIRONMENTS.values()).split()
    lines = map(str.split, (SOURCE / "packaging/packages.txt").read_text().splitlines())
    required = [line[1] for line in lines
                if line and line[0] in ENVIRONMENTS and line[2] != "optional"]
    assert "libigraph-dev" in required
    assert [package for package in required if package not in covered] == []


def test_the_solvers_that_cmake_finds_are_the_ones_linked(tmp_path):
    cache = (Path(os.environ["MKEC_BUILD_DIR"]) / "CMakeCache.txt").read_text()
    (tmp_path / "lib").mkdir()
    found = re.findall(r"^(?:CADICAL|GLPK)_LIBRARY:\w+=(.*)", cache, re.M)
    others = {shutil.copy(library, tmp_path / "lib") for library in found}
    build = tmp_path / "build"
    subprocess.run(["cmake", "-S", SOURCE, "-B", build, "-G", "Ninja",
                    f"-DCMAKE_PREFIX_PATH={tmp_path}"], check=True)
    assert len(others) == 2
    for name in "build.ninja", "mkec-exact.pc":
        words = (build / name).read_text().split()
        assert {word for word in words if re.search(r"(^-l|/lib)(cadical|glpk)", word)} == others


def test_an_iconv_and_a_libstdcxx_beside_the_other_libraries_are_linked(tmp_path):
    """As under conda, zlib's folder of headers has an iconv.h that renames the calls."""
    for folder in "include", "lib":
        (tmp_path / folder).mkdir()
    (tmp_path / "include/iconv.h").write_text(
        "#define iconv_open renamed_open\nvoid *renamed_open(const char *, const char *);\n")
    (tmp_path / "lib/libiconv.so").touch()
    (tmp_path / "zlib.pc").write_text(f"Name: zlib\nDescription: z\nVersion: 1.3\n"
                                      f"Cflags: -I{tmp_path}/include\nLibs: -L{tmp_path}/lib -lz\n")
    search_path = f"{tmp_path}:{os.environ.get('PKG_CONFIG_PATH', '')}"
    cache = (Path(os.environ["MKEC_BUILD_DIR"]) / "CMakeCache.txt").read_text()
    if "MKEC_CONDA_PREFIX" in cache:
        pytest.skip("conda's own iconv comes first here")
    subprocess.run(["cmake", "-S", SOURCE, "-B", tmp_path / "build", "-G", "Ninja"], check=True,
                   env={**os.environ, "PKG_CONFIG_PATH": search_path})
    words = (tmp_path / "build/build.ninja").read_text().split()
    assert f"{tmp_path}/lib/libiconv.so" in words and f"-L{tmp_path}/lib" in words


def test_cmake_goes_without_cmocka(tmp_path):
    hiding = tmp_path / "pkg-config"
    hiding.write_text(f'#!/bin/sh\ncase "$*" in *cmocka*) exit 1; esac\n'
                      f'exec {shutil.which("pkg-config")} "$@"\n')
    hiding.chmod(0o755)

    def configure(*options):
        return subprocess.run(["cmake", "-S", SOURCE, "-B", tmp_path / "build", *options],
                              env={**os.environ, "PKG_CONFIG": str(hiding)}, text=True,
                              capture_output=True)

    plain = configure()
    assert plain.returncode == 0 and "No cmocka" in plain.stdout, plain.stderr
    assert not (tmp_path / "build/tests").exists()
    assert "need cmocka" in configure("-DMKEC_BUILD_TESTS=ON").stderr
