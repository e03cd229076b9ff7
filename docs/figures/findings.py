"""The figures and facts of docs/findings.md, from the suite `paper`."""
from common import Results, Row, Rows, fact, figure, picture
from common.text import code, fixed, percent, quality, ratio, significant, table

PAPER = "paper.h5"
THE_PAPERS = ["greedy", "match-o", "match-a"]
TIGHT_LEVELS = "match-a:levels=tight:static=phases"
# A sweep's work counts as flat if its largest value is within this factor of its least.
FLAT = 1.25

for name in ["sweep-work-stars-k8", "sweep-work-dense-oblivious-k8", "sweep-sparsifier-density-k8",
             "ratio-epsilon"]:
    picture(f"results/reference/figures/{name}.png", PAPER, name)


def group(results: Results, name: str, graphs: str = "all") -> Rows:
    return results.report_rows("groups.csv", PAPER).where(group=name, graphs=graphs)


def synthetic(results: Results, algorithm: str, column: str) -> float:
    return group(results, "synthetic").one(algorithm=algorithm).number(column)


def by_workload(results: Results) -> Rows:
    return results.report_rows("workloads.csv", PAPER)


def sweep(results: Results, name: str, algorithm: str,
          column: str = "work_per_update") -> dict[int, float]:
    """A column by the degree. A point of a sweep is a workload such as stars/degree=16."""
    rows = by_workload(results).where(algorithm=algorithm).such_that(
        lambda row: row["workload"].startswith(f"{name}/degree="))
    return dict(sorted((int(row["workload"].split("=")[1]), row.number(column)) for row in rows))


def is_flat(values: dict[int, float]) -> bool:
    return max(values.values()) < FLAT * min(values.values())


@figure
def machine(results: Results) -> str:
    return results.machine(PAPER)


@figure
def blind_quality(results: Results) -> str:
    blind = group(results, "weighted", "weighted").one(algorithm="augment")
    return quality(blind.number("mean_quality"), 0)


@figure
def overview(results: Results) -> str:
    rows = sorted(group(results, "synthetic"), key=lambda row: row.number("mean_ratio"))
    return table(
        ["algorithm", "mean ratio", "worst seen", "work", "recourse", "p99.9 latency, µs"],
        ([code(row["algorithm"]), ratio(row.number("mean_ratio")), ratio(row.number("worst_ratio")),
          significant(row.number("work_per_update"), 3),
          fixed(row.number("recourse_per_update"), 2),
          significant(row.number("latency_p999_ns") / 1000)] for row in rows))


@fact("nearest to the optimum")
def augment_is_best(results: Results) -> bool:
    return group(results, "synthetic").least("mean_ratio")["algorithm"] == "augment"


@fact("far less work and recourse than the amortised ones")
def greedy_is_cheap(results: Results) -> bool:
    return all(synthetic(results, "greedy", column) < share * synthetic(results, other, column)
               for other in ("match-o", "match-a", "recompute")
               for column, share in (("work_per_update", 1 / 4), ("recourse_per_update", 2 / 3)))


@fact("it never scans a hub; on dense graphs it does more work than `greedy`")
def orienting_pays_at_hubs_alone(results: Results) -> bool:
    hubs = sweep(results, "stars", "greedy-oriented")
    plain, oriented = (sweep(results, "dense-oblivious", algorithm)
                       for algorithm in ("greedy", "greedy-oriented"))
    return (hubs[max(hubs)] <= hubs[min(hubs)]
            and all(oriented[degree] > plain[degree] for degree in plain))


@fact("the best quality among the paper's algorithms")
def repaired_match_a_is_the_papers_best(results: Results) -> bool:
    rows = group(results, "synthetic").such_that(
        lambda row: row["algorithm"].split(":")[0] in THE_PAPERS)
    return rows.least("mean_ratio")["algorithm"] == "match-a:repair=on"


def witnesses(results: Results, algorithm: str) -> Rows:
    return results.report_rows("witnesses.csv", "default.h5").where(objective="edges",
                                                                    algorithm=algorithm)


def share_of_bound(results: Results, algorithm: str) -> float:
    """How near the best witness comes to the proven ratio at its k."""
    return max(row.number("ratio") / row.number("claimed_ratio")
               for row in witnesses(results, algorithm))


