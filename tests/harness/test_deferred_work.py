"""Whenever a plugin does the work that its ratios rest on, it is in the time.

The plugin waits on the clock, so a busy machine cannot bring its times below what is asserted."""
import os
import random

import pytest

from support import LAZY, churn, demand_steps, json_rows, write_seq, write_steps

WORK_NS = 20000


@pytest.fixture(scope="module", params=["small", "large", "weighted"])
def case(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("lazy") / "stream"
    if request.param == "weighted":
        return write_steps(path, demand_steps(random.Random(1), 60, 8, 100, 600)), "--weights=set"
    sizes = (8, 40, 6) if request.param == "small" else (64, 800, 520)
    return write_seq(path, churn(random.Random(1), *sizes)), "--format=seq"


def run(case, table, *moments, status=0):
    names = ",".join(f"lazy:until={moment}" for moment in moments)
    return json_rows("run", *case, "-k", 3, "--checkpoints", 4, "--plugin", LAZY, "-a", names,
                     env={**os.environ, "LAZY_TABLE": table}, status=status)


@pytest.mark.parametrize("table, moments", [
    ("", ["color", "live-color", "colored_count", "queried"]),
    ("", ["late-color", "piecemeal", "second-count"]),
    ("step", ["colored_weight"]),
    ("observe", ["observe", "observe-or-color"]),
])
def test_the_same_quality_costs_the_same_time(case, table, moments):
    eager, *others = run(case, table, "never", *moments)
    assert eager["compared"] == (4 if eager["vertices"] > 8 else 40)
    least = WORK_NS * eager["work_per_update"]  # a blind plugin is spared changes of weight
    assert eager["ns_per_update"] >= least > WORK_NS / 2 and eager["reason"] == ""
    for row in others:
        assert row["mean_ratio"] == eager["mean_ratio"], row["algorithm"]
        assert row["ns_per_update"] >= 0.8 * least, row["algorithm"]
        assert (row["deferred_ns_per_update"] > 0) == (row["reason"] != "")
        assert (row["deferred_ns_per_update"] > 0) == (row["step_p50_ns"] is None)


def test_work_for_single_edges_is_timed(case):
    for row in run(case, "", "own-color", "each-color"):
        assert row["ns_per_update"] * row["updates"] >= 0.8 * WORK_NS * row["edges"]
        assert "puts work off" in row["reason"]


def test_work_that_waits_for_other_questions_earns_nothing(case):
    for row in run(case, "", "partner", "count"):
        assert (row["colored"], row["mean_quality"]) == (0, 0)


def test_changes_cannot_be_reported_from_a_query(case):
    for row in run(case, "observe", "color", "colored_count", status=1):
        assert "reported from a query" in row["reason"]
