"""The report of runs under rules: what stays apart, and each number against a second reckoning."""
import itertools
import random
import re
import statistics
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from pytest import approx

from made_up import (HOSTILE, NAN, curve, fabric, mkec, page_text, printed_by_report, read_csv,
                     report_tables, run, save, weighted)
from oracle import grouped

ORIGINS = [dict(machine="here", code_hash="a"), dict(machine="there", code_hash="b", jobs=4)]
PLAIN = [make(workload, name, value, k=k, provenance=0, benchmark="set 1", track=make.__name__)
         for make, values in [(run, [1.1, 1.2]), (weighted, [0.9, 0.8])]
         for workload in "uv" for k in (2, 4) for name, value in zip("ab", values)]
KS = [1, 2, 4, 8]
POLICIES = [("a", "auto"), ("a", "last"), ("a", "first"), ("b", "last"), ("b", "first")]
# The workloads and rules of each set. `u` has two rates, and `same` is `u` by another name.
SETS = {
    "rate=500 lag=1 delay=0.1": [("u", {})],
    "rate=70 lag=1 delay=0.1": [("u", dict(rate=70.0))],
    "rate=9 lag=1 delay=0.1": [("same", dict(rate=9.0, workload_hash="u"))],
    "rate=(by workload) lag=1 delay=0.1": [("v", dict(rate=30.0)), ("w", dict(rate=40.0))],
    "rate=500 lag=2 delay=0.1": [("u", dict(lag=2.0)), ("v", dict(lag=2.0))],
    "lag=1 delay=0.1": [("v", dict(rate=NAN))],
    "rate=30 lag=1 delay=0.1 ports=12345678": [("v", dict(rate=30.0, files=" ports=12345678"))]}


def varied_runs():
    """The quality falls where the served share rises, so a ranking by it would show."""
    draw = random.Random(1)
    for rules, members in SETS.items():
        for (workload, columns), k, seed in itertools.product(members, KS, [1, 2]):
            rotor = NAN if "rate" not in rules else draw.uniform(0.5, 1.3) * k / 11
            for algorithm, forecast in POLICIES:
                served = draw.uniform(0.8, 1.2) * k / 10
                yield dict(fabric(workload, algorithm, forecast, served, draw.uniform(1, 50), k=k,
                                  seed=seed, quality=1 - served / 2, ns=draw.uniform(100, 900),
                                  rotor_share=rotor, provenance=1, deterministic=False,
                                  one_circuit=algorithm == "b" and "rate" in rules, **columns),
                           members=[rules])


def mean(runs, column):
    return statistics.fmean(one[column] for one in runs)


def number(row, column):
    return float(row[column] or "nan")


@pytest.fixture(scope="module")
def merged(tmp_path_factory):
    """One file, in which runs under rules come first, with a failed one and an impossible one."""
    folder, runs = tmp_path_factory.mktemp("merged"), list(varied_runs())
    odd = [fabric("x", "c", "last", 1.5, lag=3.0, provenance=1, witness=True, disturbed=True),
           fabric("x", "d", "last", NAN, lag=3.0, provenance=1, status="failed", reason="clash")]
    text = printed_by_report(folder, odd + runs[::2] + PLAIN + runs[1::2], origins=ORIGINS)

    def rows(name):
        return [row for row in read_csv(folder / "out" / name) if "lag=3" not in row["rules"]]

    sets = {rules: [one for one in runs if one["members"] == [rules]] for rules in SETS}
    return SimpleNamespace(folder=folder, text=text, runs=runs, rows=rows, sets=sets)


def test_the_report_of_plain_runs_is_the_same_beside_runs_under_rules(merged, tmp_path):
    alone = printed_by_report(tmp_path, PLAIN, origins=ORIGINS[:1])
    files = [path for path in (tmp_path / "out").rglob("*.*") if path.name != "index.html"]
    assert len(files) > 30
    for path in files:
        assert (merged.folder / path.relative_to(tmp_path)).read_text() == path.read_text(), path
    tables, _, cautions = alone.split("Report:")[0].rpartition("Warning:")
    assert merged.text.startswith(tables) and cautions.strip() in merged.text
    plain, others = page_text(merged.folder).split(" Under the rules of a fabric ")
    assert page_text(tmp_path).startswith(plain.replace(" Fabric Provenance", " Provenance"))
    for words in (f"1 of {len(merged.runs) + 2} runs failed", "served_share is 1.5",
                  "timed on a busy", "Up to 4 runs"):
        assert words in others and words in merged.text and words not in plain


