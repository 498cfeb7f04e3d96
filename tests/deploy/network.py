"""A stand-in for a container engine: each container is a process with its own loopback address.

So commands, variables and ports stay as they are written. Only hosts and paths are translated.
"""

import itertools
import os
import re
import secrets
import socket
import subprocess
from contextlib import suppress

from tests.deploy.tools import PATH, attempt
from tests.support.launcher import wait_for

_PORTS = (5432, 6379, 8080, 9090, 50051)


class Container:
    def __init__(self, network, name, environment, paths):
        self.name = name
        self.address = network.new_address()
        self.directory = network.directory / self.address
        self.directory.mkdir()
        self.process = None
        self._network = network
        self._paths = paths
        self.environment = {"PATH": PATH} | {k: self.translate(v) for k, v in environment.items()}

    def translate(self, text):
        text = re.sub(r"\b(0\.0\.0\.0|127\.0\.0\.1)\b", self.address, text)
        text = re.sub(r"@([a-z]+):", lambda host: f"@{self._network[host[1]].address}:", text)
        return re.sub(r"(?<==)/.*", lambda path: self._mounted(path[0]), text)

    def start(self, *command):
        with (self.directory / "log").open("wb") as log:
            self.process = subprocess.Popen(
                [self.translate(str(word)) for word in command],
                env=self.environment,
                cwd=self.directory,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        return self

    def execute(self, *command):
        return attempt(*map(self.translate, command), env=self.environment, cwd=self.directory)

    def wait_until(self, condition, what):
        def met():
            assert self.process.poll() is None, (self.directory / "log").read_text()
            return condition()

        return wait_for(met, f"{what} of {self.name}")

    def listens_on(self, port):
        with suppress(OSError), socket.create_connection((self.address, port), timeout=5):
            return True
        return False

    def _mounted(self, path):
        for inside, outside in self._paths.items():
            if path.startswith(inside):
                return f"{outside}{path.removeprefix(inside)}"
        return path


class Network:
    """Leaving the block stops the containers that were added in it."""

    def __init__(self, directory):
        self.directory = directory
        self._containers = []
        self._marks = []
        subnet = f"127.{1 + secrets.randbelow(250)}.{os.getpid() % 256}"
        self._addresses = (f"{subnet}.{number}" for number in itertools.count(2))

    def __enter__(self):
        self._marks.append(len(self._containers))
        return self

    def __exit__(self, *_):
        mark = self._marks.pop()
        running = [each.process for each in self._containers[mark:] if each.process]
        del self._containers[mark:]
        for process in running:
            process.terminate()
        for process in running:
            with suppress(subprocess.TimeoutExpired):
                process.wait(30)
            process.kill()
            process.wait()

    def __getitem__(self, name):
        return self.copies(name)[0]

    def copies(self, name):
        return [each for each in self._containers if each.name == name]

    def add(self, name, environment=None, paths=None):
        self._containers.append(Container(self, name, environment or {}, paths or {}))
        return self._containers[-1]

    def new_address(self):
        address = next(self._addresses)
        # A program that listens on all addresses would be sent the tests' requests.
        for port in _PORTS:
            socket.create_server((address, port)).close()
        return address
