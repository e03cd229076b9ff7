"""Downloads, from a server that each test starts on loopback."""
import contextlib
import functools
import hashlib
import http.server
import os
import pathlib
import re
import shutil
import signal
import ssl
import subprocess
import threading

import pytest

SHARED = pathlib.Path(__file__).resolve().parents[3] / "shared" / "data"
FILE = "CollegeMsg.txt.gz"
CONTENT = b"1 2 1300000000\n2 3 1400000000\n"
HASH = hashlib.sha256(CONTENT).hexdigest()


class Handler(http.server.SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path.startswith("/moved/"):
            self.send_response(302)
            self.send_header("Location", self.path.removeprefix("/moved"))
            self.end_headers()
        elif self.path.startswith("/cut/"):
            self.send_response(200)
            self.send_header("Content-Length", "1000")
            self.end_headers()
            self.wfile.write(CONTENT)
        elif self.path.startswith("/stalled/"):
            self.send_response(200)
            self.send_header("Content-Length", "1000")
            self.end_headers()
            self.server.stalling.set()
            self.rfile.read(1)
        elif self.server.busy:
            self.server.busy -= 1
            self.send_error(503)
        else:
            super().do_GET()


@contextlib.contextmanager
def serving(mkec, busy=0, tls=None):
    (mkec.folder / "served").mkdir()
    mkec.write(f"served/{FILE}", CONTENT)
    handler = functools.partial(Handler, directory=mkec.folder / "served")
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        server.busy, server.stalling = busy, threading.Event()
        server.url = f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()


@pytest.fixture
def mirror(mkec):
    with serving(mkec) as server:
        yield server.url


def cached(mkec):
    return [path.name for path in (mkec.folder / "cache").glob("mkec/*")]


def test_a_mismatch_shows_both_hashes_and_how_to_accept(mkec, mirror):
    message = mkec.refusal("fetch", "college-msg", "--mirror", mirror)
    assert len(set(re.findall("[0-9a-f]{64}", message))) == 2 and f"--accept {HASH}" in message
    assert cached(mkec) == []
    assert "mkec fetch college-msg" in mkec.refusal("info", "college-msg")

    path = mkec.output("fetch", "college-msg", "--mirror", f"{mirror}/moved/", "--accept", HASH)
    assert pathlib.Path(path.strip()).read_bytes() == CONTENT and cached(mkec) == [FILE]
    facts = mkec.info("college-msg")
    assert facts["updates"] == 3 and "differs from the catalogue" in facts["warning"]
    assert mkec.info("college-msg", "--window", "none")["updates"] == 2


@pytest.mark.parametrize("folder", ["absent", "cut"])
def test_a_failed_download_leaves_nothing(mkec, mirror, folder):
    assert "cannot download" in mkec.refusal(
        "fetch", "college-msg", "--mirror", f"{mirror}/{folder}", "--accept", HASH)
    assert cached(mkec) == []


def test_a_busy_server_is_asked_again(mkec):
    with serving(mkec, busy=2) as server:
        mkec.output("fetch", "college-msg", "--mirror", server.url, "--accept", HASH)
    assert cached(mkec) == [FILE]


def test_a_server_that_stays_busy_is_given_up(mkec):
    with serving(mkec, busy=100) as server:
        assert "503" in mkec.refusal("fetch", "college-msg", "--mirror", server.url)
    assert server.busy == 95


@pytest.mark.parametrize("variable", ["SSL_CERT_FILE", "CURL_CA_BUNDLE"])
def test_the_environment_names_the_certificates(mkec, variable):
    if not shutil.which("openssl"):
        pytest.skip("openssl is absent")
    subprocess.run("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes "
                   "-keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
                   .split(), cwd=mkec.folder, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(mkec.folder / "cert", mkec.folder / "key")
    for name in ("SSL_CERT_FILE", "CURL_CA_BUNDLE"):
        mkec.environment.pop(name, None)
    with serving(mkec, tls=tls) as server:
        command = ["fetch", "college-msg", "--mirror", server.url, "--accept", HASH]
        assert "certificate" in mkec.refusal(*command)
        mkec.environment[variable] = "cert"
        mkec.output(*command)
    assert cached(mkec) == [FILE]


@pytest.mark.parametrize("interrupt", [signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_download_leaves_nothing(mkec, interrupt):
    with serving(mkec) as server, subprocess.Popen(
            [os.environ["MKEC"], "fetch", "college-msg", "--mirror", f"{server.url}/stalled"],
            env=mkec.environment) as process:
        reached = server.stalling.wait(60)
        process.send_signal(interrupt)
    assert reached and cached(mkec) == []


def test_partial_files_of_ended_processes_are_removed(mkec, mirror):
    with subprocess.Popen(["true"]) as ended:
        (mkec.folder / "cache/mkec").mkdir(parents=True)
    for owner in (ended.pid, os.getpid()):
        mkec.write(f"cache/mkec/.mkec-{owner}-1f.tmp", "half")
    mkec.output("fetch", "college-msg", "--mirror", mirror, "--accept", HASH)
    assert sorted(cached(mkec)) == [f".mkec-{os.getpid()}-1f.tmp", FILE]


def test_files_in_mkec_data_are_checked_and_not_downloaded(mkec, mirror):
    mkec.environment["MKEC_DATA"] = str(mkec.folder / "served")
    unused = ["--mirror", f"{mirror}/absent"]
    assert HASH in mkec.refusal("fetch", "college-msg", *unused)
    assert "served" in mkec.output("fetch", "college-msg", "--accept", HASH, *unused)
    assert mkec.info("college-msg")["vertices"] == 3 and cached(mkec) == []
    assert "did you mean 'college-msg'" in mkec.refusal("fetch", "college", *unused, status=2)


def test_the_published_files_have_the_hashes_of_the_catalogue(mkec, mirror):
    if not SHARED.is_dir():
        pytest.skip("../shared/data is absent")
    for path in SHARED.iterdir():
        shutil.copyfile(path, mkec.folder / "served" / path.name)
    names = re.search("There are: (.*)", mkec.refusal("fetch", "?", "--mirror", mirror, status=2))
    paths = mkec.output("fetch", *names[1].split(), "--mirror", mirror).splitlines()
    assert len(paths) == len(cached(mkec)) >= 7
