"""What is drawn under a style, read back from the PDF and SVG files: sizes, names, colours, bars.

The results have many plugins with long names, options and values of epsilon."""
import itertools
import math
import random
import re
import subprocess
import zlib
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

from made_up import fabric, need, printed_by_report, read_csv, run, untimed, varied

PLUGINS = [f"plugin-{i}" for i in range(12)]
NAMES = {"greedy": "Greedy", "match-o": "MatchO", "deep": "Deep search", "w1": "Racks & 5% more",
         "deep:depth=4": "Deep search, thorough", "odd": "Strange ones",
         "plugin-0": "WWWW MMMM wide letters, and a name that needs several lines ЖЩ",
         "plugin-1": "Averyveryverylongnamewithoutanyplacewhereitcouldbebroken",
         "foe": "An adversary, whose name is much longer than a narrow figure is wide"}
STYLE = "names: {%s}\n" % ", ".join(f'"{name}": "{shown}"' for name, shown in NAMES.items()) + """
colors: {plugin-2: "#D55E00", deep: "#707070"}
order: [plugin-3, match-o, w1]
"""
DRAWN = ["quality-time", "quality-time-group-few", "time-k", "ratio-k", "tail-latency",
         "adversaries-time-duel-k2", "option-quality-deep-mode", "served-setups-w1-k2"]
FIVE = {"greedy": "#0072B2", "match-o": "#D55E00", "match-o-bipartite": "#E69F00",
        "match-a": "#009E73", "match-a-bipartite": "#999933"}


def crowded_runs():
    draw = random.Random(1)
    few = [dict(algorithm=name) for name in ["greedy", "plugin-0", "plugin-2", "deep"]] + [
        dict(algorithm=f"deep:depth={depth}") for depth in (2, 4, 8)]
    many = few + [dict(algorithm=name) for name in [*PLUGINS[3:], "plugin-1", "match-a"]] + [
        dict(algorithm="match-o", uses_epsilon=True, epsilon=value) for value in (0.1, 0.2, 0.3)]
    for workload, group, algorithms in [("w0", "odd", many), ("w1", "odd", many),
                                        ("w2", "few", few)]:
        for (lag, algorithm), k in itertools.product(enumerate(algorithms), [2, 4]):
            yield varied(draw, lag, workload, **algorithm, k=k, group=group)
    for workload, name in itertools.product(["foe", "w3"], PLUGINS[:3]):
        yield varied(draw, 1, workload, name, group="duel", workload_kind="adaptive", seed=2)
    for number, word in enumerate(["a-long-word-for-the-mode", "short", "WWWWWWWW", "x", "y"]):
        yield untimed(run("w4", f"deep:mode={word}", 1 + number / 10, group="words"), 1.0)
    for name, forecast in itertools.product(["deep", "plugin-0", "augment"], ["first", "last"]):
        yield fabric("w1", name, forecast, draw.uniform(0.3, 0.6), draw.uniform(1, 9))


def report_on(folder, runs, style=None):
    folder.mkdir(exist_ok=True)
    (folder / "style.yaml").write_text(style or "")
    printed_by_report(folder, runs, flags=["--style", folder / "style.yaml"] * bool(style))
    return folder / "out/figures"


def draw(figures, name, formats="pdf svg"):
    """PNG files take most of gnuplot's time."""
    script = (figures / f"{name}.gp").read_text().replace('"pdf svg png"', f'"{formats}"')
    done = subprocess.run([need("gnuplot"), "-d"], input=script, text=True, cwd=figures,
                          capture_output=True)
    assert (done.returncode, done.stderr) == (0, ""), name


@pytest.fixture(scope="module")
def styled(tmp_path_factory):
    """The folder of figures for each width."""
    runs, folders = list(crowded_runs()), {}
    for width in 144, 241, 506:
        style = STYLE + f"width: {width}pt\ntext-width: 1400pt"
        folders[width] = report_on(tmp_path_factory.mktemp("styled"), runs, style)
        for name in DRAWN:
            draw(folders[width], name, "pdf svg" if width == 241 else "pdf")
    return folders


