"""run, worst, report and table, on inputs whose results are known."""
import functools
import os
import random
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from studies import FirstFit, star

import mkec

SOURCE = Path(__file__).resolve().parents[2]
COLORS = 1


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tmp").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "tmp"))


def colored(frame):
    return dict(zip(frame.algorithm, frame.colored))


class Wrapped(mkec.Algorithm):
    def __init__(self, vertices, k, seed):
        self.engine = mkec.Engine("augment", vertices, k, seed=seed)

    def step(self, demands):
        return self.engine.step(demands)


def test_a_class_that_wraps_a_built_in_algorithm_gets_its_figures_but_not_its_times():
    workloads = [mkec.generate("gnm", n=12, m=30, model="churn", updates=80),
                 mkec.generate("gnm", n=12, m=30, adversary="delete-colored", updates=60, name="a")]
    frame = mkec.run(workloads, [mkec.algorithms()["augment"], Wrapped], k=np.array([1, 3]))
    ours, theirs = (frame[frame.algorithm == name] for name in ("augment", "Wrapped"))
    assert len(theirs) == 4 and (frame.status == "ok").all()
    for column in "workload_hash", "coloring_hash", "mean_ratio", "recourse_per_update":
        assert list(ours[column]) == list(theirs[column]), column
    assert theirs.ns_per_update.isna().all() and (theirs.stepwise_ns_per_update > 0).all()
    assert os.listdir("tmp") == []


def test_no_run_of_a_class_is_taken_from_an_earlier_call(monkeypatch, capsys):
    class Mine(FirstFit):
        def __init__(self, vertices, k, seed):
            super().__init__(vertices, k, seed, COLORS)

    first = mkec.run(star("."), ["greedy", "augment", Mine], 4, "study.h5")
    monkeypatch.setitem(globals(), "COLORS", 3)
    second = mkec.run(star("."), ["greedy", Mine], 4, "study.h5")
    assert colored(first) == {"greedy": 4, "augment": 4, "Mine": 1}
    assert colored(second) == colored(mkec.read_results("study.h5")) == {"greedy": 4, "Mine": 3}
    assert first.ns_per_update[0] == second.ns_per_update[0]
    assert colored(mkec.read_results("study.h5.old-1")) == colored(first)
    assert "kept as " + os.path.abspath("study.h5.old-1") in capsys.readouterr().err


def test_options_reach_a_class_as_they_are_and_name_its_runs():
    def double(number):
        return 2 * number

    class Scaled(FirstFit):
        name = "scaled"

        def __init__(self, vertices, k, seed, count=1, by=int):
            super().__init__(vertices, k, seed, by(count))

    class Heir(Scaled):
        pass

    frame = mkec.run(star("."), [mkec.with_options(Scaled, count=range(1, 3), by=double), Heir,
                                 functools.partial(Scaled, count="3"),
                                 mkec.with_options("match-o", repair=True)], k=5)
    assert colored(frame).keys() - {"match-o:repair=on"} == {
        "scaled:count=1:by=double", "scaled:count=2:by=double", "Heir", "scaled:count=3"}
    assert list(frame.colored[:4]) == [2, 4, 1, 3] and list(frame.status) == ["ok"] * 5


def test_the_global_generators_follow_the_seed(monkeypatch):
    monkeypatch.delitem(sys.modules, "numpy.random", raising=False)  # as in NumPy 2 before its use

    class Drawn(FirstFit):
        def __init__(self, vertices, k, seed):
            super().__init__(vertices, k, seed, random.randint(1, 9) + np.random.randint(9))

    frame = mkec.run(star(".", 20), Drawn, k=20, seeds=[1, 2, 3], baseline="none")
    assert list(frame.colored) == [
        random.Random(seed).randint(1, 9) + np.random.RandomState([0, seed]).randint(9)
        for seed in (1, 2, 3)]


def test_names_of_data_sets_keys_rules_plugins_and_commands():
    subprocess.run(["cc", "-shared", "-fPIC", f"-I{SOURCE}/algorithms/include", "-o", "first.so",
                    SOURCE / "examples/plugin/first_fit.c"], check=True)
    Path("idle.sh").write_text(': > "$3"')
    Path("ports.txt").write_text("1 0 0 down\n")
    name = 'a "name": #1, ü\U0001f600'
    frame = mkec.run(mkec.load(star("."), name=name, k=2), "first.so", seeds=(4, 5),
                     commands="idle=sh idle.sh", depends="idle.sh", time_limit=30, jobs=2)
    assert colored(frame) == {"first-fit": 2, "idle": 0}
    assert set(frame.workload) == {name} and set(frame.seed) == {4, 5}
    frame = mkec.run("flight-miles", "cascade", 1, baseline="none", rate=[None, 900], lag=1)
    assert list(frame.rules) == ["lag=1 delay=0", "rate=900 lag=1 delay=0"]
    frame = mkec.run(star("."), "cascade", 2, ports="ports.txt", baseline="none")
    assert list(frame.colored) == [1]


