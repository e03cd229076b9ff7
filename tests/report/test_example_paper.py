"""examples/paper, from its suite file to a PDF, by its one command."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import latex
from made_up import need, read_csv

ROOT = Path(__file__).parents[2]


def test_the_paper_is_built_and_all_of_it_fits(tmp_path):
    need("pdflatex")
    for name in "paper", "plugin":
        shutil.copytree(ROOT / "examples" / name, tmp_path / name,
                        ignore=shutil.ignore_patterns("build"))
    done = subprocess.run([tmp_path / "paper/build.sh"], capture_output=True, text=True,
                          env=dict(os.environ, CPATH=str(ROOT / "algorithms/include")))
    assert done.returncode == 0, done.stderr
    assert "style.yaml" not in done.stderr
    build = tmp_path / "paper/build"
    log = (build / "paper.log").read_text(errors="replace")
    latex.assert_nothing_overflows(log)
    assert "undefined" not in log
    sizes = latex.type_sizes(build / "paper.pdf")
    assert min(sizes) >= 7, sizes
    text = latex.text_of(build / "paper.pdf")
    assert sorted(re.findall(r"(Table|Figure) (\d):", text)) == [
        (kind, number) for kind in ("Figure", "Table") for number in "123"]
    ours, = [row for row in read_csv(build / "report/table1.csv")
             if (row["algorithm"], row["graphs"]) == ("first-fit", "all")]
    assert re.search(rf"First .?.?t \(ours\) – – {float(ours['mean_ratio']):.3f}", text), text
