"""The data and the axes of every figure of a report, for both objectives, against oracle.py.

A figure is described as its two axes' labels and its points. One that is not described here fails
the test."""
import math
import re

import numpy as np
from pytest import approx, mark

from made_up import NAN, read_csv, report_undrawn, run as made_up_run
from oracle import Summary, class_of, finished, grouped, over, summaries

HEADER = "series,x,y,low,high,is_bound,title,label,objective,is_disturbed"

# For a column of a summary: its axis, and the factor from the stored unit.
AXES = {
    "mean_ratio": ("mean ratio", 1), "mean_quality": ("share of the optimum (%)", 100),
    "served_share": ("share of all demand carried (%)", 100),
    "ns_per_update": ("median time per update (ns)", 1),
    "recourse_per_update": ("colour changes per update", 1),
    "recourse_after_first_step": ("changes per update, after step 1", 1),
    "recourse_per_step": ("colour changes per step", 1),
    "work_per_update": ("counted work per update", 1), "sparsifier_share": ("|H| / m", 1)}
SWEPT = {"edges": {"time": "ns_per_update", "work": "work_per_update", "ratio": "mean_ratio"},
         "weight": {"time": "ns_per_update", "work": "work_per_update", "quality": "mean_quality",
                    "recourse": "recourse_after_first_step"}}


def point(label, x, y, low=NAN, high=NAN, is_bound=False, is_disturbed=False, x_ends=(NAN, NAN)):
    return label, [x, y, low, high, float(is_bound), float(is_disturbed), *x_ends]


def spread(row, key):
    return (row["ns_low"], row["ns_high"]) if key == "ns_per_update" else (NAN, NAN)


def value(row, key):
    return row[key] * AXES[key][1]


def marks(row, *keys):
    return dict(is_bound=row["ratios_are_bounds"] and keys[0] in ("mean_ratio", "mean_quality"),
                is_disturbed=row["disturbed_runs"] > 0 and "ns_per_update" in keys)


def curve_point(label, x, row, key, shows_witnesses=False):
    low = row["worst_found"] if key == "mean_ratio" and shows_witnesses else NAN
    high = row["proven_ratio"] if key == "mean_ratio" else NAN
    ends = (low, high) if key == "mean_ratio" else spread(row, key)
    return point(label, x, value(row, key), *ends, **marks(row, key))


def tradeoff(runs, gain, cost):
    points = [point(label, value(row, cost), value(row, gain), **marks(row, gain, cost),
                    x_ends=spread(row, cost))
              for label, row in summaries(runs).items()]
    places = sorted(numbers[:2] for _, numbers in points)
    best = min if gain == "mean_ratio" else max
    front = [places[0]] * 2
    for x, y in places[1:]:
        if best(y, front[-1][1]) == y:
            front += [[x, front[-1][1]], [x, y]]
    front.append([places[-1][0], front[-1][1]])
    return AXES[cost][0], AXES[gain][0], points + [point("Pareto front", *at) for at in front]


def with_every_k(runs):
    return [run for own in grouped(runs, "workload", "seed").values()
            if len(grouped(own, "k")) == 2 for run in own]


def against_k(runs, key, shows_witnesses=False):
    return "colours k", AXES[key][0], [
        curve_point(label, k, row, key, shows_witnesses)
        for k, own in grouped(with_every_k(runs), "k").items()
        for label, row in summaries(own).items()]


def percentiles(runs, unit, y_label, keys, scale):
    return f"percentile of the {unit}", y_label, [
        point(label, x, *np.percentile([run[key] / scale for run in own], [50, 25, 75]),
              is_disturbed=any(run["disturbed"] for run in own))
        for label, own in grouped(runs, "label").items() for x, key in keys.items()]


def comparison_figures(runs, subject):
    by_edges = runs[0]["objective"] == "edges"
    gain = "mean_ratio" if by_edges else "mean_quality"
    recourse = "recourse_per_update" if by_edges else "recourse_after_first_step"
    compared = [class_of(runs, kind) for kind in sorted({run["bipartite"] for run in runs})]
    for own, name in zip(compared, [subject, subject + "-bipartite"]):
        yield "quality-time" + name, tradeoff(own, gain, "ns_per_update")
        yield ("ratio-k" if by_edges else "quality-k") + name, against_k(own, gain, not subject)
        if not by_edges:
            cost = "recourse_per_step" if len(grouped(own, "workload")) == 1 else recourse
            yield "carried-recourse" + name, tradeoff(own, "served_share", cost)
            yield "quality-recourse" + name, tradeoff(own, gain, recourse)
    yield "time-k" + subject, against_k(compared[0], "ns_per_update")
    yield "recourse" + subject, against_k(compared[0], recourse)
    if by_edges:
        yield "tail-latency" + subject, percentiles(compared[0], "updates", "latency (ns)", {
            50: "latency_p50_ns", 99: "latency_p99_ns", 99.9: "latency_p999_ns",
            100: "latency_max_ns"}, 1)
    else:
        yield "step-time" + subject, percentiles(compared[0], "steps", "time of a step (µs)", {
            50: "step_p50_ns", 99: "step_p99_ns", 100: "step_max_ns"}, 1000)


