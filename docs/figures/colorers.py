"""The colourers' work, time and recourse, for docs/colorers.md."""
from collections.abc import Iterator

from common import Results, Row, fact, figure
from common.text import fixed, significant, table
from parts import measured

# The rows of one graph size, by the title of their colourer's column.
Line = dict[str, Row]


def lines(results: Results, *starts: str) -> Iterator[Line]:
    for start in starts:
        rows = measured(results, "colorers").where(start=start)
        for degree, size in dict.fromkeys((row["degree"], row["size"]) for row in rows):
            yield {"vizing, bipartite" if (row["colorer"], row["bipartite"]) == ("vizing", "true")
                   else row["colorer"]: row for row in rows.where(degree=degree, size=size)}


def time(line: Line, colorer: str) -> float:
    return line[colorer].number("ns_per_edge")


def work(line: Line, colorer: str) -> float:
    return line[colorer].number("work_per_edge")


@figure
def costs(results: Results, start: str) -> str:
    found = list(lines(results, start))
    return table(["degree", "edges", *found[0]],
                 ([line["vizing"]["degree"], fixed(line["vizing"].number("size")),
                   *(f"{fixed(work(line, name), 1)} / {significant(time(line, name))}"
                     for name in line)] for line in found), 0)


@figure
def replaced(results: Results) -> str:
    return fixed(measured(results, "colorers").where(start="warm").mean("replaced_percent")) + "%"


@figure
def recourse(results: Results, colorer: str) -> str:
    run = measured(results, "colorer-recourse").one(colorer=colorer, workload="flights", k=8)
    return fixed(run.number("recourse_per_update"), 2)


@fact("and are faster in every case below")
def defaults_are_faster(results: Results) -> bool:
    return all(time(line, "vizing") < time(line, "gabow")
               and time(line, "koenig") < time(line, "cos")
               for line in lines(results, "cold", "warm"))


@fact("change far more colours than")
def starting_anew_changes_more(results: Results) -> bool:
    changes = {row["colorer"]: row.number("recourse_per_update")
               for row in measured(results, "colorer-recourse")}
    return changes["gabow"] > 2 * max(changes["vizing"], changes["dhz"])


def smallest_and_largest(results: Results) -> list[tuple[Line, Line]]:
    """From nothing, for each degree that has several sizes."""
    by_degree: dict[str, list[Line]] = {}
    for line in lines(results, "cold"):
        by_degree.setdefault(line["vizing"]["degree"], []).append(line)
    return [(sizes[0], sizes[-1]) for sizes in by_degree.values() if len(sizes) > 1]


@fact("Work per edge hardly depends on the number of edges")
def work_is_linear(results: Results) -> bool:
    return all(0.9 < work(large, name) / work(small, name) < 1.1
               for small, large in smallest_and_largest(results)
               for name in small if name not in ("koenig", "dhz"))


@fact("Time grows as the graph leaves the caches")
def time_grows(results: Results) -> bool:
    return all(time(large, name) > time(small, name)
               for small, large in smallest_and_largest(results) for name in small)


@fact("do the most work in the least time")
def first_fit_works_in_words(results: Results) -> bool:
    *_, line = lines(results, "cold")
    return all(work(line, ours) > work(line, other) and time(line, ours) < time(line, other)
               for ours in ("vizing", "koenig") for other in ("gabow", "dhz", "cos"))


@fact("so it falls behind `vizing` on the largest")
def koenig_falls_behind(results: Results) -> bool:
    return all(time(large, "koenig") > time(large, "vizing, bipartite")
               for _, large in smallest_and_largest(results))
