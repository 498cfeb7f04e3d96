"""Telling an outage of Postgres or Redis, which is worth waiting out, from any other error."""

import errno

import asyncpg
import redis

from comity_core.domain.errors import UnavailableError

POSTGRES_IS_FULL = "Postgres's disk is full"
POSTGRES_IS_SILENT = "Postgres does not answer"
REDIS_IS_SILENT = "Redis does not answer"

# The first that fits counts.
_CAUSES: dict[type[BaseException], str] = {
    asyncpg.DiskFullError: POSTGRES_IS_FULL,
    asyncpg.PostgresIOError: "Postgres cannot read or write its disk",
    asyncpg.ReadOnlySQLTransactionError: "Postgres is read-only",
    asyncpg.TooManyConnectionsError: "Postgres has no connection to spare",
    asyncpg.OutOfMemoryError: "Postgres is out of memory",
    asyncpg.InsufficientResourcesError: "Postgres has reached one of its limits",
    asyncpg.QueryCanceledError: "Postgres cancelled a statement",
    asyncpg.OperatorInterventionError: "Postgres is starting or stopping",
    asyncpg.TransactionRollbackError: "Postgres undid the work, which conflicted with other work",
    asyncpg.IdleInTransactionSessionTimeoutError: "Postgres undid the work, which took too long",
    asyncpg.PostgresConnectionError: POSTGRES_IS_SILENT,
    redis.OutOfMemoryError: "Redis is out of memory",
    redis.ReadOnlyError: "Redis is read-only",
    redis.exceptions.MasterDownError: "Redis is read-only",
    redis.AuthenticationError: "Redis refuses Comity's password",
    redis.BusyLoadingError: "Redis is starting",
    redis.ConnectionError: REDIS_IS_SILENT,
    redis.TimeoutError: REDIS_IS_SILENT,
    OSError: "Postgres or Redis does not answer",
}
# redis-py has no class for these replies.
_REDIS_REPLIES = {
    "MISCONF ": "Redis cannot write to its disk, and so takes no writes",
    "NOREPLICAS ": "Redis has too few replicas to take writes",
    "BUSY ": "Redis is busy with a script",
}


def is_outage(error: BaseException) -> bool:
    return outage_cause(error) is not None


def outage_cause(error: BaseException) -> str | None:
    """In words that anyone may be shown. None if the error is no outage."""
    if isinstance(error, UnavailableError):
        return str(error)
    # asyncpg reports a connection lost between two statements as a misuse of its interface.
    if type(error) in (asyncpg.InterfaceError, asyncpg.InternalClientError):
        lost = any(sign in str(error) for sign in ("closed", "released", "switch to state"))
        return POSTGRES_IS_SILENT if lost else None
    if type(error) is redis.ResponseError:
        # A pipeline puts the command first, and that may hold a user's text.
        reply = str(error).rpartition("caused error: ")[2]
        return next((v for code, v in _REDIS_REPLIES.items() if reply.startswith(code)), None)
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "Comity's own disk is full"
    return next((cause for kind, cause in _CAUSES.items() if isinstance(error, kind)), None)
