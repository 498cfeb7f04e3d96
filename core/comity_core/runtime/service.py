"""The life of a service process: connect, wire, run until told to stop, stop in order."""

import asyncio
import gc
import secrets
import signal
import socket
import sys
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine
from contextlib import AbstractAsyncContextManager, AsyncExitStack, asynccontextmanager, suppress
from functools import partial
from typing import Any

import structlog
import uvloop
from prometheus_client import disable_created_metrics
from redis import RedisError
from redis.asyncio import Redis
from starlette.types import ASGIApp

from comity_core.domain.errors import StartupError
from comity_core.migrations import migrate
from comity_core.runtime import presence
from comity_core.runtime.addresses import host_and_port, listen
from comity_core.runtime.bus.connection import (
    connect_redis,
    eviction_warning,
    ping_redis,
)
from comity_core.runtime.bus.signals import Signals
from comity_core.runtime.bus.subscriptions import Bus
from comity_core.runtime.cancelling import cancel_all
from comity_core.runtime.database import Database
from comity_core.runtime.health import ServerHealth
from comity_core.runtime.http_server import operations_app, serving
from comity_core.runtime.logs import configure_logs
from comity_core.runtime.loop_share import LoopShare
from comity_core.runtime.poller import POLL_SECONDS, Poller
from comity_core.runtime.postgres import Pool, connect_pool
from comity_core.runtime.settings import Settings, read_settings

_DRAIN_SECONDS = 4.0
_SUBSCRIBE_SECONDS = 30
_LEAVE_SECONDS = 1
# At the default of 700, the objects of requests in flight are walked again and again.
_OBJECTS_BETWEEN_COLLECTIONS = 10_000
# A short check takes the GIL back dozens of times, each time after a turn of every busy thread.
_GIL_TURN_SECONDS = 0.001

log = structlog.get_logger()

# `Service.spawn`, for a part that needs nothing else of its service.
Spawn = Callable[[Coroutine[Any, Any, object]], None]


