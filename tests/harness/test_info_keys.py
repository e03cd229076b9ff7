"""mkec info takes the keys of a suite's workload in place of an input."""
from support import json_rows, mkec


def test_the_keys_give_the_stream_that_generate_writes(tmp_path):
    keys = "n=30", "m=60", "model=churn", "updates=200"
    mkec("generate", "gnm", *keys, "-o", tmp_path / "a.seq")
    made, = json_rows("info", "generate=gnm", *keys)
    read, = json_rows("info", tmp_path / "a.seq")
    assert made["workload_hash"] == read["workload_hash"] and made["updates"] == 200


def test_no_key_follows_an_input_and_a_file_is_no_key(tmp_path):
    refusal = mkec("info", "flights", "window=1d", status=2).stderr
    assert "unexpected argument 'window=1d'" in refusal
    (tmp_path / "generate=gnm").write_text("source,target\n1,2\n")
    assert json_rows("info", "generate=gnm", cwd=tmp_path)[0]["updates"] == 1
