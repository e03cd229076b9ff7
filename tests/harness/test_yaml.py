"""The YAML of suite files: merge keys, and messages for what is not YAML."""
import pytest
import yaml

from support import mkec, refusal

ANCHORS = """\
algorithms: greedy
workloads:
  - &a {name: a, generate: gnm, n: 9, m: 12, k: 2}
  - &b {name: b, generate: gnm, n: 8, m: 10, k: 3, seeds: [4, 5]}
  - &c {<<: *b, name: c, k: 5, algorithms: kec}
"""


def runs(tmp_path, text):
    (tmp_path / "s.yaml").write_text(text)
    return mkec("suite", tmp_path / "s.yaml", "--dry-run").stdout


@pytest.mark.parametrize("merged", [
    "[*a, *b]", "[*b, *a]", "[*a, *c, *b]", "[{k: 7}, *c, *c]", "[{<<: [*a, *c]}, *b]"])
def test_a_list_of_merges_means_what_it_does_to_pyyaml(tmp_path, merged):
    text = ANCHORS + f"  - {{<<: {merged}, name: d}}\n"
    resolved = yaml.safe_dump(yaml.safe_load(text))
    assert "<<" not in resolved
    assert runs(tmp_path, text) == runs(tmp_path, resolved)


def test_merges_of_merges_take_linear_time(tmp_path):
    text = "algorithms: greedy\nworkloads:\n- &w0 {name: w0, generate: gnm, n: 9, m: 12, k: 2}\n"
    for level in range(1, 15):
        text += f"- &w{level} {{name: w{level}, <<: [{', '.join([f'*w{level - 1}'] * 9)}]}}\n"
    assert len(runs(tmp_path, text).splitlines()) == 15


@pytest.mark.parametrize("text, words", [
    ("workloads:\n\t- {generate: gnm}\n", ":2: YAML allows no tab in column 1; indent with spaces"),
    ("k: 2\n\tseeds: 1\n", ":2: YAML allows no tab in column 1"),
    ("workloads:\r\n  - name: é\r\n  \tn: 9\r\n", ":3: YAML allows no tab in column 3"),
    ("workloads:\n-\t{generate: gnm}\n", ":2: YAML allows no tab in column 2"),
    ("k: [2]\n\t# a comment\n", ":2: YAML allows no tab"),
    ("k: |\n  2\n\t3\n", ":3: YAML allows no tab"),
    ("k: [1, 2\n\nseeds: [1]\n", "from line 1"),
    (ANCHORS + "  - {<<: [*a, b]}\n", ":6: << takes"),
    (ANCHORS + "  - {<<: [[*a]]}\n", ":6: << takes"),
    (ANCHORS + "  - {<<: *a, <<: *b}\n", ":6: the key '<<' is given twice; write <<: [*a, *b]"),
    (ANCHORS + "  - &d {<<: [*a, *d, *d]}\n", ":6: expected 'key: value'"),
])
def test_the_line_and_the_cause_are_named(tmp_path, text, words):
    (tmp_path / "s.yaml").write_bytes(text.encode())
    assert words in refusal("suite", tmp_path / "s.yaml", "--dry-run", status=1)


def test_tabs_that_yaml_allows_are_read(tmp_path):
    text = "algorithms: greedy\nk: 2 # two\nworkloads: [{generate: gnm, n: 9, m: 12}]\n"
    assert runs(tmp_path, text.replace(" ", "\t")) == runs(tmp_path, text)
