"""Results files with figures chosen by the test, so that every aggregate is known beforehand."""
import csv
import html
import os
import re
import shutil
import subprocess

import h5py
import numpy as np
import pytest

NAN = float("nan")
HOSTILE = ['<b>&"50%_$x$', "=1+1", "`touch pwned`@x\\", "[a]*|#~^{'}--&#x3c;", "Zürich 中\nline"]


def run(workload, algorithm, ratio=1.0, ns=100.0, exact=True, times=None, **columns):
    """A run that colours 100 edges at each of two checkpoints."""
    upper = 100 * ratio
    lower = upper if exact else 100.0
    row = dict(
        workload=workload, algorithm=algorithm, k=2, epsilon=0.1, seed=1, status="ok", reason="",
        updates=200.0, colored=100.0, mean_ratio=ratio, worst_ratio=ratio, compared=2.0,
        exact_share=1.0 if exact else 0.5, ns_per_update=ns, latency_p50_ns=ns,
        latency_p99_ns=2 * ns, latency_p999_ns=4 * ns, latency_max_ns=8 * ns, peak_bytes=6400.0,
        recourse_per_update=0.5, work_per_update=ns / 10, sparsifier_share=float("nan"), group="",
        workload_kind="generated", workload_settings="generate=gnm",
        workload_hash=f"{columns.get('seed', 1) - 1:016x}",
        sweep="", sweep_key="", sweep_value=float("nan"), vertices=50.0, peak_edges=200.0,
        max_degree=9.0, bipartite=False, algorithm_name=algorithm.split(":")[0],
        algorithm_options=algorithm.partition(":")[2], ratio_text="1 + 2√3/3 ≈ 2.155",
        update_time_text="O(poly(log n, 1/ε) + Δ)", adversary_text="", proven_ratio=2.155,
        deterministic=True, uses_epsilon=False, bipartite_only=False, provenance=0)
    row.update(
        objective="edges", verification="changes", algorithm_kind="built-in", blind=False,
        ratio_in_expectation=False, steps=columns.get("updates", 200.0),
        colored_weight=columns.get("colored", 100.0),
        worst_ratio_lower=ratio if exact else 1.0, worst_ratio_upper=ratio, mean_quality=1 / ratio,
        mean_carried=0.75 / ratio, ns_per_step=ns, step_p50_ns=ns, step_p99_ns=2 * ns,
        step_max_ns=8 * ns, recourse_per_step=0.5, recourse_after_first_step=0.5,
        command_seconds=NAN, served_share=0.5 / ratio, served_total=100.0, demand_total=200 * ratio,
        certified_share=NAN, disturbed=False, algorithm_hash="", witness=False,
        benchmark="", track="", position=0, opt_lower=NAN, opt_upper=NAN,
        rules="", forecast="", rate=NAN, lag=NAN, delay=NAN, setups_per_step=NAN, rotor_share=NAN,
        one_circuit=False, fabric_hash="", stepwise_ns_per_update=NAN)
    row.update(columns)
    row["checkpoints"] = [
        dict(update=update, edges=200.0, colored=row["colored"], opt_lower=least, opt_upper=upper,
             step=update * row["steps"] / 200, colored_weight=row["colored_weight"],
             total_weight=200 * ratio, ratio=ratio)
        for update, least in [(100.0, upper), (200.0, lower)]]
    row["timings"] = [dict(ns_per_update=float(time), disturbed=row["disturbed"])
                      for time in times or [ns]]
    row["latencies"] = [dict(from_ns=64.0, to_ns=128.0, count=row["updates"] - 50),
                        dict(from_ns=128.0, to_ns=256.0, count=50.0)]
    return row


