"""What every row is given, and how it reports."""

import time
from collections.abc import Awaitable, Mapping
from dataclasses import dataclass
from functools import cached_property

from benchmarks.learned_rule import line
from benchmarks.speed.encoder import BareEncoder
from benchmarks.speed.installation import Installation
from benchmarks.speed.load import Call, Sample, arrivals, closed_loop

CLIENTS = 32


@dataclass
class Bench:
    stack: Installation
    # The share of each row's full duration and size to use.
    scale: float

    @cached_property
    def encoder(self) -> BareEncoder:
        return BareEncoder()

    def new_texts(self, count: int) -> list[str]:
        return [self.stack.texts.new() for _ in range(round(count * self.scale))]

    async def clients(self, call: Call, clients: int, seconds: float) -> Sample:
        return await closed_loop(self.stack.connect, call, clients, seconds * self.scale)

    async def arrivals(self, call: Call, rate: float, seconds: float) -> Sample:
        return await arrivals(self.stack.connect, call, rate, seconds * self.scale)

    async def costed(self, load: Awaitable[Sample], texts_a_call: int = 1) -> tuple[Sample, str]:
        """With the CPU time that each text took, and where."""
        before, own = self.stack.cpu_seconds(), time.process_time()
        sample = await load
        spent = dict(list(self.stack.cpu_seconds_since(before).items())[:3])
        spent["client"] = time.process_time() - own
        texts = len(sample.latencies) * texts_a_call
        costs = {name: seconds * 1000 / texts for name, seconds in spent.items()}
        return sample, f"CPU ms a text: {listed(costs, '.2f')}"


def listed(amounts: Mapping[str, float], style: str) -> str:
    return ", ".join(f"{name} {amount:{style}}" for name, amount in amounts.items())


def report(row: str, measured: str, beside: str = "", target: str = "", met: bool = True) -> None:
    line(row, measured, beside, target and f"{target}: {'met' if met else 'MISSED'}")


def latencies(sample: Sample) -> str:
    return f"median {sample.median_ms:.1f} ms, p99 {sample.percentile_ms(99):.1f} ms"
