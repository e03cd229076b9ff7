"""A study from Python: run, worst, report and table. Each is one command of the program."""
from __future__ import annotations

import importlib
import json
import math
import os
import sys
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Union

from . import _program, _protocol
from ._algorithm_list import AlgorithmList, OneAlgorithm
from ._engine import whole_number
from ._keywords import absolute, listed
from ._output import Destination, destination
from ._program import AnyPath
from ._results import read_results
from ._server import ClassServer
from ._suite_file import YamlFile, checked_run_keys, checked_workloads, write_suite
from ._workloads import Workload

if TYPE_CHECKING:
    import pandas

MOST_JOBS = 1000

OneWorkload = Union[Workload, AnyPath]
Results = Union[AnyPath, Sequence[AnyPath]]
Style = Union[AnyPath, Mapping[str, Any], None]


def _require_readers() -> None:
    for module in "h5py", "pandas":
        try:
            importlib.import_module(module)
        except ImportError as error:
            raise ImportError(f"mkec.run returns its results by way of h5py and pandas ({error}); "
                              "install them with: pip install h5py pandas", name=module) from None


def _say(text: str) -> None:
    print(f"mkec: {text}", file=sys.stderr, flush=True)


def _publish(place: Destination) -> None:
    _program.call("merge", place.collected, "-o", place.file)
    place.collected.unlink()


def _keep_finished_runs(command: list[AnyPath], place: Destination) -> None:
    """The exit status is of no interest, since it says that runs are still open."""
    _program.execute([*command, "--stage=merge"], progress=False)
    if place.collected.exists():
        _publish(place)
        _say(f"stopped; the finished runs are in {place.file}")


def run(workloads: OneWorkload | Iterable[OneWorkload],
        algorithms: OneAlgorithm | Iterable[object], k: int | Iterable[int] | None = None,
        output: AnyPath | None = None, *, jobs: int = 1, progress: bool = True,
        commands: str | Iterable[str] = (), stepwise: str | Iterable[str] = (),
        **keys: Any) -> pandas.DataFrame:
    """Runs each algorithm on each workload, and returns a row for each run, as read_results does.

    A workload comes from load or generate, or is the name of a data set or a file. An algorithm is
    a name with any options, a subclass of Algorithm, a plugin's file, or from with_options. `keys`
    are those of a suite file: epsilon, seeds, checkpoints, baseline, repetitions, time_limit,
    memory_limit, depends, and the rules rate, lag, delay, forecast, ports and start.

    A run that fails gets its `status` and `reason`, and the others go on. The results are saved as
    `output`. The folder OUTPUT.runs lets a later call skip what is done, but a class always runs
    anew. After Ctrl-C, `output` has the finished runs.
    """
    _protocol.refuse_within_algorithm("mkec.run")
    _program.path()
    _require_readers()
    run_keys = checked_run_keys({"k": k, **keys})
    inputs = checked_workloads(workloads)
    if k is None and not all("k" in item.suite_entry() for item in inputs):
        raise TypeError("run needs k, the number of colours or a list of such")
    with ClassServer() as server:
        chosen = AlgorithmList(algorithms, server)
        # As flags and not as keys, so that they run in the user's folder.
        flags = [*chosen.flags, *(f"--command={text}" for text in listed(commands)),
                 *(f"--stepwise={text}" for text in listed(stepwise)),
                 f"--jobs={whole_number('jobs', jobs, 1, MOST_JOBS)}"]
        if not chosen.labels and len(flags) == 1:
            raise ValueError("there is no algorithm to run")
        if chosen.labels:
            run_keys["algorithms"] = chosen.labels
        with destination(output) as place:
            suite = write_suite(inputs, run_keys, place.folder)
            summary = _run_suite(suite, flags, place, server, progress)
            if progress:
                _say(summary + (f"\nresults: {os.path.relpath(place.file)}" if output else ""))
            return read_results(place.file)


