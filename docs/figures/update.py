#!/usr/bin/env python3
"""Fills the measured figures of README.md and docs/*.md from the results files.

Every other Python file in this folder computes the figures of a page or topic; README.md here shows
how. What cannot be computed is reported and left as it stands, and all else is still brought up to
date. Nearly all the time goes to one `mkec report` for each results file.
"""
import argparse
import difflib
import importlib
import inspect
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

# The manual is installed as a folder, which should not gain compiled files.
sys.dont_write_bytecode = True

from common import Results, Unavailable  # noqa: E402
from common.pages import Marker, Page, read_pages  # noqa: E402
from common.registry import DERIVED, FACTS, FIGURES, PICTURES  # noqa: E402

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[1]


def place_of(function: Callable[..., object]) -> str:
    code = function.__code__
    return f"{Path(code.co_filename).relative_to(ROOT)}:{code.co_firstlineno}"


def difference(old: str, new: str) -> str:
    lines = difflib.unified_diff(old.splitlines(), new.splitlines(), n=0, lineterm="")
    return "".join(f"\n    {line}" for line in list(lines)[2:] if not line.startswith("@@"))


class Update:
    def __init__(self, results: Results, check: bool) -> None:
        self.results = results
        self.check = check
        self.errors: list[str] = []
        self.lacks: set[str] = set()

    @contextmanager
    def computing(self, place: str) -> Iterator[None]:
        """Reports what the results lack at the first place that needs it."""
        try:
            yield
        except Unavailable as error:
            if str(error) not in self.lacks:
                self.lacks.add(str(error))
                self.errors.append(f"{place}: {error}")

    def content(self, marker: Marker) -> str:
        if marker.figure not in FIGURES:
            module, _, function = marker.figure.partition(".")
            raise Unavailable(f"docs/figures/{module}.py has no figure '{function}'")
        compute = FIGURES[marker.figure]
        try:
            inspect.signature(compute).bind(self.results, *marker.arguments)
        except TypeError as error:
            raise Unavailable(f"{marker.figure}: {error}") from None
        text = compute(self.results, *marker.arguments)
        if marker.inline and "\n" in text:
            raise Unavailable(f"{marker.figure} has several lines, so its comments must each "
                              "stand on a line of their own")
        return text if marker.inline else f"\n\n{text}\n\n"

    def write(self, path: Path, text: str) -> None:
        # A page is the only copy of its prose, so a failed write must leave it whole.
        temporary = path.with_name(path.name + ".new")
        temporary.write_text(text, encoding="utf-8")
        temporary.replace(path)
        print(f"Updated {path.relative_to(ROOT)}")

    def fill(self, page: Page) -> None:
        self.errors += page.errors
        changed = {}
        for marker in page.markers:
            with self.computing(page.place(marker.start)):
                if (content := self.content(marker)) != page.content(marker):
                    changed[marker] = content
        if self.check:
            self.errors += [f"{page.place(marker.start)}: {marker.figure} differs from the results"
                            + difference(page.content(marker), content)
                            for marker, content in changed.items()]
        elif changed and not page.errors:
            self.write(page.path, page.replaced(changed))

    def check_facts(self, page: Page) -> None:
        for words, holds in FACTS:
            if place := page.find(words):
                with self.computing(place):
                    if not holds(self.results):
                        self.errors.append(f'{place}: the results contradict "{words}", '
                                           f"by {place_of(holds)}")

    def find_unused(self, pages: list[Page], modules: set[str]) -> None:
        used = {marker.figure for page in pages for marker in page.markers}
        self.errors += [f"{place_of(compute)}: no page has a marker for {name}"
                        for name, compute in FIGURES.items()
                        if compute.__module__ in modules and name not in used]
        self.errors += [f'{place_of(holds)}: no page says "{words}"' for words, holds in FACTS
                        if holds.__module__ in modules
                        and not any(page.find(words) for page in pages)]

    def remake_files(self) -> None:
        for name, compute in DERIVED.items():
            path = ROOT / name
            with self.computing(name):
                text = compute(self.results)
                if path.is_file() and path.read_text(encoding="utf-8") == text:
                    continue
                if self.check:
                    self.errors.append(f"{name}: the file differs from the results")
                else:
                    self.write(path, text)
        for name, (results_file, report_figure) in PICTURES.items():
            if not self.check:
                with self.computing(name):
                    shutil.copyfile(self.results.draw(report_figure, results_file), ROOT / name)
            elif not (ROOT / name).is_file():
                self.errors.append(f"{name}: the picture is missing")


def main() -> int:
    parser = argparse.ArgumentParser(
        description="Fills the measured figures of the README and the manual from the results. "
                    "The program is $MKEC, or else build/mkec.")
    parser.add_argument("--check", action="store_true",
                        help="write nothing, and fail where a page or derived table differs")
    parser.add_argument("--results", type=Path, default=ROOT / "results/reference", metavar="DIR",
                        help="the folder of the results files (default: results/reference)")
    parser.add_argument("pages", nargs="*", type=Path, metavar="PAGE",
                        help="only these pages, and no pictures or derived tables")
    options = parser.parse_args()

    pages = {page.path.resolve(): page for page in read_pages(ROOT)}
    for path in options.pages:
        if path.resolve() not in pages:
            parser.error(f"{path} is neither the README nor a page in docs")
    chosen = [pages[path.resolve()] for path in options.pages] or list(pages.values())
    modules = {path.stem for path in FOLDER.glob("*.py")} - {Path(__file__).stem}
    for module in sorted(modules):
        importlib.import_module(module)
    if options.pages:
        modules &= {page.module for page in chosen}

    program = os.environ.get("MKEC", ROOT / "build/mkec")
    with tempfile.TemporaryDirectory() as scratch:
        results = Results(options.results, Path(shutil.which(program) or program).absolute(),
                          Path(scratch))
        update = Update(results, options.check)
        for page in chosen:
            update.fill(page)
            update.check_facts(page)
        update.find_unused(list(pages.values()), modules)
        if not options.pages:
            update.remake_files()
    for error in update.errors:
        print(error, file=sys.stderr)
    return 1 if update.errors else 0


if __name__ == "__main__":
    sys.exit(main())
