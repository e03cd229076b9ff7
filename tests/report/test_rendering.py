"""One report with awkward names and every kind of figure, through gnuplot and LaTeX."""
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

import latex
from made_up import HOSTILE, fabric, mkec, read_csv, run, save, weighted


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    runs = []
    for number, name in enumerate(HOSTILE):
        workload = dict(group=HOSTILE[0], sweep=HOSTILE[1], sweep_key=HOSTILE[0],
                        sweep_value=4.0**number if number < 4 else float("nan"), bipartite=True,
                        peak_edges=100 * 4.0**number, sparsifier_share=0.5**number)
        runs += [run(name, HOSTILE[0], 1.1 + number / 10, ratio_text=HOSTILE[3], exact=False,
                     **workload)]
        runs += [run(name, "greedy", 1 + epsilon, 10 / epsilon, epsilon=epsilon, uses_epsilon=True,
                     **workload) for epsilon in (0.1, 0.2)]
    runs += [run("plain", "greedy", uses_epsilon=True)]
    runs += [run(name + "!", "greedy", uses_epsilon=True, workload_kind="adaptive", group="duel")
             for name in HOSTILE]
    runs += [weighted("sized", name, 0.9 + number / 50, number / 2)
             for number, name in enumerate(HOSTILE)]
    runs += [fabric(HOSTILE[0], HOSTILE[3], "last", 0.5)]
    done = mkec("report", save(folder / "results.h5", runs), "-o", folder / "a b's")
    # On a slow machine there is a line of progress, which names some figure.
    said = re.sub(r"(?m)^\[\d+ of \d+.*\n", "", done.stderr)
    assert done.returncode == 0 and not re.search("warning|line", said, re.I), done.stderr
    return folder / "a b's"


def one_line(name):
    return name.replace("\n", " ")


def test_each_figure_comes_in_all_forms(out):
    names = {path.stem for path in out.glob("figures/*.gp")}
    for kind in ["quality-time", "ratio-epsilon", "ratio-stream", "latency", "tail-latency",
                 "recourse", "scaling", "profile-time", "sweep-time", "sweep-work",
                 "sweep-sparsifier", "adversaries-time", "carried-recourse", "quality-recourse",
                 "carried-stream", "step-time"]:
        assert any(name.startswith(kind) for name in names), kind
    for name in names:
        assert (out / f"figures/{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (out / f"figures/{name}.png").read_bytes().startswith(b"\x89PNG")
        assert ElementTree.parse(out / f"figures/{name}.svg").getroot().tag.endswith("svg")
        assert read_csv(out / f"figures/{name}.csv")


def test_a_script_draws_its_figure_again(out, tmp_path):
    for extension in ("gp", "csv"):
        shutil.copy(out / f"figures/quality-time.{extension}", tmp_path)
    subprocess.run(["gnuplot", "-d", "quality-time.gp"], cwd=tmp_path, check=True)
    assert (tmp_path / "quality-time.svg").read_text() == (
        out / "figures/quality-time.svg").read_text()


def test_names_stay_text_in_gnuplot(out):
    figure = ElementTree.parse(next(out.glob("figures/adversaries-time-duel*.svg")))
    shown = "".join(figure.getroot().itertext()).replace("\u2060", "")
    for name in HOSTILE:
        assert one_line(name) + "! (adaptive" in shown
    labelled = ElementTree.parse(out / "figures/carried-recourse-weighted.svg")
    assert set(map(one_line, HOSTILE)) <= {
        text.replace("\u2060", "") for text in labelled.getroot().itertext()}
    assert not list(out.rglob("pwned"))


def test_names_stay_text_in_csv(out):
    names = {row["workload"] for row in read_csv(out / "workloads.csv")}
    assert names > {"'" * name.startswith("=") + name for name in HOSTILE}


def test_names_stay_text_in_markdown(out):
    titles = re.findall(r"^## (.*)", (out / "workloads.md").read_text(), re.M)
    for title, name in zip(titles, HOSTILE):
        assert not re.search(r"[<&*_`|$\[]", re.sub(r"\\.", "", title))
        assert re.sub(r"\\(.)", r"\1", title) == one_line(name)


def test_latex_compiles_and_keeps_the_names(out, tmp_path):
    tables = "".join(path.read_text() for path in sorted(out.glob("*.tex")))
    text = latex.text_of(latex.typeset(tmp_path, latex.TWO_COLUMNS, tables)).replace(" ", "")
    for name in HOSTILE[:2] + ["[U+4E2D]"]:
        assert name in text
