"""Sends awkward input to a `comity up` of its own, while a second community sends short checks.

python -m benchmarks.awkward [INPUT...] [--times 1 10]
"""

import argparse
import asyncio
import os
import re
import signal
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

import psutil
import uvloop

from benchmarks.awkward.inputs import INPUTS, PRESETS, Load, Request, Rules, saving, short_check
from benchmarks.learned_rule import heading, line
from benchmarks.speed.client import Connection
from tests.support.launcher import Up

_KEY = "benchmark-admin-key"
_SERVICES = ("gateway", "judge")
_PROBE_SECONDS = 0.2
# The judge is at rest when it uses less than this share of a core.
_IDLE_SHARE = 0.3
_IDLE_SECONDS = 0.5


class Run:
    def __init__(self, up: Up) -> None:
        self._port = int(up.port)
        self._processes: list[psutil.Process] = [up.child(name) for name in _SERVICES]

    async def send(self, community: str, request: Request) -> int:
        path = f"/v1/communities/{community}{request.path}"
        with closing(await Connection.open(self._port, _KEY)) as connection:
            try:
                await connection.request(request.method, path, request.body)
            except RuntimeError as refusal:
                return int(re.findall(r"\d+", str(refusal))[0])
        return 200

    async def set_up(self, community: str, rules: Rules) -> None:
        if (status := await self.send(community, saving(rules))) != 200:
            raise RuntimeError(f"saving the rules got {status}")
        await self._until_judging(community)

    async def measure(self, name: str, load: Load) -> None:
        await self.set_up("loud", load.rules)
        waits: list[float] = []
        statuses = Counter[int]()
        before, started = self._cpu_seconds(), time.perf_counter()
        probing = asyncio.create_task(self._probe(waits))
        for requests in load.rounds:
            statuses.update(await asyncio.gather(*(self.send("loud", each) for each in requests)))
        await self._until_judging("loud")
        seconds = time.perf_counter() - started
        await self._until_idle()
        if probing.done():
            probing.result()
        probing.cancel()
        gateway, judge = (now - then for now, then in zip(self._cpu_seconds(), before, strict=True))
        line(
            *(name, load.size, ", ".join(f"{n} × {status}" for status, n in statuses.items())),
            *(f"{seconds:.1f}", f"{gateway:.1f}", f"{judge:.1f}"),
            f"{self._processes[1].memory_info().rss / 1e6:.0f}",
            f"{max(waits):.2f}",
        )

    async def _probe(self, waits: list[float]) -> None:
        while True:
            started = time.perf_counter()
            if (status := await self.send("quiet", short_check())) != 200:
                raise RuntimeError(f"the second community got {status}")
            waits.append(time.perf_counter() - started)
            await asyncio.sleep(_PROBE_SECONDS)

    async def _until_judging(self, community: str) -> None:
        """A check waits for its rules to be learned, and gets 503 if that takes too long."""
        while await self.send(community, short_check()) == 503:  # noqa: ASYNC110
            await asyncio.sleep(_PROBE_SECONDS)

    async def _until_idle(self) -> None:
        """So that work which goes on after its answer is counted too."""
        while True:
            before = self._cpu_seconds()[1]
            await asyncio.sleep(_IDLE_SECONDS)
            if self._cpu_seconds()[1] - before < _IDLE_SHARE * _IDLE_SECONDS:
                return

    def _cpu_seconds(self) -> list[float]:
        return [sum(process.cpu_times()[:2]) for process in self._processes]


async def measure(up: Up, names: Sequence[str], multiples: Sequence[int]) -> None:
    run = Run(up)
    await run.set_up("quiet", PRESETS)
    heading(
        *("input", "size", "answers", "seconds", "gateway CPU s", "judge CPU s", "judge MB"),
        "the other's longest wait, s",
    )
    for name in names:
        for times in multiples:
            await run.measure(name, INPUTS[name](times))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("inputs", nargs="*", metavar="INPUT", help=f"any of: {', '.join(INPUTS)}")
    parser.add_argument("--times", type=int, nargs="+", default=[1, 10], choices=range(1, 11))
    options = parser.parse_args()
    if unknown := [name for name in options.inputs if name not in INPUTS]:
        parser.error(f"no input is called {unknown[0]}; choose from {', '.join(INPUTS)}")
    print(f"{os.cpu_count()} cores; load average before: {os.getloadavg()[0]:.2f}")
    # So that `comity up` is stopped too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with (
        tempfile.TemporaryDirectory() as directory,
        Up(Path(directory, "data"), environment={"COMITY_ADMIN_KEY": _KEY}) as up,
    ):
        uvloop.run(measure(up.ready(), options.inputs or list(INPUTS), options.times))


main()
