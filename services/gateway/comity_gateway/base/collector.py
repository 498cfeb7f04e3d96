"""Gauges of the whole installation, read from Redis and Postgres when Prometheus asks.

A gateway reports every stream, so a backlog shows even when all of its consumers are dead.
"""

import asyncio
import math
import time
from collections.abc import Awaitable, Callable, Iterable, Mapping, Sequence
from typing import Any

import structlog
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from comity_core import SERVICES
from comity_core.domain.aces.results import STAGES
from comity_core.events.catalogue import consumer_groups
from comity_core.runtime import presence
from comity_core.runtime.batching import SharedCalls
from comity_core.runtime.bus.streams import GroupStream
from comity_core.runtime.service import Service

# /metrics needs no key, so its cost must not grow with the number of callers.
_FRESH_SECONDS = 1.0
_TIMEOUT_SECONDS = 3.0
_BY_GROUP = ("stream", "group")

log = structlog.get_logger()


class MetricsCollector(Collector):
    def __init__(self, service: Service) -> None:
        self._service = service
        self._calls = SharedCalls[None]()
        self._gauges: list[GaugeMetricFamily] = []
        self._taken_at = -math.inf
        self._failing: set[str] = set()

    def collect(self) -> Iterable[GaugeMetricFamily]:
        return self._gauges

    async def refresh(self) -> None:
        if time.monotonic() - self._taken_at > _FRESH_SECONDS:
            await self._calls.run(None, self._take)

    async def _take(self) -> None:
        readers = {"redis": self._read_redis, "postgres": self._read_postgres}
        reading = asyncio.gather(*(self._attempt(*each) for each in readers.items()))
        read, problems = await asyncio.gather(reading, self._service.health.problems())
        answers = {(server,): server not in self._failing for server in readers}
        up = _gauge("server_up", "1 if this gateway could read the server.", answers, ["server"])
        takes = {(server,): problem is None for server, problem in problems.items()}
        writable = _gauge("server_writable", "1 if the server took a write.", takes, ["server"])
        self._gauges = [up, writable, *(gauge for gauges in read for gauge in gauges)]
        self._taken_at = time.monotonic()

    async def _attempt(
        self, server: str, read: Callable[[], Awaitable[list[GaugeMetricFamily]]]
    ) -> list[GaugeMetricFamily]:
        """Read one server's gauges. On failure give none, since stale ones would be believed."""
        try:
            gauges = await asyncio.wait_for(read(), _TIMEOUT_SECONDS)
        except Exception as error:
            if server not in self._failing:
                log.warning("gauges could not be read", server=server, exc_info=error)
            self._failing.add(server)
            return []
        self._failing.discard(server)
        return gauges

    async def _read_redis(self) -> list[GaugeMetricFamily]:
        redis = self._service.redis
        copies = {(name,): len(await presence.alive(redis, name)) for name in SERVICES}
        lag, pending, oldest = {}, {}, {}
        for pair in consumer_groups():
            backlog = await GroupStream(redis, *pair, self._service.instance).measure()
            lag[pair], pending[pair] = backlog.lag, backlog.pending
            oldest[pair] = backlog.oldest_age_seconds
        return [
            _gauge("instances", "Processes that are reading their streams.", copies, ["of"]),
            _gauge("stream_lag", "Entries not yet delivered.", lag, _BY_GROUP),
            _gauge("stream_pending", "Entries delivered and not yet finished.", pending, _BY_GROUP),
            _gauge("stream_oldest_age_seconds", "Of the unfinished entries.", oldest, _BY_GROUP),
        ]

    async def _read_postgres(self) -> list[GaugeMetricFamily]:
        async with self._service.database.pool.acquire() as sql:
            outbox = await sql.fetch(
                """
                SELECT event_name, consumer_group, count(*),
                    extract(epoch FROM now() - min(created_at))::float8
                FROM outbox GROUP BY 1, 2
                """
            )
            letters = await sql.fetch(
                "SELECT event_name, consumer_group, count(*) FROM dead_letters GROUP BY 1, 2"
            )
            stages = await sql.fetch(
                """
                SELECT stage::text, count(*) FROM evaluation_progress
                WHERE due_at IS NOT NULL GROUP BY 1
                """
            )
            ((depth, waited, juries),) = await sql.fetch(
                """
                SELECT count(*), coalesce(extract(epoch FROM now() - min(opened_at)), 0)::float8,
                    (SELECT count(*) FROM referrals WHERE closed_at IS NULL)
                FROM review_items WHERE closed_at IS NULL
                """
            )
        zeros = dict.fromkeys(consumer_groups(), 0)
        owed = zeros | {(name, group): count for name, group, count, _ in outbox}
        ages = zeros | {(name, group): age for name, group, _, age in outbox}
        dead = zeros | {(name, group): count for name, group, count in letters}
        running = {(str(stage),): 0 for stage in STAGES} | {(s,): count for s, count in stages}
        return [
            _gauge("outbox_events", "Events that a group has yet to apply.", owed, _BY_GROUP),
            _gauge("outbox_oldest_age_seconds", "Of the events yet to apply.", ages, _BY_GROUP),
            _gauge("dead_letters", "Events that wait for an operator.", dead, _BY_GROUP),
            _gauge("review_queue_depth", "Comments that wait for a moderator.", {(): depth}),
            _gauge("review_oldest_age_seconds", "The longest wait for a moderator.", {(): waited}),
            _gauge("open_juries", "Comments that are with a jury.", {(): juries}),
            _gauge("running_evaluations", "Evaluations, by their stage.", running, ["stage"]),
        ]


def _gauge(
    name: str, meaning: str, values: Mapping[Any, float], labels: Sequence[str] = ()
) -> GaugeMetricFamily:
    """Build a gauge. Each key of `values` is a tuple, with one string for each label."""
    gauge = GaugeMetricFamily(f"comity_{name}", meaning, labels=labels)
    for key, value in values.items():
        gauge.add_metric(key, value)
    return gauge
