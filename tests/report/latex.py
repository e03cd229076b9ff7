"""Reads the LaTeX of a table back into cells, and typesets documents to see what fits."""
import math
import re
import subprocess
import zlib
from types import SimpleNamespace

from made_up import need

SPELLINGS = {r"$\le$\,": "≤", r"$\ge$\,": "≥", r"$\ddagger$": "‡", r"$\dagger$": "†",
             r"$\S$": "§",
             r"$\varepsilon$": "ε", r"$\mu$": "µ", r"$\infty$": "∞", "$-$": "−", "$>$": ">",
             "{--}": "–", "{*}": "*", "{[}": "[", r"\%": "%", "~": "", "${}": "", "$": ""}

TWO_COLUMNS = r"\documentclass[twocolumn]{article}"
# The measures of LIPIcs, and its habit of starting each cell with \small.
LIPICS = r"""\documentclass[a4paper]{article}\usepackage{array}
\setlength\textwidth{140mm}\setlength\textheight{222mm}
\newcolumntype{l}{>{\small}c}\newcolumntype{r}{>{\small}c}"""


def squeezed(text):
    """Spaces are lost where a cell is broken into lines, so they are not compared."""
    return text.replace(" ", "")


def plain(cell):
    """Bold text comes between two stars."""
    cell = re.sub(r"\\hspace\{\d+pt\}|\\itshape", "", cell)
    for spelling, text in SPELLINGS.items():
        cell = cell.replace(spelling, text)
    cell = re.sub(r"\\textbf\{(.*?)\}", r"**\1**", cell)
    return squeezed(re.sub(r"\\mbox\{(.*?)\}", r"\1", cell))


def cells_of(line, widths):
    """A column of LaTeX that only holds a number's spread is joined to the number's."""
    parts = []
    for part in line.removesuffix(" \\\\").split(" & "):
        across = re.fullmatch(r"\\multicolumn\{(\d+)\}\{(?:@\{\})?[lc](?:@\{\})?\}\{(.*)\}", part)
        parts += [across[2]] + [""] * (int(across[1]) - 1) if across else [part]
    assert len(parts) == sum(widths), line
    return ["".join(plain(parts.pop(0)) for _ in range(width)) for width in widths]


def read_tabular(specification, body):
    widths = [1 + (kind == "r@{}l") for kind in re.findall(r"r@\{\}l|[lr]", specification)]
    head, rest = body.split("\\midrule\n", 1)
    spans, _, head = head.rpartition("\\cmidrule")
    titles = [cells_of(line, widths) for line in head.splitlines() if line.endswith("\\\\")]
    rows, headings = [], []
    for line in rest.splitlines():
        if not line.endswith("\\\\"):
            continue
        cells = cells_of(line, widths)
        if "\\itshape" in line:
            headings.append(cells[0])
        elif "\\hspace" in line:
            rows[-1] = [above + below for above, below in zip(rows[-1], cells)]
        else:
            rows.append(cells)
    return list(map("".join, zip(*titles))), rows, headings, [
        plain(span) for span in re.findall(r"c(?:@\{\})?\}\{([^&\n]+)\}(?= &| \\\\)", spans)]


def read_table(text, name_columns=1):
    """Puts together a table that was parted by rows or by columns. `rows` are without the stars
    of bold cells, and `marked` have them."""
    panels, headings, spans = [], [], []
    for found in re.findall(r"\\begin\{tabular\}\{@\{\}(.*?)@\{\}\}\n(.*?)\\end\{tabular\}", text,
                            re.S):
        titles, rows, own_headings, own_spans = read_tabular(*found)
        if panels and panels[-1][0] == (titles, own_spans):
            panels[-1][1].extend(rows)
        else:
            panels.append(((titles, own_spans), rows))
            spans += own_spans
        headings += [heading for heading in own_headings if heading not in headings]
    (titles, _), marked = panels[0]
    for (more_titles, _), rows in panels[1:]:
        assert [row[:name_columns] for row in rows] == [row[:name_columns] for row in marked]
        titles = titles + more_titles[name_columns:]
        marked = [left + right[name_columns:] for left, right in zip(marked, rows)]
    return SimpleNamespace(
        titles=titles, marked=marked, headings=headings, spans=spans, panels=len(panels),
        rows=[[re.sub(r"\*\*(.*?)\*\*", r"\1", cell) for cell in row] for row in marked])


def assert_nothing_overflows(log):
    faults = re.findall(r"^(?:!|Overfull|LaTeX Warning: (?:Float too|Text page)).*", log, re.M)
    assert not faults, faults


def typeset(folder, preamble, body):
    """The PDF of a document whose only further package is booktabs."""
    (folder / "document.tex").write_text(
        rf"{preamble}\usepackage{{booktabs}}\begin{{document}}Text.{body}\end{{document}}")
    subprocess.run([need("pdflatex"), "-interaction=batchmode", "-no-shell-escape", "document"],
                   cwd=folder, capture_output=True)
    assert_nothing_overflows((folder / "document.log").read_text(errors="replace"))
    return folder / "document.pdf"


def type_sizes(pdf):
    """The sizes of all its type in points, figures included. cairo writes the PDF anew, with each
    scaling multiplied into the matrix of the text."""
    flat = subprocess.check_output([need("pdftocairo"), "-pdf", pdf, "-"])
    streams = re.findall(rb"/FlateDecode[^>]*>>\s*stream\r?\n(.*?)endstream", flat, re.S)
    content = b"\n".join(zlib.decompressobj().decompress(stream) for stream in streams)
    return {round(math.hypot(float(a), float(b)), 2)
            for a, b in re.findall(rb"^(\S+) (\S+) \S+ \S+ \S+ \S+ Tm$", content, re.M)}


def text_of(pdf):
    return subprocess.check_output([need("pdftotext"), "-raw", pdf, "-"], text=True)
