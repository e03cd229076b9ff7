"""What both programs' sides share: the outcome of a run, and the one formula for its quality."""
from __future__ import annotations

import statistics
from typing import NamedTuple, Sequence


class Refusal(Exception):
    """Ends the script with one line that names the cause."""


class Allowance(NamedTuple):
    """What each run on an instance gets, in either program."""
    repetitions: int
    seconds: float


class Outcome(NamedTuple):
    """Of one algorithm on one instance. Only one with the status `ok` has figures."""
    status: str
    reason: str = ""
    quality: float | None = None
    ns_per_update: float | None = None
    disturbed: bool = False


def mean_quality(colored: Sequence[float], optima: Sequence[float]) -> float | None:
    """A checkpoint without edges has no quality, and is left out, as mkec leaves it out."""
    shares = [weight / optimum for weight, optimum in zip(colored, optima) if optimum > 0]
    return statistics.fmean(shares) if shares else None
