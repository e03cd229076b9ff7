"""Follows docs/tutorial.md as a reader would. Each command prints what the page shows."""
import os
import re
import subprocess
from pathlib import Path

import pytest

from support import MKEC, SOURCE

PAGE = SOURCE / "docs/tutorial.md"
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.M | re.S)
COMMAND = re.compile(r"^\$ (.*)\n((?:[^$\n].*\n|\n)*)", re.M)


def without_times(output):
    """The words of each line, less the times and the remarks on a busy machine."""
    output = re.sub(r"(?m)^.*busy machine.*\n", "", output)
    output = re.sub(r"(?m)(now in|^seconds) .*", r"\1", output)
    lines, header = [], []
    for words in map(str.split, output.replace("Worst seen", "Worst").splitlines()):
        if "ns/update" in words:
            header = words
        elif header and len(words) >= header.index("ns/update") and words[0][0].islower():
            # `mkec run` prints recourse and memory after the time.
            words = words[:header.index("ns/update")] + (words[-2:] if "KiB" in header else [])
        lines.append(words)
    return lines


def follow(page, folder):
    """Yields each command with what the page shows for it and what it prints."""
    variables = {**os.environ, "CHECKOUT": str(SOURCE),
                 "PATH": f"{Path(MKEC).parent}:{os.environ['PATH']}"}
    for block in BLOCK.finditer(page):
        language, content = block.groups()
        name = re.findall(r"`(\w+\.\w+)`", page[:block.start()])[-1:]
        if language in ("csv", "yaml"):
            (folder / name[0]).write_text(content)
        elif language == "c":
            source, replaced = re.subn(r"(?ms)^static mkec_status insert.*?^}\n", content,
                                       (folder / name[0]).read_text())
            assert replaced == 1
            (folder / name[0]).write_text(source)
        for command, shown in COMMAND.findall(content) if language == "console" else []:
            done = subprocess.run(command, shell=True, cwd=folder, env=variables, text=True,
                                  capture_output=True)
            assert done.returncode == 0, done.stderr
            yield command, shown, done.stdout


@pytest.mark.skipif(os.environ.get("MKEC_SANITIZE") == "ON",
                    reason="other tests take these commands through the sanitizers")
def test_the_tutorial_leads_to_the_readers_algorithm_in_a_figure(tmp_path):
    page = PAGE.read_text()
    commands = 0
    for command, shown, printed in follow(page, tmp_path):
        assert without_times(printed) == without_times(shown), command
        commands += 1
    assert commands == page.count("\n$ ") > 0
    assert "make-way" in (tmp_path / "study/figures/quality-time.svg").read_text()
    assert "make-way" in (tmp_path / "study/index.html").read_text()
