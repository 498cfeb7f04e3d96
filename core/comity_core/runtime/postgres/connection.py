"""One connection to Postgres, which leaves nothing in the server's session.

A pooler in transaction mode, such as PgBouncer, hands that session to another client after every
transaction. So Comity's SQL uses no SET, LISTEN or session lock, only their per-transaction forms.
"""

import socket
import ssl
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import asyncpg

from comity_core.domain.errors import StartupError
from comity_core.runtime.addresses import keepalive_options, without_secrets
from comity_core.runtime.postgres.urls import for_asyncpg

if TYPE_CHECKING:
    _Base = asyncpg.Connection[asyncpg.Record]
else:
    _Base = asyncpg.Connection

CONNECT_TIMEOUT_SECONDS = 5
# The first with date_bin and bit_count.
OLDEST_VERSION = 14
# A process that froze or lost its network in a transaction holds its locks for this long.
_IDLE_TRANSACTION_SECONDS = 15


class DirectConnection(_Base):
    def __init__(self, protocol: Any, transport: Any, *others: Any) -> None:
        super().__init__(protocol, transport, *others)
        line = transport.get_extra_info("socket")
        if line is not None and line.family != socket.AF_UNIX:
            line.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
            for option, value in keepalive_options().items():
                line.setsockopt(socket.IPPROTO_TCP, option, value)

    async def execute(self, query: str, *args: object, timeout: float | None = None) -> str:
        # Here, because it then costs no round trip and no transaction can forget it.
        if query == "BEGIN;":
            milliseconds = round(_IDLE_TRANSACTION_SECONDS * 1000)
            query += f" SET LOCAL idle_in_transaction_session_timeout = {milliseconds}"
        return await super().execute(query, *args, timeout=timeout)


class PooledConnection(DirectConnection):
    """Closes the two ways in which asyncpg uses the session even with no statement cache."""

    async def _get_statement(self, *args: Any, **options: Any) -> Any:
        # A cursor would name its statement, and another client would later meet that name.
        return await super()._get_statement(*args, **options | {"named": False})  # type: ignore[misc]

    async def _introspect_types(self, *args: Any) -> Any:
        # It turns JIT off and on again, which must happen in one session.
        async with self.transaction():
            return await super()._introspect_types(*args)  # type: ignore[misc]


async def connect(url: str, *, pooled: bool = True, **options: Any) -> DirectConnection:
    """`pooled` works everywhere, at the price of planning each statement every time."""
    if pooled:
        options["statement_cache_size"] = 0
    kind = PooledConnection if pooled else DirectConnection
    options.setdefault("timeout", CONNECT_TIMEOUT_SECONDS)
    connection: DirectConnection = await asyncpg.connect(
        for_asyncpg(url), connection_class=kind, **options
    )
    if (major := connection.get_server_version().major) < OLDEST_VERSION:
        connection.terminate()
        raise StartupError(
            f"Postgres at {without_secrets(url)} is version {major}; "
            f"Comity needs {OLDEST_VERSION} or later"
        )
    return connection


async def is_pooled(url: str) -> bool:
    """A pooler makes up the process id that it gives a client."""
    connection = await connect(url, command_timeout=CONNECT_TIMEOUT_SECONDS)
    try:
        real: int = await connection.fetchval("SELECT pg_backend_pid()")
        return real != connection.get_server_pid()
    finally:
        connection.terminate()


@contextmanager
def explaining_failure(url: str) -> Iterator[None]:
    """Turn a failure to connect into one line that holds no password."""
    try:
        yield
    except ssl.SSLCertVerificationError as error:
        raise StartupError(
            f"the certificate of Postgres at {without_secrets(url)} is not trusted; name its "
            f"authority in COMITY_DATABASE_URL's sslrootcert ({error.verify_message})"
        ) from None
    except ValueError:
        raise StartupError("COMITY_DATABASE_URL is not a valid postgresql:// URL") from None
    except (OSError, asyncpg.PostgresError, asyncpg.InterfaceError) as error:
        cause = " ".join(str(error).split()) or "no answer"
        raise StartupError(
            f"cannot reach Postgres at {without_secrets(url)}; check COMITY_DATABASE_URL ({cause})"
        ) from None
