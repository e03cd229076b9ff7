"""What a style file may say, and the refusals and warnings for the rest."""
import pytest

from made_up import markdown_rows, mkec, run, save


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return save(tmp_path_factory.mktemp("style") / "results.h5", [
        run(workload, algorithm, **columns)
        for workload, columns in [("racks", dict(group="real")), ("pods", {}),
                                  ("size/n=8", dict(sweep="size", sweep_key="n", sweep_value=8.0))]
        for algorithm in ["greedy", "kec", "augment:effort=4", "mine:effort=4"]])


@pytest.fixture
def report(results, tmp_path):
    def with_style(text):
        (tmp_path / "s.yaml").write_text(text)
        return mkec("report", results, "-o", tmp_path / "out", "--no-figures",
                    "--style", tmp_path / "s.yaml")
    return with_style


@pytest.mark.parametrize("text, words", [
    ("width: 241pt\nwidht: 3in", "2: unknown key 'widht'; did you mean 'width'?"),
    ("name: Greedy", "1: unknown key 'name'; did you mean 'names'?"),
    ("font: {size: 9}", "1: unknown key 'font'"),
    ("width: 241", "1: width takes one length with its unit"),
    ("width: 8,5cm", "1: width takes one length with its unit"),
    ("width: []", "1: width takes one length with its unit"),
    ("width: 241mm\ntext-width: 506in", "2: text-width is 506in, outside 144pt to 1440pt"),
    ("width: 3.3pt", "1: width is 3.3pt, outside"),
    ("width: nan pt", "1: width is nan pt, outside"),
    ("text-width: 8cm\nwidth: 3.3in", "1: text-width is that of all columns"),
    ("names: [Greedy]", "1: names takes 'name: value' pairs"),
    ("names:\n  greedy: [3]", "2: greedy takes one value"),
    ("names:\n  greedy: A\n  greedy: B", "3: the key 'greedy' is given twice"),
    ("names:\n  greedy: ' '", "2: the name for greedy must be one line of visible text"),
    ("names:\n  greedy: |\n    a\n    b", "2: the name for greedy must be one line"),
    ('names: {greedy: "\\alpha"}', "1: the name for greedy must be one line"),
    ("names:\n  greedy: kec", "2: greedy and kec would both be shown as 'kec'"),
    ("names:\n  racks: A\n  pods: A", "3: racks and pods would both be shown as 'A'"),
    ("names:\n  mine: augment", "2: augment:effort=4 and mine:effort=4 would both be shown as"),
    ("colors:\n  greedy: #D55E00", "2: greedy has an empty value; one that starts with # needs"),
    ("colors: {greedy: red}", "1: the colour of greedy is 'red', and not six hexadecimal digits"),
    ("colors: {greedy: '#D55E0080'}", "1: the colour of greedy is '#D55E0080'"),
    ("colors:\n  greedy: '#D55E00'\n  kec: d55e00", "3: greedy and kec have the same colour"),
    ("colors: {kec: '000000'}\ncolours: {kec: '111111'}", "2: 'colors' and 'colours' are one key"),
    ("order:\n- kec\n- greedy\n- kec", "4: order has kec twice"),
])
def test_a_bad_style_is_refused_with_its_line_before_anything_is_written(report, tmp_path, text,
                                                                         words):
    done = report(text)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1), done.stderr
    assert f"s.yaml:{words}" in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("text, words", [
    ("names:\n  gredy: G", "2: these results have no 'gredy'; the nearest name is 'greedy'"),
    ("order: [kec,\n  x]", "2: these results have no 'x'; the nearest name is 'kec'"),
    ("colors: {racks: '#000000'}", "1: these results have no algorithm 'racks'"),
])
def test_an_entry_without_effect_gets_a_warning(report, text, words):
    done = report(text)
    assert (done.returncode, done.stderr.count("\n")) == (0, 1), done.stderr
    assert f"s.yaml:{words}" in done.stderr


def test_every_kind_of_name_is_known_and_two_may_be_swapped(report, tmp_path):
    done = report("""\
width: 85 mm
text-width: 7in
names: {greedy: kec, kec: greedy, augment: Ours, "mine:effort=4": Mine, racks: R, real: R, size: S}
colours: {augment: d55e00, "mine:effort=4": "#000000"}
order: [mine, pods, real]
""")
    assert (done.returncode, done.stderr) == (0, "")
    shown = markdown_rows(tmp_path / "out/table1.md")
    assert {"kec", "greedy", "Ours:effort=4", "Mine"} <= shown.keys()
