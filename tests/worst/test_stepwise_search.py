"""The search and the shrinking take a stepwise program as they take a plugin."""
from searching import answer, each_without_one_update, final_graph, follow, support, worst
from stepwise_programs import EXAMPLE, changed_example

FREE_COLOR = "if not {(u, c), (v, c)} & used"


def test_it_finds_the_witness_that_it_finds_for_the_same_plugin(tmp_path):
    """With less effort than the plugin's first round has, since a second buys no more."""
    plugin = worst("first-fit", 2, 40000, tmp_path / "plugin.seq", "--plugin", support.FIRST_FIT)
    path = tmp_path / "stepwise.seq"
    found = worst("x", 2, 15000, path, "--stepwise", f"x=echo >>starts; {EXAMPLE}", cwd=tmp_path)
    assert (tmp_path / "starts").read_text() == "\n"
    # First-fit hands on no colour, so it can be left with edges of which it colours none.
    assert (found["colored"], found["updates"]) == (0, plugin["updates"]) and found["minimal"]
    assert found["opt_lower"] == support.optimum(final_graph(path), 2) > 0
    assert follow(found["run_command"], cwd=tmp_path)["colored"] == 0


def test_a_search_that_ends_while_it_shrinks_its_first_result_says_so(tmp_path):
    done = support.mkec("worst", "-k", 4, "--effort", 8000, "--stepwise", f"x={EXAMPLE}", "-o",
                        tmp_path / "short.seq")
    assert "x on 1 update" in done.stdout and "before it had shrunk a stream" in done.stderr


def test_it_finds_and_shrinks_a_clash(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    flags = changed_example(tmp_path, FREE_COLOR, "if (u, c) not in used and (v, 0) not in used")
    found = worst("x", 2, 10**6, tmp_path / "clash.seq", *flags, status=1)
    assert (found["finding"], found["minimal"]) == ("wrong-coloring", True)
    assert "gives colour 1, which the edge" in found["reason"]
    assert follow(found["run_command"], status=1)["reason"] == found["reason"]
    for _ in each_without_one_update(tmp_path / "clash.seq"):
        assert follow(found["run_command"])["status"] == "ok"


def test_shrinking_keeps_to_one_error_whatever_vertices_it_names(tmp_path):
    report = """print("error Traceback")
                print("error", f"KeyError: {u}" if len(colors) == 3 else "ValueError: too few")
                print("done", flush=True)"""
    flags = changed_example(tmp_path, "used -= {(u, before), (v, before)}", report)
    edges = [(1, 2 * i, 2 * i + 1) for i in range(4)]
    path = support.write_seq(tmp_path / "long.seq", [*edges, (1, 0, 8), (0, 6, 7), (1, 8, 9)])
    small = answer("shrink", path, "-k", 1, *flags, "-o", tmp_path / "small.seq")
    assert (small["finding"], small["updates"]) == ("error", 5)
    assert small["reason"].splitlines()[1:-1] == ["Traceback"] and "KeyError" in small["reason"]


def test_a_program_that_exits_is_a_crash(tmp_path):
    flags = changed_example(tmp_path, "used -= {(u, before), (v, before)}", "sys.exit(7)")
    found = worst("x", 1, 10**6, tmp_path / "crash.seq", *flags, status=1)
    assert (found["finding"], found["updates"]) == ("crash", 2)
    assert found["reason"] == "the program exited with status 7 while it was to answer step 2"
