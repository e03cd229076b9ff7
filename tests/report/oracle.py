"""Every number of a report, computed again from a results file with h5py and numpy.

It follows docs/report.md and shares nothing with the program. It covers results in which failures
are so rare that the report drops their cases and keeps all algorithms."""
import functools
import itertools
import math

import h5py
import numpy as np

NAN = float("nan")
PAPER_ROWS = {"greedy": 3, "match-o": 4, "match-o-bipartite": 5}


def read_runs(path):
    """Each run as a dictionary, with its rows of the other tables. Those on witnesses are not in
    the list, but in `witnesses` of each run of the same algorithm."""
    def rows(table):
        return [{key: value.decode() if isinstance(value, bytes) else value
                 for key, value in zip(table.dtype.names, row)} for row in table[:].tolist()]

    with h5py.File(path) as file:
        runs = rows(file["runs"])
        for name in "checkpoints", "timings", "latencies":
            for run in runs:
                run[name] = []
            for row in rows(file[name]):
                runs[row["run"]][name].append(row)
        origins = rows(file["provenance"])
    for run in runs:
        run["machine"] = origins[run["provenance"]]["machine"]
        run["heading"] = "/".join(filter(None, [run["track"], run["group"]]))
        run["case"] = run["workload"], run["k"], run["seed"]
        run["name"] = run["algorithm"] + " (blind)" * run["blind"]
        run["label"] = run["name"] + f", ε={run['epsilon']}" * run["uses_epsilon"]
    for own in grouped(runs, "objective", "label").values():
        is_refuted = any(run["worst_ratio_lower"] > run["proven_ratio"] for run in own)
        for run in own:
            run["is_refuted"] = is_refuted
            run["witnesses"] = [other for other in finished(own) if other["witness"]]
    return [run for run in runs if not run["witness"]]


def grouped(runs, *keys):
    groups = {}
    for run in runs:
        values = tuple(run[key] for key in keys)
        groups.setdefault(values if len(keys) > 1 else values[0], []).append(run)
    return groups


def finished(runs):
    return [run for run in runs if run["status"] == "ok"]


def class_of(runs, bipartite):
    """The runs that are compared on all graphs, or on the bipartite ones."""
    runs = [run for run in runs if (run["bipartite"] if bipartite else not run["bipartite_only"])]
    return [run for case in grouped(runs, "case").values() if finished(case) == case
            for run in case]


def over(function, values):
    values = [value for value in values if not math.isnan(value)]
    return float(function(values)) if values else NAN


def median_interval(values):
    """The narrowest two order statistics that miss the median with a chance of at most 5%."""
    values, n = sorted(values), len(values)
    dropped = max([0] + [i for i in range(n) if
                         2 * sum(math.comb(n, j) for j in range(i + 1)) <= 0.05 * 2 ** n])
    return np.median(values), values[dropped], values[-1 - dropped]


def fresh_ratio(seeds):
    fresh = sorted(seeds, key=lambda run: run["position"])[1:]
    return fresh[0]["opt_lower"] / np.mean([run["colored_weight"] for run in fresh])


NOT_SEARCHED = dict(worst_found=NAN, worst_found_k=NAN, worst_found_workload="",
                    worst_found_fresh=NAN)


def worst_found(own):
    """The columns that an algorithm's runs get from its witnesses."""
    witnesses = [run for run in own[0]["witnesses"] if run["k"] in grouped(own, "k") and
                 (run["bipartite"] or not all(other["bipartite"] for other in own))]
    if not witnesses:
        return NOT_SEARCHED
    worst = max(witnesses + own, key=lambda run: np.nan_to_num(run["worst_ratio_lower"]))
    return dict(worst_found=worst["worst_ratio_lower"], worst_found_k=worst["k"],
                worst_found_workload=worst["workload"],
                worst_found_fresh=max(map(fresh_ratio, grouped(witnesses, "workload").values())))