def words_in(pdf):
    """The size of the page, and each word with its box."""
    page = subprocess.check_output([need("pdftotext"), "-bbox", pdf, "-"], text=True)
    size = re.search(r'<page width="(.*?)" height="(.*?)"', page).groups()
    words = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', page)
    return [*map(float, size)], [(word, *map(float, box)) for *box, word in words]


def content_of(pdf):
    return zlib.decompress(re.search(rb"stream\n(.*?)endstream", pdf.read_bytes(), re.S)[1]).decode(
        "latin-1")


def texts_in(svg):
    root = ElementTree.parse(svg).getroot()
    return ["".join(text.itertext()).strip() for text in root.iterfind(".//{*}text")]


def squeezed(texts):
    return "".join(texts).replace(" ", "")


@pytest.mark.parametrize("width", [144, 241, 506])
def test_a_figure_fits_its_width_and_no_text_is_cut_off_or_covered(styled, width):
    for name in DRAWN:
        pdf = styled[width] / f"{name}.pdf"
        (across, up), words = words_in(pdf)
        assert width - 1.004 < across * 72.27 / 72 <= width and up < 640, name
        assert len(words) > 8
        for word, left, top, right, bottom in words:
            assert 0 <= left and right <= across and 0 <= top and bottom <= up, (name, word)
        for a, b in itertools.combinations(words, 2):
            shared = min(a[3], b[3]) - max(a[1], b[1]), min(a[4], b[4]) - max(a[2], b[2])
            assert min(shared) < 0.01, (name, a, b)
        # pdftotext drops a word that lies off the page, or on its like.
        if width == 241:
            in_svg = [text for text in texts_in(pdf.with_suffix(".svg"))
                      if not text.startswith(("objective:", "rate="))]
            assert len(words) >= len(" ".join(in_svg).split()), name


def test_type_has_seven_points_and_is_embedded(styled):
    for figures, name in itertools.product(styled.values(), DRAWN):
        content = content_of(figures / f"{name}.pdf")
        matrices = re.findall(r"(\S+) (\S+) \S+ \S+ \S+ \S+ Tm", content)
        assert {math.hypot(float(a), float(b)) for a, b in matrices} == {7}
        assert b"/FontFile2" in (figures / f"{name}.pdf").read_bytes()


def test_no_dashes_are_so_sparse_that_a_line_vanishes(styled):
    patterns = re.findall(r"\[([\d. ]+)\] \S+ d", content_of(styled[241] / "time-k.pdf"))
    lengths = [[*map(float, pattern.split())] for pattern in set(patterns)]
    assert len(lengths) >= 3 and min(sum(own[::2]) / sum(own) for own in lengths) > 0.3


def test_figures_show_the_names_of_the_style_in_its_order(styled):
    figures = styled[241]
    shown = {name: texts_in(figures / f"{name}.svg") for name in DRAWN}
    for name, texts in shown.items():
        assert not re.search(r"greedy|match-o|deep|plugin-[01]\b|w1|foe", " ".join(texts)), name
    key = squeezed(shown["time-k"])
    places = [key.index(squeezed(name)) for name in [
        "plugin-3", "MatchO, ε=0.1", "MatchO, ε=0.3", "Greedy", NAMES["plugin-0"], "plugin-2"]]
    assert places == sorted(places)
    assert {"Deep search", "Deep search:depth=2", "Deep search, thorough", "depth=8"} <= set(
        shown["quality-time-group-few"])
    assert squeezed(NAMES["foe"]) in squeezed(shown["adversaries-time-duel-k2"])
    for name, words in [("time-k-group-odd", "Strange ones"), ("ratio-stream-w1", r"Racks \& 5\%"),
                        ("served-setups-w1-k2", r"Racks \& 5\%")]:
        assert words in (figures / f"{name}.tex").read_text()


