"""`mkec exact` under weights."""
import json
import os
import subprocess
from decimal import Decimal


def exact(path, *flags):
    return subprocess.run([os.environ["MKEC"], "exact", path, *flags], check=True,
                          capture_output=True, text=True).stdout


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
