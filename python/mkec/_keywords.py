"""Turns the keywords of a call into the keys of a suite file, with values that the program reads.

Only their types are checked here. The program knows which keys and values there are.
"""
from __future__ import annotations

import datetime
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ._cells import seconds_text
from ._frame_files import ROLES
from ._tables import as_list, is_instance

# The keys of a workload that do not describe its stream. The suite checks them when it is run.
LABEL_KEYS = ("name", "group", "track", "witness", "hash")
RUN_KEYS = ("algorithms", "k", "epsilon", "seeds", "checkpoints", "baseline", "repetitions",
            "time-limit", "memory-limit", "rate", "lag", "delay", "forecast", "ports", "start")
PATH_KEYS = ("file", "ports", "start")


def is_list(value: object) -> bool:
    """True for an array, a range or a generator too, but not for text or a mapping."""
    return (isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping))
            and getattr(value, "ndim", 1) == 1)


def listed(value: Any) -> list[Any]:
    return list(value) if is_list(value) else [value]


def absolute(path: str | os.PathLike[str]) -> str:
    return str(Path(path).expanduser().absolute())


def text_of_value(value: Any) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else str(value)


def _value(key: str, value: Any) -> Any:
    """As a suite file has it: text, a number, a truth value, or a list of them."""
    if isinstance(value, datetime.timedelta) or is_instance(value, "numpy", "timedelta64"):
        seconds = seconds_text(value).rstrip("0").rstrip(".")
        if key in ("window", "step"):
            return f"{seconds}s"
        if key == "time-limit":
            return seconds
    elif isinstance(value, (str, os.PathLike)):
        is_path = key in PATH_KEYS and value != "none"
        return absolute(value) if is_path else os.fspath(value)
    elif isinstance(value, Mapping) and key == "columns":
        return ",".join(f"{ROLES.get(role, role)}={column}" for role, column in value.items())
    elif value is None:
        return "none"
    elif isinstance(as_list(value), (int, float)):
        return as_list(value)
    elif isinstance(value, Iterable) and not isinstance(value, (bytes, Mapping, set, frozenset)):
        values = [_value(key, each) for each in value]
        if values and key not in LABEL_KEYS and not any(isinstance(each, list) for each in values):
            return values
    raise TypeError(f"{key.replace('-', '_')} cannot be {value!r}")


def suite_keys(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """A keyword that is None is not given, so that a caller can pass its own default on."""
    keys = {keyword.replace("_", "-"): value for keyword, value in keywords.items()}
    for key in "file", "dataset", "generate":
        if key in keys:
            raise TypeError(f"{key}= is no keyword; the first argument says what to read or make")
    if "seed" in keys:
        raise TypeError("a workload has no seed of its own; pass seeds= here or to mkec.run")
    return {key: _value(key, value) for key, value in keys.items() if value is not None}


def sweep_points(keys: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The settings of each stream of a sweep."""
    stream = {key: value for key, value in keys.items() if key not in LABEL_KEYS + RUN_KEYS}
    lengths = {key: len(value) for key, value in stream.items() if isinstance(value, list)}
    if len(set(lengths.values())) > 1:
        raise ValueError("lists in a workload advance together, but "
                         + " and ".join(f"{key} has {count}" for key, count in lengths.items())
                         + " values")
    return [{key: value[at] if key in lengths else value for key, value in stream.items()}
            for at in range(max(lengths.values(), default=1))]
