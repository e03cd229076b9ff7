"""A controller of real switches: named racks, circuits of a finite rate, and ports that fail."""
from __future__ import annotations

import contextlib
import enum
import math
import struct
from array import array
from collections.abc import Hashable, Iterable, Sequence
from numbers import Real
from typing import Any, NamedTuple

from . import _native
from ._edges import MAX_TOTAL_WEIGHT, rows_of
from ._engine import checked_settings, whole_number
from ._matrices import pair_rows, read_matrix, spelled
from ._tables import as_list

RATE_DIGITS = 10  # of the 19 in 63 bits; the rest are for the total demand
FORECAST_SHARES = {"last": 1.0, "first": 0.0, "auto": -1.0}


class Circuit(NamedTuple):
    """Two racks that a switch joins."""

    u: Any
    v: Any
    switch: int


class CircuitChange(NamedTuple):
    """A circuit that leaves the switch `before`, comes up on the switch `after`, or both."""

    u: Any
    v: Any
    before: int | None
    after: int | None


class _Every(enum.Enum):
    """The default for a rack or a switch. It is not None, which a failed look-up may give."""

    EVERY = _native.ALL


def _real_number(name: str, value: Any) -> float:
    if not isinstance(value, Real) or isinstance(value, bool):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def checked_rate(value: Any) -> float:
    rate = _real_number("rate", value)
    if not 1e-290 < rate < 1e290:
        raise ValueError(f"rate must be a positive number, or None for no limit, not {rate:g}")
    return rate


def _scaled_rate(rate: float | None, scale: float | None) -> tuple[int, float | None]:
    """The rate as the library's whole number, and the scale that makes it that."""
    if rate is None:
        return 0, scale
    rate = checked_rate(rate)
    if scale is None:
        scale = 10.0 ** (RATE_DIGITS - 1 - math.floor(math.log10(rate)))
        # With a rate such as 1/3 rounded down, a demand of 1 would ask for a fourth circuit.
        if not math.isclose(rate * scale, round(rate * scale), rel_tol=1e-15):
            scale = round(rate * scale) / rate
    if not 1 <= rate * scale < MAX_TOTAL_WEIGHT:
        raise ValueError(f"rate times scale must be from 1 to 2**63 - 1, not {rate * scale:g}")
    return round(rate * scale), scale


def _forecast_share(forecast: str) -> float:
    if not isinstance(forecast, str):
        raise TypeError(f"a forecast is given by its name, not as {forecast!r}")
    if forecast in FORECAST_SHARES:
        return FORECAST_SHARES[forecast]
    name, _, number = forecast.partition("=")
    try:
        if name == "smooth" and 0 < float(number) <= 1:
            return float(number)
    except ValueError:
        pass
    raise ValueError("forecast must be 'last', 'first', 'auto', or 'smooth=A' with A above 0 and "
                     f"at most 1, not {forecast!r}")


def _rack_names(racks: int | Iterable[Hashable]) -> Sequence[Any]:
    if isinstance(racks, (str, bytes, set, frozenset)):
        raise TypeError(f"racks must be a number or names in a fixed order, not {racks!r}")
    if not isinstance(racks, Iterable):
        return range(whole_number("racks", racks, 0, _native.MAX_COUNT))
    return tuple(as_list(racks))


