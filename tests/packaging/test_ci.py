""".ci/run fails if any of its stages does, also one in the background. All stages are stand-ins."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
COMMANDS = ["packaging/install-packages.sh", "run_all.sh", ".ci/lint",
            "tests/generators/fuzz/run.sh", "tests/checker/fuzz/run.sh", "bin/cmake", "bin/ctest"]
STAND_IN = '#!/bin/sh\necho "ran $0 $*"\ncase "$0 $*" in *"$FAILING"*) exit 1; esac\n'
STAGES = ["packages.sh build", "packages.sh test ci", "run_all.sh test", "generators/fuzz/run.sh",
          "checker/fuzz/run.sh", "SANITIZE=ON -DMKEC_BUILD_TESTS=OFF",
          "SANITIZE=ON -DMKEC_BUILD_TESTS=ON", "cmake --build build-sanitize",
          "ctest --test-dir build-sanitize", ".ci/lint"]


@pytest.mark.parametrize("failing", ["nothing", *STAGES])
def test_each_stage_is_shown_and_counts(tmp_path, failing):
    for name in COMMANDS:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(STAND_IN)
        (tmp_path / name).chmod(0o755)
    shutil.copy(SOURCE / ".ci/run", tmp_path / ".ci")
    done = subprocess.run(
        ["bash", ".ci/run"], cwd=tmp_path, text=True, capture_output=True,
        env={"PATH": f"bin:{os.environ['PATH']}", "FAILING": failing})
    assert (done.returncode == 0) == ("== Passed" in done.stdout) == (failing == "nothing")
    assert all(stage in done.stdout for stage in (STAGES if failing == "nothing" else [failing]))


def test_what_runs_only_under_sanitizers_skips_nothing_there():
    pattern = "".join(re.findall(r"only_under_sanitizers\+?='(.*)'",
                                 (SOURCE / ".ci/run").read_text()))
    files = [path for path in SOURCE.glob("tests/*/test_*")
             if re.match(pattern, path.parent.name + path.stem.removeprefix("test"))]
    assert files and not [path for path in files if "SANITIZE" in path.read_text()]
