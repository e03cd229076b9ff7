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
