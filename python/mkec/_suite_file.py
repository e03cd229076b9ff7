"""Writes the YAML files that the program reads, and keeps them out of its messages.

Every value is quoted, so no text of the user's can change the file's structure. Each key and each
workload has a line of its own, so the line in a message tells which argument is at fault.
"""
from __future__ import annotations

import difflib
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._keywords import RUN_KEYS, absolute, is_list, listed, suite_keys, text_of_value
from ._workloads import Workload, load

RUN_ARGUMENTS = [key.replace("-", "_") for key in RUN_KEYS] + [
    "depends", "output", "jobs", "progress", "commands", "stepwise"]


def _quoted(text: str) -> str:
    return '"' + "".join(letter if letter.isprintable() and letter not in '"\\'
                         else f"\\U{ord(letter):08x}" for letter in text) + '"'


def _yaml_of(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_quoted(str(key))}: {_yaml_of(item)}"
                               for key, item in value.items()) + "}"
    if is_list(value):
        return "[" + ", ".join(map(_yaml_of, value)) + "]"
    return text_of_value(value) if isinstance(value, bool) else _quoted(str(value))


class YamlFile:
    def __init__(self, path: Path, keys: Mapping[str, Any]) -> None:
        self.path = path
        self._lines: list[str] = []
        self._subjects: dict[int, str] = {}
        for key, value in keys.items():
            self.add(f"{_quoted(key)}: {_yaml_of(value)}")

    def add(self, line: str, subject: str = "") -> None:
        """`subject` takes the place of the file and this line in a message."""
        self._lines.append(line)
        self._subjects[len(self._lines)] = f"{subject}: " if subject else ""

    def write(self) -> None:
        self.path.write_text("".join(f"{line}\n" for line in self._lines), encoding="utf-8")

    def reworded(self, message: str) -> str:
        message = re.sub(re.escape(str(self.path)) + r"(?::(\d+))?: ",
                         lambda place: self._subjects.get(int(place[1] or 0), ""), message)
        return re.sub(r"(?:--)?\b(time|memory)-limit\b", r"\1_limit", message)


def _dependency(entry: str) -> str:
    """An entry of `depends` is PATH, or NAME=PATH."""
    name, equals, path = entry.partition("=")
    if equals and not os.path.exists(entry):
        return f"{name}={absolute(path)}"
    return absolute(entry)


def checked_run_keys(keywords: Mapping[str, Any]) -> dict[str, Any]:
    for keyword in keywords:
        if keyword not in RUN_ARGUMENTS:
            nearest, = difflib.get_close_matches(keyword, RUN_ARGUMENTS, n=1, cutoff=0)
            raise TypeError(f"run has no argument {keyword!r}; the nearest is {nearest!r}, and "
                            "the keys of a stream go to mkec.load or mkec.generate")
    keys = suite_keys(keywords)
    if "depends" in keys:
        keys["depends"] = [_dependency(entry) for entry in listed(keys["depends"])]
    return keys


def checked_workloads(given: Any) -> list[Workload]:
    workloads: list[Workload] = []
    for item in listed(given):
        if not isinstance(item, (Workload, str, os.PathLike)):
            raise TypeError("a workload comes from mkec.load or mkec.generate, or is the name of a "
                            f"data set or file, and not a {type(item).__name__}")
        workload = item if isinstance(item, Workload) else load(item)
        if any(other.name == workload.name for other in workloads):
            raise ValueError(f"two workloads are named {workload.name!r}; give each its own with "
                             "name= in mkec.load or mkec.generate")
        workloads.append(workload)
    if not workloads:
        raise ValueError("there is no workload to run on")
    return workloads


def write_suite(workloads: list[Workload], keys: Mapping[str, Any], folder: Path) -> YamlFile:
    """The files of frames are copied beside it, where `mkec artifact` can find them later."""
    suite = YamlFile(folder / "suite.yaml", keys)
    suite.add("workloads:")
    for workload in workloads:
        suite.add(f"  - {_yaml_of(workload.suite_entry(folder))}", f"workload {workload.name!r}")
    suite.write()
    return suite