class NoStep(mkec.Algorithm):
    pass


def named(name):
    return type("Named", (FirstFit,), {"name": name})


@pytest.mark.parametrize("arguments, error, message", [
    ({"workloads": []}, ValueError, "no workload"),
    ({"workloads": ["star.seq", "star.seq"]}, ValueError, "two workloads are named .* name="),
    ({"workloads": "absent.csv"}, FileNotFoundError, "absent.csv"),
    ({"workloads": [(0, 1), (1, 2)]}, TypeError, "comes from mkec.load"),
    ({"workloads": mkec.generate("gnm", n=5, m=5, name="w", k=0)}, ValueError, "^workload 'w': k"),
    ({"algorithms": []}, ValueError, "no algorithm"),
    ({"algorithms": "gredy"}, ValueError, "^unknown algorithm 'gredy'; the nearest is 'greedy'"),
    ({"algorithms": FirstFit(1, 1, 1)}, TypeError, "class FirstFit and not an instance"),
    ({"algorithms": dict}, TypeError, "subclass of mkec.Algorithm"),
    ({"algorithms": NoStep}, TypeError, "NoStep needs a method step"),
    ({"algorithms": [named("x"), named("x")]}, ValueError, "two algorithms are named 'x'"),
    ({"algorithms": named("greedy")}, ValueError, "two algorithms are named 'greedy'"),
    ({"algorithms": named("a b")}, ValueError, "white space"),
    ({"algorithms": mkec.with_options(FirstFit, depth=1)}, TypeError, "argument 'depth'"),
    ({"algorithms": mkec.with_options(FirstFit, colors=[1, "1"])}, ValueError, "both be named"),
    ({"algorithms": mkec.with_options(FirstFit, colors="a:b")}, ValueError, "cannot be part"),
    ({"k": None}, TypeError, "needs k"),
    ({"k": [2, 0]}, ValueError, "^k must be"),
    ({"seed": 1}, TypeError, "no argument 'seed'; the nearest is 'seeds'"),
    ({"time_limit": -1}, ValueError, "^time_limit must be"),
    ({"jobs": 0}, ValueError, "^jobs must be"),
    ({"output": "star.seq"}, FileExistsError, "holds no results"),
])
def test_a_mistake_is_told_in_the_terms_of_the_call(arguments, error, message, capsys):
    before = star(".").read_text()
    with pytest.raises(error, match=message) as raised:
        mkec.run(**{"workloads": "star.seq", "algorithms": "greedy", "k": 2, **arguments})
    assert "yaml" not in str(raised.value) + capsys.readouterr().err
    assert Path("star.seq").read_text() == before and os.listdir("tmp") == []


@pytest.mark.parametrize("module", ["h5py", "pandas"])
def test_a_missing_reader_is_told_before_any_run(module, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ImportError, match="pip install h5py pandas"):
        mkec.run(star("."), "greedy", 2, "study.h5")
    assert sorted(os.listdir()) == ["star.seq", "tmp"]


def test_two_calls_cannot_write_one_output():
    class Intruder(FirstFit):
        def step(self, demands):
            mkec.run("star.seq", "greedy", 2, "study.h5")

    assert "another call of mkec.run" in mkec.run(star("."), Intruder, 2, "study.h5").reason[0]


def test_worst_finds_the_ratio_of_a_class_and_its_faults():
    class Fragile(FirstFit):
        def step(self, demands):
            assert all(weight for _, _, weight in demands), "no deletions"
            return super().step(demands)

    found = mkec.worst(FirstFit, k=1, effort=10000)  # it never takes up an edge that it left out
    assert (found["finding"], found["ratio"], found["run_command"]) == (None, np.inf, None)
    assert list(mkec.run(found["file"], FirstFit, k=1).ratio) == [np.inf]
    found = mkec.worst(Fragile, 1, "fault.seq", effort=20000, max_updates=6)
    assert found["finding"] == "error" and "no deletions" in found["reason"]
    assert [line[0] for line in Path("fault.seq").read_text().splitlines()] == ["#", "1", "0"]
    with pytest.raises(ValueError, match="one algorithm"):
        mkec.worst(["greedy", FirstFit], k=1)


def test_report_and_table_take_a_style():
    frame = mkec.run(star("."), ["greedy", FirstFit], 2, "out/", progress=False)
    style = {"names": {"FirstFit": "Our own"}, "text_width": "400pt"}
    page = mkec.report("out", "page", style=style, figures=False)
    assert page == Path("page/index.html").absolute() and "Our own" in page.read_text()
    Path("style.yaml").write_text("names: {FirstFit: From a file}")
    assert "From a file" in mkec.table(["out/results.h5"], style="style.yaml", format="markdown")
    with pytest.raises(ValueError, match="^[^/]*'paints'"):
        mkec.table("out", style={"paints": {"greedy": "#000000"}})
    with pytest.raises(TypeError, match="not a DataFrame"):
        mkec.report(frame, "page")