class Fabric:
    """Keeps the circuits of k switches among `racks`: their names, or their number.

    A circuit carries at most `rate` in a step, in the unit of the demands. Circuits come into force
    `lag` steps after they are chosen, and are dark for the share `delay` of their first step.
    `forecast` is "last", "first", "auto" or as "smooth=0.3". The rest is as for an Engine.
    """

    def __init__(self, algorithm: str, racks: int | Iterable[Hashable], k: int, *,
                 rate: float | None = None, lag: int = 0, delay: float = 0.0,
                 forecast: str = "last", epsilon: float = 0.1, seed: int = 1,
                 scale: float | None = None) -> None:
        self.racks = _rack_names(racks)
        self._numbers = {} if isinstance(self.racks, range) else self._number_racks()
        settings = checked_settings(algorithm, len(self.racks), k, epsilon, seed, scale)
        whole_rate, scale = _scaled_rate(rate, scale)
        self.algorithm, self.k, self.rate, self.forecast = algorithm, settings.k, rate, forecast
        self.lag = whole_number("lag", lag, 0, 2**32 - 1)
        self.delay = _real_number("delay", delay)
        if not 0 <= self.delay <= 1:
            raise ValueError(f"delay must be a share of a step, from 0 to 1, not {delay}")
        self._name = settings.name
        self._engine = _native.Fabric(settings._replace(scale=scale or 0), whole_rate, self.lag,
                                      self.delay, _forecast_share(forecast))
        # Until the first step, so that a load can tell which port is down; then None.
        self._port_events: list[tuple[int, int, bool]] | None = []

    def __repr__(self) -> str:
        return (f"Fabric({self.algorithm!r}, racks={len(self.racks)}, k={self.k}, "
                f"rate={self.rate}, lag={self.lag}, delay={self.delay}, "
                f"forecast={self.forecast!r})")

    def step(self, *demands: Any) -> list[CircuitChange]:
        """Set the demands of some pairs, or of none, and return the net changes.

        Takes rows (u, v, demand), or the three columns. Other pairs keep their demand.
        """
        if len(demands) > 3:
            raise TypeError("step takes demands, or the columns u, v and demand")
        if not demands or not self._numbers:
            return self._step(*demands or [()])
        return self._step([self._numbered(f"demand {position}: ", row, "demand", (2, 3))
                           for position, row in enumerate(rows_of(*demands))])

    def step_matrix(self, traffic: Any) -> list[CircuitChange]:
        """Replace all demand by that of a traffic matrix, and return the net changes.

        Rows and columns are in the order of `racks`, or in a frame are labelled by them.
        """
        import numpy

        matrix, count = read_matrix(traffic), len(self.racks)
        if len(matrix.traffic) != count:
            raise ValueError(f"{count} racks need a {count} by {count} matrix, not one of the "
                             f"shape {matrix.traffic.shape}")
        if matrix.columns is None:
            return self._step(pair_rows(matrix.traffic))
        spellings = {spelled(rack): rack for rack in self.racks}
        if matrix.rows is None:
            racks = [spellings.get(spelled(label)) for label in matrix.columns]
            if racks not in (list(self.racks), [None] * count) and matrix.columns != [*self.racks]:
                raise ValueError("the rows of the frame have no labels, so its columns must be the "
                                 "racks in their order; or put the rows' racks in a first column")
            return self._step(pair_rows(matrix.traffic))
        spellings = spellings if len(spellings) == count else {}
        rows, columns = ([self._rack(spellings.get(spelled(label), label), "a label of the frame: ")
                          for label in labels] for labels in (matrix.rows, matrix.columns))
        if len(set(rows)) < count or len(set(columns)) < count:
            raise ValueError("a rack labels two rows or two columns of the frame")
        order = numpy.ix_(numpy.argsort(rows), numpy.argsort(columns))
        return self._step(pair_rows(matrix.traffic[order]))

    def load(self, circuits: Iterable[Any]) -> None:
        """Adopt circuits (u, v, switch) that are up already. Only before the first step."""
        self._require_rules("load circuits")
        if self._port_events is None:
            raise ValueError("circuits can be loaded only before the first step")
        packed = array("I")
        claimed: dict[tuple[int, int], int] = {}
        for position, row in enumerate(rows_of(circuits, third="switch")):
            place = f"circuit {position}: "
            u, v, switch = self._numbered(place, row, "switch", (3,))
            switch = self._switch(switch, place)
            for rack in u, v:
                if (rack, switch) in claimed:
                    fault = f"is taken by circuit {claimed[rack, switch]}"
                else:
                    fault = self._port_fault(rack, switch)
                if fault:
                    raise ValueError(f"{place}the port of rack {self.racks[rack]!r} on switch "
                                     f"{switch} {fault}")
                claimed[rack, switch] = position
            packed.extend((u, v, switch))
        self._engine.load(packed)

    def take_down(self, *, rack: Hashable = _Every.EVERY,
                  switch: int | _Every = _Every.EVERY) -> list[CircuitChange]:
        """Take down a rack, a switch, or with both one port, and return the circuits that are lost.

        The next step repairs.
        """
        return self._set_port(rack, switch, False)

    def bring_up(self, *, rack: Hashable = _Every.EVERY,
                 switch: int | _Every = _Every.EVERY) -> None:
        """Bring up a rack, a switch, or with both one port. The next step makes use of it."""
        self._set_port(rack, switch, True)

    def circuits(self) -> list[Circuit]:
        """All circuits, by their first rack and then by switch. `load` takes them back."""
        return [Circuit(self.racks[u], self.racks[v], switch)
                for u, v, switch in struct.iter_unpack("3I", self._engine.circuits())]

    def partner(self, rack: Hashable, switch: int) -> Any:
        """The rack that this switch joins to the given one, or None."""
        found = self._engine.partner(self._rack(rack), self._switch(switch))
        return None if found is None else self.racks[found]

    @property
    def circuit_count(self) -> int:
        """The number of circuits."""
        return self._engine.colored_count

    @property
    def colored_weight(self) -> float | None:
        """What they would serve of the forecast, with no delay; None for a blind algorithm."""
        weight = self._engine.colored_weight
        return None if weight is None else float(weight)

    @property
    def forecast_share(self) -> float:
        """The share that the last step's forecast gave the newest demand."""
        return self._engine.forecast_share()

    @property
    def peak_bytes(self) -> int:
        """The most memory that the library held at once, but for the forecast."""
        return self._engine.peak_bytes

    def _number_racks(self) -> dict[Hashable, int]:
        numbers: dict[Hashable, int] = {}
        for number, name in enumerate(self.racks):
            if name is None or numbers.setdefault(name, number) != number:
                raise ValueError("no rack can be named None" if name is None
                                 else f"two racks are named {name!r}")
        return numbers

    def _rack(self, name: Any, place: str = "") -> int:
        with contextlib.suppress(KeyError, TypeError):
            if self._numbers:
                return self._numbers[name]
            if 0 <= name < len(self.racks) and name == int(name):
                return int(name)
        raise ValueError(f"{place}unknown rack {name!r}")

    def _switch(self, switch: Any, place: str = "") -> int:
        return whole_number(f"{place}the switch", switch, 0, self.k - 1)

    def _numbered(self, place: str, row: Any, third: str, lengths: tuple[int, ...]) -> list[Any]:
        """The row with numbers for its two racks."""
        if isinstance(row, (str, bytes, set, frozenset, dict)) or not isinstance(row, Iterable):
            raise TypeError(f"{place}expected (u, v, {third}), not {row!r}")
        cells = list(row)
        if len(cells) not in lengths:
            raise ValueError(f"{place}expected (u, v, {third}), not {row!r}")
        u, v = self._rack(cells[0], place), self._rack(cells[1], place)
        if u == v:
            raise ValueError(f"{place}rack {cells[0]!r} is paired with itself")
        return [u, v, *cells[2:]]

    def _port_fault(self, rack: int, switch: int) -> str:
        """Why no circuit can be loaded on this port; empty if one can."""
        if self._engine.partner(rack, switch) is not None:
            return "has a circuit from an earlier load"
        for its_rack, its_switch, up in reversed(self._port_events or []):
            if its_rack in (rack, _native.ALL) and its_switch in (switch, _native.ALL):
                return "" if up else "is down"
        return ""

    def _require_rules(self, purpose: str) -> None:
        if not _native.keeps_rules(self._name):
            raise RuntimeError(f"{self._name} does not keep the rules of a fabric, so it cannot "
                               f"{purpose}; see Algorithm.keeps_rules")

    def _named(self, changes: _native.Changes) -> list[CircuitChange]:
        return [CircuitChange(self.racks[u], self.racks[v], before, after)
                for u, v, before, after in changes]

    def _step(self, *demands: Any) -> list[CircuitChange]:
        changes = self._engine.step(*demands)
        self._port_events = None
        return self._named(changes)

    def _set_port(self, rack: Hashable, switch: int | _Every, up: bool) -> list[CircuitChange]:
        self._require_rules("take ports down or up")
        event = (_native.ALL if rack is _Every.EVERY else self._rack(rack),
                 _native.ALL if switch is _Every.EVERY else self._switch(switch), up)
        changes = self._engine.set_port(*event)
        if self._port_events is not None:
            self._port_events.append(event)
        return self._named(changes)
