"""The example goes from traffic matrices to a plot."""
import runpy
import sys
from pathlib import Path

import matplotlib
import numpy as np

EXAMPLE = Path(__file__).parents[2] / "examples/traffic/plot_traffic.py"


def run_example(monkeypatch, *arguments):
    matplotlib.use("agg")
    monkeypatch.setattr(sys, "argv", [str(EXAMPLE), *map(str, arguments)])
    return [line.get_ydata() for line in runpy.run_path(str(EXAMPLE))["above"].lines]


def test_more_switches_carry_more(monkeypatch, tmp_path):
    two, four, eight = map(np.array, run_example(monkeypatch, tmp_path / "plot.png"))
    assert ((0 < two) & (two < four) & (four < eight) & (eight < 100)).all()
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_with_a_file_of_matrices(monkeypatch, tmp_path):
    np.save(tmp_path / "triangle.npy", [[[0, 50, 30], [0, 0, 15], [0, 5, 0]]])
    shares = run_example(monkeypatch, tmp_path / "plot.svg", tmp_path / "triangle.npy")
    assert np.concatenate(shares).tolist() == [80, 100, 100]


def test_the_printed_share_weighs_each_step_by_its_demand(monkeypatch, tmp_path, capsys):
    triangle, lone_pair = [[0, 50, 30], [0, 0, 15], [0, 5, 0]], [[0, 25, 0], [0] * 3, [0] * 3]
    np.save(tmp_path / "m.npy", [triangle, lone_pair])
    run_example(monkeypatch, tmp_path / "plot.svg", tmp_path / "m.npy")
    assert "k = 2 carries 84.0% of the demand" in capsys.readouterr().out  # (80 + 25) / 125
