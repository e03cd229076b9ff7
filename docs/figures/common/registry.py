"""The decorators by which a module offers figures, facts and files to update.py."""
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from common.results import Results

Figure = TypeVar("Figure", bound=Callable[..., str])
Fact = Callable[[Results], bool]
Text = Callable[[Results], str]
Picture = Callable[[Results], Path]

# A figure's key is "module.function". Facts have their words, and files their path in the sources.
FIGURES: dict[str, Callable[..., str]] = {}
FACTS: list[tuple[str, Fact]] = []
DERIVED: dict[str, Text] = {}
PICTURES: dict[str, Picture] = {}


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


def picture(path: str, draw: Picture) -> None:
    """The function draws a committed picture. Its bytes depend on the fonts, so none is checked."""
    PICTURES[path] = draw
