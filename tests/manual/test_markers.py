"""docs/figures/update.py, on a small manual of its own."""
import shutil

import pytest

from common import text
from conftest import SOURCE

MODULE = '''
from common import derived, fact, figure
from common.text import ratio, table

def rows(results):
    return results.csv("ratios.csv", made_by="measure-ratios")

@figure
def mean(results, name):
    return ratio(rows(results).where(name=name).mean("ratio"))

@figure
def every(results):
    return table(["name", "ratio"], [[row["name"], row["ratio"]] for row in rows(results)])

@fact("a is the better")
def a_is_better(results):
    return rows(results).one(name="a").number("ratio") < rows(results).one(name="b").number("ratio")

derived("results/reference/names.txt", lambda results: " ".join(rows(results).distinct("name")))
'''
EMPTY = """# Title

Of the two, a is the
better: <!--=mean a--><!--/-->.

<!--=readme.every-->
<!--/-->

```text
<!--=shown only-->
```
"""
FILLED = EMPTY.replace("a--><", "a-->1.201<").replace(
    "every-->\n", "every-->\n\n| name | ratio |\n| --- | ---: |\n| a | 1.2001 |\n| b | 1.5 |\n\n")


@pytest.fixture
def root(tmp_path):
    figures = tmp_path / "docs/figures"
    shutil.copytree(SOURCE / "docs/figures/common", figures / "common")
    shutil.copy(SOURCE / "docs/figures/update.py", figures)
    (figures / "readme.py").write_text(MODULE)
    (tmp_path / "README.md").write_text(FILLED)
    (tmp_path / "results/reference").mkdir(parents=True)
    (tmp_path / "results/reference/ratios.csv").write_text("name,ratio\na,1.2001\nb,1.5\n")
    (tmp_path / "results/reference/names.txt").write_text("a b")
    return tmp_path


def test_a_check_writes_nothing_and_an_update_writes_only_the_figures(root, update):
    names = root / "results/reference/names.txt"
    (root / "README.md").write_text(EMPTY)
    names.write_text("a")
    done = update(root, "--check")
    assert done.returncode == 1
    for place in "README.md:4: readme.mean", "README.md:6: readme.every", "names.txt: the file":
        assert f"{place} differs from the results" in done.stderr
    assert ((root / "README.md").read_text(), names.read_text()) == (EMPTY, "a")
    assert update(root).returncode == 0
    assert ((root / "README.md").read_text(), names.read_text()) == (FILLED, "a b")
    assert update(root, "--check").returncode == 0


@pytest.mark.parametrize("old, new, error", [
    ("=mean a", "=median a", "README.md:4: docs/figures/readme.py has no figure 'median'"),
    ("=mean a", "=mean", "README.md:4: readme.mean: missing a required argument"),
    ("=mean a", "=mean c", "README.md:4: there is no row in ratios.csv with name = c"),
    ("=mean a", "=every", "README.md:4: readme.every has several lines"),
    ("1.201<!--/-->", "1.201", "README.md:4: <!--=mean a--> is not closed"),
    ("\n<!--/-->", "", "README.md:6: <!--=readme.every--> is not closed"),
    ("1.201", "1.201\n", "README.md:4: <!--=mean a--> is not closed on its line"),
    ("<!--=mean a-->", "", "README.md:4: <!--/--> closes nothing"),
    ("better: ", "better:\n", "README.md:5: <!--=mean a--> starts a line"),
    ("better: ", "better:\n  - ", "README.md:5: <!--=mean a--> starts a line"),
    ("<!--=mean a-->1.201<!--/-->", "", "readme.py:8: no page has a marker for readme.mean"),
    ("a is the", "b is the", 'readme.py:16: no page says "a is the better"'),
])
def test_a_faulty_page_is_refused_with_its_line_and_stays_as_it_is(root, update, old, new, error):
    faulty = FILLED.replace(old, new)
    (root / "README.md").write_text(faulty)
    done = update(root)
    assert done.returncode == 1 and error in done.stderr
    assert (root / "README.md").read_text() == faulty


@pytest.mark.parametrize("ratios, error", [
    (None, "ratios.csv is missing; this command makes it: measure-ratios"),
    ("name,ratio\na,1.2001\nb,1.1\n", 'README.md:3: the results contradict "a is the better"'),
    ("name,ratio\na,\nb,1.5\n", "has '' in the column 'ratio', where a number is needed"),
])
def test_other_results_may_be_missing_or_contradict_a_page(root, update, ratios, error):
    (root / "other").mkdir()
    if ratios:
        (root / "other/ratios.csv").write_text(ratios)
    done = update(root, "--results", "other", "README.md")
    assert done.returncode == 1 and done.stderr.count(error) == 1


def test_a_bound_stays_one_when_it_is_rounded():
    assert [text.ratio(value) for value in (1.2, 1.1 + 0.1, 1.20001, 1)] == [
        "1.200", "1.200", "1.201", "1.000"]
    assert [text.quality(share) for share in (0.99999, 0.57, 1)] == ["99.9%", "57.0%", "100.0%"]
    assert [text.significant(value) for value in (0.4349, 9.96, 1650, -2.04)] == [
        "0.43", "10", "1,700", "−2.0"]
