"""Several clusters need an accounting database, so scripts stand in for Slurm's commands."""
import os
import re

import pytest

from support import mkec

SUITE = "workloads: [{generate: gnm, n: 9, m: 12}]\nalgorithms: greedy\nk: [1, 2, 3, 4]\n"

FIND_CLUSTERS = """\
#!/bin/bash
for word; do [[ $word != --clusters=* ]] || clusters=${word#*=}; done
"""

# Of several clusters, each job gets the one that is less busy. Each cluster numbers its own jobs.
COMMANDS = {
    "sbatch": """
[[ $* != *--test-only* ]] || exit 0
cluster=$clusters
[[ $clusters != *,* ]] || cluster=$([[ -s queue-west ]] && echo east || echo west)
id=$(($(wc -l <queue-$cluster) + 1))
echo $id >>queue-$cluster
echo "$cluster $*" >>submitted
echo "$id;$cluster"
""",
    "squeue": 'for name in ${clusters/,/ }; do echo "CLUSTER: $name"; cat queue-$name; done',
    "scontrol": """
[[ $clusters != *,* ]] || exit 1
echo "MaxArraySize = $([[ $clusters == west ]] && echo 2 || echo 1001)"
"""}


@pytest.fixture
def submit(tmp_path):
    """Gives the cluster and the arguments of each job that the command submits."""
    for name, script in COMMANDS.items():
        (tmp_path / name).write_text(FIND_CLUSTERS + script)
        (tmp_path / name).chmod(0o755)
    (tmp_path / "s.yaml").write_text(SUITE)
    for cluster in "east", "west":
        (tmp_path / f"queue-{cluster}").touch()

    def submit(*flags):
        (tmp_path / "submitted").write_text("")
        mkec("suite", "s.yaml", "-o", "out", "--slurm", *flags, "--", "-M", "east,west",
             cwd=tmp_path, env={**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}"})
        return [line.split(" ", 1) for line in (tmp_path / "submitted").read_text().splitlines()]

    return submit


def test_the_merge_job_follows_its_array(submit):
    (first, array), (second, merge) = submit()
    assert first == second == "west"
    assert "--array=0-1 " in array and "--dependency=afterany:1 " in merge


def test_a_later_command_looks_on_that_cluster_alone(submit, tmp_path):
    submit()
    (tmp_path / "queue-west").write_text("1\n")  # the merge job was cancelled
    (tmp_path / "queue-east").write_text("1\n2\n")  # other jobs of the user's
    assert [cluster for cluster, _ in submit()] == ["west"]
    (tmp_path / "queue-west").write_text("")
    assert len(submit()) == 2


def test_forced_runs_are_opened_once_and_not_by_each_task(submit, tmp_path):
    mkec("suite", "s.yaml", "-o", "out", cwd=tmp_path)
    assert submit() == []
    assert len(submit("--force", "greedy", "--prune")) == 2
    scripts = "".join(path.read_text() for path in tmp_path.glob("out/slurm/*.sh"))
    assert "--force" not in scripts and re.search("--prune.* --stage merge", scripts)
    mkec("suite", "s.yaml", "-o", "out", "--step", "run", cwd=tmp_path)  # as the tasks would
    assert submit("--force", "greedy") == []  # while the array is still queued
    assert "open" not in mkec("suite", "s.yaml", "-o", "out", "--dry-run", cwd=tmp_path).stdout
