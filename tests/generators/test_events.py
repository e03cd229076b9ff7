"""Events become updates as a plain model of the rules has it."""
import pathlib
import random
import re

import pytest


def model(events, two_sided):
    """The graph after each event that has `due` as its edge's deletion time, or None to delete."""
    live, updates = {}, []
    for time, u, v, due in sorted(events, key=lambda event: event[0]):
        gone = {edge for edge, end in live.items() if end <= time}
        updates += [("0", gone)] if gone else []
        live = {edge: end for edge, end in live.items() if edge not in gone}
        edge = (u, v) if two_sided else tuple(sorted((u, v)))
        if u == v and not two_sided:
            continue
        if (due is None) == (edge in live):
            updates.append(("0" if due is None else "1", {edge}))
        if due is None:
            live.pop(edge, None)
        else:
            live[edge] = max(due, live.get(edge, due))
    return updates


@pytest.mark.parametrize("seed", range(12))
def test_windows_intervals_and_deletions_follow_the_rules(mkec, seed):
    draws = random.Random(seed)
    kind, two_sided, window = ("window", "end", "op")[seed % 3], seed % 2, draws.randrange(1, 60)
    events = []
    for _ in range(1500):
        time = draws.randrange(600)
        due = time + (draws.randrange(40) if kind == "end" else window)
        deletes = kind == "op" and draws.random() < 0.3
        events.append((time, draws.randrange(14), draws.randrange(14), None if deletes else due))
    last = {"window": lambda due: 1, "end": lambda due: due / 10, "op": lambda due: int(bool(due))}
    mkec.write("a.csv", f"time,u,v,{kind.replace('window', 'size')}\n" + "".join(
        f"{time / 10},{u},{v},{last[kind](due)}\n" for time, u, v, due in events))
    flags = ["--window", window / 10] * (kind != "end") + ["--two-sided"] * two_sided
    lines = mkec.output("convert", "a.csv", "-o", "-", "--names", "names", *flags).splitlines()[1:]
    names = dict(line.split("\t") for line in (mkec.folder / "names").read_text().splitlines())
    found = [(op, (int(names[u]), int(names[v]))) for op, u, v in map(str.split, lines)]
    for op, edges in model(events, two_sided):
        step, found = found[:len(edges)], found[len(edges):]
        assert {(kind, edge if two_sided else tuple(sorted(edge))) for kind, edge in step} == {
            (op, edge) for edge in edges}
    assert not found


@pytest.mark.parametrize("flags", [[], ["--step", 1], ["--weights", "count"]])
def test_a_loop_moves_the_clock(mkec, flags):
    mkec.write("a.csv", "u,v,time\n1,2,0\n3,4,1\n5,5,30\n")
    expected = {"edges": 0, "updates": 4, "loops": 1, "last_time": 30, "warning": None}
    assert expected.items() <= mkec.info("a.csv", "--window", 5, *flags).items()


def test_weights_stay_with_their_events_when_a_column_of_signs_is_judged(mkec):
    mkec.write("a.csv", "u,v,time,weight,action\n0,1,9,100,1\n1,2,1,20,1\n2,3,2,3,1\n1,2,3,7,-1\n")
    assert mkec.output("convert", "a.csv", "--weights", "sum", "-o", "-").splitlines() == [
        "1 2 20 1", "2 3 3 2", "1 2 0 3", "0 1 100 4"]


@pytest.mark.parametrize("flags, expected", [
    ([], "# 6 6|1 0 1|1 4 5|1 0 2|0 0 2|0 4 5|1 2 3"),
    (["--step", 1], "0 1 1 1|4 5 1 1|0 2 1 1|2 3 1 2|4 5 0 2|0 2 0 2")])
