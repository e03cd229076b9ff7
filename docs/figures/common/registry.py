"""The decorators by which a module offers figures, facts and files to update.py."""
from collections.abc import Callable
from typing import TypeVar

from common.results import Results

Figure = TypeVar("Figure", bound=Callable[..., str])
Fact = Callable[[Results], bool]
Text = Callable[[Results], str]

# A figure's key is "module.function". Facts have their words, and files their path in the sources.
FIGURES: dict[str, Callable[..., str]] = {}
FACTS: list[tuple[str, Fact]] = []
DERIVED: dict[str, Text] = {}
PICTURES: dict[str, tuple[str, str]] = {}


def figure(compute: Figure) -> Figure:
    """The function gives the text of the markers that name it, from the results and their words."""
    FIGURES[f"{compute.__module__}.{compute.__name__}"] = compute
    return compute


def fact(words: str) -> Callable[[Fact], Fact]:
    """The function says whether the results bear out these words, which a page must have."""
    def register(holds: Fact) -> Fact:
        FACTS.append((words, holds))
        return holds
    return register


def derived(path: str, compute: Text) -> None:
    """The function gives the content of a committed text file."""
    DERIVED[path] = compute


def picture(path: str, results_file: str, report_figure: str) -> None:
    """A committed figure of a report. Its bytes depend on the fonts, so they are not compared."""
    PICTURES[path] = results_file, report_figure