def weighted(workload, algorithm, quality=1.0, recourse=0.5, ns=100.0, **columns):
    """A run of 20 steps that carries this share of the optimum, which is half of all demand."""
    return run(workload, algorithm, 1 / quality, ns, **{**dict(
        objective="weight", steps=20.0, colored=7.0, colored_weight=100.0, ns_per_step=10 * ns,
        step_p50_ns=10 * ns, step_p99_ns=20 * ns, step_max_ns=80 * ns, latency_p50_ns=NAN,
        recourse_after_first_step=recourse, recourse_per_step=10 * recourse, proven_ratio=NAN,
        ratio_text=""), **columns})


def fabric(workload, algorithm, forecast, served, setups=1.0, rate=500.0, lag=1.0, files="",
           **columns):
    """A run under rules, on a stream that its name alone has. A rate of NaN is no limit."""
    rules = f"rate={rate:g} " * (rate == rate) + f"lag={lag:g} delay=0.1" + files
    return weighted(workload, algorithm, **{**dict(
        rules=rules, rate=rate, lag=lag, delay=0.1, forecast=forecast, served_share=served,
        setups_per_step=setups, rotor_share=0.2 if rate == rate else NAN, workload_hash=workload,
        fabric_hash=workload + forecast), **columns})


def witness(workload, algorithm, optimum, colored, **columns):
    """A run on a witness, whose ratio is at its worst at the end."""
    ratio = optimum / colored if colored else float("inf")
    row = run(workload, algorithm, **{**dict(
        witness=True, opt_lower=float(optimum), opt_upper=float(optimum), colored=float(colored),
        workload_hash=workload, mean_ratio=min(ratio, 1.01), mean_quality=NAN, mean_carried=NAN,
        worst_ratio=ratio, worst_ratio_lower=ratio, worst_ratio_upper=ratio), **columns})
    return dict(row, checkpoints=[])


def untimed(row, seconds=NAN):
    """The run as another program's."""
    gone = [key for key in row if "ns" in key.split("_")] + ["peak_bytes", "work_per_update"]
    return dict(row, **dict.fromkeys(gone, NAN), timings=[], latencies=[], proven_ratio=NAN,
                ratio_text="", update_time_text="", command_seconds=seconds,
                algorithm_kind="changes" if seconds != seconds else "command")


def write_table(file, name, rows):
    kinds = {str: h5py.string_dtype(), bool: np.bool_, int: np.uint64, float: np.float64}
    columns = {key: kinds[type(value)] for key, value in (rows or [{"k": 0}])[0].items()
               if not isinstance(value, list)}
    file[name] = np.array([tuple(row[key] for key in columns) for row in rows],
                          dtype=list(columns.items()))


def save(path, runs, cpu="Some CPU", version=2, baselines=(), optima=(), origins=None):
    """`origins` are rows of the provenance, of which each run names one by its index."""
    with h5py.File(path, "w") as file:
        file.attrs["format_version"] = np.uint32(version)
        write_table(file, "runs", runs)
        for name in ["checkpoints", "timings", "latencies"]:
            write_table(file, name, [dict(row, run=index) for index, owner in enumerate(runs)
                                     for row in owner[name]])
        write_table(file, "provenance", [
            {"cpu": cpu, "command": "mkec <suite>", "jobs": 1, "started": "2025-01-01T00:00:00Z",
             **origin} for origin in origins or [dict(machine="here")]])
        for name, rows in [("baselines", baselines), ("optima", optima), ("skipped", [])]:
            write_table(file, name, rows)
    return path


def mkec(*arguments, path=None):
    environment = dict(os.environ, PATH=path or os.environ["PATH"])
    return subprocess.run([os.environ["MKEC"], *map(str, arguments)], text=True, env=environment,
                          capture_output=True)


def printed_by_report(folder, *files, version=2, flags=(), origins=None):
    """Tables, data and scripts without the time that gnuplot takes. Each file is a list of runs."""
    paths = [save(folder / f"{number}.h5", runs, version=version, origins=origins)
             for number, runs in enumerate(files)]
    # An empty PATH would not do: a build from conda-forge knows where its own gnuplot is.
    (folder / "gnuplot").write_text("#!/bin/sh\nexit 127\n")
    (folder / "gnuplot").chmod(0o755)
    done = mkec("report", *paths, "-o", folder / "out", *flags, path=str(folder))
    if "--no-figures" in flags:
        assert (done.returncode, done.stderr) == (0, "")
    else:
        assert done.returncode == 1 and done.stderr.count("\n") == 1, done.stderr
        assert "install gnuplot" in done.stderr
    return done.stdout