def test_each_workload_k_and_policy_has_the_mean_of_its_seeds(merged):
    expected = grouped(merged.runs, "rules", "workload", "k", "algorithm", "forecast")
    rows = merged.rows("fabric.csv")
    assert len(rows) == len(expected)
    for row in rows:
        own = expected[row["rules"], row["workload"], int(row["k"]), row["algorithm"],
                       row["forecast"]]
        assert row["one_circuit"] == str(own[0]["one_circuit"]).lower()
        for column in ("rate", "lag", "delay", "served_share", "setups_per_step", "rotor_share",
                       "mean_quality", "ns_per_step", "step_p99_ns"):
            assert number(row, column) == approx(mean(own, column), nan_ok=True), column


def test_policies_are_ranked_within_one_set_by_what_they_serve(merged):
    rows = grouped(merged.rows("policies.csv"), "rules")
    assert set(rows) == set(SETS)
    for rules, runs in merged.sets.items():
        ranked = sorted(grouped(runs, "algorithm", "forecast").items(),
                        key=lambda item: -mean(item[1], "served_share"))
        assert [(row["algorithm"], row["forecast"], row["rank"]) for row in rows[rules]] == [
            (*policy, str(place + 1)) for place, (policy, _) in enumerate(ranked)]
        for row, (_, own) in zip(rows[rules], ranked):
            assert int(row["runs"]) == len(own)
            assert number(row, "served_share") == approx(mean(own, "served_share"))
            assert number(row, "setups_per_step") == approx(
                statistics.geometric_mean(one["setups_per_step"] for one in own))


def test_policies_are_paired_within_one_set_and_never_by_quality(merged):
    rows = merged.rows("policy-pairs.csv")
    assert {row["measure"] for row in rows} == {"served_share", "ns_per_step", "setups_per_step"}
    served = [row for row in rows if row["measure"] == "served_share"]
    assert len(served) == len(SETS) * 10
    for row in served:
        a, b = (grouped(merged.sets[row["rules"]], "algorithm", "forecast")[
            re.match(r"(\w), forecast (\w+)", row[side]).groups()] for side in "ab")
        assert int(row["cases"]) == len(a)
        assert number(row, "mean") == approx(mean(a, "served_share") - mean(b, "served_share"))


def best_of(runs, never):
    policies = grouped([one for one in runs if (one["forecast"] == "first") == never],
                       "algorithm", "forecast")
    return max(policies.values(), key=lambda own: mean(own, "served_share"))


def test_each_k_has_its_best_policy_beside_never_reconfiguring_and_the_rotor(merged):
    expected = grouped(merged.runs, "rules", "workload", "k")
    rows = merged.rows("switches.csv")
    assert len(rows) == len(expected)
    for row in rows:
        runs = expected[row["rules"], row["workload"], int(row["k"])]
        best, never = best_of(runs, False), best_of(runs, True)
        assert [row["best_algorithm"], row["best_forecast"], row["never_algorithm"]] == [
            best[0]["algorithm"], best[0]["forecast"], never[0]["algorithm"]]
        assert [number(row, column) for column in
                ("best_share", "best_setups_per_step", "never_share", "rotor_share")] == approx(
            [mean(best, "served_share"), mean(best, "setups_per_step"),
             mean(never, "served_share"), mean(runs, "rotor_share")], nan_ok=True)


def test_each_figure_has_one_workload_under_the_rules_that_it_states(merged):
    paths = sorted(merged.folder.glob("out/figures/switches-*.csv"))
    assert len(paths) == sum(map(len, SETS.values()))
    page = (merged.folder / "out/index.html").read_text()
    for path in paths:
        rules, = {row["rules"] for row in read_csv(path)}
        assert f'heading = "{rules}"' in path.with_suffix(".gp").read_text()
        assert page.count(f'<figure id="{path.stem}"') == 1
        runs = grouped(merged.runs, "rules", "workload")[rules, path.stem.split("-")[1]]
        by_k = grouped(runs, "k").values()
        for title, values in {
            "a, forecast auto": [mean(grouped(own, "forecast")["auto"], "served_share")
                                 for own in by_k],
            "never reconfiguring": [mean(best_of(own, True), "served_share") for own in by_k],
            "rotor": [mean(own, "rotor_share") for own in by_k if "rate" in rules],
        }.items():
            assert curve(merged.folder, path.stem, title) == [
                (k, approx(100 * value)) for k, value in zip(KS, values)], title
    for k in 2, 8:
        own = grouped(merged.runs, "workload", "k", "algorithm", "forecast")["w", k, "b", "last"]
        assert curve(merged.folder, f"served-setups-w-k{k}", "b (one circuit)") == [
            approx((mean(own, "setups_per_step"), 100 * mean(own, "served_share")))]


