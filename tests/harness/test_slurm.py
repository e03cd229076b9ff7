"""Against a real Slurm of one node, with its own configuration, key and ports on loopback."""
import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

from stepwise_programs import SHELL_FIRST_FIT
from support import FIRST_FIT, HOSTILE_NAMES, MKEC, SUITE, exported, mkec, refusal, repeatable

ARRAY_SIZE = 4
PATH = os.environ["PATH"] + ":/usr/sbin"

SMALL_SUITE = """\
workloads:
  - {name: a, generate: gnm, n: 9, m: 12}
  - {name: b, generate: gnm, n: 9, m: 14}
algorithms: greedy
k: [1, 2, 3]
"""

# Limits on submitted jobs need an accounting database. This gives sbatch's answer with one.
LIMITED_SBATCH = """\
#!/bin/bash
jobs=1
for word; do
    [[ $word =~ ^--array=0-([0-9]+) ]] && jobs=$((BASH_REMATCH[1] + 1))
done
if ((jobs + $(squeue --noheader --array | wc -l) > {limit})); then
    echo "sbatch: error: AssocMaxSubmitJobLimit" >&2
    exit 1
fi
exec {sbatch} "$@"
"""

CONFIGURATION = """\
ClusterName=test
SlurmctldHost={host}({address})
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={home}/munge.socket
StateSaveLocation={home}/state
SlurmdSpoolDir={home}/spool
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
MaxArraySize={array_size}
NodeName=node NodeHostname={host} NodeAddr={address} CPUs=4
PartitionName=chosen Nodes=node
"""


def wait_until(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.2)
    return True


def ask(environment, *command):
    return subprocess.run(command, env=environment, capture_output=True, text=True).stdout


def free_ports(address):
    with socket.socket() as first, socket.socket() as second:
        first.bind((address, 0))
        second.bind((address, 0))
        return first.getsockname()[1], second.getsockname()[1]


def loopback_address():
    """The daemons bind to the address of the host's name."""
    for program in "munged", "slurmctld", "slurmd", "sbatch":
        if not shutil.which(program, path=PATH):
            pytest.skip(f"{program} is not installed")
    if os.geteuid() != 0:
        pytest.skip("slurmd needs root")
    try:
        address = socket.gethostbyname(socket.gethostname())
    except OSError:
        address = "no address"
    if not address.startswith("127."):
        pytest.skip(f"the host's name resolves to {address}, so Slurm would not be on loopback")
    return address


@pytest.fixture(scope="module")
def cluster():
    """The environment in which Slurm's commands reach the cluster."""
    address = loopback_address()
    home = Path(tempfile.mkdtemp(prefix="mkec-slurm-"))
    home.chmod(0o755)  # munged insists that all can reach its socket
    (home / "key").touch(0o600)
    (home / "key").write_bytes(os.urandom(64))
    (home / "slurm.conf").write_text(CONFIGURATION.format(
        host=socket.gethostname().split(".")[0], address=address, ports=free_ports(address),
        home=home, array_size=ARRAY_SIZE))
    environment = {key: value for key, value in os.environ.items()
                   if not key.startswith(("SLURM", "SBATCH"))}
    environment.update(PATH=PATH, SLURM_CONF=str(home / "slurm.conf"))
    daemons = []

    def start(*command):
        with open(home / "log", "a") as log:
            daemons.append(subprocess.Popen(command, env=environment, stdout=log, stderr=log))

    try:
        start("munged", "--foreground", f"--socket={home}/munge.socket", f"--key-file={home}/key",
              f"--pid-file={home}/munged.pid", f"--seed-file={home}/seed")
        wait_until((home / "munge.socket").exists, 10)
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "node")
        if not wait_until(lambda: ask(environment, "sinfo", "-h", "-o", "%T") == "idle\n", 30):
            pytest.skip("Slurm did not come up: " + (home / "log").read_text()[-600:])
        yield environment
    finally:
        for daemon in reversed(daemons):
            daemon.terminate()
            daemon.wait()
        shutil.rmtree(home)


