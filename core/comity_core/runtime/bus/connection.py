"""Connecting to Redis, and checking that it is one that Comity can use."""

from typing import Any

from redis import RedisError
from redis.asyncio import BlockingConnectionPool, Redis
from redis.asyncio.sentinel import MasterNotFoundError

from comity_core.domain.errors import StartupError
from comity_core.runtime.addresses import without_secrets
from comity_core.runtime.bus import sentinel

TIMEOUT_SECONDS = 5
# The first that reports a consumer group's lag. Valkey gives its version as Redis 7.2.
OLDEST_VERSION = 7
_POOL_OPTIONS: dict[str, Any] = {
    "max_connections": 64,
    "timeout": TIMEOUT_SECONDS,
    "socket_timeout": TIMEOUT_SECONDS,
    "socket_connect_timeout": TIMEOUT_SECONDS,
}
_SENTINEL_FORM = "redis+sentinel://HOST:PORT,HOST:PORT/NAME"


def connect_redis(url: str) -> Redis:
    try:
        if sentinel.is_sentinel_url(url):
            return Redis.from_pool(sentinel.primary_pool(url, **_POOL_OPTIONS))
        # The default pool raises once it is full; this one queues.
        return Redis.from_pool(BlockingConnectionPool.from_url(url, **_POOL_OPTIONS))
    except (ValueError, TypeError):
        raise StartupError(
            f"COMITY_REDIS_URL is not a valid redis://, rediss://, unix:// or {_SENTINEL_FORM} URL"
        ) from None


async def ping_redis(url: str) -> None:
    """Raise a StartupError unless it answers, and is of a kind and version that will do."""
    where = f"Redis at {without_secrets(url)}"
    async with connect_redis(url) as redis:
        try:
            facts = await _describe(redis)
        except MasterNotFoundError:
            raise StartupError(
                f"cannot reach {where}; check COMITY_REDIS_URL (no Sentinel answers with a live "
                "primary of that name; Sentinels' own password goes in ?sentinel_password=)"
            ) from None
        except (RedisError, OSError) as error:
            raise StartupError(f"cannot reach {where}; check COMITY_REDIS_URL ({error})") from None
    if facts["mode"] == "cluster":
        raise StartupError(
            f"{where} is in cluster mode, which Comity does not support; "
            "use one primary, with Sentinel for failover"
        )
    if facts["mode"] == "sentinel":
        raise StartupError(f"{where} is a Sentinel; write COMITY_REDIS_URL as {_SENTINEL_FORM}")
    if int(facts["version"].partition(".")[0]) < OLDEST_VERSION:
        raise StartupError(
            f"{where} is version {facts['version']}; Comity needs {OLDEST_VERSION}.0 or later"
        )


async def eviction_warning(redis: Redis) -> str | None:
    try:
        policy = (await redis.info("memory")).get("maxmemory_policy", "noeviction")
    except RedisError:
        return None  # This user may not ask, or an outage has begun, which others will report.
    if policy == "noeviction":
        return None
    return (
        f"Redis's maxmemory-policy is {policy}, so once full it drops keys, which delays or fails "
        "work; set it to noeviction"
    )


async def _describe(redis: Redis) -> dict[str, str]:
    """HELLO, since hosted providers often forbid INFO and CONFIG."""
    protocol = redis.connection_pool.connection_kwargs.get("protocol") or 3
    answer: Any = await redis.execute_command("HELLO", protocol)  # type: ignore[no-untyped-call]
    facts = (
        answer if isinstance(answer, dict) else dict(zip(answer[::2], answer[1::2], strict=True))
    )
    return {name: facts[name.encode()].decode() for name in ("mode", "version")}
