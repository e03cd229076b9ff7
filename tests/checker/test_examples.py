"""The checker accepts the valid examples with their bounds, and refuses the others at the fault."""
import os
import subprocess
from pathlib import Path

import pytest

CHECKER = Path(os.environ["MKEC_BUILD_DIR"]) / "mkec-check"
EXAMPLES = Path(__file__).parent / "examples"
OPTIMA = {"blossom": 2, "branching": 3, "petersen": 13, "prices": 14, "triangle": 2}
FAULTS = {
    "bad-assumption": (11, "assumption"),
    "bad-bound": (7, "only the bound 14"),
    "bad-clash": (4, "colour 0"),
    "bad-factor": (6, "at least 1"),
    "bad-reference": (8, "must be below 0"),
    "bad-search": (18, "above the bound"),
}


@pytest.mark.parametrize("path", sorted(EXAMPLES.iterdir()), ids=lambda path: path.stem)
def test_example(path):
    done = subprocess.run([CHECKER, path], capture_output=True, text=True)
    if path.stem.startswith("bad-"):
        line, cause = FAULTS[path.stem]
        assert (done.returncode, done.stdout) == (1, "")
        assert done.stderr.startswith(f"{path}:{line}: ") and cause in done.stderr
    else:
        optimum = OPTIMA[path.stem]
        assert (done.returncode, done.stderr) == (0, "")
        assert done.stdout.startswith(f"lower bound {optimum}, upper bound {optimum}: they meet")
