"""Whether Postgres and Redis would take a write. That they answer is not enough."""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from typing import Any

from cachetools import TTLCache
from redis.asyncio import Redis

from comity_core.runtime.batching import SharedCalls
from comity_core.runtime.outages import POSTGRES_IS_SILENT, REDIS_IS_SILENT, outage_cause
from comity_core.runtime.postgres import Pool

_PROBE_SECONDS = 3.0
_FRESH_SECONDS = 1.0
# A row could land in a page that has room, on a disk that has none. So this spills 140 kB to a
# temporary file instead. The row lock needs a primary, and its commit a log that can be flushed.
_POSTGRES_PROBE = """
    SET LOCAL work_mem = '64kB';
    SELECT count(*) FROM generate_series(1, 10000);
    SELECT FROM migrations LIMIT 1 FOR KEY SHARE
"""


class ServerHealth:
    def __init__(
        self, pool: Pool, redis: Redis, recent_refusal: Callable[[], str | None] = lambda: None
    ) -> None:
        """`recent_refusal` covers a Postgres whose temporary files are on another disk."""
        self._pool = pool
        self._redis = redis
        self._recent_refusal = recent_refusal
        # Anyone may ask, so the cost must not grow with their number.
        self._probes = SharedCalls[None]()
        self._found: TTLCache[str, str | None] = TTLCache(2, _FRESH_SECONDS)

    async def problems(self) -> dict[str, str | None]:
        """For "postgres" and for "redis", what is wrong, or None."""
        postgres, redis = await asyncio.gather(
            self._probe("Postgres", self._write_to_postgres, POSTGRES_IS_SILENT),
            self._probe("Redis", self._write_to_redis, REDIS_IS_SILENT),
        )
        return {"postgres": postgres or self._recent_refusal(), "redis": redis}

    async def _write_to_postgres(self) -> None:
        await self._pool.execute(_POSTGRES_PROBE)

    async def _write_to_redis(self) -> None:
        # With XX, it is refused as any write would be, and otherwise stores nothing.
        await self._redis.set("comity:probe", "", xx=True)

    async def _probe(
        self, server: str, write: Callable[[], Coroutine[Any, Any, None]], if_silent: str
    ) -> str | None:
        with suppress(KeyError):
            return self._found[server]
        problem = None
        try:
            async with asyncio.timeout(_PROBE_SECONDS):
                await self._probes.run(server, write)
        except TimeoutError:
            problem = if_silent
        except Exception as error:
            problem = outage_cause(error) or f"{server} refuses a write ({type(error).__name__})"
        self._found[server] = problem
        return problem