def report_undrawn(*arguments, **options):
    """The same on one line, so that a sentence is found wherever it was broken."""
    return " ".join(printed_by_report(*arguments, **options).split())


def report_tables(*arguments, flags=(), **options):
    """The same without even the figures' data and scripts, which is quicker still."""
    return report_undrawn(*arguments, flags=[*flags, "--no-figures"], **options)


def need(*programs):
    found = next(filter(None, map(shutil.which, programs)), None)
    return found or pytest.skip(f"{programs[0]} is not installed")


def read_csv(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def curve(folder, figure, title):
    return [(float(row["x"]), float(row["y"]))
            for row in read_csv(folder / f"out/figures/{figure}.csv") if row["title"] == title]


def markdown_rows(path):
    """The rows of all its tables, by their first cell."""
    lines = [line.replace("\\", "")[2:-2].split(" | ") for line in path.read_text().splitlines()
             if line.startswith("| ") and not line.startswith("| ---")]
    rows = {}
    for cells in lines:
        if cells[0] == "Algorithm":
            titles = cells
        else:
            rows.setdefault(cells[0], dict(zip(titles, cells)))
    return rows


def page_text(folder):
    """What a reader without scripts sees."""
    page = re.sub(r"<(script|style)\b.*?</\1>", "", (folder / "out/index.html").read_text(),
                  flags=re.S)
    return " ".join(html.unescape(re.sub(r'<("[^"]*"|[^>"])*>', " ", page)).split())


# The typical size of each column that `varied` draws.
SIZES = dict(
    colored=300, colored_weight=7000, mean_carried=0.3, served_share=0.4, latency_p50_ns=60,
    latency_p99_ns=900, latency_p999_ns=4000, latency_max_ns=9e4, ns_per_step=3e4, step_p50_ns=2e4,
    step_p99_ns=7e4, step_max_ns=2e5, command_seconds=5, peak_bytes=4e4, recourse_per_update=0.7,
    recourse_per_step=12, recourse_after_first_step=0.2, work_per_update=25, sparsifier_share=0.1,
    stepwise_ns_per_update=8000)


def varied(draw, lag, workload, algorithm, exact=True, rated=True, **columns):
    """A run in which no two columns agree. A greater `lag` tends to make it worse and faster."""
    ratio = 1 + lag / 20 + draw.uniform(0, 0.15)
    times = [draw.uniform(300, 900) / (1 + lag % 3) for _ in range(3)]
    row = run(workload, algorithm, ratio, sorted(times)[1], exact, times, **columns)
    row.update({key: size * draw.uniform(0.6, 1.4) for key, size in SIZES.items()})
    row.update(mean_quality=1 / ratio + draw.uniform(0, 0.001),
               worst_ratio=ratio + draw.uniform(0.1, 0.2),
               worst_ratio_lower=ratio + draw.uniform(0.2, 0.3),
               worst_ratio_upper=ratio + draw.uniform(0.3, 0.4))
    row["timings"].append(dict(ns_per_update=draw.uniform(5000, 6000), disturbed=True))
    for point in row["checkpoints"]:
        point.update(colored_weight=draw.uniform(80, 95), ratio=draw.uniform(1.3, 1.5))
    for latency in row["latencies"]:
        latency["count"] = float(draw.randint(10, 90))
    if not rated:
        row.update({key: NAN for key in row if key.startswith(("mean_ratio", "worst_ratio"))},
                   mean_quality=NAN, exact_share=NAN)
        for point in row["checkpoints"]:
            point.update(opt_lower=NAN, opt_upper=NAN, ratio=NAN)
    return row
