"""How well and how fast files are read, for docs/formats.md."""
from common import Results, fact, figure
from common.text import down, fixed, percent, table
from parts import measured, megabytes, seconds

LAYOUTS = {"known names": "a header with known names",
           "no such names, usual order": "no such header, the usual order",
           "no such names, any order": "no such header, any order"}

# The file whose title has the shape of a row. MKEC_LAYOUT shows the file of a seed.
TITLE_SEED = "17966"


@figure
def layouts(results: Results) -> str:
    def line(layout: str) -> list[str]:
        row = measured(results, "layouts").one(layout=layout)
        refused = row.number("refused")
        files = row.number("read") + refused
        return [LAYOUTS[layout], fixed(files), percent(refused / files),
                percent(row.number("read_by_offered_flag") / refused, 1, down)]

    return table(["layout", "files read right or refused", "refused",
                  "of those, read right by an offered flag"], map(line, LAYOUTS))


@figure
def layout_files(results: Results) -> str:
    return fixed(measured(results, "layouts").mean("all_files"))


@fact("this is the one misread file")
def only_the_title_is_misread(results: Results) -> bool:
    return measured(results, "layouts").distinct("all_misread_seeds") == [TITLE_SEED]


@figure
def reading(results: Results) -> str:
    rows = measured(results, "reading")
    return table(["file", "lines", "time", "memory"],
                 ([title, fixed(row.number("updates")), seconds(row.number("info_seconds")),
                   megabytes(row.number("info_bytes"))]
                  for title, row in [("`.seq`", rows.one(format="seq")),
                                     ("CSV with times", rows.one(format="csv"))]))


@figure
def long_stream(results: Results) -> str:
    return f"`mkec generate {measured(results, 'reading').one(format='seq')['generate']}`"