def test_changes_at_one_time_keep_the_order_on_which_stored_hashes_rest(mkec, flags, expected):
    mkec.write("a.csv", "u,v,time,end\n0,1,0,9\n4,5,0,5\n0,2,0,5\n2,3,5,9\n")
    assert mkec.output("convert", "a.csv", *flags, "-o", "-").splitlines() == expected.split("|")


def test_decimals_give_up_digits_where_their_total_would_not_fit(mkec):
    mkec.write("a.txt", "1 1 1 0\n" + "1 2 99999999999999.9 0\n" * 5000
               + "".join(f"1 {v} 99999999999999.9 0\n" for v in range(5, 5005)))
    found = mkec.info("a.txt", "--format", "dydj", "--weights", "sum")
    assert (found["weight_unit"], found["total_weight"], found["loops"]) == (1, 10**18, 1)


def test_the_zeros_of_a_traffic_matrix_are_no_deletions(mkec):
    mkec.write("a.txt", "0 5 0 0 0 0 0 0 0\n0 7 0 0 0 0 0 0 0\n")
    found = mkec.info("a.txt", "--format", "matrix")
    assert (found["total_weight"], found["absent_deletes"]) == (7, 0)


def test_info_accounts_for_every_event(mkec):
    mkec.write("a.csv", "u,v,op,date\na,b,add,2024-01-03\na,a,add,2024-01-01\nb,a,add,2024-01-04\n"
               "b,c,del,2024-01-05\nb,c,add,2024-01-05\nc,a,add,2024-01-06\na,b,del,2024-01-11\n")
    expected = {"events": 7, "loops": 1, "repeated_inserts": 1, "absent_deletes": 1, "updates": 4,
                "out_of_order": 1, "vertices": 3, "edges": 2, "peak_edges": 3, "bipartite": False,
                "max_degree": 2, "final_median_degree": 1, "first_time": 1704067200}
    assert expected.items() <= mkec.info("a.csv").items()
    assert "2024-01-01 00:00:00 to 2024-01-11 00:00:00, a span of 10 days" in mkec.output(
        "info", "a.csv")


def test_a_saved_stream_reads_back_the_same(mkec):
    for source in (["birdstrikes"], ["flights", "--model", "churn", "--seed", 4],
                   ["flights", "--adversary", "delete-colored", "-a", "greedy", "-k", 2]):
        mkec.output("convert", *source, "-o", "a.seq")
        assert mkec.info("a.seq")["workload_hash"] == mkec.info(*source)["workload_hash"]


def test_a_refusal_repeats_the_flags_for_reading_and_no_others(mkec):
    mkec.write("a b.csv", "u,v,date\n1,2,03/02/2024\n2,3,02/03/2024\n")
    message = mkec.refusal("info", "a b.csv", "--two-sided", "--header", "yes", "--model", "churn")
    assert "  mkec info 'a b.csv' --two-sided --header yes --date-order dmy\n" in message


def test_the_manual_has_every_input_flag(mkec):
    docs = pathlib.Path(__file__).resolve().parents[2] / "docs"
    manual = (docs / "formats.md").read_text() + (docs / "generators.md").read_text()
    flags = set(re.findall(r"^ +--([a-z-]+)", mkec.output("info", "--help"), re.MULTILINE))
    assert {"window", "max-bytes", "replay"} <= flags
    for flag in flags - {"json", "epsilon"}:
        assert re.search(rf"--{flag}\b|\b{flag}=", manual), flag


def test_commands_refuse_before_they_work(mkec):
    mkec.write("a.txt", "1 2\n")
    assert "cannot read gone" in mkec.refusal("info", "gone")
    assert "cannot write" in mkec.refusal("generate", "gnm", "n=1e9", "-o", "gone/a.seq")
    assert "-o FILE" in mkec.refusal("generate", "gnm", status=2)
    assert "-a NAME" in mkec.refusal("generate", "gnm", "adversary=hub-scan", "-o", "-", status=2)
    assert "different files" in mkec.refusal("convert", "a.txt", "-o", "./a.txt", status=2)