def profile(runs, key, name):
    factors = {}
    for case in grouped(runs, "case").values():
        best = over(min, [run[key] for run in finished(case)])
        for run in case:
            if not math.isnan(best) and not (run["blind"] and key == "mean_ratio"):
                factor = run[key] / best if run["status"] == "ok" else math.inf
                factors.setdefault(run["label"], []).append(factor)
    end = max(factor for own in factors.values() for factor in own if factor < math.inf)
    disturbed = {run["label"] for run in runs if run["disturbed"] and key == "ns_per_update"}
    return f"{name}, as a multiple of the best", "share of cases within that", [
        point(label, x, np.mean(np.array(own) <= x), is_disturbed=label in disturbed)
        for label, own in factors.items() for x in sorted({1, *own, end} - {math.inf})]


def share_at_least(bins, ns):
    return np.average([row["from_ns"] >= ns for row in bins],
                      weights=[row["count"] for row in bins])


def overview_figures(runs):
    with_epsilon = summaries([run for run in runs if run["uses_epsilon"]])
    for name, key in ("ratio", "mean_ratio"), ("time", "ns_per_update"):
        yield f"{name}-epsilon", ("ε", AXES[key][0], [
            curve_point("match-o", row["epsilon"], row, key) for row in with_epsilon.values()])
    compared = class_of(runs, False)
    yield "scaling", ("most live edges", AXES["ns_per_update"][0], [
        curve_point(label, own[0]["peak_edges"], row, "ns_per_update")
        for own in grouped(with_every_k(compared), "workload").values()
        for label, row in summaries(own).items()])
    x_label = "latency (ns)" if runs[0]["objective"] == "edges" else "time of a step (ns)"
    yield "latency", (x_label, "share at least this slow", [
        point(label, x, np.mean([share_at_least(run["latencies"], x) for run in own]),
              is_disturbed=any(run["disturbed"] for run in own))
        for label, own in grouped(compared, "label").items() for x in (64, 128)])
    general = [run for run in runs if not run["bipartite_only"]]
    yield "profile-mean-ratio", profile(general, "mean_ratio", "mean ratio")
    yield "profile-time", profile(general, "ns_per_update", "time")


def seeds_point(label, x, runs, key):
    row = Summary(runs, label, by_workload=True)
    return point(label, x, value(row, key), *spread(row, key), **marks(row, key))


def workload_figures(runs):
    for k, own in grouped(runs, "k").items():
        swept = grouped([run for run in own if run["sweep"]], "sweep_value", "label")
        duel = grouped([run for run in own if run["group"] == "duel"], "label")
        for name, key in SWEPT[runs[0]["objective"]].items():
            axis = AXES[key][0].removeprefix("median ")
            yield f"sweep-{name}-s-k{k}", ("n", axis, [
                seeds_point(label, x, seeds, key) for (x, label), seeds in swept.items()])
            # These lie on their side, with a row for each algorithm below the heading.
            yield f"adversaries-{name}-t-duel-k{k}", (axis, "", [
                (label, [y, 2.5 + row, *rest]) for row, (label, seeds) in enumerate(duel.items())
                for _, (_, y, *rest) in [seeds_point(label, 0, seeds, key)]])
        yield f"sweep-sparsifier-s-k{k}", ("density: mean degree at the peak", "|H| / m", [
            seeds_point(label, 2 * seeds[0]["peak_edges"] / seeds[0]["vertices"], seeds,
                        "sparsifier_share") for (_, label), seeds in swept.items()])


