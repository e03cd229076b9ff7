"""The table and the facts of docs/worst-cases.md, from the default suite's runs on witnesses."""
import math

from common import Results, Rows, fact, figure
from common.text import down, fixed, ratio, table

PAPER_ALGORITHMS = ["greedy", "match-o", "match-o-bipartite", "match-a", "match-a-bipartite"]


def searched_runs(results: Results, algorithm: str) -> Rows:
    """The runs under the seed for which the witnesses were chosen."""
    return results.runs("default.h5").where(witness="true", algorithm=algorithm, seed=1)


def found(results: Results, algorithm: str, k: int) -> float:
    run = searched_runs(results, algorithm).one(k=k)
    return run.number("opt_lower") / run.number("colored")


def attains(results: Results, algorithm: str, ratios: dict[int, float]) -> bool:
    return all(math.isclose(found(results, algorithm, k), value) for k, value in ratios.items())


@figure
def witnesses(results: Results) -> str:
    """A ratio that was found is a lower bound, and so is rounded down."""
    return table(["algorithm", "k", "updates", "worst found", "proven"], (
        [f"`{algorithm}`", run["k"], fixed(run.number("updates")),
         fixed(found(results, algorithm, int(run["k"])), 3, down),
         ratio(run.number("proven_ratio"))]
        for algorithm in PAPER_ALGORITHMS for run in searched_runs(results, algorithm)))


@fact("The witnesses attain these 20/9 at k = 1 and 10/3 at k = 2")
def match_o_attains_its_worst(results: Results) -> bool:
    return attains(results, "match-o", {1: 20 / 9, 2: 10 / 3})


@fact("Its witnesses attain the upper bound of 20/9 at k = 1 and 2")
def bipartite_match_o_attains_its_worst(results: Results) -> bool:
    return attains(results, "match-o-bipartite", {1: 20 / 9, 2: 20 / 9})


@fact("at k = 16 exceeds 20/9")
def deficient_vertices_show(results: Results) -> bool:
    return found(results, "match-o-bipartite", 16) > 20 / 9 + 1e-9


@fact("on every witness it keeps them all")
def sparsifier_keeps_all(results: Results) -> bool:
    return all(set(searched_runs(results, algorithm).numbers("sparsifier_share")) == {1}
               for algorithm in ("match-a", "match-a-bipartite"))


@fact("attain these 11/9 at k = 1, and on bipartite graphs also at k = 2")
def match_a_attains_the_bound_without_sampling(results: Results) -> bool:
    return (attains(results, "match-a", {1: 11 / 9})
            and attains(results, "match-a-bipartite", {1: 11 / 9, 2: 11 / 9}))
