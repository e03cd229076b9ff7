"""One trace in many encodings and containers, and files that are damaged or too large."""
import bz2
import gzip
import io
import lzma
import os
import random
import resource
import subprocess
import tarfile
import zipfile

import pytest

NAMES = ["Köln", "Oslo", "São Paulo", "Graz", "Bern", "Århus"]
DRAWS = random.Random(1)
# Longer than the reader's blocks, so that characters and line ends fall across their borders.
TRACE = "source,target,time\n" + "".join(
    "{},{},{}\n".format(*DRAWS.sample(NAMES, 2), 1300000000 + 9 * i) for i in range(6000))
DATA = TRACE.encode()


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred(members, compression):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=f"w:{compression}") as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return buffer.getvalue()


ENCODED = {
    "utf-8 with a mark": TRACE.encode("utf-8-sig"),
    "utf-16 with crlf": TRACE.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be without a mark": TRACE.encode("utf-16-be"),
    "utf-32": TRACE.encode("utf-32"),
    "latin-1 with cr": TRACE.replace("\n", "\r").encode("latin-1"),
    "blank rows and no last newline": TRACE.replace("0\n", "0\n\n,,\n").rstrip().encode(),
}
PACKED = {
    "gz": gzip.compress(DATA),
    "bz2": bz2.compress(DATA),
    "xz": lzma.compress(DATA),
    "zip": zipped({"README.txt": "1 2\n", "__MACOSX/._t.csv": "x", "d/t.csv": DATA}),
    "tar.gz": tarred({"d/meta.t": b"a: b\n", "d/out.t": DATA, "d/notes.txt": b"1 2\n"}, "gz"),
    "tar.bz2": tarred({"t.csv": DATA}, "bz2"),
    "zip with vertex lists": zipped({"nodes.csv": "0,a\n", "edges.csv": DATA, "gprops.csv": "a,b"}),
    "tar with a companion": tarred({"t/t_b.csv": b"1 2\n", "t/t.csv": DATA}, "gz"),
    "gz in zip": zipped({"t.csv.gz": gzip.compress(DATA)}),
}


def converted(mkec, *arguments, **options):
    updates = mkec.output("convert", *arguments, "--window", "1m", "-o", "-", "--names", "names",
                          **options)
    return updates, (mkec.folder / "names").read_text(encoding="utf-8")


def test_encodings_and_containers_change_nothing(mkec):
    expected = converted(mkec, mkec.write("plain.csv", DATA))
    assert "São Paulo" in expected[1] and len(expected[0].splitlines()) > 6000
    joined = {"two gzip members": gzip.compress(DATA[:999]) + gzip.compress(DATA[999:])}
    for label, content in {**ENCODED, **PACKED, **joined}.items():
        assert converted(mkec, mkec.write("data", content)) == expected, label
    for content in (DATA, PACKED["zip"], PACKED["tar.gz"]):
        assert converted(mkec, "-", input=content) == expected
    assert sorted(os.listdir(mkec.folder)) == ["data", "names", "plain.csv"]


def test_characters_beyond_the_basic_plane_survive_utf16(mkec):
    assert "0\t🛰\n" in converted(mkec, mkec.write("a", "u,v,time\n🛰,b,1\n".encode("utf-16")))[1]