def stream_figures(runs):
    shown = [run for run in runs if not run["sweep"] and (run["k"], run["seed"]) == (4, 1)
             and not (run["uses_epsilon"] and run["epsilon"] == 0.1)]
    for workload, own in grouped(shown, "workload").items():
        moments = [(run["name"], at) for run in own for at in run["checkpoints"]]
        if own[0]["objective"] == "weight":
            optimum = "optimum, at most" if own[0]["exact_share"] < 1 else "optimum"
            yield f"carried-stream-{workload}", ("step", "share of the step's demand (%)", [
                point(name, at["step"], 100 * at["colored_weight"] / at["total_weight"])
                for name, at in moments] + [
                point(optimum, at["step"], 100 * at["opt_upper"] / at["total_weight"])
                for at in own[0]["checkpoints"] if not math.isnan(at["opt_upper"])])
        elif not math.isnan(own[0]["mean_ratio"]):
            yield f"ratio-stream-{workload}", ("updates", "ratio", [
                point(name, at["update"], at["ratio"], at["opt_lower"] / at["colored_weight"],
                      is_bound=at["opt_lower"] < at["opt_upper"]) for name, at in moments])


def expected_figures(report):
    for objective, runs in grouped(report.runs, "objective").items():
        fixed = grouped(report.fixed, "objective")[objective]
        figures = [*comparison_figures(fixed, ""), *overview_figures(fixed),
                   *workload_figures(runs), *stream_figures(runs)]
        for group, own in grouped(runs, "heading").items():
            figures += comparison_figures(own, "-group-" + group.replace("/", "-"))
        for name, figure in figures:
            yield name + "-weighted" * (objective == "weight"), (objective, *figure)


def curves(points):
    found = {}
    for label, numbers in points:
        found.setdefault(label, []).extend(numbers)
    return found


def test_every_figure_has_the_series_and_axes_that_its_name_promises(report):
    folder, figures = report.out / "figures", dict(expected_figures(report))
    assert {path.stem for path in folder.glob("*.csv")} == set(figures)
    for name, (objective, x_label, y_label, points) in figures.items():
        rows, script = read_csv(folder / f"{name}.csv"), (folder / f"{name}.gp").read_text()
        assert ",".join(rows[0]) == HEADER + ",x_low,x_high" * name.startswith("quality-time")
        for axis, label in ("x", x_label), ("y", y_label):
            shown = re.search(f'^{axis}_label = "(.*)"', script, re.M)[1].replace('"."\\n"."', " ")
            assert re.split(r";? bars: |, at least| \(upper bound", shown)[0] == label, name
            is_spread = label == "latency (ns)" and axis == "y" or label.endswith(
                ("per update (ns)", "(µs)"))
            kind = "interval" if name.startswith(("sweep", "adversaries")) else "quartiles"
            assert re.findall(r"bars: (\w+)", shown) == [kind] * is_spread, name
        drawn = curves((row["label"], [float(row.get(key, NAN)) for key in (
            "x", "y", "low", "high", "is_bound", "is_disturbed", "x_low", "x_high")])
            for row in rows)
        assert drawn == {label: approx(numbers, rel=1e-9, nan_ok=True)
                         for label, numbers in curves(points).items()}, name
        for row in rows:
            assert row["objective"] == objective and row["label"].startswith(row["title"])
            assert f'Title[{row["series"]}] = "{row["title"]}"' in script
        if "Pareto front" in drawn:
            assert ("Lower" if y_label == "mean ratio" else "Upper") + " left is better" in script


def test_a_caption_in_a_paper_is_short_and_the_page_has_the_rest(report):
    def caption(name):
        return re.search(r"\\caption\{(.*)\}", (report.out / f"figures/{name}.tex").read_text())[1]

    assert re.fullmatch(r"Ratio against time, with the Pareto front in grey\. All graphs: \d+ cases"
                        r" on [^.]*\. Left out, for lack of results: 1 case\. Bars show the"
                        r" quartiles over the cases\. \S+marks times .*",
                        caption("quality-time"))
    assert caption("time-k-weighted").endswith("The objective is weight.")
    assert "band" in caption("ratio-stream-open") and "band" not in caption("ratio-stream-plain")
    page = (report.out / "index.html").read_text()
    assert "Lower left is better. Each point" in page and "Quartiles are no confidence" in page


@mark.parametrize("frail, said", [(["frail"], "frail"), (["p", "q", "r"], "3 variants")])
def test_a_caption_says_what_its_figure_leaves_out(tmp_path, frail, said):
    failures = {("z", "b"), *((workload, name) for workload in "vwxy" for name in frail)}
    report_undrawn(tmp_path, [
        made_up_run(workload, name, status="failed" if (workload, name) in failures else "ok")
        for workload in "vwxyz" for name in ("a", "b", *frail)])
    for name in "quality-time", "latency":
        assert f"Left out, for lack of results: {said}; 1 case." in (
            tmp_path / f"out/figures/{name}.tex").read_text()
    assert "Left out" not in (tmp_path / "out/figures/profile-time.tex").read_text()