def test_a_job_array_gives_the_rows_of_a_local_suite(cluster, suite, tmp_path):
    suite.write_text(SUITE.replace("workloads:\n", "workloads:\n" + "".join(
        f"  - {{name: {json.dumps(name)}, generate: gnm, n: 9, m: 12, k: 2, seeds: 1}}\n"
        for name in HOSTILE_NAMES)))
    out = " ".join(HOSTILE_NAMES) + " %j"
    filters = [f"--workload={name}" for name in HOSTILE_NAMES + ["small,mine,foe"]]
    (tmp_path / "it's.sh").write_text(SHELL_FIRST_FIT)
    added = "--plugin", FIRST_FIT, "--stepwise", 'shell=sh "it\'s.sh"'

    def suite_in(folder, *flags, **options):
        return mkec("suite", suite.name, "-o", folder, *added, *filters, *flags,
                    cwd=tmp_path, env=cluster, **options)

    suite_in("local")
    suite_in(out, "--shard", f"2/{ARRAY_SIZE}", "--step", "run")
    # The cluster has no default partition, so this shows that options reach sbatch.
    assert "did not accept" in suite_in(out, "--slurm", status=1).stderr
    submitted = suite_in(out, "--slurm", "--", "--partition", "chosen").stdout
    assert f"with {ARRAY_SIZE - 1} tasks" in submitted
    assert wait_until(lambda: not ask(cluster, "squeue", "-h"), 120)
    logs = [path.read_text() for path in (tmp_path / out / "slurm").glob("*.log")]
    assert len(logs) == ARRAY_SIZE, logs
    assert repeatable(tmp_path / out / "results.h5") == repeatable(tmp_path / "local/results.h5")
    assert not list(tmp_path.rglob("injected"))
    assert "submitted" not in suite_in(out, "--slurm").stdout


@pytest.fixture
def submit(cluster, tmp_path):
    """Submits a suite of six streams and k, and leaves the queue empty."""
    (tmp_path / "small.yaml").write_text(SMALL_SUITE)

    def submit(*options, flags=(), out="out", status=0, **variables):
        return mkec("suite", "small.yaml", "-o", out, "--slurm", *flags, "--", "-pchosen", *options,
                    cwd=tmp_path, env={**cluster, **variables}, status=status)

    yield submit
    ask(cluster, "scancel", "--partition=chosen")
    assert wait_until(lambda: not ask(cluster, "squeue", "-h"), 60)


def queue(cluster):
    """Each job's name, and its tasks if it is an array."""
    return sorted(ask(cluster, "squeue", "-h", "-o", "%j %K").replace(" N/A", "").splitlines())


@pytest.mark.parametrize("out", ["50%j", "back\\slash%j"])
def test_slurms_own_messages_are_in_the_log(cluster, submit, tmp_path, out):
    submit("--hold", flags=["--tasks=1"], out=out)
    # The task blocks on reading its suite file, until it is cancelled.
    (tmp_path / "small.yaml").unlink()
    os.mkfifo(tmp_path / "small.yaml")
    ask(cluster, "scontrol", "release", "name=mkec-runs")
    logs = tmp_path / out / "slurm"
    assert wait_until(lambda: list(logs.glob("runs*.log")), 60)
    ask(cluster, "scancel", "--name=mkec-runs")
    assert wait_until(lambda: "CANCELLED" in next(logs.glob("runs*.log")).read_text(), 20)


@pytest.mark.parametrize("options, variables, tasks", [
    (["--array=0-9%2"], {}, "0-3%2"),
    (["-a", "1-5:2"], {}, "0-2"),
    (["--arr", "4,7%1"], {}, "0-1%1"),
    (["-a%3"], {}, "0-3%3"),
    ([], {"SBATCH_ARRAY_INX": "0-2%2"}, "0-2%2")])
