"""Runs `comity up` as a user does, and watches its processes."""

import os
import re
import signal
import ssl
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import httpx
import psutil

from comity_cli.up.process import is_alive

PATIENCE_S = 120
# The TLS context is shared, because making one for each client takes longer than most tests.
DIRECT = {"timeout": PATIENCE_S, "trust_env": False, "verify": ssl.create_default_context()}


def wait_for(condition, what):
    started = time.monotonic()
    while not (result := condition()):
        waited = time.monotonic() - started
        assert waited < PATIENCE_S, f"gave up waiting for {what}"
        # Less and less often, since asking takes the processor from what is awaited.
        time.sleep(min(0.05 + waited / 8, 0.5))
    return result


def survivors(processes):
    return [process for process in processes if is_alive(process)]


def clean_environment(**variables):
    kept = {name: value for name, value in os.environ.items() if not name.startswith("COMITY_")}
    return kept | variables


class Up:
    """One run of the command. Leaving the block stops it."""

    def __init__(self, data_dir, *flags, environment=None, python=sys.executable, **popen_options):
        self.data_dir = data_dir
        self._scratch = tempfile.TemporaryDirectory()
        self._stdout = Path(self._scratch.name, "stdout")
        self._stderr = Path(self._scratch.name, "stderr")
        command = [python, "-m", "comity_cli", "up", "--data-dir", data_dir, "--port", "0", *flags]
        # A test run under nohup must not pass that on.
        on_hangup = signal.signal(signal.SIGHUP, signal.SIG_DFL)
        with self._stdout.open("wb") as stdout, self._stderr.open("wb") as stderr:
            self.process = subprocess.Popen(
                command,
                env=clean_environment(**environment or {}),
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                start_new_session=True,
                **popen_options,
            )
        signal.signal(signal.SIGHUP, on_hangup)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        try:
            self.process.wait(PATIENCE_S)
        finally:
            self.process.kill()
            self.process.wait()
            self._scratch.cleanup()

    @property
    def stdout(self):
        return self._stdout.read_text(encoding="utf-8")

    @property
    def stderr(self):
        return self._stderr.read_text(encoding="utf-8")

    @property
    def url(self):
        return re.search(r"HTTP +(\S+)", self.stdout)[1]

    @property
    def port(self):
        return self.url.rpartition(":")[2]

    def ready(self):
        wait_for(lambda: "is ready" in self.stdout or self.process.poll() is not None, "the start")
        assert self.process.poll() is None, self.stderr
        return self

    def refusal(self):
        """The one line with which it gave up."""
        assert self.process.wait(PATIENCE_S) == 1, self.stderr
        assert self.stdout == ""
        assert len(self.stderr.splitlines()) == 1, self.stderr
        return self.stderr

    def request(self, method, path, json=None, key=None):
        key = key or (self.data_dir / "admin.key").read_text().strip()
        headers = {"Authorization": f"Bearer {key}"}
        return httpx.request(method, self.url + path, json=json, headers=headers, **DIRECT)

    def descendants(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def child(self, name):
        """The live process of a service or a server, or None."""
        for process in psutil.Process(self.process.pid).children():
            with suppress(psutil.Error):
                words = process.cmdline()
                if words and (name in words or Path(words[0]).name.startswith(name)):
                    return process
        return None
