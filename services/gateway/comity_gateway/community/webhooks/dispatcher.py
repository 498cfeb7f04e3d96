"""Delivering the feed. Each endpoint with work gets a task of its own, so none waits for another.

Nothing is written when an event happens: an endpoint follows the feed by its cursor. A community
with no webhooks therefore costs one look in a set.
"""

import asyncio
import random
import time
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

import httpcore2
import structlog
from prometheus_client import Counter, Gauge, Histogram

from comity_core.events.base import Signal
from comity_core.runtime.database import Database
from comity_core.runtime.feed import FeedGrew
from comity_core.runtime.series import start_at_zero
from comity_core.runtime.service import Service, Spawn
from comity_core.runtime.settings import read_settings
from comity_gateway.base import audit
from comity_gateway.base.waiters import Waiters
from comity_gateway.community.webhooks import backoff, queue, sending
from comity_gateway.community.webhooks.models import Attempt, message_id
from comity_gateway.community.webhooks.network import GuardedNetwork, Resolver
from comity_gateway.community.webhooks.queue import Endpoint, Lease, Owed
from comity_gateway.community.webhooks.settings import WebhookSettings

_MAX_ENDPOINTS = 200
_REQUESTS_AT_ONCE = 8
# Of the pool's connections, which comments need too.
_DATABASE_SLOTS = 2
_LINGER_SECONDS = 1.0
# Lets a busy feed's signals gather, so that they cost one query between them.
_GATHER_SECONDS = 0.05
# Then an endpoint is let go, to whichever gateway has room for it.
_TURN_SECONDS = 30
_LET_GO_SECONDS = 1.0
_MEASURE_SECONDS = 15
_TRIM_SECONDS = 3_600

ATTEMPTS = Counter("comity_webhook_attempts", "Attempts to deliver, by outcome.", ["outcome"])
SECONDS = Histogram("comity_webhook_attempt_seconds", "Time that an attempt took.")
PENDING = Gauge("comity_webhook_pending", "Deliveries that wait for an attempt.")
OVERDUE = Gauge("comity_webhook_overdue_seconds", "How late the most overdue delivery is.")
start_at_zero(ATTEMPTS, ("delivered", "retry", "failed"))

log = structlog.get_logger()


class WebhooksChanged(Signal):
    name = "webhooks.changed"

    community: str