def test_every_table_states_its_rules(merged):
    for name in "switches.md", "policies.md", "fabric.md":
        titles = re.findall(r"^## (.*)", (merged.folder / "out" / name).read_text(), re.M)
        assert len(titles) > len(SETS)
        assert all(re.search(r", under (rate=.* )?lag=\d delay=0.1", title) for title in titles)


# By k: a policy that reconfigures, a calmer one, never reconfiguring, and the rotor.
SHARES = {1: (0.20, 0.10, 0.21, 0.05), 2: (0.50, 0.499, 0.50, 0.10), 3: (0.76, 0.40, 0.60, 0.80),
          8: (0.93, 0.925, 0.70, 0.95)}
STUDY = [fabric("w", name, forecast, share, setups, k=k, rotor_share=rotor)
         for k, (*shares, rotor) in SHARES.items() for share, (name, forecast, setups)
         in zip(shares, [("a", "last", 30.0), ("a", "auto", 4.0), ("a", "first", 0.1)])]


def test_the_findings_say_how_many_switches_and_who_wins_where(tmp_path):
    printed = report_tables(tmp_path, STUDY)
    page = page_text(tmp_path)
    for sentence in [
        "at each k, reaches 25% of all demand with 2 switches, 50% with 2, 75% with 3 and 90% with "
        "8. Its most is 93.00%, with 8 switches.",
        "Never reconfiguring reaches 25% of all demand with 2 switches and 50% with 2. Its most is "
        "70.00%",
        "The rotor reaches 25% of all demand with 3 switches, 50% with 3, 75% with 3, 90% with 8 "
        "and 95% with 8.",
        "Never reconfiguring wins at k = 1 to 2:",
        "gains between 16.00 (at k = 3) and 23.00 percentage points (at k = 8)",
        "The rotor wins at k = 3 and 8:", "Its own switching time is not charged",
        "a, forecast last serves the most: 93.00% for 30.0 set-ups per step. With fewer changes, "
        "a, forecast auto serves nearly as much: 92.50% for 4.00",
        "Never reconfiguring beats 1 of them: a, forecast auto.", "Traffic takes one hop",
    ]:
        assert sentence in page and sentence in printed
    assert "Table 1" not in page.replace("no runs for the paper's Table 1", "")
    assert "--forecast" not in page
    assert not (tmp_path / "out/table1.md").exists()
    tables = (tmp_path / "out/switches.md").read_text()
    for line in ["| 1 | 20.00% | 21.00% | 5.00% | −1.00 | never reconfiguring | 30.0 | a, forec",
                 "| 3 | 76.00% | 60.00% | 80.00% | +16.00 | rotor | 30.0 | a, forecast last |",
                 "| a, forecast auto | 2 | 8 | 8 | 8 | – | – | 92.50% | 8 |"]:
        assert line in tables


def test_the_page_says_how_to_get_what_it_lacks(tmp_path):
    report_tables(tmp_path, [fabric("w", "a", "last", 0.5, rate=NAN)], flags=["--brief"])
    for words in "as in --forecast auto,first", "as in -k 1,2,", "Without --rate", "have no limit":
        assert words in page_text(tmp_path)
    report_tables(tmp_path, [run("w", "a")])
    assert not [*tmp_path.glob("out/switches.*"), *tmp_path.glob("out/polic*")]


def test_a_policy_that_missed_a_seed_has_no_value_at_that_k(tmp_path):
    report_tables(tmp_path, [
        fabric("w", "frail", "last", 0.9, seed=1), fabric("w", "sound", "last", 0.4, seed=1),
        fabric("w", "frail", "last", NAN, seed=2, status="failed", reason="clash"),
        fabric("w", "sound", "last", 0.5, seed=2),
        fabric("w", "unfit", "last", NAN, status="not-applicable", reason="no ports")])
    row, = read_csv(tmp_path / "out/switches.csv")
    assert (row["best_algorithm"], number(row, "best_share")) == ("sound", approx(0.45))
    assert "frail, forecast last 2 2 failed clash" in page_text(tmp_path)
    assert "unfit, forecast last 2 1 not-applicable no ports" in page_text(tmp_path)


def test_a_share_without_rules_names_what_it_assumes(tmp_path):
    printed_by_report(tmp_path, [weighted("w", "a", 0.9), weighted("w", "b", 0.8)])
    assumptions = "unlimited links, known demand and free changes"
    assert assumptions in page_text(tmp_path).split("With weights")[1].split("Ranking")[0]
    for name in ("table1.md", "ranking.md", "figures/carried-recourse-weighted.gp",
                 "figures/carried-stream-w-weighted.gp"):
        assert assumptions in (tmp_path / "out" / name).read_text(), name


