import itertools
import random
from types import SimpleNamespace

import pytest

import oracle
from browser import Browser, page_of
from made_up import NAN, fabric, printed_by_report, varied, witness

SWEEP = dict(group="even", bipartite=True, sweep="s", sweep_key="n")
WORKLOADS = {
    "file": dict(group="odd", workload_hash="same", peak_edges=130.0),
    "open": dict(group="odd", exact=False, peak_edges=170.0),
    "unrated": dict(group="odd", rated=False, peak_edges=110.0),
    "plain": dict(group="odd", bipartite=True, peak_edges=230.0),
    "s/n=10": dict(SWEEP, sweep_value=10.0, peak_edges=100.0),
    "s/n=20": dict(SWEEP, sweep_value=20.0, peak_edges=400.0, exact=False),
    "foe": dict(group="duel", track="t", workload_kind="adaptive", peak_edges=90.0)}
ALGORITHMS = [
    dict(algorithm="greedy", deterministic=True),
    dict(algorithm="match-o", uses_epsilon=True, epsilon=0.1, ratio_in_expectation=True),
    dict(algorithm="match-o", uses_epsilon=True, epsilon=0.2, ratio_in_expectation=True),
    dict(algorithm="match-o-bipartite", bipartite_only=True),
    dict(algorithm="boaster")]


def varied_runs():
    draw = random.Random(1)
    for objective, workload, (lag, algorithm), k, seed in itertools.product(
            ["edges", "weight"], WORKLOADS, enumerate(ALGORITHMS), [2, 4], [1, 2, 3]):
        name, case = algorithm["algorithm"], (workload, k, seed)
        if algorithm.get("bipartite_only") and not WORKLOADS[workload].get("bipartite"):
            continue
        blind = objective == "weight" and name == "greedy"
        yield varied(draw, lag, workload, **{"deterministic": False, **algorithm},
                     **WORKLOADS[workload], objective=objective, k=k, seed=seed, blind=blind,
                     steps=20.0 if objective == "weight" else 200.0,
                     proven_ratio=NAN if blind else 1.01 if name == "boaster" else 2 + lag + k / 7,
                     ratio_text=f"{lag}+k", update_time_text=f"O({lag}n)",
                     adversary_text=f"foe{lag}", disturbed=lag == 1 and case == ("s/n=10", 2, 1),
                     **dict(status="timeout", reason="too slow") if
                     (name, case) == ("boaster", ("open", 4, 3)) else {})


def varied_witnesses():
    """The first algorithm has none, and no table has k = 3. The bipartite ones are the weaker."""
    draw = random.Random(2)
    for objective, (lag, algorithm), k, bipartite in itertools.product(
            ["edges", "weight"], list(enumerate(ALGORITHMS))[1:4], [2, 3, 4], [False, True]):
        optimum = draw.randint(40, 45) + 20 * (k == 3) - 8 * bipartite
        for position, seed in enumerate([7, 1, 2] if bipartite or lag < 3 else []):
            yield witness(f"worst-{lag}-{k}-{bipartite}", optimum=optimum, k=k, seed=seed,
                          colored=draw.randint(23, 29) - 5 * (seed == 7), position=position,
                          **{"deterministic": False, **algorithm}, objective=objective,
                          bipartite=bipartite, proven_ratio=3 + lag + k / 7, group="odd")


class Report(SimpleNamespace):
    def __repr__(self):
        """Its runs refer to each other, so pytest would never finish showing them in a failure."""
        return f"<report in {self.out}>"


def runs_of_every_chapter():
    """Under the first rules, one policy is far ahead at k = 2 and the other at k = 4."""
    draw = random.Random(3)
    runs = [dict(row, benchmark="set 1" * (row["workload"] in ("file", "plain")))
            for row in varied_runs() if row["seed"] < 3 or row["workload"] == "open"]
    runs += [row for row in varied_witnesses() if row["workload"].startswith("worst-1")
             and not row["bipartite"]]
    for workload, k, name in itertools.product(["r1", "r2", "open"], [2, 4], ["early", "late"]):
        share = 0.3 + 0.2 * ((name == "early") == (k == 2)) + draw.uniform(0, 0.002)
        runs += [fabric(workload, name, "last", share, draw.uniform(1, 2), k=k),
                 fabric(workload, name, "last", 0.4, lag=2.0, k=k)][:1 + (workload == "r1")]
    return runs


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder, runs = tmp_path_factory.mktemp("page"), runs_of_every_chapter()
    return SimpleNamespace(runs=runs, out=folder / "out", address=page_of(folder, runs))


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    started = Browser(tmp_path_factory.mktemp("browser"))
    yield started
    started.close()


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """A report of both objectives that has every table and figure, and in which all columns differ.

    `runs` are those of `made` as they are read back from the results file, but for the witnesses,
    and `fixed` are those without an adversary."""
    folder = tmp_path_factory.mktemp("varied")
    made = [*varied_witnesses(), *varied_runs()]
    text = printed_by_report(folder, made)
    runs = oracle.read_runs(folder / "0.h5")
    return Report(made=made, out=folder / "out", text=text, runs=runs,
                  fixed=[run for run in runs if run["workload_kind"] != "adaptive"])