class Service:
    """What a service is given to wire itself with. Its parts start once the wiring is done."""

    def __init__(self, name: str, settings: Settings, pool: Pool, redis: Redis) -> None:
        self.name = name
        self.instance = f"{socket.gethostname()}-{secrets.token_hex(4)}"
        self.settings = settings
        self.redis = redis
        self.signals = Signals(redis)
        self.database = Database(pool, redis, self.signals)
        self.health = ServerHealth(pool, redis, self.database.recent_refusal)
        self.bus = Bus(
            settings.required("redis_url"),
            redis,
            self.database,
            self.instance,
            settings.reclaim_seconds,
        )
        self.loop_share = LoopShare()
        self.stopping = asyncio.Event()
        # What the process serves over HTTP.
        self.app: ASGIApp = operations_app(self.problems)
        self._jobs: list[tuple[float, Callable[[], Awaitable[object]]]] = []
        self._poller = Poller(pool)
        self._servers: list[AbstractAsyncContextManager[object]] = []
        self._closers: list[Callable[[], Awaitable[object]]] = []
        self._tasks: set[asyncio.Task[object]] = set()

    def every(self, seconds: float, job: Callable[[], Awaitable[object]]) -> None:
        """Run a job repeatedly. Every copy of the service runs it, possibly at the same time."""
        self._jobs.append((seconds, job))

    def whenever(
        self, condition: str, job: Callable[[], Awaitable[object]], rest_seconds: float = 0
    ) -> None:
        """Like `every`, for a job that has nothing to do unless a cheap SQL expression is true."""
        self.every(rest_seconds, partial(self._poller.run_when, condition, job))

    def also_serve(self, server: AbstractAsyncContextManager[object]) -> None:
        self._servers.append(server)

    def on_close(self, close: Callable[[], Awaitable[object]]) -> None:
        self._closers.append(close)

    def spawn(self, work: Coroutine[Any, Any, object]) -> None:
        """Run work in the background. It is cancelled when the service stops."""
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._reap)

    async def problems(self) -> list[str]:
        """Why this process cannot work right now; empty when it can."""
        found = [problem for problem in (await self.health.problems()).values() if problem]
        if not (self.bus.alive and self.signals.connected.is_set()):
            found.append("a subscriber is not running")
        return found

    @asynccontextmanager
    async def running(self, listener: socket.socket) -> AsyncIterator[None]:
        host, port = listener.getsockname()[:2]
        address = host_and_port(socket.gethostname() if host in ("0.0.0.0", "::") else host, port)
        instance = presence.Instance(service=self.name, id=self.instance, address=address)

        async def beat() -> None:
            if self.bus.alive and not self.stopping.is_set():
                await presence.beat(self.redis, instance)

        async with AsyncExitStack() as stack:
            for close in self._closers:
                stack.push_async_callback(close)
            stack.push_async_callback(cancel_all, self._tasks)
            self.spawn(self.signals.listen())
            try:
                await asyncio.wait_for(self.signals.connected.wait(), _SUBSCRIBE_SECONDS)
            except TimeoutError:
                raise StartupError(
                    "Redis took no subscription; see that it runs, and allows the channels comity:*"
                ) from None
            stack.push_async_callback(self.bus.stop, _DRAIN_SECONDS)
            await self.bus.start()
            for server in (*self._servers, serving(self.app, listener)):
                await stack.enter_async_context(server)
            own_jobs = (POLL_SECONDS, self._poller.poll), (presence.BEAT_SECONDS, beat)
            for seconds, job in (*self._jobs, *own_jobs):
                self.spawn(self._repeat(seconds, job))
            log.info("started", address=address)
            try:
                yield
            finally:
                self.stopping.set()
                with suppress(RedisError, OSError):
                    await asyncio.wait_for(presence.leave(self.redis, instance), _LEAVE_SECONDS)

    async def _repeat(self, seconds: float, job: Callable[[], Awaitable[object]]) -> None:
        failing = False
        while not self.stopping.is_set():
            try:
                await job()
                failing = False
            except Exception as error:
                if not failing:
                    log.warning("a repeating job is failing", exc_info=error)
                failing = True
            await asyncio.sleep(seconds)

    def _reap(self, task: asyncio.Task[object]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and (error := task.exception()):
            log.error("background work failed", exc_info=error)


@asynccontextmanager
async def connected(name: str, settings: Settings) -> AsyncIterator[Service]:
    database_url, redis_url = settings.required("database_url"), settings.required("redis_url")
    await ping_redis(redis_url)
    await migrate(database_url)
    size, timeout = settings.database_pool_size, settings.database_timeout_seconds
    async with (
        await connect_pool(database_url, size, timeout) as pool,
        connect_redis(redis_url) as redis,
    ):
        if warning := await eviction_warning(redis):
            log.warning(warning)
        yield Service(name, settings, pool, redis)


def run_service(
    name: str, wire: Callable[[Service], Awaitable[None]], host: str, port: int, port_flag: str
) -> None:
    settings = read_settings(Settings)
    configure_logs(name, settings.log_level)
    disable_created_metrics()  # type: ignore[no-untyped-call]

    async def run(listener: socket.socket) -> None:
        async with connected(name, settings) as service:
            for number in (signal.SIGINT, signal.SIGTERM):
                asyncio.get_running_loop().add_signal_handler(number, service.stopping.set)
            await wire(service)
            # What is loaded by now lives for ever; walking it would only lengthen every collection.
            gc.freeze()
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
            sys.setswitchinterval(_GIL_TURN_SECONDS)
            try:
                async with service.running(listener):
                    await service.stopping.wait()
            except RedisError as error:
                raise StartupError(f"Redis refused to set up the streams: {error}") from None

    with listen(host, port, port_flag) as listener:
        uvloop.run(run(listener))
