"""The sources are laid out as docs/architecture.md says, and import in one direction."""
import graphlib
import re
from collections import defaultdict
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
ROOTS = ["algorithms", "generators", "harness", "util"]
INCLUDE_PATH = [".", "algorithms", "algorithms/include", "generators", "generators/include",
                "harness"]
FILES = {path.relative_to(SOURCE): path.read_text() for root in ROOTS
         for path in (SOURCE / root).rglob("*") if path.suffix in (".c", ".h", ".cpp")}


def imports(file):
    for name in re.findall(r'^#include ["<](.*)[">]', FILES[file], re.M):
        own_root = Path(file.parts[0])
        for folder in [file.parent, own_root, own_root / "include", *map(Path, INCLUDE_PATH)]:
            if folder / name in FILES:
                yield folder / name
                break


def graph_of(group):
    graph = defaultdict(set)
    for file in FILES:
        graph[group(file)] |= {group(other) for other in imports(file)} - {group(file)}
    return graph


def test_no_module_of_the_generators_imports_itself_by_way_of_others():
    modules = graph_of(lambda file: file.with_suffix(""))
    graphlib.TopologicalSorter({module: used for module, used in modules.items()
                                if module.parts[0] == "generators"}).prepare()


def test_no_folder_imports_itself_by_way_of_others():
    graphlib.TopologicalSorter(graph_of(lambda file: file.parent)).prepare()


def test_every_file_or_its_header_opens_with_a_comment():
    assert [str(file) for file, text in FILES.items()
            if not any(FILES.get(own, "").startswith("/*")
                       for own in (file, file.with_suffix(".h")))] == []


def test_one_file_has_the_calls_of_linux():
    calls = re.compile(r'prctl[(.]|posix_fallocate\(|"/proc/(?!self/fd/)|"/sys/')
    assert [file.name for file, text in FILES.items() if calls.search(text)] == ["platform.c"]


def test_the_manual_names_what_each_folder_imports():
    manual = (SOURCE / "docs/architecture.md").read_text()
    table = manual.split("| folder | content | imports |")[1].split("\n\n")[0]
    stated = {}
    for folder, named in re.findall(r"^\| `(.*?)` \|.*\|(.*)\|$", table, re.M):
        stated[folder] = {name if "/" in name else f"{folder.split('/')[0]}/{name}"
                          for name in re.findall("`(.*?)`", named)}
    found = graph_of(lambda file: "/".join(file.parent.parts[:2]))
    for folder, used in found.items():
        used -= {"algorithms/include"} | (set() if folder.startswith("algorithms") else {"util"})
    # generators/workload.c and harness/main.c only tie their folders together.
    del found["generators"], found["harness"]
    assert stated == found
