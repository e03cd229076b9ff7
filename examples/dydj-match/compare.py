#!/usr/bin/env python3
"""Runs mkec and a DyDJ-Match binary in turn on the instances of the benchmark, and compares them.

It writes a row for each instance and algorithm, and prints quality and speed-ups by track and
group. The same command goes on where it was stopped. README.md beside it has the method.
"""
from __future__ import annotations

import argparse
import itertools
import math
import os
import shutil
import signal
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from dydj_side import MOST_COLORS, UNWEIGHTED_SETTINGS, WEIGHTED_SETTINGS, DyDJMatch, write_input
from measuring import Allowance, Refusal
from mkec_side import Instance, Mkec, NotFetched
from sitting import OURS, THEIRS, Entrant, Sitting, summary

ROOT = Path(__file__).resolve().parents[2]
DEFAULT_SUITES = ["benchmark", "benchmark-published"]

UNWEIGHTED = {THEIRS: [*UNWEIGHTED_SETTINGS],
              OURS: ["graph-only", "greedy", "augment", "match-o", "match-a"]}
WEIGHTED = {THEIRS: [*WEIGHTED_SETTINGS],
            OURS: ["dyn-greedy", "dyn-kec", "dyn-kec:post=on", "batch-apx", "batch-greedy",
                   "static-greedy", "static-kec", "augment-weighted",
                   "augment-weighted:recourse=low"]}
# With weights, these pass over much of the graph in each step.
SCANNING = {(THEIRS, "dyn-kec:post=on"),
            *itertools.product([THEIRS, OURS], ["batch-greedy", "static-greedy", "static-kec"])}
# In steps times peak edges. At this size, one such run takes DyDJ-Match a few seconds.
DEFAULT_SCAN_LIMIT = 5e6
# A median of five ignores two outliers, and more repetitions would buy little for their time.
REPETITIONS = (5, 3)
# In updates, over all repetitions of a run. A stream too long for three of them takes even our
# fastest algorithm a millisecond, so that one interrupt matters little.
DEFAULT_REPEAT_UPDATES = 100_000


def notice(text: str) -> None:
    print(f"compare.py: {text}", file=sys.stderr)


def not_negative(text: str) -> float:
    if not float(text) >= 0:
        raise argparse.ArgumentTypeError(f"{text} is not a number of 0 or more")
    return float(text)


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number of seconds")
    return float(text)


def numbers(text: str) -> list[int]:
    return [int(number) for number in text.split(",")]


