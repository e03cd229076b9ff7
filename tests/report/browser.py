"""Drives Chromium over its debugging pipe, without a network."""
import base64
import fcntl
import json
import os
import pathlib
import re
import select
import subprocess

import pytest

from made_up import need, printed_by_report

# Only a browser that hangs takes this long to answer, however busy the machine is.
PATIENCE_SECONDS = 120
PROBE = pathlib.Path(__file__).with_name("probe.js")
KEY_CODES = {"Enter": 13, "Tab": 9, "ArrowDown": 40}


def page_of(folder, runs, *flags):
    """Writes the report of the runs, with its figures undrawn, and returns its address."""
    folder.mkdir(exist_ok=True)
    printed_by_report(folder, runs, flags=flags)
    return (folder / "out/index.html").as_uri()


def numbers(text):
    return [float(number) for number in re.findall(
        r"-?\d+\.?\d*", text.replace("−", "-").replace(",", ""))]


class Browser:
    """One tab. Any error of a page's script fails the call during which it is reported."""

    def __init__(self, folder):
        program = need("chromium-headless-shell", "chromium", "google-chrome")
        (commands, self.commands), (self.answers, answers) = os.pipe(), os.pipe()

        def take_pipes():
            """Chromium reads descriptor 3 and writes to 4."""
            copies = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 5) for end in (commands, answers)]
            for number, copy in enumerate(copies, 3):
                os.dup2(copy, number)

        self.log = folder / "browser.log"
        with open(self.log, "w") as log:
            self.process = subprocess.Popen(
                [program, "--headless", *["--no-sandbox"] * (os.geteuid() == 0), "--disable-gpu",
                 "--no-first-run", "--disable-background-networking", "--no-proxy-server",
                 "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
                 "--disable-ipc-flooding-protection", f"--user-data-dir={folder}/profile",
                 "--remote-debugging-pipe"],
                preexec_fn=take_pipes, close_fds=False, stdout=log, stderr=log)
        os.close(commands)
        os.close(answers)
        self.unread, self.events, self.sent, self.session = b"", [], 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in "Page", "Runtime", "Log":
            self.call(f"{domain}.enable")
        self.call("Page.addScriptToEvaluateOnNewDocument", source=PROBE.read_text())

    def close(self):
        os.close(self.commands)
        try:
            self.process.wait(PATIENCE_SECONDS)
        finally:
            self.process.kill()
            os.close(self.answers)

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.answers], [], [], PATIENCE_SECONDS)[0], "Chromium hangs"
            more = os.read(self.answers, 1 << 20)
            if not more and "No usable sandbox" in self.log.read_text():
                pytest.skip("Chromium cannot set up its sandbox here")
            assert more, self.log.read_text()
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        event = message.get("method")
        assert event != "Runtime.exceptionThrown", message
        assert event != "Log.entryAdded" or message["params"]["entry"]["level"] != "error", message
        self.events.append(event)
        return message

    def call(self, method, **params):
        self.sent += 1
        text = json.dumps(dict(id=self.sent, method=method, params=params, **self.session))
        with open(self.commands, "wb", closefd=False) as pipe:
            pipe.write(text.encode() + b"\0")
        while (message := self.receive()).get("id") != self.sent:
            pass
        assert "error" not in message, message
        return message["result"]

    def run(self, expression):
        """Its value, or that of its promise."""
        answer = self.call("Runtime.evaluate", expression=expression, awaitPromise=True,
                           returnByValue=True)
        assert "exceptionDetails" not in answer, answer["result"].get("description")
        return answer["result"].get("value")

    def probe(self, name, *arguments):
        """Calls a function of probe.js."""
        return self.run(f"probe.{name}(...{json.dumps(arguments)})")

    def load(self, method, **params):
        self.events.clear()
        self.call(method, **params)
        while "Page.loadEventFired" not in self.events:
            self.receive()

    def open(self, address, width=1200, scripts=True):
        """A new document, even if the address differs from the last one only in its anchor."""
        self.load("Page.navigate", url="about:blank")
        self.call("Page.resetNavigationHistory")
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=800,
                  deviceScaleFactor=1, mobile=False)
        self.call("Emulation.setScriptExecutionDisabled", value=not scripts)
        self.load("Page.navigate", url=address)
        if not scripts:
            self.call("Emulation.setScriptExecutionDisabled", value=False)
            self.run(PROBE.read_text())

    def reload(self):
        self.load("Page.reload")

    def go(self, steps):
        """Back or forward, within the document."""
        self.run("new Promise(done => { addEventListener('popstate', () => setTimeout(done), "
                 f"{{once: true}}); history.go({steps}); }})")

    def press(self, key):
        for kind in "keyDown", "keyUp":
            self.call("Input.dispatchKeyEvent", type=kind, key=key,
                      windowsVirtualKeyCode=KEY_CODES[key], text="\r" * (key == "Enter"))

    def print_to(self, path):
        """On A4 paper."""
        answer = self.call("Page.printToPDF", paperWidth=8.27, paperHeight=11.69)
        path.write_bytes(base64.b64decode(answer["data"]))
