"""Which service processes are alive and reading their streams."""

from typing import Any

from redis.asyncio import Redis

from comity_core.domain.fields import Frozen

BEAT_SECONDS = 1.0
_LIFETIME_SECONDS = 4
# A script, so that going by Redis's clock takes no second round trip.
_BEAT = """
    local now = redis.call('TIME')[1]
    redis.call('ZADD', KEYS[1], now + ARGV[2], ARGV[1])
    redis.call('ZREMRANGEBYSCORE', KEYS[1], 0, now - 1)
"""


class Instance(Frozen):
    service: str
    id: str
    # Where its /metrics, /healthz and /readyz are served.
    address: str


def _key(service: str) -> str:
    return f"comity:alive:{service}"


async def beat(redis: Redis, instance: Instance) -> None:
    await redis.eval(
        _BEAT, 1, _key(instance.service), instance.model_dump_json(), _LIFETIME_SECONDS
    )


async def leave(redis: Redis, instance: Instance) -> None:
    await redis.zrem(_key(instance.service), instance.model_dump_json())


async def alive(redis: Redis, service: str) -> list[Instance]:
    now, _ = await redis.time()
    members: Any = await redis.zrangebyscore(_key(service), now, "+inf")
    return [Instance.model_validate_json(member) for member in members]