def _run_suite(suite: YamlFile, flags: list[str], place: Destination, server: ClassServer,
               progress: bool) -> str:
    """Returns the program's summary."""
    if progress:
        _say("running the study; Ctrl-C stops it, and keeps the finished runs")
    command: list[AnyPath] = ["suite", suite.path, "-o", place.folder, *flags]
    try:
        outcome = _program.execute(command, progress, server)
        output = outcome._replace(refusal=suite.reworded(outcome.refusal)).checked_output()
        _publish(place)
    except (KeyboardInterrupt, SystemExit, RuntimeError):  # the last, if the program was killed
        _keep_finished_runs(command, place)
        raise
    return output.partition("\nresults: ")[0].replace("; --retime takes them again", "")


def _flags_of(keywords: Mapping[str, Any]) -> list[str]:
    flags = []
    for keyword, value in keywords.items():
        flag = "--" + keyword.replace("_", "-")
        if value is True:
            flags.append(flag)
        elif value is not None and value is not False:
            flags.append(f"{flag}={','.join(map(str, listed(value)))}")
    return flags


def worst(algorithm: OneAlgorithm | Iterable[object], k: int, output: AnyPath | None = None, *,
          progress: bool = True, **flags: Any) -> dict[str, Any]:
    """Searches for a stream on which the algorithm does badly, or fails.

    `flags` are those of `mkec worst`, as seconds=3 or objective="weight", and the result has the
    keys of its --json. A failure is no exception, but a `finding` with its `reason`. The stream is
    written to `output`, or else into a new temporary folder; `file` is its path.
    """
    _protocol.refuse_within_algorithm("mkec.worst")
    _program.path()
    with ClassServer() as server:
        chosen = AlgorithmList(algorithm, server)
        if len(chosen.labels) > 1 or not (chosen.labels or chosen.flags):
            raise ValueError(f"worst takes one algorithm, not {len(chosen.labels)}")
        folder = None if output else tempfile.mkdtemp(prefix="mkec-worst-")
        name = "worst.txt" if flags.get("objective") == "weight" else "worst.seq"
        file = os.path.join(folder, name) if folder else absolute(output or "")
        try:
            outcome = _program.execute(
                ["worst", *chosen.flags, *(f"--algorithm={label}" for label in chosen.labels),
                 *_flags_of({"k": k, "output": file, "json": True, **flags})], progress, server)
        finally:
            if folder and not os.listdir(folder):
                os.rmdir(folder)
    found: dict[str, Any] = json.loads(outcome.output or outcome.checked_output())
    if found["colored"] == 0 and found["opt_lower"] > 0:  # JSON has no infinity
        found["ratio"] = math.inf
        if found["fresh_seeds"] and found["mean_ratio"] is None:
            found["mean_ratio"] = math.inf
    if chosen.classes:  # they name the server, which is gone
        found.update(run_command=None, search_command=None)
    return found


def _call_on_results(command: str, results: Results, style: Style, flags: list[str],
                     progress: bool = True) -> str:
    files = listed(results)
    for file in files:
        if not isinstance(file, (str, os.PathLike)):
            raise TypeError(f"{command} reads results files, such as the output of mkec.run, "
                            f"and not a {type(file).__name__}")
    arguments = [command, *(absolute(file) for file in files), *flags]
    if not isinstance(style, Mapping):
        arguments += _flags_of({"style": style and absolute(style)})
        return _program.execute(arguments, progress).checked_output()
    with tempfile.TemporaryDirectory(prefix="mkec-") as folder:
        style_file = YamlFile(Path(folder, "style.yaml"),
                              {key.replace("_", "-"): value for key, value in style.items()})
        style_file.write()
        outcome = _program.execute([*arguments, f"--style={style_file.path}"], progress)
    return outcome._replace(refusal=style_file.reworded(outcome.refusal)).checked_output()


def report(results: Results, folder: AnyPath, *, style: Style = None, figures: bool = True,
           progress: bool = True) -> Path:
    """Writes the tables, figures and page of one or more results files. Returns the page's path.

    `style` is a style file, or a dict with its keys. Without `figures` it needs no gnuplot.
    """
    flags = _flags_of({"output": absolute(folder), "no_figures": not figures})
    _call_on_results("report", results, style, flags, progress)
    return Path(absolute(folder), "index.html")


def table(results: Results, *, style: Style = None, **flags: Any) -> str:
    """The text of one table. `flags` are those of `mkec table`, with lists as lists."""
    return _call_on_results("table", results, style, _flags_of(flags))
