"""Two shapes of load: clients that each wait for an answer, and arrivals that wait for nobody."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from random import Random
from typing import Any

import numpy as np

from benchmarks.speed.client import Connection

Call = Callable[[Connection], Awaitable[Any]]
Connect = Callable[[], Awaitable[Connection]]


@dataclass(frozen=True)
class Sample:
    latencies: list[float]
    seconds: float

    @property
    def rate(self) -> float:
        return len(self.latencies) / self.seconds

    @property
    def median_ms(self) -> float:
        return self.percentile_ms(50)

    def percentile_ms(self, percent: float) -> float:
        return float(np.percentile(self.latencies, percent)) * 1000

    def __add__(self, other: "Sample") -> "Sample":
        return Sample(self.latencies + other.latencies, self.seconds + other.seconds)


async def closed_loop(connect: Connect, call: Call, clients: int, seconds: float) -> Sample:
    """The time runs until the last answer is in."""
    connections = [await connect() for _ in range(clients)]
    latencies = []
    started = time.perf_counter()

    async def work(connection: Connection) -> None:
        while (sent := time.perf_counter()) < started + seconds:
            await call(connection)
            latencies.append(time.perf_counter() - sent)
        connection.close()

    await asyncio.gather(*map(work, connections))
    return Sample(latencies, time.perf_counter() - started)


async def arrivals(connect: Connect, call: Call, rate: float, seconds: float) -> Sample:
    """Poisson arrivals. Each is timed from when it was due, so a stall counts in full."""
    idle: list[Connection] = []
    latencies = []

    async def arrive(due: float) -> None:
        connection = idle.pop() if idle else await connect()
        await call(connection)
        latencies.append(time.perf_counter() - due)
        idle.append(connection)

    random = Random(0)
    started = due = time.perf_counter()
    async with asyncio.TaskGroup() as group:
        for _ in range(round(rate * seconds)):
            due += random.expovariate(rate)
            await asyncio.sleep(due - time.perf_counter())
            # The loop's timers count in milliseconds, and may fire early.
            group.create_task(arrive(min(due, time.perf_counter())))
    for connection in idle:
        connection.close()
    return Sample(latencies, time.perf_counter() - started)