def parse_arguments(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("binary", metavar="BINARY", help="the program DyDjMatch")
    add("suites", nargs="*", metavar="SUITE", default=DEFAULT_SUITES,
        help="a name in results/reference, a results file or a suite's folder "
             f"({' '.join(DEFAULT_SUITES)})")
    add("-o", "--output", metavar="FILE.csv", type=Path, required=True, help="keep the rows here")
    add("-w", "--workload", metavar="NAME[,...]", type=lambda text: text.split(","),
        action="extend", help="run only these workloads, groups or tracks")
    add("-k", metavar="K[,...]", type=numbers, action="extend",
        help="run only these numbers of colours")
    add("--time-limit", metavar="SECONDS", type=seconds, default=600,
        help="for each run of either program, with its reading (%(default)g)")
    add("--repeat-updates", metavar="N", type=not_negative, default=DEFAULT_REPEAT_UPDATES,
        help="time a run five or three times if that makes at most N updates (%(default)g)")
    add("--scan-limit", metavar="SIZE", type=not_negative, default=DEFAULT_SCAN_LIMIT,
        help="leave the slow weighted algorithms out of a group in which some stream's steps "
             "times peak edges exceed this; inf runs all (%(default)g)")
    add("--inputs", metavar="DIR", type=Path, default=ROOT / "suites",
        help="the folder of the suite file, from which its `file` keys count (suites)")
    add("--mkec", metavar="PROGRAM", help="the program mkec (build/mkec, or the one on PATH)")
    add("--dry-run", action="store_true", help="list the instances that are left to do")
    return parser.parse_intermixed_args(arguments)


def program_named(name: str) -> Path:
    found = shutil.which(os.path.abspath(name)) or shutil.which(name)
    if not found:
        raise Refusal(f"{name} is not an executable file")
    return Path(found).absolute()


def results_of(suite: str) -> Path:
    for path in Path(suite), Path(suite, "results.h5"), ROOT / f"results/reference/{suite}.h5":
        if path.is_file():
            return path
    raise Refusal(f"{suite} is no results file, no folder with one, and not in "
                  f"{ROOT / 'results/reference'}")


def entrants_of(section: list[Instance], scan_limit: float) -> list[Entrant]:
    """The same for all instances of a section, so that no mean is over the easy ones alone."""
    weighted = section[0].weighted
    too_large = any(one.scan_size > scan_limit for one in section)
    return [(program, name) for program, names in (WEIGHTED if weighted else UNWEIGHTED).items()
            for name in names if not (too_large and (program, name) in SCANNING)]


def repetitions_of(instance: Instance, options: argparse.Namespace) -> int:
    """Few updates do not make a run short if each step may pass over a large graph."""
    return next((count for count in REPETITIONS if instance.scan_size <= options.scan_limit
                 and count * instance.updates <= options.repeat_updates), 1)


def by_section(instances: list[Instance]) -> list[list[Instance]]:
    sections = defaultdict(list)
    for instance in instances:
        sections[instance.section].append(instance)
    return list(sections.values())


def choose(instances: list[Instance], names: list[str] | None,
           ks: list[int] | None) -> list[Instance]:
    def names_of(instance: Instance) -> set[str]:
        return {instance.workload, instance.workload.split("/")[0], instance.group, instance.track}

    for name in names or []:
        if not any(name in names_of(instance) for instance in instances):
            raise Refusal(f"no workload, group or track is named '{name}'")
    chosen = [instance for instance in instances
              if (not names or names_of(instance) & {*names}) and (not ks or instance.k in ks)]
    for instance in chosen:
        if instance.k > MOST_COLORS:
            notice(f"skipped {instance}: DyDJ-Match takes at most {MOST_COLORS} colours")
    chosen = [instance for instance in chosen if instance.k <= MOST_COLORS]
    if not chosen:
        raise Refusal("no instance with stored optima is chosen")
    return chosen


def measure(instances: list[Instance], entrants: dict[Instance, list[Entrant]], mkec: Mkec,
            peer: DyDJMatch, sitting: Sitting, options: argparse.Namespace) -> None:
    """Writes a workload's stream once, for all its numbers of colours."""
    for _, same_stream in itertools.groupby(instances, lambda one: (one.workload_hash, one.seed)):
        first, *others = same_stream
        try:
            stream = mkec.write_stream(first, options.inputs)
        except NotFetched as missing:
            notice(f"skipped {first.workload}: {missing}")
            continue
        graphs = {}
        for instance in first, *others:
            notice(f"{instances.index(instance) + 1} of {len(instances)}: {instance}")
            count = len(instance.checkpoints)
            if count not in graphs:
                graphs[count] = write_input(instance, stream, peer.scratch / f"graph-{count}.txt")
            allowance = Allowance(repetitions_of(instance, options), options.time_limit)
            theirs, ours = ([name for owner, name in entrants[instance] if owner == program]
                            for program in (THEIRS, OURS))
            measured = {THEIRS: peer.run(instance, graphs[count], theirs, allowance),
                        OURS: mkec.run(instance, stream, ours, allowance)}
            outcomes = {(owner, name): measured[owner][name] for owner, name in entrants[instance]}
            sitting.record(instance, outcomes, allowance.repetitions)
            for (program, name), outcome in outcomes.items():
                if outcome.status != "ok":
                    notice(f"{name} of {program}: {outcome.status}: {outcome.reason}")


def compare(options: argparse.Namespace, scratch: Path) -> None:
    built = ROOT / "build/mkec"
    mkec = Mkec(program_named(options.mkec or (str(built) if built.exists() else "mkec")), scratch)
    peer = DyDJMatch(program_named(options.binary), scratch)
    sitting = Sitting(options.output)
    known = list(dict.fromkeys(instance for suite in options.suites
                               for instance in mkec.instances(results_of(suite))))
    # The filters do not change which algorithms a section gets, so parts add up to the whole.
    entrants: dict[Instance, list[Entrant]] = {}
    for section in by_section(known):
        entrants.update(dict.fromkeys(section, entrants_of(section, options.scan_limit)))
    chosen = choose(known, options.workload, options.k)

    def is_done(instance: Instance) -> bool:
        return sitting.rows(instance).keys() >= {*entrants[instance]}

    left = [instance for instance in chosen if not is_done(instance)]
    if options.dry_run:
        for instance in left:
            print(f"{instance}: {len(entrants[instance])} runs of {instance.updates:,} updates, "
                  f"repetitions: {repetitions_of(instance, options)}")
        return
    if left:
        peer.check_binary(options.time_limit)
        sitting.prepare_to_add()
        measure(left, entrants, mkec, peer, sitting, options)
    sections = by_section([instance for instance in chosen if is_done(instance)])
    if not sections:
        raise Refusal("no instance could be run")
    print("\n\n".join(summary(section, sitting, entrants[section[0]]) for section in sections))


def main(arguments: list[str]) -> int:
    options = parse_arguments(arguments)
    try:
        with tempfile.TemporaryDirectory(prefix="mkec-dydj-") as scratch:
            compare(options, Path(scratch))
    except (Refusal, OSError) as error:
        notice(str(error))
        return 1
    except KeyboardInterrupt:
        notice(f"stopped; the finished instances are in {options.output}, and the same command "
               "goes on")
        return 128 + signal.SIGINT
    return 0


if __name__ == "__main__":
    # A request to end is handled as Ctrl-C is, so that the run and the scratch files go too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.exit(main(sys.argv[1:]))
