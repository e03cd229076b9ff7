"""The measured reach of the solver, for docs/exact.md."""
import statistics
from collections.abc import Iterable

from common import Results, Row, Rows, Unavailable, fact, figure
from common.text import fixed, listed, percent, significant, table, up
from parts import longest, measured, megabytes, seconds

FAMILIES = {"uniform": "uniform, mean degree 1.2k",
            "geometric": "geometric, mean degree 1.2k",
            "odd-regular": "regular of odd order",
            "odd-cliques": "odd cliques, joined by 1 to 3 edges each",
            "petersen-ring": "ring of Petersen graphs",
            "flower-snark": "flower snark"}
ODD_SHAPES = "strip", "triangular"


def is_proven(row: Row) -> bool:
    return row["lower"] == row["upper"]


def share(holds: Iterable[bool]) -> str:
    answers = list(holds)
    return f"{sum(answers):,}/{len(answers):,}"


def sole(rows: Rows, column: str) -> str:
    """A setting that all rows share."""
    if len(values := rows.distinct(column)) > 1:
        raise Unavailable(f"{rows.source} has several values of {column}")
    return fixed(float(values[0]))


def width(row: Row) -> str:
    return percent(1 - row.number("lower") / row.number("upper"), 3, up)


def open_graphs(results: Results) -> Rows:
    graphs = measured(results, "exact-families") + measured(results, "exact-clustered")
    return graphs.such_that(lambda row: not is_proven(row))


@figure
def effort_unit(results: Results) -> str:
    """From the graphs that stay open, since they use up their effort."""
    units = [1e9 * row.number("seconds") / row.number("effort") for row in open_graphs(results)]
    return f"{significant(min(units))} to {significant(max(units))} ns"


@fact("and on most random graphs too")
def random_graphs_reach_the_matching(results: Results) -> bool:
    rows = measured(results, "exact-families").where(family="uniform", weights="none")
    return 2 * sum(row["lower"] == row["k_matching"] for row in rows) > len(rows)


@figure
def families(results: Results) -> str:
    rows = measured(results, "exact-families")
    columns = list(dict.fromkeys((row["size"], row["weights"]) for row in rows))

    def cell(family: str, size: str, weights: str) -> str:
        graphs = rows.where(family=family, size=size, weights=weights)
        return f"{share(map(is_proven, graphs))}, {longest(graphs.numbers('seconds'))}"

    return table(["family", *(f"{int(size):,}{' edges' if weights == 'none' else ', with weights'}"
                              for size, weights in columns)],
                 ([title, *(cell(family, *column) for column in columns)]
                  for family, title in FAMILIES.items()))


@figure
def certified(results: Results) -> str:
    proven = measured(results, "exact-families").such_that(is_proven)
    return share(row["certified"] == "true" for row in proven)


@figure
def proof_time(results: Results) -> str:
    proven = measured(results, "exact-families").such_that(is_proven)
    return significant(statistics.median(row.number("certificate_seconds") / row.number("seconds")
                                         for row in proven)) + " times"


@figure
def failures(results: Results) -> str:
    return table(["family", "weights", "edges", "mean degree", "k", "interval", "width", "time"],
                 ([row["family"].replace("-", " "), "no" if row["weights"] == "none" else "yes",
                   fixed(row.number("edges")),
                   fixed(2 * row.number("edges") / row.number("vertices"), 1), row["k"],
                   f"{fixed(row.number('lower'))} to {fixed(row.number('upper'))}", width(row),
                   seconds(row.number("seconds"))] for row in open_graphs(results)), 2)


@fact("Large clustered graphs are the weak case")
def only_clustered_graphs_stay_open(results: Results) -> bool:
    return {row["family"] for row in open_graphs(results)} == {"geometric", "odd-cliques"}