@fact("**Greedy's bound is tight**, as one bound for all k")
def greedy_meets_its_bound(results: Results) -> bool:
    return 0.999 < share_of_bound(results, "greedy") <= 1


@fact("Its witnesses exceed 2(1 + 1/k) and 2. They also exceed the quoted formulas")
def match_o_exceeds_its_quoted_ratios(results: Results) -> bool:
    general = witnesses(results, "match-o").where(k=2).greatest("ratio")
    bipartite = witnesses(results, "match-o-bipartite").greatest("ratio")
    return (general.number("ratio") > (2 + general.number("epsilon")) * (1 + 1 / 2)
            and bipartite.number("ratio") > 2 + bipartite.number("epsilon"))


@fact("No witness comes near MatchA's bounds.** On streams this small its sparsifier is idle")
def match_a_is_far_from_its_bounds(results: Results) -> bool:
    runs = results.runs("default.h5").where(witness="true")
    return all(share_of_bound(results, algorithm) < 1 / 4
               and min(runs.where(algorithm=algorithm).numbers("sparsifier_share")) == 1
               for algorithm in ("match-a", "match-a-bipartite"))


@fact("The guarantees hold")
def no_run_exceeds_its_bound(results: Results) -> bool:
    return "true" not in results.runs(PAPER).distinct("exceeds_proven_ratio")


@fact("MatchA has by far the weakest bound, and the best ratios of the paper's three")
def match_a_beats_its_bound(results: Results) -> bool:
    return all(synthetic(results, "match-a", "proven_ratio")
               > 2 * synthetic(results, other, "proven_ratio")
               and synthetic(results, "match-a", column) < synthetic(results, other, column)
               for other in ("greedy", "match-o") for column in ("mean_ratio", "worst_ratio"))


@fact("MatchO is on average no better than Greedy")
def match_o_is_no_better(results: Results) -> bool:
    return synthetic(results, "match-o", "mean_ratio") >= synthetic(results, "greedy", "mean_ratio")


@fact("Its work stays flat while Greedy's grows with the degree")
def match_o_is_flat(results: Results) -> bool:
    return all(is_flat(sweep(results, name, "match-o"))
               and not is_flat(sweep(results, name, "greedy"))
               for name in ("stars", "dense-oblivious"))


@fact("`augment` scans hubs as Greedy does")
def augment_scans_hubs(results: Results) -> bool:
    greedy, augment = (sweep(results, "stars", algorithm) for algorithm in ("greedy", "augment"))
    return all(augment[degree] >= greedy[degree] for degree in greedy)


def crossover(results: Results, name: str, column: str) -> str:
    """The degree from which MatchO is cheaper than Greedy at every point of a sweep."""
    greedy, match_o = (sweep(results, name, algorithm, column)
                       for algorithm in ("greedy", "match-o"))
    behind = max((degree for degree in greedy if match_o[degree] >= greedy[degree]), default=0)
    ahead = [degree for degree in greedy if degree > behind]
    return f"{ahead[0]:,}" if ahead else f"not up to {behind:,}"


@figure
def crossovers(results: Results) -> str:
    def line(title: str, name: str, measure: str, column: str, digits: int) -> list[str]:
        costs = [sweep(results, name, algorithm, column) for algorithm in THE_PAPERS]
        top = max(costs[0])
        return [title, measure, crossover(results, name, column), f"{top:,}",
                *(significant(cost[top], digits) for cost in costs)]

    streams = [("stars", "stars"), ("regular, oblivious adversary", "dense-oblivious"),
               ("regular, adaptive adversary", "dense-adaptive")]
    measures = [("work", "work_per_update", 3), ("ns/update", "ns_per_update", 2)]
    return table(["stream, at k = 8", "cost", "MatchO beats Greedy from degree", "at degree",
                  "Greedy", "MatchO", "MatchA"],
                 (line(title, name, *measure) for title, name in streams for measure in measures),
                 text_columns=2)


@fact("It loses even more in time than its counted work shows")
def match_os_work_understates_its_time(results: Results) -> bool:
    def over_greedy(column: str) -> float:
        greedy, match_o = (sweep(results, "dense-adaptive", algorithm, column)
                           for algorithm in ("greedy", "match-o"))
        return match_o[max(greedy)] / greedy[max(greedy)]

    return over_greedy("ns_per_update") > 2 * over_greedy("work_per_update")