def test_a_fabric_track_is_scored_by_the_served_share_of_its_own_instances(tmp_path):
    draw, labels = random.Random(2), dict(benchmark="set 1", track="fabric")
    instances = [("u", "jobs", 10.0, 0.1), ("v", "jobs", 20.0, 0.2), ("w", "real", 30.0, 0.6)]
    runs = [fabric(name, algorithm, forecast, draw.uniform(0.2, 0.9), draw.uniform(1, 90), rate,
                   quality=draw.uniform(0.5, 1), exact=False, group=group, rotor_share=rotor,
                   algorithm_kind="plugin" if algorithm == "b" else "built-in", **labels)
            for name, group, rate, rotor in instances for algorithm, forecast in POLICIES]
    others = [fabric("u", "a", "auto", 0.99, rate=11.0, group="jobs", **labels),
              fabric("u", "a", "auto", 0.98, rate=10.0, lag=0.0, group="jobs", **labels)]
    printed = report_tables(tmp_path, runs, PLAIN, others, flags=["--brief"])
    assert "Left out: 1 run at another rate" in printed and "rotor would score 37.50" in printed
    boards = grouped(read_csv(tmp_path / "out/leaderboard.csv"), "rules", "group")
    assert {row["served_share"] for row in boards["", "all"]} == {""}
    assert [row["score"] for row in boards["rate=10 lag=0 delay=0.1", "all"]] == ["0.98"]
    board = boards["rate=(by workload) lag=1 delay=0.1", "all"]
    assert [row["rank"] for row in board] == list("12345")
    for row in board:
        own = grouped(runs, "algorithm", "forecast")[row["algorithm"], row["forecast"]]
        score = statistics.fmean(mean(part, "served_share")
                                 for part in grouped(own, "group").values())
        assert number(row, "score") == approx(score) and f" {100 * score:.2f} " in printed
        assert number(row, "least_served_share") == min(one["served_share"] for one in own)
        assert number(row, "setups_per_step") == approx(
            statistics.geometric_mean(one["setups_per_step"] for one in own))
    rows = grouped(read_csv(tmp_path / "out/instances.csv"), "rules")
    for rules, own in grouped(runs, "rules").items():
        (row,), best = rows[rules], max(own, key=lambda one: one["served_share"])
        assert (row["best_algorithm"], row["best_forecast"], number(row, "best_served_share")) == (
            best["algorithm"], best["forecast"], best["served_share"])
        assert number(row, "rotor_share") == best["rotor_share"]


def test_compare_pairs_runs_only_under_the_same_rules_and_forecast(tmp_path):
    def file(name, runs):
        return save(tmp_path / name, [dict(one, served_total=one["served_share"]) for one in runs])

    before = [fabric("w", "a", "last", 0.5), fabric("w", "a", "auto", 0.6),
              fabric("w", "a", "last", 0.3, rate=70.0), weighted("w", "a", workload_hash="w")]
    same = mkec("compare", file("a.h5", before), file("b.h5", before[::-1]), "--fail-on-change")
    assert same.returncode == 0 and re.findall(r"Runs compared(.*): (\d)\. ", same.stdout) == [
        ("", "1"), (", under rate=500 lag=1 delay=0.1", "2"),
        (", under rate=70 lag=1 delay=0.1", "1")]
    after = [fabric("w", "a", "last", 0.5, lag=2.0), fabric("w", "a", "auto", 0.65), *before[2:]]
    done = mkec("compare", tmp_path / "a.h5", file("c.h5", after), "--fail-on-change")
    text = " ".join(done.stdout.split())
    assert done.returncode == 1 and "changed in 1 run; the second file has no result" in done.stderr
    assert text.count("Changes in quality") == 1 and "Changes in quality, under rate=500" in text
    assert "a, forecast auto 2 1 60.00% → 65.00%" in text
    assert "1 only in the first file, 1 only in the second" in text


def test_both_figures_are_drawn_with_their_rules_and_names_as_text(tmp_path):
    runs = [dict(one, algorithm=HOSTILE[2], forecast=one["forecast"].replace("auto", HOSTILE[0]),
                 rules=one["rules"] + HOSTILE[2]) for one in STUDY]
    done = mkec("report", save(tmp_path / "r.h5", runs), "-o", tmp_path / "out")
    assert done.returncode == 0 and "warning" not in done.stderr.lower(), done.stderr
    for name in "switches-w", "served-setups-w-k8":
        figure = ElementTree.parse(tmp_path / f"out/figures/{name}.svg")
        shown = "".join(figure.getroot().itertext())
        for words in runs[0]["rules"], HOSTILE[0], "never reconfiguring", "rotor":
            assert words in shown
    assert not list(tmp_path.rglob("pwned")) and HOSTILE[0] in page_text(tmp_path)
