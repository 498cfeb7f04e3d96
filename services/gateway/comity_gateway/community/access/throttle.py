"""The limit on failed sign-ins from one address, shared by every copy of the gateway."""

import math
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import timedelta

from comity_core.domain.errors import RateLimitedError
from comity_core.runtime.postgres import Queryable

MAX_FAILURES = 10
_WINDOW = timedelta(minutes=1)


@asynccontextmanager
async def attempt(source: Queryable, address: str) -> AsyncIterator[None]:
    """Count a sign-in as failed until the block succeeds, so that parallel guesses all count."""
    await source.execute("DELETE FROM sign_in_attempts WHERE expires_at <= now()")
    ((attempts, left),) = await source.fetch(
        """
        INSERT INTO sign_in_attempts AS seen VALUES ($1, 1, now() + $2::interval)
        ON CONFLICT (address) DO UPDATE SET attempts = seen.attempts + 1
        RETURNING attempts, expires_at - now()
        """,
        address,
        _WINDOW,
    )
    if attempts > MAX_FAILURES:
        seconds = max(1, math.ceil(left.total_seconds()))
        raise RateLimitedError(f"too many failed sign-ins; try again in {seconds} s", seconds)
    yield
    await source.execute(
        "UPDATE sign_in_attempts SET attempts = attempts - 1 WHERE address = $1", address
    )
