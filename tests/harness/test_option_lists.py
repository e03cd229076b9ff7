"""Options that are lists, in suite files and in flags, and the options of commands."""
import itertools
import os

import pytest

from support import FAULTY, exported, json_rows, mkec, refusal, repeatable, write_seq

WORKLOAD = "{name: w, generate: gnm, n: 9, m: 12}"
# It colours nothing, and notes the options that it is told.
COMMANDS = "commands: ['mine=sh mine.sh']\n"
SCRIPT = 'env | grep ^MKEC_OPTION | sort | tr "\\n" " " >> told; echo >> told; : > "$3"\n'
EFFORTS = ["augment:effort=1", "augment:effort=2", "augment:effort=4"]


@pytest.fixture
def suite(tmp_path):
    """Writes a suite file whose algorithms start on line 4."""
    (tmp_path / "mine.sh").write_text(SCRIPT)

    def write(algorithms, name="s.yaml", more=""):
        (tmp_path / name).write_text(
            f"{COMMANDS}k: 2\nworkloads: [{WORKLOAD}]\nalgorithms: {algorithms}\n{more}")
        return tmp_path / name
    return write


def planned(path, *flags, state=""):
    lines = mkec("suite", path, "--dry-run", *flags).stdout.splitlines()
    return [line.split()[1] for line in lines if line.startswith(state)]


@pytest.mark.parametrize("algorithms", [
    "[{name: augment, effort: [1, 2, 4]}]",
    "{name: augment, effort: [1, 2, 4]}",
    "[{name: augment, options: {effort: [1, 2, 4]}}]",
    "\n- augment: {effort: [1, 2, 4]}",
    "\n  augment:\n    effort:\n    - 1\n    - 2\n    - 4",
    "\n- name: augment\n  effort: 1, 2, 4",
    "\n- augment:effort=[1, 2, 4]",
    '["augment:effort=1,2,4"]',
    "[augment:effort=1,2,4]",
    "[&a {name: augment, effort: 1}, augment:effort=2, {<<: *a, effort: [2, 4]}]",
])
def test_each_form_spells_the_usual_labels(suite, algorithms):
    assert planned(suite(algorithms)) == [*EFFORTS, "mine"]


def test_lists_give_their_product_in_the_order_written(suite):
    path = suite("[kec, {name: [match-a:levels=tight, match-o], repair: [on, off], "
                 "colorer: [dhz, auto, gabow]}, {name: mine, epsilon: [1e-3, fast]}, greedy]")
    product = itertools.product(["match-a:levels=tight", "match-o"], ["repair=on", "repair=off"],
                                ["colorer=dhz", "colorer=auto", "colorer=gabow"])
    assert planned(path) == ["kec", *map(":".join, product), "mine:epsilon=1e-3",
                             "mine:epsilon=fast", "greedy"]


def test_epsilon_is_an_option_of_a_stepwise_program_too(suite):
    path = suite("[{name: steps, epsilon: [0.1, 0.2]}]", more="stepwise: [steps=true]")
    assert planned(path) == ["steps:epsilon=0.1", "steps:epsilon=0.2", "mine"]


def test_lists_work_in_a_workload_and_in_an_included_file(suite, tmp_path):
    (tmp_path / "i.yaml").write_text(
        f"plugins: [{FAULTY}]\nk: 2\nworkloads:\n"
        "- {name: i, generate: gnm, n: 9, m: 9, algorithms: [{faulty: {fault: [none, crash]}}]}")
    # A list names the plugin, so it is not added to the other workload. None names the command.
    assert planned(suite("kec", more="include: i.yaml")) == [
        "kec", "mine", "faulty:fault=none", "faulty:fault=crash", "mine"]