class Dispatcher:
    def __init__(
        self, database: Database, spawn: Spawn, stopping: asyncio.Event, reclaim_seconds: float
    ) -> None:
        self.settings = read_settings(WebhookSettings)
        self._database = database
        self._spawn = spawn
        self._stopping = stopping
        self._pool = database.pool
        self._network = GuardedNetwork(
            self.settings.allowed_networks, Resolver().resolve, httpcore2.AnyIOBackend()
        )
        self._lease_length = timedelta(seconds=self.settings.timeout_seconds + reclaim_seconds)
        self._database_slots = asyncio.Semaphore(_DATABASE_SLOTS)
        self._subscribed: set[str] = set()
        self._stirred: set[str] = set()
        self._stirring = asyncio.Event()
        self._idle = Waiters[None]()
        self._held: set[Lease] = set()

    def register(self, service: Service) -> None:
        service.signals.on(FeedGrew, self._on_feed)
        service.signals.on(WebhooksChanged, lambda signal: self._stir(signal.community))
        service.on_close(self._let_go)
        service.every(_GATHER_SECONDS, self._dispatch)
        # For retries that come due, leases that run out, and signals that are lost.
        service.whenever(queue.ANY_ENABLED, self._stir_all)
        service.every(_MEASURE_SECONDS, self._measure)
        service.every(_TRIM_SECONDS, lambda: queue.trim_log(self._pool))

    def _on_feed(self, signal: FeedGrew) -> None:
        for community in self._subscribed.intersection(signal.subjects):
            self._stir(community)

    def _stir(self, community: str) -> None:
        self._subscribed.add(community)
        self._stirred.add(community)
        self._stirring.set()
        self._idle.wake(community, None)

    async def _stir_all(self) -> None:
        self._subscribed = await queue.subscribed(self._pool)
        self._stirred |= self._subscribed
        self._stirring.set()

    async def _dispatch(self) -> None:
        await self._stirring.wait()
        self._stirring.clear()
        communities, self._stirred = self._stirred, set()
        if communities and (room := _MAX_ENDPOINTS - len(self._held)):
            for held in await queue.lease(self._pool, communities, self._lease_length, room):
                self._held.add(held)
                self._spawn(self._serve(held))

    async def _serve(self, held: Lease) -> None:
        try:
            async with sending.connections(self._network) as pool:
                await self._take_turn(held, pool)
            async with self._database_slots:
                await queue.release(self._pool, held)
            self._stir(held.community)
        except Exception as error:
            # The lease runs out, and the endpoint is taken up again.
            log.warning("webhook deliveries were cut short", id=str(held.webhook), exc_info=error)
        # Not when it is cancelled: `_let_go` then releases it.
        self._held.remove(held)

    async def _let_go(self) -> None:
        """Release all leases at shutdown, so that another gateway can take over at once."""
        try:
            async with asyncio.timeout(_LET_GO_SECONDS):
                for held in self._held:
                    await queue.release(self._pool, held)
        except Exception as error:
            log.warning("webhook leases were left to run out", exc_info=error)

    async def _take_turn(self, held: Lease, pool: httpcore2.AsyncConnectionPool) -> None:
        until = time.monotonic() + _TURN_SECONDS
        # One request at a time until one succeeds, so that a dead endpoint ties up one socket.
        width = 1
        while time.monotonic() < until and not self._stopping.is_set():
            with self._idle.watching(held.community) as stirred:
                async with self._database_slots, self._database.transaction() as tx:
                    if (endpoint := await queue.renew(tx.sql, held, self._lease_length)) is None:
                        return
                    owed = await queue.due(tx.sql, held.webhook, endpoint.health, width)
                if not owed:
                    # The connections stay open a moment, for the next event.
                    done, _ = await asyncio.wait([stirred], timeout=_LINGER_SECONDS)
                    if not done:
                        return
                    await asyncio.sleep(_GATHER_SECONDS)
                    continue
            attempts = await asyncio.gather(*(self._send(pool, held, endpoint, o) for o in owed))
            await self._record(held, endpoint, owed, attempts)
            width = _REQUESTS_AT_ONCE if any(each.succeeded for each in attempts) else 1

    async def _send(
        self, pool: httpcore2.AsyncConnectionPool, held: Lease, endpoint: Endpoint, owed: Owed
    ) -> Attempt:
        attempt = await sending.send(
            pool,
            endpoint.url,
            endpoint.secrets,
            message_id(held.webhook, owed.entry.cursor),
            sending.payload(held.community, owed.entry),
            self.settings.timeout_seconds,
        )
        SECONDS.observe(attempt.seconds)
        return attempt

    async def _record(
        self, held: Lease, endpoint: Endpoint, owed: Sequence[Owed], attempts: Sequence[Attempt]
    ) -> None:
        health = backoff.health_after(endpoint.health, attempts, datetime.now(UTC))
        results = []
        for each, attempt in zip(owed, attempts, strict=True):
            tries = each.tries + 1
            delay = None if attempt.succeeded else backoff.retry_delay(tries, random.random())
            ATTEMPTS.labels(
                "retry" if delay else "delivered" if attempt.succeeded else "failed"
            ).inc()
            results.append((each, attempt, delay))
        async with self._database_slots, self._database.transaction() as tx:
            ours = await queue.record_health(tx.sql, held, endpoint.url, health)
            await queue.record_attempts(tx.sql, held.webhook, results)
            if ours and (reason := health.disabled_reason):
                webhook = str(held.webhook)
                await audit.record(
                    tx, held.community, "comity", "webhook.disabled", webhook, reason=reason
                )
                tx.append_to_feed(
                    held.community, "webhook.disabled", webhook, {"id": webhook, "reason": reason}
                )

    async def _measure(self) -> None:
        pending, overdue_seconds = await queue.backlog(self._pool)
        PENDING.set(pending)
        OVERDUE.set(overdue_seconds)