def test_points_that_are_too_many_for_labels_get_a_key(styled):
    _, words = words_in(styled[144] / "quality-time.pdf")
    shown = squeezed(word for word, *_ in words)
    assert all(name in shown for name in [*PLUGINS[2:], "Paretofront", "ε=0.1", "ε=0.3"])
    assert shown.index("plugin-3") < shown.index("MatchO") < shown.index("Greedy")


def test_files_and_their_names_of_series_do_not_depend_on_the_style(styled, tmp_path):
    def contents(figures):
        return {path.name: sorted((row["title"], row["label"], row["x"]) for row in read_csv(path))
                for path in figures.glob("*.csv")}

    assert contents(report_on(tmp_path, list(crowded_runs()))) == contents(styled[241])


def test_workloads_with_like_names_keep_their_files_in_any_order(tmp_path):
    runs = [run(name, "a", ratio) for name, ratio in [("w 1", 1.1), ("w-1", 1.2), ("W.1", 1.3)]]
    figures = report_on(tmp_path, runs, "order: [W.1, w-1]")
    assert [read_csv(figures / f"ratio-stream-w-1{number}.csv")[0]["y"]
            for number in ["", "-2", "-3"]] == ["1.1", "1.2", "1.3"]


# Machado, Oliveira and Fernandes's model of a reader without green cones.
DEUTERANOPIA = [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]]


def lab(color, vision=np.eye(3)):
    """CIELAB, which is not the space that the program chooses in."""
    rgb = np.array(list(bytes.fromhex(color[1:]))) / 255
    light = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    light = np.clip(vision @ light, 0, 1)
    xyz = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0178, 0.1095, 0.8727]] @ light
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


def difference(a, b):
    return math.dist(lab(a), lab(b))


def looks_in(figures, name):
    """The colour, marker and dashes of each series, by its title in the data."""
    titles = {row["series"]: row["title"] for row in read_csv(figures / f"{name}.csv")}
    return {titles[number]: look for number, *look in re.findall(
        r'Color\[(\d+)\] = "(.*?)"; Marker\[\d+\] = (-?\d+); Dash\[\d+\] = (\d)',
        (figures / f"{name}.gp").read_text())}


def test_no_two_series_of_a_figure_look_alike(styled):
    figures, colors_of = styled[241], {}
    for path in figures.glob("*.gp"):
        looks = looks_in(figures, path.stem)
        for (a, own), (b, other) in itertools.combinations(looks.items(), 2):
            assert difference(own[0], other[0]) > 12, (path.stem, a, b)
            assert own[1:] != other[1:], (path.stem, a, b)
        for title, (color, *_) in looks.items():
            colors_of.setdefault(title, set()).add(color)
            assert lab(color)[0] < 72 or title == "Pareto front", title
    assert len(looks_in(figures, "time-k")) == 21
    assert "plugin-0" in looks_in(figures, "served-setups-w1-k2")
    assert all(len(colors) == 1 for colors in colors_of.values())
    assert [colors_of[name] for name in ("plugin-2", "deep", "greedy", "match-a")] == [
        {"#D55E00"}, {"#707070"}, {FIVE["greedy"]}, {FIVE["match-a"]}]
    for title, (color,) in colors_of.items():
        assert title == "plugin-2" or difference(color, "#D55E00") > 15, title


def test_each_series_is_drawn_in_its_colour(styled):
    for name in DRAWN:
        svg = (styled[241] / f"{name}.svg").read_text()
        drawn = {"#%02X%02X%02X" % tuple(map(int, rgb))
                 for rgb in re.findall(r"rgb\( *(\d+), *(\d+), *(\d+)\)", svg)} | {"#000000"}
        assert {color for color, *_ in looks_in(styled[241], name).values()} <= drawn, name


