"""Which service processes are alive and reading their streams."""

from typing import Any

from redis.asyncio import Redis

from comity_core.fields import Frozen

SERVICES = ("gateway", "judge", "suggest", "scouts", "aces")
BEAT_SECONDS = 1.0
_LIFETIME_SECONDS = 4


class Instance(Frozen):
    service: str
    id: str
    # Where its /metrics, /healthz and /readyz are served.
    address: str


def _key(service: str) -> str:
    return f"comity:alive:{service}"


async def beat(redis: Redis, instance: Instance) -> None:
    now, _ = await redis.time()
    pipeline = redis.pipeline(transaction=False)
    pipeline.zadd(_key(instance.service), {instance.model_dump_json(): now + _LIFETIME_SECONDS})
    pipeline.zremrangebyscore(_key(instance.service), 0, now - 1)
    await pipeline.execute()


async def leave(redis: Redis, instance: Instance) -> None:
    await redis.zrem(_key(instance.service), instance.model_dump_json())


async def alive(redis: Redis, service: str) -> list[Instance]:
    now, _ = await redis.time()
    members: Any = await redis.zrangebyscore(_key(service), now, "+inf")
    return [Instance.model_validate_json(member) for member in members]