class Summary(dict):
    """The columns of a CSV row for one algorithm among `runs`."""

    def __init__(self, runs, label, by_workload=False):
        self.runs = own = [run for run in runs if run["label"] == label]
        run, cases = own[0], grouped(runs, "case")
        rated = [run for run in own if not math.isnan(run["mean_ratio"])]

        def column(function, key, rows=own):
            return over(function, [row[key] for row in rows])

        def against_best(key, rows):
            return [row[key] / min(other[key] for other in cases[row["case"]]) for row in rows]

        def count_cases(rows):
            repeats = by_workload and run["deterministic"]
            return len(grouped(rows, "workload_hash" if repeats else "case"))

        self.median = functools.partial(column, np.median)
        times = (median_interval([timing["ns_per_update"] for row in own
                                  for timing in row["timings"]
                                  if row["disturbed"] or not timing["disturbed"]]) if by_workload
                 else np.percentile([row["ns_per_update"] for row in own], [50, 25, 75]))
        claimed = column(max, "proven_ratio")
        proven = NAN if run["is_refuted"] else claimed
        self.proven_ks = [row["k"] for row in own if row["proven_ratio"] == proven]
        super().__init__(
            {key: run[key] for key in (
                "algorithm", "update_time_text", "ratio_text", "adversary_text", "deterministic",
                "objective", "blind", "ratio_in_expectation", "machine")},
            **{key: column(np.mean, key) for key in (
                "recourse_per_update", "colored", "mean_carried", "colored_weight", "served_share",
                "recourse_per_step", "recourse_after_first_step", "sparsifier_share")},
            **{key: self.median(key) for key in (
                "latency_p999_ns", "work_per_update", "ns_per_step", "step_p99_ns",
                "command_seconds", "stepwise_ns_per_update")},
            **{key: column(np.mean, key, rated) for key in ("mean_ratio", "mean_quality")},
            **{key: column(max, key, rated) for key in (
                "worst_ratio", "worst_ratio_lower", "worst_ratio_upper")},
            **dict(zip(["ns_per_update", "ns_low", "ns_high"], times)),
            **NOT_SEARCHED if by_workload else worst_found(own),
            track=run["track"] if by_workload else "",
            workload=run["workload"] if by_workload else "",
            k=run["k"] if by_workload else NAN,
            epsilon=run["epsilon"] if run["uses_epsilon"] else NAN,
            runs=len(own), cases=count_cases(own), rated_cases=count_cases(rated),
            disturbed_runs=sum(row["disturbed"] for row in own),
            ratios_are_bounds=any(row["exact_share"] < 1 for row in rated),
            exact_checkpoint_share=over(np.mean, [at["opt_lower"] == at["opt_upper"]
                                                  for row in rated for at in row["checkpoints"]]),
            bytes_per_edge=np.median([row["peak_bytes"] / row["peak_edges"] for row in own]),
            best_share=NAN if by_workload else over(
                np.mean, [factor == 1 for factor in against_best("mean_ratio", rated)]),
            slowdown=NAN if by_workload else np.prod(
                against_best("ns_per_update", own)) ** (1 / len(own)),
            claimed_ratio=claimed, proven_ratio=proven,
            certified_share=NAN,  # test_certified.py has results with certificates
            proven_ratio_k=over(min, self.proven_ks),
            paper_row=PAPER_ROWS.get(run["algorithm"], NAN) if run["objective"] == "edges" else NAN)


def summaries(runs, by_workload=False):
    return {label: Summary(runs, label, by_workload) for label in grouped(runs, "label")}


NODES, NODE_WEIGHTS = np.polynomial.legendre.leggauss(40)


def student_tail(t, freedom):
    """P(|T| > t). The angle atan(T / √freedom) has a density proportional to cos^(freedom - 1)."""
    def mass_above(angle):
        half = (math.pi / 2 - angle) / 2
        return half * NODE_WEIGHTS @ np.cos(angle + half * (NODES + 1)) ** (freedom - 1)
    return mass_above(math.atan(t / math.sqrt(freedom))) / mass_above(0)


@functools.cache
def student_quantile(freedom, risk=0.05):
    low, high = 0.0, 1e6
    for _ in range(80):
        middle = (low + high) / 2
        low, high = (middle, high) if student_tail(middle, freedom) > risk else (low, middle)
    return low


# The sign of a lead, whether it is a quotient, and the largest tie.
MEASURES = {
    "mean_ratio": (-1, False, 0), "mean_quality": (1, False, 0), "served_share": (1, False, 0),
    "recourse_per_update": (-1, False, 0), "recourse_after_first_step": (-1, False, 0),
    "ns_per_update": (-1, True, math.log(1.05)), "peak_bytes": (-1, True, 0)}
PAIRED = {
    "edges": ["mean_ratio", "ns_per_update", "recourse_per_update", "peak_bytes"],
    "weight": ["mean_quality", "ns_per_update", "recourse_after_first_step", "served_share",
               "peak_bytes"]}


