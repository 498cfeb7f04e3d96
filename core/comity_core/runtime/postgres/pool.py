"""The pool of connections, in which every wait has a deadline, and no community can hold all."""

import asyncio
import sys
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from typing import TYPE_CHECKING, Any

import asyncpg
from pydantic_core import from_json, to_json

from comity_core.runtime.cancelling import cancel_all
from comity_core.runtime.fairness import FairSlots
from comity_core.runtime.loop_share import wait_turn
from comity_core.runtime.postgres.connection import (
    CONNECT_TIMEOUT_SECONDS,
    DirectConnection,
    connect,
    explaining_failure,
    is_pooled,
)
from comity_core.runtime.postgres.watchdog import Watchdog
from comity_core.runtime.work_context import current_work_context

if TYPE_CHECKING:
    _Base = asyncpg.Pool[asyncpg.Record]
else:
    _Base = asyncpg.Pool

_ACQUIRE_SECONDS = 10
_KEPT_FOR_OTHERS_ONE_IN = 3
_STATEMENT_SECONDS = 60
_CLOSE_SECONDS = 2
# Each connection is a process, so those that a burst opened are soon closed.
_IDLE_CONNECTION_SECONDS = 10
_STATEMENTS_PER_CONNECTION = 50_000
# A plan made for a small table reads all of it, and Postgres keeps it until the next ANALYZE.
_PLAN_SECONDS = 15


class _WatchedPool(_Base):
    def __init__(self, watchdog: Watchdog, size: int) -> None:
        async def open_connection(*_: Any, **__: Any) -> DirectConnection:
            return await watchdog.connect()

        async def released(_connection: object) -> None:
            """In place of the pool's round trip to clear session state, of which there is none."""
            watchdog.note_progress()

        super().__init__(
            min_size=1,
            max_size=size,
            max_queries=_STATEMENTS_PER_CONNECTION,
            max_inactive_connection_lifetime=_IDLE_CONNECTION_SECONDS,
            connect=open_connection,
            init=_use_json,
            reset=released,
            loop=None,
            connection_class=DirectConnection,
            record_class=asyncpg.Record,
        )
        self._shares = FairSlots(sys.maxsize, each=size - size // _KEPT_FOR_OTHERS_ONE_IN)
        self._watching = asyncio.create_task(
            watchdog.watch(lambda: self.get_size() - self.get_idle_size())
        )

    @asynccontextmanager
    async def acquire(self, *, timeout: float | None = None) -> AsyncIterator[Any]:  # type: ignore[override]
        seconds = timeout or _ACQUIRE_SECONDS
        async with AsyncExitStack() as held:
            if community := current_work_context().community:
                async with asyncio.timeout(seconds):
                    await held.enter_async_context(self._shares.held_by(community))
            yield await held.enter_async_context(super().acquire(timeout=seconds))
        # What was read is usually turned into a response next.
        await wait_turn()

    async def close(self) -> None:
        await cancel_all([self._watching])
        # Interrupted, it drops the connections instead.
        with suppress(TimeoutError):
            async with asyncio.timeout(_CLOSE_SECONDS):
                await super().close()

    def terminate(self) -> None:
        self._watching.cancel()
        super().terminate()


async def connect_pool(
    url: str, size: int, timeout_seconds: float = CONNECT_TIMEOUT_SECONDS
) -> _Base:
    """Once Postgres has answered nothing for `timeout_seconds`, every wait on it ends."""

    async def open_connection() -> DirectConnection:
        return await connect(
            url,
            pooled=pooled,
            timeout=max(timeout_seconds, CONNECT_TIMEOUT_SECONDS),
            command_timeout=_STATEMENT_SECONDS,
            max_cached_statement_lifetime=_PLAN_SECONDS,
        )

    with explaining_failure(url):
        pooled = await is_pooled(url)
        pool = _WatchedPool(Watchdog(open_connection, timeout_seconds), size)
        try:
            await pool
        except BaseException:
            pool.terminate()
            raise
    return pool


async def _use_json(connection: Any) -> None:
    """A jsonb parameter takes plain data or a pydantic model; a result is plain data."""
    await connection.set_type_codec(
        "jsonb",
        schema="pg_catalog",
        format="binary",
        # The leading byte is the version of jsonb's wire format.
        encoder=lambda value: b"\x01" + to_json(value),
        decoder=lambda data: from_json(data[1:]),
    )