@pytest.mark.parametrize("algorithms, words", [
    ("\n- name: augment\n  effort:\n  - 1\n  - 2000", ":8: bad option 'effort=2000'"),
    ("\n- name: match-o\n  repair: on\n  colour: [dhz]", ":7: bad option 'colour=dhz'"),
    ("\n- effort: [1]\n  name: augmant", ":6: unknown algorithm 'augmant'"),
    ("\n- name: augment\n  effort: []", ":6: the option 'effort' of augment needs at least one"),
    ("'augment:effort=[]'", ":4: the option 'effort' of augment needs at least one value"),
    ("\n- dyn-kec:\n    filter:\n    - 1.5\n    - 2\n    - 1.50\n    post: [on, off]",
     ":9: the option 'filter' of dyn-kec has the value 1.5 twice"),
    ("[{name: mine, a: [x, y, x]}]", ":4: the option 'a' of mine has the value x twice"),
    ("[{name: 'augment:effort=1', effort: [2]}]", ":4: the option 'effort' is given twice"),
    ("\n- kec\n- {name: mine, " + ", ".join(f"o{i}: [1, 2]" for i in range(70)) + "}",
     ":6: the lists of mine make 1.18059162071741e+21 combinations of options; the limit is 1000"),
    (f"\n- {{mine: {{a: {[*range(600)]}}}}}\n- {{mine: {{b: {[*range(401)]}}}}}",
     ":6: the lists of mine make 401 combinations of options, on top of"),
    ("mine" + ":a=[1]" * 257, ":4: mine has more than 256 options"),
    ("[{name: match-o, epsilon: [0.1]}]", ":4: 'epsilon' is no option of match-o; it goes at"),
    ("[{name: mine, k: [1, 2]}]", ":4: 'k' is no option of mine"),
    ("\n- augment:\n  effort: [1, 2]", ":6: this item of 'algorithms' has no 'name'; write it as"),
    ("[{algorithm: augment, effort: [1]}]", ":4: this item of 'algorithms' has no 'name'"),
    ("[{}]", ":4: this item of 'algorithms' has no 'name'"),
    ("[{name: augment, effort: 1,2}]", ":4: the option '2' takes a value or a list of values"),
    ("[{name: augment, effort: {from: 1}}]", ":4: the option 'effort' takes a value or a list"),
    ("[&a {augment: *a}]", ":4: augment takes a value or a list of values"),
    ("'augment:effort=[1,2'", ":4: the list of 'effort' does not end with ]"),
    ("[match-o:repair=on,off]", "a list of words needs brackets"),
    ("mine:depth=3, greedy", ":4: 'greedy' is an algorithm, and follows a value of 'depth'"),
    ("[{name: mine, a: ['1:b=2']}]", ":4: bad option 'a=1:b=2': a value has no colon"),
    ("[{name: mine, a: [two words]}]", ":4: bad option 'a=two words': a value has no white space"),
    ("[{name: mine, a.b: 1}]", ":4: bad option 'a.b': a name has letters"),
    ("[{name: mine, a-b: 1, A_B: 2}]", "'a-b' and 'A_B' would both be MKEC_OPTION_A_B"),
    ("mine:depth", ":4: the option 'depth' has no value"),
], ids=lambda text: text[:40])
def test_a_bad_list_is_refused_with_its_line(suite, algorithms, words):
    assert words in refusal("suite", suite(algorithms), "--dry-run", status=1)


def test_listed_runs_are_the_typed_ones(suite, tmp_path):
    typed = suite(f"[{', '.join(EFFORTS)}, mine:a=1, mine:a=2]", "typed.yaml")
    listed = suite("[{name: augment, effort: [1, 2, 4]}, {name: mine, a: [1, 2]}]")
    mkec("suite", typed, "-o", tmp_path / "typed")
    assert planned(listed, "-o", tmp_path / "typed", state="open") == []
    assert planned(listed, "-o", tmp_path / "typed", "--force", "augment:effort=1,4,mine:a=[2]",
                   state="open") == [EFFORTS[0], EFFORTS[2], "mine:a=2"]
    assert planned(suite("[{name: mine, a: [1, 3]}]", "changed.yaml"), "-o", tmp_path / "typed",
                   state="open") == ["mine:a=3"]
    mkec("suite", listed, "-o", tmp_path / "listed")
    assert repeatable(tmp_path / "listed/results.h5") == repeatable(tmp_path / "typed/results.h5")


def test_flags_take_lists(suite, tmp_path):
    path = suite("[{name: augment, effort: [1, 2, 4]}]")
    assert planned(path, "-a", "augment:effort=[4,1],mine") == [EFFORTS[0], EFFORTS[2], "mine"]
    assert planned(path, "--add", "match-o:repair=[on,off]", "-a", "match-o") == [
        "match-o:repair=on", "match-o:repair=off"]
    run = ["run", write_seq(tmp_path / "s.seq", [(1, 0, 1)]), "-k", 2, "-a"]
    assert [row["algorithm"] for row in json_rows(*run, "augment:effort=1,2,4,greedy")] == [
        *EFFORTS, "greedy"]
    # A misspelt algorithm must not become a value, which a command would accept.
    assert "unknown algorithm 'gredy'" in refusal(
        *run, "mine:depth=3,gredy", "--command", "mine=true", status=2)


def test_a_command_gets_its_own_options_and_no_others(suite, tmp_path):
    path = suite("[{name: mine, max-depth: [0.25, '$(touch${IFS}injected)=`x`']}, mine:b=1, mine]")
    mkec("suite", path, "-o", tmp_path / "out", env=dict(os.environ, MKEC_OPTION_B="mine"))
    assert sorted((tmp_path / "told").read_text().splitlines()) == [
        "", "MKEC_OPTION_B=1 ", "MKEC_OPTION_MAX_DEPTH=$(touch${IFS}injected)=`x` ",
        "MKEC_OPTION_MAX_DEPTH=0.25 "]
    assert not (tmp_path / "injected").exists()
    assert exported(tmp_path / "out/results.h5")[0]["algorithm_options"] == "max-depth=0.25"


def test_an_artifact_replays_a_command_with_its_options(suite, tmp_path):
    mkec("suite", suite("[{mine: {a: [1, 2]}}, {augment: {effort: [1]}}]"), "-o", tmp_path / "out")
    (tmp_path / "told").unlink()
    mkec("artifact", tmp_path / "out", "-o", tmp_path / "artifact", "--suite", tmp_path / "s.yaml")
    assert sorted((tmp_path / "told").read_text().split()) == ["MKEC_OPTION_A=1", "MKEC_OPTION_A=2"]
