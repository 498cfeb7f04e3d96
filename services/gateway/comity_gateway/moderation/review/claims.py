"""Claims: an item is one moderator's until they rule, let go, or their lease runs out."""

from collections.abc import Sequence
from typing import Annotated

from asyncpg import Record
from pydantic import Field

from comity_core.domain.errors import ConflictError
from comity_core.domain.fields import Input
from comity_core.runtime.database import Database, Transaction
from comity_gateway.base import audit
from comity_gateway.base.pages import MAX_BIGINT
from comity_gateway.comments.models import StoredComment
from comity_gateway.moderation.review import items
from comity_gateway.moderation.review.items import IS_FREE, Item
from comity_gateway.moderation.review.triage import SOURCES, Source

_HOLDER = f"CASE WHEN NOT {IS_FREE} THEN claimed_by END AS holder"


class Lease(Input):
    seconds: float = Field(300, gt=0, le=3_600, description="Claim it again to keep it longer.")


class NextWanted(Lease):
    sources: list[Source] = Field([], max_length=len(SOURCES), description="Any of these.")
    skip: list[Annotated[int, Field(ge=0, le=MAX_BIGINT)]] = Field(
        [], max_length=1_000, description="The ids of items to pass over."
    )


async def claim_next(
    database: Database, community: str, moderator: str, wanted: NextWanted
) -> Item | None:
    """Claim the most urgent free item. Each call claims another, even for the same moderator."""
    where = items.open_items(community, wanted.sources).add(IS_FREE)
    where.add("id <> ALL({})", wanted.skip)
    query = f"SELECT id FROM review_items WHERE {where} ORDER BY -priority, id LIMIT 1 FOR UPDATE"
    async with database.transaction() as tx:
        # An item that is locked may only be getting a report, so wait before saying "none".
        for waiting in (" SKIP LOCKED", ""):
            if item_id := await tx.sql.fetchval(query + waiting, *where.arguments):
                return await _hold(tx, community, item_id, moderator, wanted)
    return None


async def claim(
    database: Database, community: str, item_id: int, moderator: str, lease: Lease
) -> Item:
    """Take a free item, or renew the lease on one's own."""
    async with database.transaction() as tx:
        item = await _lock(tx, community, item_id)
        _require_open(item)
        _require_not_anothers(item, moderator)
        return await _hold(tx, community, item_id, moderator, lease)


async def release(
    database: Database, community: str, item_id: int, moderator: str, *, force: bool = False
) -> None:
    async with database.transaction() as tx:
        item = await _lock(tx, community, item_id)
        if item["holder"] is None or item["closed_at"] is not None:
            return
        if not force:
            _require_not_anothers(item, moderator)
        await tx.sql.execute(
            "UPDATE review_items SET claimed_by = NULL, claimed_until = NULL WHERE id = $1", item_id
        )
        comment_id = item["comment_id"]
        if item["holder"] != moderator:
            holder = item["holder"]
            await audit.record(tx, community, moderator, "claim.broken", comment_id, holder=holder)
        tx.append_to_feed(
            community, "review.released", comment_id, {"id": comment_id, "item": item_id}
        )


async def require_free_hand(
    tx: Transaction, comment: StoredComment, moderator: str, item_id: int | None = None
) -> bool:
    """Raise if another moderator has claimed the locked comment, or `item_id` is closed.

    Says whether the comment is in the queue.
    """
    if item_id is not None:
        _require_open(await _lock(tx, comment.community, item_id))
    if item := await tx.sql.fetchrow(
        f"""
        SELECT id, {_HOLDER} FROM review_items
        WHERE comment_key = $1 AND closed_at IS NULL FOR UPDATE
        """,
        comment.key,
    ):
        _require_not_anothers(item, moderator)
    return item is not None


async def held_by_others(tx: Transaction, keys: Sequence[int], moderator: str) -> dict[int, str]:
    """Lock these locked comments' open items. Gives whoever else has claimed one, by key."""
    query = f"""
        SELECT comment_key, {_HOLDER} FROM review_items
        WHERE comment_key = ANY($1) AND closed_at IS NULL ORDER BY id FOR UPDATE
    """
    rows = await tx.sql.fetch(query, keys)
    return {key: holder for key, holder in rows if holder not in (None, moderator)}


async def _lock(tx: Transaction, community: str, item_id: int) -> Record:
    item = await tx.sql.fetchrow(
        f"""
        SELECT id, closed_at, outcome, {_HOLDER},
            (SELECT id FROM comments WHERE key = comment_key) AS comment_id
        FROM review_items WHERE community = $1 AND id = $2 FOR UPDATE
        """,
        community,
        item_id,
    )
    if item is None:
        raise items.no_such_item(item_id)
    return item


def _require_open(item: Record) -> None:
    if item["closed_at"] is not None:
        raise ConflictError(f"item {item['id']} is closed: the comment was {item['outcome']}")


def _require_not_anothers(item: Record, moderator: str) -> None:
    if item["holder"] not in (None, moderator):
        raise ConflictError(
            f"{item['holder']} is working on item {item['id']}; wait, or release their claim"
        )


async def _hold(
    tx: Transaction, community: str, item_id: int, moderator: str, lease: Lease
) -> Item:
    await tx.sql.execute(
        """
        UPDATE review_items SET claimed_by = $2, claimed_until = now() + make_interval(secs => $3)
        WHERE id = $1
        """,
        item_id,
        moderator,
        lease.seconds,
    )
    item = await items.get(tx.sql, community, item_id)
    notice = {"id": item.comment.id, "item": item_id, "claim": item.claim}
    tx.append_to_feed(community, "review.claimed", item.comment.id, notice)
    return item
