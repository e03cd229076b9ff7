"""The bundled witnesses end at the ratios that stand above them, and their commands make them."""
import math
import re

import pytest

from searching import SANITIZED, SLOW, SOURCE, follow, lengthy, mkec, support

SUITE = SOURCE / "suites" / "witnesses.yaml"
ENTRIES = re.findall(r"# (mkec worst .*--effort (\d+) -o (\S+))\n *# ratio (\d+) / (\d+)\n"
                     r"[^#]*?name: ([\w-]+)", SUITE.read_text())
# The commands of at most this effort are quick enough to be repeated in every test.
QUICK_EFFORT = 40_000 if SANITIZED else 500_000


@lengthy
def test_each_witness_ends_at_its_ratio(tmp_path):
    mkec("suite", SUITE, "--seed", 1, "-o", tmp_path)
    runs = {run["workload"]: run for run in support.exported(tmp_path / "results.h5")}
    assert set(runs) == {entry[-1] for entry in ENTRIES}
    assert {SUITE.parent / entry[2] for entry in ENTRIES} == {*SUITE.with_suffix("").iterdir()}
    for *_, optimum, colored, name in ENTRIES:
        run = runs[name]
        assert (run["status"], run["witness"]) == ("ok", "true"), name
        assert [run[key] for key in ("opt_lower", "opt_upper", "colored_weight")] == [
            optimum, optimum, colored], name
        assert float(run["ratio"]) == (int(optimum) / int(colored) if int(colored) else math.inf)
        assert run["exceeds_proven_ratio"] == "false", name


@lengthy
def test_the_manual_shows_the_picture_of_a_witness(tmp_path):
    (command,) = (command for command, *_, name in ENTRIES if name == "worst-match-o-k2")
    (tmp_path / "witnesses").mkdir()
    picture = tmp_path / follow(command, cwd=tmp_path)["picture"]
    assert picture.read_bytes() == (SOURCE / "docs/figures/worst-case.svg").read_bytes()


def test_every_algorithm_of_the_default_suite_has_a_witness():
    lists = re.findall(r"algorithms:[^[{}]*\[(.*?)\]", (SUITE.parent / "default.yaml").read_text(),
                       re.S)
    with_weights, without = ({*re.findall(r'[^\s,"]+', names)} for names in lists)
    for wanted, weighted in (with_weights, True), (without, False):
        assert wanted <= {command.split()[3] for command, *_ in ENTRIES
                          if ("--objective weight" in command) == weighted}


@pytest.mark.parametrize("command, file", [
    pytest.param(command, file, id=name) for command, effort, file, *_, name in ENTRIES
    if SLOW or int(effort) <= QUICK_EFFORT])
def test_the_command_makes_the_witness_again(tmp_path, command, file):
    (tmp_path / file).parent.mkdir()
    follow(command, cwd=tmp_path)
    assert (tmp_path / file).read_text() == (SUITE.parent / file).read_text()