def test_an_array_option_limits_the_array_alone(cluster, submit, options, variables, tasks):
    submit("--hold", *options, **variables)
    assert queue(cluster) == ["mkec-merge", f"mkec-runs {tasks}"]


@pytest.mark.parametrize("option", ["--array=9-0", "--array=0-9%", "-a", "--wrap=true", "-Q"])
def test_an_option_that_cannot_work_is_refused(cluster, submit, option):
    assert len(submit(option, status=2).stderr.splitlines()) == 1
    assert queue(cluster) == []


def test_queued_runs_are_not_submitted_again(cluster, submit, tmp_path):
    command = [MKEC, "suite", "small.yaml", "-o", "out", "--slurm", "--", "-pchosen", "--hold"]
    racing = [subprocess.Popen(command, cwd=tmp_path, env=cluster) for _ in range(3)]
    assert [process.wait() for process in racing] == [0, 0, 0]
    again = submit("--hold", out=tmp_path / "out", flags=["-j2"], SQUEUE_STATES="running")
    assert "still in the queue" in again.stdout
    assert queue(cluster) == ["mkec-merge", "mkec-runs 0-3"]

    for lost in "mkec-merge", "mkec-runs":
        ask(cluster, "scancel", "--name=mkec-merge")
        ask(cluster, "scancel", f"--name={lost}")
        assert ("submitted job array" in submit("--hold").stdout) == (lost == "mkec-runs")
        assert queue(cluster) == ["mkec-merge", "mkec-runs 0-3"]


def test_other_runs_of_the_folder_are_not_held_up(submit):
    for workload in "a", "b":
        assert "submitted job array" in submit("--hold", flags=["-w", workload]).stdout


def test_the_tasks_get_the_filters(submit, tmp_path):
    submit("--hold", flags=["-k", 2, "--seed", 1])
    scripts = [path.read_text() for path in tmp_path.glob("*/slurm/*") if path.is_file()]
    assert any("--k=2 --seed=1" in script for script in scripts)


def with_command(cluster, folder, name, script):
    """A PATH on which the script stands in for a command."""
    (folder / name).write_text(script)
    (folder / name).chmod(0o755)
    return f"{folder}:{cluster['PATH']}"


def test_nothing_is_submitted_while_the_queue_is_unknown(cluster, submit, tmp_path):
    array = re.search(r"array (\d+)", submit("--hold").stdout)[1]
    path = with_command(cluster, tmp_path, "squeue", "#!/bin/sh\nexit 1\n")
    assert f"whether job {array} has ended" in submit(PATH=path, status=1).stderr


def with_limit(cluster, folder, limit):
    return with_command(cluster, folder, "sbatch", LIMITED_SBATCH.format(
        limit=limit, sbatch=shlex.quote(shutil.which("sbatch", path=PATH))))


def test_the_array_and_the_merge_job_fit_the_limit_on_submitted_jobs(cluster, submit, tmp_path):
    path = with_limit(cluster, tmp_path, 3)
    submit("--hold", PATH=path)
    assert queue(cluster) == ["mkec-merge", "mkec-runs 0-1"]
    assert "still in the queue" in submit("--hold", PATH=path).stdout
    assert "MaxSubmitJobs" in submit(out="other", PATH=path, status=1).stderr


def test_with_room_for_one_job_it_does_everything(cluster, submit, tmp_path):
    done = submit("--wait", PATH=with_limit(cluster, tmp_path, 1))
    assert "6 of 6 runs are finished" in done.stdout
    assert "results.h5" in next(tmp_path.glob("out/slurm/runs-*.log")).read_text()
    assert len(exported(tmp_path / "out/results.h5")) == 6


def test_without_sbatch_the_user_is_told(suite, tmp_path):
    suite.write_text(SUITE.replace("file: mine.seq", "dataset: flights"))
    assert "needs sbatch" in refusal("suite", suite, "-o", tmp_path / "out", "--slurm", status=1,
                                     env={**os.environ, "PATH": str(tmp_path)})
