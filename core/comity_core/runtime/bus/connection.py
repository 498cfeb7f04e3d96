"""Connecting to Redis."""

from redis import RedisError
from redis.asyncio import BlockingConnectionPool, Redis

from comity_core.domain.errors import StartupError
from comity_core.runtime.addresses import without_secrets

TIMEOUT_SECONDS = 5


def connect_redis(url: str) -> Redis:
    try:
        # The default pool raises once it is full; this one queues.
        pool = BlockingConnectionPool.from_url(
            url,
            max_connections=64,
            timeout=TIMEOUT_SECONDS,
            socket_timeout=TIMEOUT_SECONDS,
            socket_connect_timeout=TIMEOUT_SECONDS,
        )
    except ValueError:
        raise StartupError(
            "COMITY_REDIS_URL is not a valid redis://, rediss:// or unix:// URL"
        ) from None
    return Redis.from_pool(pool)


async def ping_redis(url: str) -> None:
    async with connect_redis(url) as redis:
        try:
            await redis.ping()
        except (RedisError, OSError) as error:
            raise StartupError(
                f"cannot reach Redis at {without_secrets(url)}; check COMITY_REDIS_URL ({error})"
            ) from None
