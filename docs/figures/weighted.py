"""The figures and facts of docs/weighted.md, from the benchmark's track `weight`."""
from common import Results, Rows, fact, figure, picture
from common.standings import (SECTIONS, TYPICAL_AND_HARD, instance_name, our_qualities, runs,
                              sitting_qualities, speedup_cell, speedup_table, speedups, standing,
                              their_qualities)
from common.text import MISSING, code, down, fixed, quality, significant, table, up

TRACK = "weight"
DEFAULT, LOW_RECOURSE = "augment-weighted", "augment-weighted:recourse=low"
PUBLISHED_ALGORITHMS = ["static-greedy", "batch-greedy", "static-kec", "dyn-kec:post=on",
                        "batch-apx", "dyn-greedy", "dyn-kec"]
ALGORITHMS = [f"{DEFAULT}:effort=32", DEFAULT, f"{DEFAULT}:effort=2", LOW_RECOURSE,
              *PUBLISHED_ALGORITHMS]

picture("docs/figures/demand-recourse.png", "paper.h5", "quality-recourse-group-weighted-weighted")


def title(name: str) -> str:
    return f"**{code(name)}**" if name == DEFAULT else code(name)


def quotient(results: Results, section: str, name: str, other: str, column: str) -> float:
    return (standing(results, TRACK, section, name, column)
            / standing(results, TRACK, section, other, column))


@figure
def qualities(results: Results) -> str:
    return table(["quality", *SECTIONS, "worst hard instance", "worst hard checkpoint"],
                 ([title(name), *our_qualities(results, TRACK, name, SECTIONS),
                   quality(standing(results, TRACK, "hard", name, "least_checkpoint"))]
                  for name in ALGORITHMS))


@figure
def costs(results: Results) -> str:
    def line(name: str) -> list[str]:
        return [title(name),
                *(significant(standing(results, TRACK, section, name, "ns_per_update"))
                  for section in [*TYPICAL_AND_HARD, "large"]),
                *(fixed(standing(results, TRACK, section, name, "recourse"), 2)
                  for section in [*TYPICAL_AND_HARD, "large"]),
                fixed(standing(results, TRACK, "large", name, "bytes_per_edge"))]

    return table(["algorithm", "ns/update: typical", "hard", "large", "recourse: typical", "hard",
                  "large", "bytes/edge: large"], map(line, ALGORITHMS))


@fact("carries more than every published algorithm in every group")
def the_default_leads_every_group(results: Results) -> bool:
    return all(quotient(results, section, DEFAULT, name, "mean_quality") > 1
               for section in SECTIONS for name in PUBLISHED_ALGORITHMS)


@figure
def worst_instance(results: Results, name: str) -> str:
    return instance_name(runs(results, TRACK, "hard", name).least("mean_quality"))


@figure
def losses(results: Results, section: str) -> str:
    """The instances on which some published algorithm carries more than the default."""
    every = [runs(results, TRACK, section, name).numbers("mean_quality")
             for name in [DEFAULT, *PUBLISHED_ALGORITHMS]]
    return f"{sum(max(others) > own for own, *others in zip(*every))} of the {len(every[0])}"


@fact("`static-greedy` is the best of the published algorithms")
def static_greedy_is_the_best_published(results: Results) -> bool:
    return all(quotient(results, section, "static-greedy", name, "mean_quality") >= 1
               for section in TYPICAL_AND_HARD for name in PUBLISHED_ALGORITHMS)


def on_workload(results: Results, name: str, workload: str) -> Rows:
    return runs(results, TRACK, "hard", name).where(workload=workload)


@fact("On odd cliques with rank-one weights, even `batch-apx` does")
def the_default_loses_on_cliques(results: Results) -> bool:
    return (on_workload(results, "batch-apx", "cliques-rank-one").mean("mean_quality")
            > on_workload(results, DEFAULT, "cliques-rank-one").mean("mean_quality"))


@fact("Its worst checkpoint is below that of `static-greedy` and of `batch-apx`")
def the_default_has_the_lower_trough(results: Results) -> bool:
    return all(quotient(results, "hard", DEFAULT, name, "least_checkpoint") < 1
               for name in ("static-greedy", "batch-apx"))


@fact("`recourse=low` can fail badly")
def low_recourse_has_the_worst_instance(results: Results) -> bool:
    worst = runs(results, TRACK, "hard", LOW_RECOURSE).least("mean_quality")
    return worst.number("mean_quality") < 1 / 2 and worst["workload"] == "light-pairs-come-late"


@fact("On the hard instances it carries less than `batch-apx`")
def low_recourse_loses_on_hard_instances(results: Results) -> bool:
    return quotient(results, "hard", LOW_RECOURSE, "batch-apx", "mean_quality") < 1


@fact("The default makes more changes than our `batch-apx`")
def the_default_changes_more(results: Results) -> bool:
    return all(quotient(results, section, DEFAULT, "batch-apx", "recourse") > 1
               for section in SECTIONS)


@fact("`dyn-greedy` and `dyn-kec` are faster than the default, and smaller; "
      "`recourse=low` is slower")
def the_default_is_not_the_cheapest(results: Results) -> bool:
    return (all(quotient(results, "all", name, DEFAULT, column) < 1
                for name in ("dyn-greedy", "dyn-kec")
                for column in ("ns_per_update", "bytes_per_edge"))
            and quotient(results, "all", LOW_RECOURSE, DEFAULT, "ns_per_update") > 1)


def gains(results: Results, name: str) -> list[float]:
    """Our quality less DyDJ-Match's, in points, on each instance that both ran."""
    return [100 * (own - other) for section in SECTIONS for own, other
            in zip(runs(results, TRACK, section, name).numbers("mean_quality"),
                   sitting_qualities(results, TRACK, section, name))]


@figure
def beside_dydj_match(results: Results) -> str:
    def line(name: str) -> list[str]:
        points = gains(results, name)
        return [code(name), *their_qualities(results, TRACK, name, TYPICAL_AND_HARD)[:2],
                *(speedup_cell(results, TRACK, section, name)
                  for section in TYPICAL_AND_HARD),
                f"{fixed(min(points), 2, down)} to {fixed(max(points), 2, up)}"
                if points else MISSING]

    return table(["DyDJ-Match", "its quality: typical", "hard",
                  "ours of that name is faster by: typical", "hard", "and carries more, in points"],
                 map(line, PUBLISHED_ALGORITHMS))


@figure
def over_batch_apx(results: Results) -> str:
    return speedup_table(results, TRACK, "speed-up over its `batch-apx`", [DEFAULT, LOW_RECOURSE])


@figure
def untimed(results: Results) -> str:
    return str(sum(len(runs(results, TRACK, section, DEFAULT))
                   - len(speedups(results, TRACK, section, DEFAULT)) for section in SECTIONS))
