"""Tells a server that is away, which passes, from a fault in the work itself, which does not."""

import asyncpg
import redis

from comity_core.domain.errors import UnavailableError

_OUTAGES = (
    OSError,
    UnavailableError,
    asyncpg.InsufficientResourcesError,
    asyncpg.OperatorInterventionError,
    asyncpg.PostgresConnectionError,
    asyncpg.ReadOnlySQLTransactionError,
    asyncpg.TransactionRollbackError,
    redis.ConnectionError,
    redis.OutOfMemoryError,
    redis.ReadOnlyError,
    redis.TimeoutError,
)


def is_outage(error: BaseException) -> bool:
    # asyncpg reports a connection lost between two statements as a misuse of its interface.
    if type(error) in (asyncpg.InterfaceError, asyncpg.InternalClientError):
        return any(sign in str(error) for sign in ("closed", "released", "switch to state"))
    return isinstance(error, _OUTAGES)