@fact("When the adversary sees its colouring, MatchO does more work than Greedy at every degree")
def an_adaptive_adversary_beats_match_o(results: Results) -> bool:
    return crossover(results, "dense-adaptive", "work_per_update").startswith("not")


@fact("MatchA's work is the same under both adversaries: it is immune, but not cheaper")
def match_a_is_immune(results: Results) -> bool:
    oblivious = sweep(results, "dense-oblivious", "match-a")
    adaptive = sweep(results, "dense-adaptive", "match-a")
    greedy = sweep(results, "dense-adaptive", "greedy")
    return all(abs(adaptive[degree] / oblivious[degree] - 1) < 0.01
               and adaptive[degree] > greedy[degree] for degree in adaptive)


def densest(results: Results) -> Rows:
    return by_workload(results).where(workload="density/m=480000")


@figure
def sparsifier(results: Results) -> str:
    return table(["ε, at mean degree 960", "edges kept", "work", "mean ratio", "proven ratio"],
                 ([row["epsilon"], percent(row.number("sparsifier_share")),
                   fixed(row.number("work_per_update")), ratio(row.number("mean_ratio")),
                   ratio(row.number("proven_ratio"), 2)] for row in densest(results)))


@fact("Below that, MatchA matches the whole graph, and its work grows with the degree")
def the_sparsifier_is_idle(results: Results) -> bool:
    rows = by_workload(results).where(group="sparsifier", epsilon=0.1)
    work = rows.numbers("work_per_update")
    return min(rows.numbers("sparsifier_share")) == 1 and work == sorted(work)


def at_epsilon(results: Results, algorithm: str, epsilon: float) -> Row:
    return group(results, "epsilon").one(algorithm=algorithm, epsilon=epsilon)


@figure
def small_epsilon(results: Results) -> str:
    def cells(row: Row) -> list[str]:
        return [fixed(row.number("work_per_update")), ratio(row.number("mean_ratio")),
                ratio(row.number("proven_ratio"), 2)]

    return table(["at k = 8", "ε = 0.1: work", "mean ratio", "proven",
                  "ε = 0.01: work", "mean ratio", "proven"],
                 ([code(algorithm), *cells(at_epsilon(results, algorithm, 0.1)),
                   *cells(at_epsilon(results, algorithm, 0.01))]
                  for algorithm in ("match-o", "match-a", TIGHT_LEVELS)))


@fact("Work grows about as 1/ε")
def work_is_linear_in_one_over_epsilon(results: Results) -> bool:
    return all(5 < at_epsilon(results, algorithm, 0.01).number("work_per_update")
               / at_epsilon(results, algorithm, 0.1).number("work_per_update") < 20
               for algorithm in ("match-o", "match-a"))


@fact("change the guarantee, and next to nothing else")
def the_tight_levels_measure_alike(results: Results) -> bool:
    def quotient(column: str) -> float:
        return synthetic(results, TIGHT_LEVELS, column) / synthetic(results, "match-a", column)

    return abs(quotient("mean_ratio") - 1) < 0.01 and 1 / FLAT < quotient("work_per_update") < FLAT


def with_two_colors(results: Results, algorithm: str) -> float:
    return by_workload(results).one(workload="colorers", k=2, algorithm=algorithm).number(
        "mean_ratio")


@figure
def spare_color(results: Results, algorithm: str) -> str:
    return ratio(with_two_colors(results, algorithm))


@fact("The loss of (k+1)/k hardly shows")
def discarding_costs_little(results: Results) -> bool:
    return (with_two_colors(results, "match-o")
            < 1.02 * with_two_colors(results, "match-o-bipartite"))


@fact("the p99.9 latency of MatchO and MatchA is far above Greedy's")
def rebuilds_show_in_the_latency(results: Results) -> bool:
    return all(synthetic(results, algorithm, "latency_p999_ns")
               > 10 * synthetic(results, "greedy", "latency_p999_ns")
               for algorithm in ("match-o", "match-a"))


@figure
def rebuilds(results: Results) -> str:
    runs = results.runs(PAPER).where(group="synthetic", algorithm="match-o")
    return significant(runs.median("rebuilds"))
