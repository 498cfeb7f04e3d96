"""Connecting to Postgres."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeAlias

import asyncpg
from pydantic_core import from_json, to_json

from comity_core.domain.errors import StartupError
from comity_core.runtime.addresses import without_secrets

if TYPE_CHECKING:
    from asyncpg.pool import PoolConnectionProxy

    Connection: TypeAlias = asyncpg.Connection[asyncpg.Record] | PoolConnectionProxy[asyncpg.Record]
    Pool: TypeAlias = asyncpg.Pool[asyncpg.Record]
else:
    Connection, Pool = asyncpg.Connection, asyncpg.Pool

Queryable: TypeAlias = Connection | Pool

CONNECT_TIMEOUT_SECONDS = 5
_STATEMENT_TIMEOUT_SECONDS = 60
# Each connection is a process, so those that a burst opened are soon closed.
_IDLE_CONNECTION_SECONDS = 10
# A plan made for a small table reads all of it, and Postgres keeps it until the next ANALYZE.
_PLAN_SECONDS = 15


@contextmanager
def explaining_failure(url: str) -> Iterator[None]:
    """Turn a failure to connect into one line that holds no password."""
    try:
        yield
    except ValueError:
        raise StartupError("COMITY_DATABASE_URL is not a valid postgresql:// URL") from None
    except (OSError, asyncpg.PostgresError, asyncpg.InterfaceError) as error:
        cause = " ".join(str(error).split()) or "no answer"
        raise StartupError(
            f"cannot reach Postgres at {without_secrets(url)}; check COMITY_DATABASE_URL ({cause})"
        ) from None


async def connect_pool(url: str, size: int) -> Pool:
    with explaining_failure(url):
        return await asyncpg.create_pool(
            url,
            min_size=1,
            max_size=size,
            max_inactive_connection_lifetime=_IDLE_CONNECTION_SECONDS,
            max_cached_statement_lifetime=_PLAN_SECONDS,
            init=_use_json,
            reset=_skip_reset,
            timeout=CONNECT_TIMEOUT_SECONDS,
            command_timeout=_STATEMENT_TIMEOUT_SECONDS,
        )


async def _use_json(connection: Connection) -> None:
    """A jsonb parameter takes plain data or a pydantic model; a result is plain data."""
    await connection.set_type_codec(
        "jsonb",
        schema="pg_catalog",
        format="binary",
        # The leading byte is the version of jsonb's wire format.
        encoder=lambda value: b"\x01" + to_json(value),
        decoder=lambda data: from_json(data[1:]),
    )


async def _skip_reset(_connection: Connection) -> None:
    """Nothing here sets session state, so the pool's round trip to clear it is saved."""
