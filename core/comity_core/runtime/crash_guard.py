"""Giving up on work that keeps killing the process that attempts it."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from typing import Any

from redis import RedisError

from comity_core.runtime import presence
from comity_core.runtime.service import Service

MAX_DEATHS = 3
# Then it is tried again, in case the machine has been given more memory.
_REMEMBER_SECONDS = 3_600


class KeepsCrashingError(Exception):
    pass


@asynccontextmanager
async def crash_guard(service: Service, work: str) -> AsyncIterator[None]:
    """A process leaves its name in Redis during the block. Only a dead one fails to remove it."""
    redis: Any = service.redis
    key = f"comity:attempts:{service.name}:{work}"
    with suppress(RedisError, OSError):
        attempted = {name.decode() for name in await redis.smembers(key)}
        if len(attempted) >= MAX_DEATHS:
            alive = {each.id for each in await presence.alive(redis, service.name)}
            if len(attempted - alive) >= MAX_DEATHS:
                raise KeepsCrashingError(f"{MAX_DEATHS} processes died while working on {work}")
        await redis.pipeline().sadd(key, service.instance).expire(key, _REMEMBER_SECONDS).execute()
    try:
        yield
    finally:
        with suppress(RedisError, OSError):
            await redis.srem(key, service.instance)
