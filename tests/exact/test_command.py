"""`mkec exact`: weights, certificates against mkec-check, and models against GLPK's reader."""
import csv
import ctypes
import ctypes.util
import json
import os
import re
import subprocess
from decimal import Decimal
from pathlib import Path
from urllib.parse import unquote

import networkx
import pytest

CHECKER = Path(os.environ["MKEC_BUILD_DIR"]) / "mkec-check"
WEIGHTS = ["--weights", "set"]
NAMES = ["a b", "50%41", "# x", "\\* End *\\", "Zürich", "e1", "a: b <= 1", "long" * 200]


def call(path, *flags, status=0):
    done = subprocess.run([os.environ["MKEC"], "exact", path, *map(str, flags)],
                          capture_output=True, text=True, cwd=Path(path).parent)
    assert done.returncode == status, done.stderr
    return done


def exact(path, *flags):
    return call(path, *flags).stdout


def save(folder, rows):
    with open(folder / "graph.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(
            [("u", "v", "weight")[:len(rows[0])], *rows])
    return folder / "graph.csv"


def known(table, name, k):
    """The rows of a graph in a table of optima that another solver proved, and its optimum."""
    lines = (Path(__file__).parent / table).read_text().splitlines()[1:]
    row, = [row for row in csv.DictReader(lines, delimiter="\t")
            if (row["name"], row["k"]) == (name, str(k))]
    edges = sorted(map(sorted, networkx.from_graph6_bytes(row["graph6"].encode()).edges),
                   key=lambda edge: edge[::-1])
    if "weights" in row:
        edges = [[*edge, int(weight)] for edge, weight in zip(edges, row["weights"].split(","))]
    return edges, int(row["optimum"])


KNOWN = pytest.mark.parametrize("table, name, k, flags", [
    ("optima.tsv", "petersen", 3, []), ("weighted.tsv", "petersen-tail", 2, WEIGHTS)])


def test_the_objective_follows_the_weights_flag(tmp_path):
    path = tmp_path / "path.txt"
    path.write_text("1 2 0.5 1\n2 3 2.25 1\n3 4 0.5 1\n")
    columns = ["--columns", "u=1,v=2,weight=3,time=4", "-k", "1"]
    counted = json.loads(exact(path, "--columns", "u=1,v=2", "-k", "1", "--json"))
    assert (counted["objective"], counted["opt_lower"]) == ("edges", 2)

    best = tmp_path / "best.tsv"
    weighed = json.loads(exact(path, *columns, "--weights", "set", "--json", "--coloring", best))
    assert (weighed["objective"], weighed["colored"]) == ("weight", 1)
    assert weighed["opt_lower"] == weighed["opt_upper"] == 2.25
    assert weighed["total_weight"] == 3.25
    assert best.read_text() == "2\t3\t0\n"
    assert "optimum     2.25 (proven)" in exact(path, *columns, "--weights", "set")


def test_large_weights_keep_every_digit(tmp_path):
    path = tmp_path / "triangle.txt"
    large = 2**61
    path.write_text(f"1 2 {large + 1} 1\n2 3 {large + 2} 1\n1 3 {large + 4} 1\n")
    found = json.loads(exact(path, "--weights", "set", "-k", "2", "--json"), parse_float=Decimal)
    assert found["opt_lower"] == found["opt_upper"] == 2 * large + 6
    assert found["k_matching"] == 3 * large + 7


def checked_bounds(path):
    said = subprocess.run([CHECKER, path], check=True, capture_output=True, text=True).stdout
    return tuple(map(int, re.match(r"lower bound (\d+), upper bound (\d+)", said).groups()))


def certified_edges(path):
    return [(unquote(words[1]), unquote(words[2]), int(words[3]), int(words[4]))
            for words in map(str.split, path.read_text("utf-8").splitlines())
            if words[:1] == ["edge"]]


