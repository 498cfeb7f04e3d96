"""Listing, replaying and discarding dead letters."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from comity_cli.operations.columns import columns
from comity_cli.operations.servers import explaining_missing_schema, explaining_outages
from comity_core.domain.errors import NotFoundError
from comity_core.runtime.bus import dead_letters
from comity_core.runtime.postgres import Pool, connect_pool


async def describe(url: str) -> list[str]:
    async with _connected(url) as pool:
        letters = await dead_letters.list_all(pool)
    rows = [
        (each.id, f"{each.created_at:%F %T}", each.event_name, each.consumer_group, each.cause)
        for each in letters
    ]
    return (
        columns(("id", "UTC", "stream", "group", "cause"), rows) if rows else ["No dead letters."]
    )


async def replay(url: str, ids: Sequence[int] | None) -> int:
    """Replay these dead letters or, with no ids, all that are valid events."""
    async with _connected(url) as pool:
        events = [each.id for each in await dead_letters.list_all(pool) if each.event_id]
        if missing := set(ids or ()) - set(events):
            raise NotFoundError(
                f"dead letter {min(missing)} is not there, or is no event; none was replayed"
            )
        return len(await dead_letters.replay(pool, ids or events))


async def discard(url: str, ids: Sequence[int]) -> int:
    async with _connected(url) as pool:
        return await dead_letters.discard(pool, ids)


@asynccontextmanager
async def _connected(url: str) -> AsyncIterator[Pool]:
    async with await connect_pool(url, 1) as pool:
        with explaining_outages(), explaining_missing_schema():
            yield pool
