"""Connecting to Postgres, directly or through a pooler."""

from typing import TYPE_CHECKING, TypeAlias

import asyncpg

from comity_core.runtime.postgres.connection import (
    CONNECT_TIMEOUT_SECONDS,
    connect,
    explaining_failure,
)
from comity_core.runtime.postgres.pool import connect_pool

if TYPE_CHECKING:
    from asyncpg.pool import PoolConnectionProxy

    Connection: TypeAlias = asyncpg.Connection[asyncpg.Record] | PoolConnectionProxy[asyncpg.Record]
    Pool: TypeAlias = asyncpg.Pool[asyncpg.Record]
else:
    Connection, Pool = asyncpg.Connection, asyncpg.Pool

Queryable: TypeAlias = Connection | Pool

__all__ = [
    "CONNECT_TIMEOUT_SECONDS",
    "Connection",
    "Pool",
    "Queryable",
    "connect",
    "connect_pool",
    "explaining_failure",
]