def certify(path, *flags):
    """Holds all that is printed and written against the checker's word."""
    proof, coloring = path.parent / "graph.cert", path.parent / "best.tsv"
    done = call(path, *flags, "--json", "--certificate", proof, "--coloring", coloring)
    found = json.loads(done.stdout, parse_float=Decimal)
    assert checked_bounds(proof) == (found["opt_lower"] * found["weight_scale"],
                                     found["certified_upper"] * found["weight_scale"])
    assert found["opt_lower"] <= found["opt_upper"] <= found["certified_upper"]
    assert found["certified"] == (found["certified_upper"] == found["opt_lower"])
    assert found["certified"] != ("the certificate proves only" in done.stderr)
    assert (found["opt_upper"] < found["certified_upper"]) == ("weaker than" in done.stderr)
    assert [line.split("\t")[2] for line in coloring.read_text("utf-8").splitlines()] == [
        str(color) for *_, color in certified_edges(proof) if color >= 0]
    return found, certified_edges(proof)


@KNOWN
def test_a_certificate_proves_the_known_optimum(tmp_path, table, name, k, flags):
    rows, optimum = known(table, name, k)
    found, edges = certify(save(tmp_path, rows), "-k", k, *flags)
    assert found["certified"] and found["certified_upper"] == optimum
    assert sorted(edge[:3] for edge in edges) == sorted(
        (str(u), str(v), *(weight or [1])) for u, v, *weight in rows)


def test_a_certificate_has_the_inputs_names_and_scaled_weights(tmp_path):
    path = save(tmp_path, [(u, v, 0.25) for u, v in zip(NAMES, NAMES[1:])])
    found, edges = certify(path, "-k", 1, *WEIGHTS)
    assert (found["certified_upper"], found["weight_scale"]) == (1, 100)
    assert [edge[:3] for edge in edges] == [(u, v, 25) for u, v in zip(NAMES, NAMES[1:])]
    text = exact(path, "-k", 1, *WEIGHTS, "--certificate", "again.cert")
    assert "\nscale       100 " in text and "\ncertified   1 (the optimum)\n" in text
    assert exact(path, "-k", 1, *WEIGHTS, "--certificate", "-") == (
        tmp_path / "again.cert").read_text("utf-8")
    plain = json.loads(exact(path, "-k", 1, "--json"))
    assert plain["certified"] is plain["certified_upper"] is plain["certificate_seconds"] is None


def test_one_name_on_two_sides_is_two_vertices(tmp_path):
    rows = [("a", "a"), ("b", "a~2"), ("a~2", "b")]
    found, edges = certify(save(tmp_path, rows), "-k", 1, "--two-sided")
    assert found["certified_upper"] == 3
    assert [edge[:2] for edge in edges] == [("a", "a~3"), ("b", "a~2~2"), ("a~2", "b~2")]


def test_a_certificate_is_valid_when_the_time_is_up(tmp_path):
    graph = networkx.random_regular_graph(5, 300, seed=1)
    rows = [(u, v, 1000 + u * v % 21) for u, v in graph.edges]
    found, _ = certify(save(tmp_path, rows), "-k", 4, *WEIGHTS, "--time-limit", 1e-9)
    assert found["opt_lower"] > 0


def solve_model(path):
    """The numbers of variables and of binary ones, and the optimum."""
    glpk = ctypes.CDLL(ctypes.util.find_library("glpk"))
    glpk.glp_create_prob.restype = ctypes.c_void_p
    glpk.glp_mip_obj_val.restype = ctypes.c_double
    program, proven = ctypes.c_void_p(glpk.glp_create_prob()), 5
    assert glpk.glp_read_lp(program, None, bytes(path)) == 0
    assert glpk.glp_simplex(program, None) == glpk.glp_intopt(program, None) == 0
    assert glpk.glp_mip_status(program) == proven
    return (glpk.glp_get_num_cols(program), glpk.glp_get_num_bin(program),
            round(glpk.glp_mip_obj_val(program)))


