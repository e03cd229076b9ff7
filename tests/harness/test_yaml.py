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


def merges_of_merges(depth):
    text = "algorithms: greedy\nworkloads:\n- &w0 {name: w0, generate: gnm, n: 9, m: 12, k: 2}\n"
    for level in range(1, depth + 1):
        text += f"- &w{level} {{name: w{level}, <<: [{', '.join([f'*w{level - 1}'] * 9)}]}}\n"
    return text


def test_merges_of_merges_take_linear_time(tmp_path):
    assert len(runs(tmp_path, merges_of_merges(16)).splitlines()) == 17


PAST_A_LIMIT = {
    ":20: merges (<<) are nested more than 16 deep": merges_of_merges(17),
    # Without the limit, libyaml would take an hour over each of the next two.
    ":2: lists and mappings are nested more than 64 deep": "k: 2\nseeds: " + "[" * 2000000,
    ":1: lists and mappings are nested more than 64": "k: " + "{a: " * 2000000,
    ":65: lists and mappings are nested": "".join(" " * depth + "a:\n" for depth in range(70)),
    ":10002: the file has more than 10000 anchors":
        "k:\n" + "".join(f"- &a{number} 2\n" for number in range(20000)),
    "or 100000 aliases": "k: [&a 2" + ", *a" * 200000 + "]",
    ":201: a mapping has more than 200 keys": "".join(f"a{number}: 1\n" for number in range(10**5)),
    "more than 1000000 values":
        "k: &k [" + "2, " * 5000 + "2]\nworkloads: [" + "{k: *k}, " * 5000 + "]",
    "values or 16 MiB": "k: [&a " + "2" * 50000 + ", *a" * 2000 + "]",
    "over the limit of 16 MiB": "#" * (17 << 20),
}


@pytest.mark.parametrize("words", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused(tmp_path, words):
    (tmp_path / "s.yaml").write_text(PAST_A_LIMIT[words])
    assert words in refusal("suite", tmp_path / "s.yaml", "--dry-run", status=1)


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
    (ANCHORS + "  - &d {<<: [*a, *d, *d]}\n", ":6: << merges a mapping into itself"),
])
def test_the_line_and_the_cause_are_named(tmp_path, text, words):
    (tmp_path / "s.yaml").write_bytes(text.encode())
    assert words in refusal("suite", tmp_path / "s.yaml", "--dry-run", status=1)


def test_tabs_that_yaml_allows_are_read(tmp_path):
    text = "algorithms: greedy\nk: 2 # two\nworkloads: [{generate: gnm, n: 9, m: 12}]\n"
    assert runs(tmp_path, text.replace(" ", "\t")) == runs(tmp_path, text)