@pytest.mark.parametrize("plugins, least", [(4, 25), (40, 9)])
def test_the_papers_five_keep_their_colours_beside_any_plugins(tmp_path, plugins, least):
    names = [*FIVE, *(f"p{i}" for i in range(plugins))]
    figures = report_on(tmp_path, [run("w", name, bipartite=True) for name in names])
    colors = {title: color for title, (color, *_) in looks_in(figures, "recourse").items()}
    assert {name: colors[name] for name in FIVE} == FIVE and len(colors) == len(names)
    assert min(itertools.starmap(difference, itertools.combinations(colors.values(), 2))) > least


def test_of_two_curves_that_with_the_plain_variant_has_the_algorithms_colour(tmp_path):
    figures = report_on(tmp_path, [
        run("w", "a" + typed, algorithm_options="effort=4:budget=0")
        for typed in ["", ":effort=1", ":budget=1", ":budget=2"]], 'colors: {a: "#123456"}')
    looks = looks_in(figures, "quality-time")
    assert looks["a:effort"][0] == "#123456" != looks["a"][0]


def test_the_variants_of_a_black_algorithm_differ_in_hue(tmp_path):
    figures = report_on(tmp_path, [run("w", name, k=k) for k in (2, 4, 8) for name in [
        "greedy", "match-o", "augment:effort=1", "augment:effort=2", "augment:effort=8"]])
    for name in "time-k", "option-quality-augment-effort":
        hues = [lab(color)[1:] for title, (color, *_) in looks_in(figures, name).items()
                if title.startswith("augment")]
        assert len(hues) == 3
        assert min(itertools.starmap(math.dist, itertools.combinations(hues, 2))) > 35, name


def test_a_few_plugins_differ_for_a_colour_blind_reader(tmp_path):
    figures = report_on(tmp_path, [run("w", name) for name in ["greedy", "match-o", *PLUGINS[:5]]])
    seen = [lab(color, DEUTERANOPIA) for color, *_ in looks_in(figures, "recourse").values()]
    assert min(itertools.starmap(math.dist, itertools.combinations(seen, 2))) > 15


@pytest.mark.parametrize("cases, ends, words", [
    ([[100], [200], [300], [400], [900]], (200, 300, 400), "quartiles"),
    ([[200, 300, 700]], (200, 300, 700), "interval")])
def test_a_bar_spans_the_spread_that_the_axis_and_the_caption_name(tmp_path, cases, ends, words):
    figures = report_on(tmp_path, [
        run(f"w{i}", "greedy", ns=float(np.median(times)), times=times, k=k)
        for i, times in enumerate(cases) for k in [2, 4][:1 + (len(cases) > 1)]])
    row = read_csv(figures / "quality-time.csv")[0]
    assert tuple(float(row[key]) for key in ("x_low", "x", "x_high")) == ends
    assert words in (figures / "quality-time.tex").read_text()
    draw(figures, "quality-time", "svg")
    svg = (figures / "quality-time.svg").read_text()
    assert f"bars: {words}" in svg
    tick = {text: float(x) for x, text in re.findall(
        r'translate\(([\d.]+),[^>]*middle">\s*<text>(\d+)<', svg)}
    level = [(float(a), float(b))
             for a, _, b in re.findall(r"M([\d.]+),([\d.]+) L([\d.]+),\2", svg)]
    assert approx((tick[str(ends[0])], tick[str(ends[2])]), abs=0.1) in level


def test_latex_finds_the_figure_from_another_folder_and_nothing_overflows(styled, tmp_path):
    (tmp_path / "my_report").symlink_to(styled[241].parent)
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{graphicx}\textwidth=241pt\begin{document}"
        r"\input{my_report/figures/served-setups-w1-k2}\end{document}")
    log = subprocess.check_output([need("pdflatex"), "-interaction=nonstopmode", "paper"],
                                  cwd=tmp_path, text=True, errors="replace")
    assert "Overfull" not in log
    assert r"\newlabel{fig:served-setups-w1-k2}" in (tmp_path / "paper.aux").read_text()
    shown = squeezed(word for word, *_ in words_in(tmp_path / "paper.pdf")[1])
    assert "Racks&amp;5%more" in shown and "neverreconfiguring" in shown
    assert shown.count("rate=500") == 1