@pytest.mark.parametrize("label", PACKED)
def test_a_truncated_archive_is_refused(mkec, label):
    content = PACKED[label]
    assert "cut short" in mkec.refusal("info", mkec.write("cut", content[:len(content) // 2]))


def test_a_gzip_checksum_is_checked(mkec):
    stored = gzip.compress(DATA, compresslevel=0).replace(b"Oslo", b"Oslu", 1)
    assert "damaged" in mkec.refusal("info", mkec.write("a.gz", stored))


def test_the_user_picks_among_members(mkec):
    content = zipped({"a.txt": "1 2\n", "b.txt": "1 2\n2 3\n"})
    assert "--member: a.txt, b.txt" in mkec.refusal("info", mkec.write("both.zip", content))
    assert mkec.info("both.zip", "--member", "b*")["edges"] == 2
    assert mkec.info(mkec.write("a.zip", content))["edges"] == 1


def test_a_7z_archive_is_read_inside_another(mkec):
    mkec.write("t.csv", DATA)
    mkec.write("readme", random.Random(3).randbytes(200000))
    subprocess.run("cmake -E tar cf t.7z --format=7zip readme t.csv".split(), cwd=mkec.folder,
                   check=True)
    packed, expected = (mkec.folder / "t.7z").read_bytes(), converted(mkec, "t.csv")
    for content in (tarred({"t.7z": packed}, ""), tarred({"t.7z": packed}, "gz"),
                    zipped({"t.7z": packed}), gzip.compress(packed)):
        assert converted(mkec, mkec.write("data", content)) == expected
    assert "cut short" in mkec.refusal("info", mkec.write("cut", gzip.compress(packed[:-99])))


def test_members_are_chosen_by_names_outside_ascii(mkec):
    members = {"März.csv": b"1 2\n2 3\n", "Mai.csv": b"1 2\n"}
    dos = zipped({"M?rz.csv": "1 2\n2 3\n", "Mai.csv": "1 2\n"}).replace(b"M?rz", b"M\x84rz")
    mkec.environment["LC_ALL"] = "C"
    for content in (zipped(members), tarred(members, "gz"), dos):
        assert "März.csv, Mai.csv" in mkec.refusal("info", mkec.write("data", content))
        assert mkec.info("data", "--member", "März.csv")["edges"] == 2


def test_a_workbook_is_named_as_such(mkec):
    content = zipped({"[Content_Types].xml": "<a/>", "xl/workbook.xml": "<a/>"})
    assert "save it as CSV" in mkec.refusal("info", mkec.write("a.xlsx", content))


def test_the_limit_on_unpacked_input_can_be_raised(mkec):
    mkec.write("a.gz", PACKED["gz"])
    assert "--max-bytes" in mkec.refusal("info", "a.gz", "--max-bytes", "100K")
    assert mkec.info("a.gz", "--max-bytes", "1M")["events"] == 6000


def test_an_oversized_input_is_refused_before_it_is_parsed(mkec):
    lines = gzip.compress(b"1 0 1\n" * 200000)
    mkec.write("a.seq.gz", lines * 9 + gzip.compress(b"a bad line\n") + lines * 9)
    assert "--max-bytes" in mkec.refusal("info", "a.seq.gz", "--max-bytes", "16M")


def memory_cap(megabytes):
    if os.environ.get("MKEC_SANITIZE") == "ON":
        pytest.skip("sanitizers need more address space than the cap")
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)}


def test_claims_and_junk_stay_within_a_gigabyte(mkec):
    cap = memory_cap(1024)
    huge = mkec.write("a.seq", f"# {10**12} {10**12}\n1 {10**18} 0\n")
    assert mkec.info(huge, **cap)["vertices"] == 2
    junk = mkec.write("junk", random.Random(2).randbytes(100000))
    assert "binary" in mkec.refusal("info", junk, **cap)
    endless = mkec.write("line.gz", gzip.compress(b"7" * (1 << 20)) * 2000)
    assert "64 MiB" in mkec.refusal("info", endless, **cap)
    with open(mkec.folder / "sparse", "wb") as sparse:
        sparse.truncate(17 << 30)
    assert "--max-bytes" in mkec.refusal("info", "sparse", **cap)


def test_running_out_of_memory_keeps_the_earlier_output(mkec):
    mkec.write("out.seq", "earlier")
    assert "memory" in mkec.refusal("generate", "cliques", "size=9999", "copies=9", "-o", "out.seq",
                                    **memory_cap(400))
    assert (mkec.folder / "out.seq").read_text() == "earlier"


def test_a_counter_before_the_columns_changes_nothing(mkec):
    rows = TRACE.splitlines()[1:]
    counted = "".join(f"{number},{row}\n" for number, row in enumerate(rows))
    assert converted(mkec, mkec.write("a", counted)) == converted(mkec, mkec.write("b", DATA))


def test_times_of_day_that_pass_midnight_get_a_warning(mkec):
    rows = "".join(f"{(20 + i // 6) % 24}:{i % 6}0,a,b{i}\n" for i in range(40))
    assert "midnight" in mkec.output("info", mkec.write("a", "time,u,v\n" + rows))