@figure
def weighted(results: Results) -> str:
    matching = measured(results, "exact-matching")
    families = matching.such_that(lambda row: row["family"] != "complete")
    clique = matching.where(family="complete")
    bipartite = measured(results, "exact-graded").such_that(
        lambda row: row["family"] not in ODD_SHAPES)
    colors = listed(bipartite.distinct("k"))
    lines = [("those families under four kinds of weights; graded triangular strips and grids",
              sole(families, "size"), "1", families),
             (f"complete, on {sole(clique, 'vertices')} vertices, with weights from 1,000 to 1,020",
              sole(clique, "edges"), "1", clique),
             *((title, sole(bipartite, "size"), colors, graphs) for title, graphs in [
                 ("graded paths", bipartite.where(family="path")),
                 ("graded plane grids", bipartite.where(family="grid")),
                 (f"all {len(bipartite.distinct('family'))} graded bipartite shapes", bipartite)])]
    return table(["graphs", "edges", "k", "proven", "longest solve"],
                 ([title, edges, k, share(map(is_proven, graphs)),
                   longest(graphs.numbers("seconds"))] for title, edges, k, graphs in lines))


@fact("Those of the first two rows are all certified")
def matchings_are_certified(results: Results) -> bool:
    return measured(results, "exact-matching").distinct("certified") == ["true"]


@figure
def ilp(results: Results) -> str:
    rows = measured(results, "exact-ilp")
    cap = f"{rows.mean('ilp_cap_ms') / 1000:g} s"
    kinds = {"without weights": rows.where(weights="none"),
             "with weights": rows.where(weights="listed")}
    return table(["small graphs of hard families", "most edges", "proven", "all in", "the slowest",
                  f"proven by the plain ILP in {cap} each", "all its tries"],
                 ([title, fixed(max(graphs.numbers("edges"))), share(map(is_proven, graphs)),
                   longest([sum(graphs.numbers("seconds"))]), longest(graphs.numbers("seconds")),
                   share(row["ilp_proven"] == "true" for row in graphs),
                   seconds(sum(graphs.numbers("ilp_seconds")))] for title, graphs in kinds.items()))


@figure
def large_graphs(results: Results) -> str:
    rows = measured(results, "exact-benchmark")

    def line(name: str) -> list[str]:
        graphs = rows.where(workload=name)
        return [f"`{name}`", sole(graphs, "edges"), listed(graphs.distinct("k")),
                share(row["opt_lower"] == row["certified_upper"] for row in graphs),
                *(f"{longest(graphs.numbers(f'{program}_seconds'))}, "
                  + megabytes(max(graphs.numbers(f"{program}_bytes")))
                  for program in ("exact", "check"))]

    return table(["workload", "edges", "k", "certified", "`mkec exact`", "`mkec-check`"],
                 map(line, rows.distinct("workload")))


@fact("The final graphs of the benchmark's large workloads")
def large_graphs_are_the_benchmarks(results: Results) -> bool:
    """The same streams, and bounds that agree with those which the suite found along them."""
    def instance(row: Row) -> tuple[str, ...]:
        return row["workload"], row["workload_hash"], row["k"], row["edges"]

    stored = {instance(run): run
              for run in results.runs("benchmark.h5").where(group="large", status="ok")}
    found = {instance(row): row for row in measured(results, "exact-benchmark")}
    return found.keys() == stored.keys() and all(
        max(row.number("opt_lower"), stored[key].number("opt_lower"))
        <= min(row.number("opt_upper"), stored[key].number("opt_upper"))
        for key, row in found.items())


@figure
def stream_size(results: Results) -> str:
    rows = measured(results, "exact-stream")
    return f"{sole(rows, 'updates')} updates on {sole(rows, 'vertices')} vertices"


@fact("and proves the optimum after each")
def streams_are_proven(results: Results) -> bool:
    return all(row["proven"] == row["updates"] for row in measured(results, "exact-stream"))


@figure
def streams(results: Results) -> str:
    rows = measured(results, "exact-stream")

    def line(spread: str) -> list[str]:
        alike = rows.where(spread=spread)
        anywhere = int(spread) + 1 == alike.mean("vertices")
        return ["any two vertices" if anywhere else f"vertices up to {spread} apart on a ring",
                listed(alike.distinct("edges")), *map(seconds, alike.numbers("seconds"))]

    return table(["new edges join", "live edges", *(f"k = {k}" for k in rows.distinct("k"))],
                 map(line, rows.distinct("spread")))
