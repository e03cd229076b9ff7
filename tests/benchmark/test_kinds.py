"""The benchmark's instances are of the kinds that the scripts of ../shared/bench make.

Those scripts share no code with the generators. They run here under another seed than their own
default, and the large ones at a smaller scale. On an instance and on its counterpart, each
algorithm must reach about the same quality.
"""
import csv
import json
import os
import statistics
import sys

import pytest

from benchmark_suites import SHARED, mkec, output_of, workloads, write_suite

SCRIPTS = SHARED / "bench"
pytestmark = [
    pytest.mark.skipif(not os.environ.get("MKEC_SLOW_TESTS"), reason="set MKEC_SLOW_TESTS=1"),
    pytest.mark.skipif(not SCRIPTS.is_dir(), reason="../shared/bench is absent")]

# Differences in quality: for one algorithm at one k, and for one algorithm in the mean over k.
# Under heavy-tailed weights, a single edge that an algorithm misses can cost a few points.
CASE_TOLERANCE = 0.05
MEAN_TOLERANCE = 0.03

# By the group and the kind of file. The large streams get the quicker algorithms.
ALGORITHMS = {
    ("large", ".seq"): ["greedy", "augment"],
    ("large", ".dydj"): ["augment-weighted", "batch-apx", "dyn-kec"],
    ("hard", ".seq"): ["greedy", "match-o", "augment"],
    ("hard", ".dydj"): ["augment-weighted", "augment-weighted:recourse=low", "static-greedy",
                        "batch-apx"]}
SCALES = {"workloads": ["--scale", 0.2], "demands": ["--scale", 0.3], "shapes": []}
COUNTERPARTS = {
    "large-uniform": "workloads/uniform.seq",
    "large-hubs": "workloads/hubs.seq",
    "large-hubs-reduced": "workloads/hubs.seq",
    "large-racks": "workloads/racks.seq",
    "large-bipartite": "workloads/bipartite.seq",
    "large-weighted-racks": "demands/racks.dydj",
    "large-weighted-hubs": "demands/hubs.dydj",
    "large-weighted-flat": "demands/flat.dydj",
    "large-weighted-gravity": "demands/gravity.dydj",
    "cubic": "shapes/cubic.seq",
    "grid": "shapes/grid.seq",
    "triangular-grid": "shapes/triangular.seq",
    "chained-triangles": "shapes/triangles.seq",
    "sparse-geometric": "shapes/geometric.seq",
    "path": "shapes/path.seq",
    "dense": "shapes/dense.dydj",
    "complete-near-equal": "shapes/complete-near.dydj",
    "triangles-near-equal": "shapes/triangles-near.dydj",
    "grid-near-equal": "shapes/grid-near.dydj",
    "cubic-near-equal": "shapes/cubic-near.dydj",
    "weighted-geometric": "shapes/geometric.dydj",
    "complete-rank-one": "shapes/complete-rank-one.dydj",
    "cliques-rank-one": "shapes/cliques-rank-one.dydj",
    "heavy-pairs-leave": "shapes/elephants-leave.dydj",
    "light-pairs-come-late": "shapes/mice-come-late.dydj",
    "flapping": "shapes/flapping.dydj",
}


@pytest.fixture(scope="module")
def streams(tmp_path_factory):
    folder = tmp_path_factory.mktemp("streams")
    for script, scale in SCALES.items():
        names = {path.split("/")[1].split(".")[0] for path in COUNTERPARTS.values()
                 if scale and path.startswith(script)}
        output_of(sys.executable, "-B", SCRIPTS / f"{script}.py", folder / script, *names,
                  "--seed", 2, *scale)
    return folder


def qualities(rows):
    return {(row["algorithm"], int(row["k"])): 1 / float(row["mean_ratio"]) for row in rows}


@pytest.mark.parametrize("name", COUNTERPARTS)
def test_an_instance_is_as_hard_as_its_counterpart(name, streams, tmp_path):
    workload, = (one for one in workloads("benchmark") if one["name"] == name)
    stream = streams / COUNTERPARTS[name]
    algorithms, ks = ALGORITHMS[workload["group"], stream.suffix], workload["k"].split()
    suite = write_suite(tmp_path / "one.yaml", [workload | {"algorithms": " ".join(algorithms)}])
    mkec("suite", suite, "-o", tmp_path)
    ours = qualities(csv.DictReader(mkec("export", tmp_path / "results.h5").splitlines()))
    lines = mkec("run", stream, *["--weights", "set"] * (stream.suffix == ".dydj"), "--json",
                 "-a", ",".join(algorithms), "-k", ",".join(ks),
                 "--checkpoints", workload["checkpoints"]).splitlines()
    theirs = qualities(map(json.loads, lines))
    assert ours == pytest.approx(theirs, abs=CASE_TOLERANCE)
    for algorithm in algorithms:
        gaps = [ours[algorithm, int(k)] - theirs[algorithm, int(k)] for k in ks]
        assert abs(statistics.mean(gaps)) <= MEAN_TOLERANCE, algorithm
