"""The sources, and a way to run the update.py of any copy of them."""
import subprocess
import sys
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(SOURCE / "docs/figures"))


@pytest.fixture
def update():
    def run(root, *arguments):
        return subprocess.run([sys.executable, root / "docs/figures/update.py", *arguments],
                              cwd=root, capture_output=True, encoding="utf-8")
    return run