def pair(runs, a, b, measure):
    """A row of pairs.csv, in which `better` is not yet corrected for noise."""
    sign, is_quotient, tie = MEASURES[measure]
    gaps = {}
    for case, rows in sorted(grouped(finished(runs), "case").items()):
        values = {row["label"]: row[measure] for row in rows if not math.isnan(row[measure])
                  and not (row["disturbed"] and measure == "ns_per_update")}
        if a in values and b in values:
            gaps[case] = math.log(values[a] / values[b]) if is_quotient else values[a] - values[b]
    units = [np.mean([gap for case, gap in gaps.items() if case[0] == workload])
             for workload in {case[0] for case in gaps}]
    mean, error = np.mean(units), np.std(units, ddof=1) / math.sqrt(len(units))
    reach = student_quantile(len(units) - 1) * error
    ends = np.array([mean, mean - reach, mean + reach])
    leads = {case: sign * gap for case, gap in gaps.items()}
    return dict(
        zip(["mean", "low", "high"], np.exp(ends) if is_quotient else ends),
        objective=runs[0]["objective"], a=a, b=b, measure=measure,
        kind="quotient" if is_quotient else "difference", better="ab"[int(sign * mean < 0)],
        worst_for_a="%s, k = %d, seed %d" % min(leads, key=leads.get),
        worst_for_b="%s, k = %d, seed %d" % max(leads, key=leads.get),
        workloads=len(units), cases=len(gaps), wins=sum(lead > tie for lead in leads.values()),
        ties=sum(abs(lead) <= tie for lead in leads.values()),
        losses=sum(lead < -tie for lead in leads.values()),
        p_value=student_tail(abs(mean) / error, len(units) - 1))


def ranked(runs):
    """The labels of a class, the best first."""
    rows = summaries(runs)
    return sorted(rows, key=lambda label: score(rows[label]))


def score(row):
    return row["mean_ratio"] if row["objective"] == "edges" else -row["mean_quality"]


def all_pairs(runs):
    """The rows of pairs.csv in their order, with Holm's verdicts."""
    rows = []
    for objective, own in grouped(runs, "objective").items():
        order = ranked(class_of(own, False))
        order += [label for label in grouped(own, "label") if label not in order]
        rows += [pair(own, a, b, measure) for a, b in itertools.combinations(order, 2)
                 for measure in PAIRED[objective]]
    for i, p_value in enumerate(sorted(row["p_value"] for row in rows)):
        level = 0.05 / (len(rows) - i)
        if p_value > level:
            break
    return [dict(row, holm_level=level, better=row["better"] * int(row["p_value"] <= level))
            for row in rows]


def standing(own):
    """A row of leaderboard.csv without its group and rank, for an algorithm that finished all."""
    def column(function, key):
        return float(function([run[key] for run in own]))

    run, groups = own[0], grouped(own, "group").values()
    return dict(
        {key: run[key] for key in (
            "benchmark", "track", "objective", "algorithm", "algorithm_kind", "blind", "machine")},
        epsilon=NAN, is_paper_algorithm=run["algorithm"] in PAPER_ROWS, machine_label="A",
        instances=len(own), finished=len(own), failed=0, timed_out=0, missing=0, disturbed_runs=0,
        score=np.mean([np.mean([row["mean_quality"] for row in rows]) for rows in groups]),
        mean_quality=column(np.mean, "mean_quality"), least_case=column(min, "mean_quality"),
        least_checkpoint=1 / column(max, "worst_ratio"),
        qualities_are_bounds=column(min, "exact_share") < 1,
        recourse=column(np.mean, PAIRED[run["objective"]][2]),
        bytes_per_edge=np.median([row["peak_bytes"] / row["peak_edges"] for row in own]),
        **{key: column(np.prod, key) ** (1 / len(own))
           for key in ("work_per_update", "ns_per_update")},
        **{key: column(np.median, key) for key in ("latency_p999_ns", "step_p99_ns")})


def leaderboard(runs):
    """The rows of leaderboard.csv for one track."""
    for group, part in {"all": runs, **grouped(runs, "group")}.items():
        rows = sorted(map(standing, grouped(part, "label").values()), key=lambda row: -row["score"])
        yield from (dict(row, group=group, rank=rank + 1) for rank, row in enumerate(rows))


def instance(runs):
    """The row of instances.csv for the runs of one case."""
    best = max(runs, key=lambda run: run["mean_quality"])
    return dict(
        {key: best[key] for key in """benchmark track group objective workload k seed workload_hash
            vertices peak_edges updates opt_lower opt_upper compared exact_share
            certified_share""".split()},
        certified="" if math.isnan(best["certified_share"]) else best["certified_share"] == 1,
        best_algorithm=best["algorithm"], best_quality=best["mean_quality"], best_count=1)
