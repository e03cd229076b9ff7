"""The rules that are the same for both programs: what quality is, and how runs are repeated.

Neither program's figures pass through any other formula, so neither is favoured by one.
"""
from __future__ import annotations

import statistics
import time
from typing import Callable, NamedTuple, Sequence

# As many as a median needs to ignore two outliers. More would buy little for their time.
MOST_REPETITIONS = 5


class Refusal(Exception):
    """Ends the script with one line that names the cause."""


class Outcome(NamedTuple):
    """Of one algorithm on one instance. Only one with the status `ok` has figures."""
    status: str
    reason: str = ""
    quality: float | None = None
    ns_per_update: float | None = None
    disturbed: bool = False
    repetitions: int = 1


def mean_quality(colored: Sequence[float], optima: Sequence[float]) -> float | None:
    """A checkpoint without edges has no quality, and is left out, as mkec leaves it out."""
    shares = [weight / optimum for weight, optimum in zip(colored, optima) if optimum > 0]
    return statistics.fmean(shares) if shares else None


def combine(outcomes: list[Outcome]) -> Outcome:
    """The time is the median of the calm repetitions, or of all if none is calm."""
    if outcomes[-1].status != "ok":
        return outcomes[-1]._replace(repetitions=len(outcomes))
    counted = [outcome for outcome in outcomes if not outcome.disturbed] or outcomes
    times = [outcome.ns_per_update for outcome in counted if outcome.ns_per_update is not None]
    return counted[0]._replace(
        ns_per_update=statistics.median(times) if len(times) == len(counted) else None,
        repetitions=len(counted))


def measure_in_turn(runs: Sequence[Callable[[], Outcome]], repeat_seconds: float) -> list[Outcome]:
    """Does each run as often as fits into the seconds, by its first wall time, and at least once.

    The number is odd, so that the median is a measured time. Repetitions go round by round, so
    that a slow spell of the machine does not fall on all repetitions of one run.
    """
    outcomes, wanted = [], []
    for run in runs:
        start = time.monotonic()
        outcomes.append([run()])
        fitting = min(MOST_REPETITIONS, int(repeat_seconds / (time.monotonic() - start)))
        wanted.append(fitting if fitting % 2 else fitting - 1)
    for _ in range(1, MOST_REPETITIONS):
        for run, done, count in zip(runs, outcomes, wanted):
            if len(done) < count and done[-1].status == "ok":
                done.append(run())
    return [combine(done) for done in outcomes]
