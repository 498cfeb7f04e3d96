"""A real `comity up` in a temporary directory: its API, and what its processes use."""

import asyncio
import json
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import count, cycle
from pathlib import Path
from typing import Any

import psutil

from benchmarks.speed.client import Connection
from benchmarks.speed.load import Call
from benchmarks.speed.texts import Texts
from comity_core import SERVICES
from tests.support.launcher import Up

PRESETS = [{"preset": name} for name in ("civility", "hate", "threats", "spam")]
BATCH_TEXTS = 100

_KEY = "benchmark-admin-key"
_AUTHORS = 5_000
_MB = 1e6


class Installation:
    def __init__(self, up: Up, texts: Texts, ready_seconds: float, cleanup: ExitStack) -> None:
        self.texts = texts
        self.ready_seconds = ready_seconds
        self._up = up
        self._port = int(up.port)
        self._cleanup = cleanup
        self._numbers = count()
        self._added_judges: list[psutil.Process] = []

    @property
    def database_url(self) -> str:
        return str(self._up.child("judge").environ()["COMITY_DATABASE_URL"])

    async def connect(self) -> Connection:
        return await Connection.open(self._port, _KEY)

    async def community(self, rules: Sequence[Mapping[str, object]] = PRESETS) -> str:
        """The path of a new community, whose rules the judge has learned."""
        path = f"/v1/communities/c{next(self._numbers)}"
        await self._ask("PUT", path, {"rules": rules})
        await self._ask("POST", f"{path}/checks", {"text": "Hello."})
        return path

    def checks(self, community: str) -> Call:
        path = f"{community}/checks"
        return lambda connection: post(connection, path, {"text": self.texts.new()})

    def batches(self, community: str) -> Call:
        def call(connection: Connection) -> asyncio.Future[bytes]:
            items = [{"text": self.texts.new()} for _ in range(BATCH_TEXTS)]
            return post(connection, f"{community}/checks/batch", {"items": items})

        return call

    def comments(self, *communities: str) -> Call:
        """To each community in turn. The answer holds the verdict."""
        paths = cycle(f"{community}/comments?wait=60" for community in communities)

        def call(connection: Connection) -> asyncio.Future[bytes]:
            number = next(self._numbers)
            body = {"id": f"n{number}", "author": f"m{number % _AUTHORS}", "text": self.texts.new()}
            return post(connection, next(paths), body)

        return call

    async def have_judges(self, wanted: int) -> None:
        judge = self._up.child("judge")
        for _ in range(wanted - await self._judges()):
            process = subprocess.Popen(  # noqa: ASYNC220
                judge.cmdline(), env=judge.environ(), stderr=subprocess.DEVNULL
            )
            self._added_judges.append(psutil.Process(process.pid))
            self._cleanup.callback(process.wait)
            self._cleanup.callback(process.terminate)
        async with asyncio.timeout(120):
            while await self._judges() < wanted:  # noqa: ASYNC110
                await asyncio.sleep(0.2)

    def cpu_seconds(self) -> dict[str, float]:
        """So far, by service or server. A process that has ended counts with its parent."""
        seconds = defaultdict[str, float](float)
        for name, process in self._processes():
            with suppress(psutil.NoSuchProcess):
                seconds[name] += sum(process.cpu_times()[:4])
        return seconds

    def cpu_seconds_since(self, before: Mapping[str, float]) -> dict[str, float]:
        """The busiest first."""
        spent = {name: now - before.get(name, 0) for name, now in self.cpu_seconds().items()}
        busiest = sorted(spent, key=spent.__getitem__, reverse=True)
        return {name: spent[name] for name in busiest if spent[name] > 0}

    def memory_mb(self) -> tuple[dict[str, float], dict[str, float]]:
        """RSS, which counts a shared page in every process, and PSS, which splits it among them."""
        rss, pss = defaultdict[str, float](float), defaultdict[str, float](float)
        for name, process in self._processes():
            with suppress(psutil.NoSuchProcess):
                memory = process.memory_full_info()
                rss[name] += memory.rss / _MB
                pss[name] += memory.pss / _MB
        return rss, pss

    def _processes(self) -> Iterator[tuple[str, psutil.Process]]:
        yield "supervisor", psutil.Process(self._up.process.pid)
        yield from (("judge", each) for each in self._added_judges)
        for name in (*SERVICES, "postgres", "valkey"):
            child = self._up.child(name)
            yield from ((name, each) for each in (child, *child.children(recursive=True)))

    async def _judges(self) -> int:
        instances = await self._ask("GET", "/v1/instances")
        return sum(each["labels"]["service"] == "judge" for each in instances)

    async def _ask(self, method: str, path: str, body: object = None) -> Any:
        with closing(await self.connect()) as connection:
            sent = json.dumps(body).encode() if body else b""
            return json.loads(await connection.request(method, path, sent))


def post(connection: Connection, path: str, body: object) -> asyncio.Future[bytes]:
    return connection.request("POST", path, json.dumps(body).encode())


@contextmanager
def installed(texts: Texts, environment: Mapping[str, str] | None = None) -> Iterator[Installation]:
    with ExitStack() as cleanup:
        directory = Path(cleanup.enter_context(tempfile.TemporaryDirectory()), "data")
        started = time.perf_counter()
        variables = {"COMITY_ADMIN_KEY": _KEY, **(environment or {})}
        up = cleanup.enter_context(Up(directory, environment=variables)).ready()
        yield Installation(up, texts, time.perf_counter() - started, cleanup)