@KNOWN
def test_glpk_finds_the_known_optimum_in_a_model(tmp_path, table, name, k, flags):
    rows, optimum = known(table, name, k)
    text = exact(save(tmp_path, rows), "-k", k, *flags, "--model", "graph.lp")
    assert f"optimum     {optimum} (proven)" in text
    assert solve_model(tmp_path / "graph.lp") == (k * len(rows), k * len(rows), optimum)


def test_names_stay_in_the_comments_of_a_model(tmp_path):
    path = save(tmp_path, [(NAMES[0], name, 0.5 + i) for i, name in enumerate(NAMES[1:])])
    text = exact(path, "-k", 3, *WEIGHTS, "--model", "graph.lp", "--no-solve")
    assert "scale       10 " in text and "optimum" not in text
    model = (tmp_path / "graph.lp").read_text("ascii")
    assert model == exact(path, "-k", 3, *WEIGHTS, "--model", "-")
    assert max(map(len, model.splitlines())) <= 100 and "the input's times 10," in model
    assert all(line.rfind("\\") <= 0 for line in model.splitlines())
    names = dict(re.findall(r"vertex (\d+) is (\S+)", model.replace("\n\\   ", "")))
    assert {(unquote(names[u]), unquote(names[v]), int(weight))
            for weight, u, v in re.findall(r"\+ (\d+) x_(\d+)_(\d+)_", model)} == {
        (NAMES[0], name, 5 + 10 * i) for i, name in enumerate(NAMES[1:])}
    assert solve_model(tmp_path / "graph.lp") == (21, 21, 65 + 55 + 45)


def test_a_model_keeps_every_digit_and_says_that_solvers_do_not(tmp_path):
    done = call(save(tmp_path, [(1, 2, 2**61 + 1)]), "-k", 1, *WEIGHTS, "--model", "-")
    assert f"+ {2**61 + 1} x_0_1_0" in done.stdout and "over 2^53" in done.stderr


def test_a_graph_without_edges_has_a_model_and_a_certificate(tmp_path):
    (tmp_path / "empty.seq").write_text("# 2 2\n1 0 1\n0 0 1\n")
    found, edges = certify(tmp_path / "empty.seq", "-k", 2, "--model", "graph.lp")
    assert found["certified"] and edges == [] and solve_model(tmp_path / "graph.lp")[2] == 0


def test_the_flag_of_the_model_still_takes_an_update_model(tmp_path):
    path = save(tmp_path, [(v, v + 1) for v in range(10)])
    text = exact(path, "-k", 1, "--model", "graph.lp", "--model", "churn", "--updates", 5)
    assert "edges       5\n" in text and solve_model(tmp_path / "graph.lp")[0] == 5


@pytest.mark.parametrize("flags, status, cause", [
    (["--model", "kept.lp", "-k", 4096], 1, "10240000 variables"),
    (["--model", "graph.mps"], 2, "ends in .lp"),
    (["--no-solve"], 2, "needs --model"),
    (["--model", "kept.lp", "--no-solve", "--certificate", "c"], 2, "no other output"),
    (["--certificate", "kept.lp", "--model", "kept.lp"], 2, "the same file"),
    (["--certificate", "-", "--coloring", "-"], 2, "the same file"),
    (["--certificate", "-", "--json"], 2, "both need standard output"),
    (["--certificate", "graph.csv"], 1, "it is the input"),
    (["--certificate", "absent/c", "--model", "kept.lp"], 1, "cannot write absent/c")])
def test_a_refusal_writes_nothing(tmp_path, flags, status, cause):
    (tmp_path / "kept.lp").write_text("earlier")
    done = call(save(tmp_path, [(v, v + 1) for v in range(2500)]), "-k", 2, *flags, status=status)
    assert done.stdout == "" and cause in done.stderr
    assert sorted(os.listdir(tmp_path)) == ["graph.csv", "kept.lp"]
    assert (tmp_path / "kept.lp").read_text() == "earlier"
