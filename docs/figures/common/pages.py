"""Finds the markers of a Markdown page, and puts new text between them.

In CommonMark a comment at the start of a line, or of a list item or quotation, opens a block of
HTML, in which the rest of the line is not Markdown. So a marker there must stand alone, and what it
encloses is set off by blank lines. Any other marker is inline, and closes on its own line.
"""
import re
from dataclasses import dataclass
from pathlib import Path

MARKER = re.compile(r"<!--\s*(?:=(?P<call>.*?)|/)\s*-->")
CODE_BLOCK = re.compile(r"^ *(```+).*?^ *\1 *$", re.M | re.S)
STARTS_A_BLOCK = re.compile(r"(\s|>|[-+*]\s|\d+[.)]\s)*")


def blank(found: re.Match[str]) -> str:
    """Spaces in place of a match, so that all other text keeps its line and its offset."""
    return re.sub(r"[^\n]", " ", found[0])


@dataclass(frozen=True)
class Marker:
    figure: str  # "module.function"
    arguments: tuple[str, ...]
    start: int  # With `end`, the offsets of the text between the two comments.
    end: int
    inline: bool


class Page:
    def __init__(self, root: Path, path: Path) -> None:
        self.path = path
        self.name = path.relative_to(root).as_posix()
        self.module = path.stem.lower().replace("-", "_")
        self.text = path.read_text(encoding="utf-8")
        self.markers: list[Marker] = []
        self.errors: list[str] = []
        self.find_markers()

    def place(self, offset: int) -> str:
        line = self.text.count("\n", 0, offset) + 1
        return f"{self.name}:{line}"

    def find_markers(self) -> None:
        opening = None
        for found in MARKER.finditer(CODE_BLOCK.sub(blank, self.text)):
            if found["call"] is not None:
                if opening:
                    self.refuse(opening, "is not closed")
                opening = found
            elif opening:
                self.add_marker(opening, found)
                opening = None
            else:
                self.refuse(found, "closes nothing")
        if opening:
            self.refuse(opening, "is not closed")

    def refuse(self, comment: re.Match[str], cause: str) -> None:
        self.errors.append(f"{self.place(comment.start())}: {comment[0]} {cause}")

    def line_around(self, comment: re.Match[str]) -> tuple[str, str]:
        return (self.text[:comment.start()].rpartition("\n")[2],
                self.text[comment.end():].partition("\n")[0])

    def add_marker(self, opening: re.Match[str], closing: re.Match[str]) -> None:
        name, *arguments = opening["call"].split() or [""]
        inline = "\n" not in self.text[opening.end():closing.start()]
        if inline and STARTS_A_BLOCK.fullmatch(self.line_around(opening)[0]):
            self.refuse(opening, "starts a line, which Markdown then takes for HTML; "
                                 "put a word before it")
        elif not inline and any(self.line_around(opening) + self.line_around(closing)):
            self.refuse(opening, "is not closed on its line, so both its comments must stand alone")
        else:
            self.markers.append(Marker(name if "." in name else f"{self.module}.{name}",
                                       tuple(arguments), opening.end(), closing.start(), inline))

    def content(self, marker: Marker) -> str:
        return self.text[marker.start:marker.end]

    def replaced(self, contents: dict[Marker, str]) -> str:
        text = self.text
        for marker in reversed(self.markers):
            text = text[:marker.start] + contents.get(marker, self.content(marker)) \
                + text[marker.end:]
        return text

    def prose(self) -> str:
        """What was typed by hand outside code blocks. Every line keeps its number."""
        gaps = {marker: re.sub(r"[^\n]", " ", self.content(marker)) for marker in self.markers}
        return MARKER.sub(blank, CODE_BLOCK.sub(blank, self.replaced(gaps)))

    def find(self, words: str) -> str | None:
        """The place of these words, wherever their lines break."""
        found = re.search(r"\s+".join(map(re.escape, words.split())), self.text)
        return self.place(found.start()) if found else None


def read_pages(root: Path) -> list[Page]:
    return [Page(root, path) for path in [root / "README.md", *sorted(root.glob("docs/*.md"))]]
