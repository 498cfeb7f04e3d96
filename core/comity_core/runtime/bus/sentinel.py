"""Following the primary of a Redis that Sentinel watches.

The URL is redis+sentinel://[USER:PASSWORD@]HOST[:PORT],.../NAME[/DATABASE], where the hosts are
the Sentinels and the password is the primary's. With rediss+sentinel://, all of them speak TLS.
"""

from typing import Any
from urllib.parse import unquote, urlsplit

import structlog
from redis.asyncio import BlockingConnectionPool, Redis
from redis.asyncio.connection import parse_url
from redis.asyncio.sentinel import MasterNotFoundError, Sentinel, SentinelConnectionPool

from comity_core.runtime.addresses import host_and_port

_SUFFIX = "+sentinel"
_DEFAULT_PORT = 26379
# Short, since the Sentinels are asked one after another.
_ASK_SECONDS = 1.5

log = structlog.get_logger()


class _PrimaryPool(SentinelConnectionPool, BlockingConnectionPool):  # type: ignore[misc]
    """Sentinel's own pool raises once it is full; this one queues."""

    master_address: tuple[str, int] | None

    async def get_master_address(self) -> tuple[str, int]:
        try:
            address: tuple[str, int] = await self.sentinel_manager.discover_master(
                self.service_name
            )
        except MasterNotFoundError:
            if self.master_address is None:
                raise
            # The Sentinels may be down while the primary is well.
            return self.master_address
        previous, self.master_address = self.master_address, address
        if previous not in (None, address):
            log.warning("Redis has a new primary", address=host_and_port(*address))
            # The old one may hang, or go on taking writes that nobody will read.
            await self.disconnect(inuse_connections=True)
        return address

    async def aclose(self) -> None:
        await self.sentinel_manager.aclose()
        await super().aclose()


def is_sentinel_url(url: str) -> bool:
    return url.partition("://")[0].lower() in (f"redis{_SUFFIX}", f"rediss{_SUFFIX}")


def primary_pool(url: str, **options: Any) -> BlockingConnectionPool:
    """Raises ValueError if the URL is not well formed."""
    _, hosts, name, _, query = _split(url)
    of_primary: dict[str, Any] = dict(parse_url(primary_url(url, ("primary", 1))))
    del of_primary["host"], of_primary["port"]
    tls = of_primary.pop("connection_class", None) is not None
    given = parse_url(f"redis://?{query}").items()
    of_sentinels = {
        key.removeprefix("sentinel_"): value
        for key, value in given
        if key.startswith(("sentinel_", "ssl_"))
    }
    of_sentinels |= {"socket_timeout": _ASK_SECONDS, "socket_connect_timeout": _ASK_SECONDS}
    sentinels = Sentinel(list(map(_address, hosts)), sentinel_kwargs=of_sentinels | {"ssl": tls})
    return _PrimaryPool(name, sentinels, ssl=tls, **options | of_primary)  # type: ignore[no-untyped-call]


async def find_primary(redis: Redis) -> tuple[str, int] | None:
    """Where the Sentinels say that it is now. The client moves there. None without Sentinels."""
    pool = redis.connection_pool
    return await pool.get_master_address() if isinstance(pool, _PrimaryPool) else None


def primary_url(url: str, primary: tuple[str, int]) -> str:
    """An ordinary URL of that server, with the same password, database and options."""
    start, _, _, database, query = _split(url)
    own = "&".join(each for each in query.split("&") if not each.startswith("sentinel_"))
    return f"{start}{host_and_port(*primary)}/{database}?{own}"


def _split(url: str) -> tuple[str, list[str], str, str, str]:
    """(scheme and credentials, Sentinels, name, database, query)"""
    scheme, _, rest = url.partition("://")
    rest, _, query = rest.partition("?")
    authority, _, path = rest.partition("/")
    credentials, at, hosts = authority.rpartition("@")
    name, _, database = path.partition("/")
    if not name or not (database or "0").isdecimal():
        raise ValueError("the path must be NAME or NAME/DATABASE")
    start = f"{scheme.lower().removesuffix(_SUFFIX)}://{credentials}{at}"
    return start, hosts.split(","), unquote(name), database, query


def _address(sentinel: str) -> tuple[str, int]:
    parts = urlsplit(f"//{sentinel}")
    if not parts.hostname:
        raise ValueError("a Sentinel has no host")
    return parts.hostname, parts.port or _DEFAULT_PORT
