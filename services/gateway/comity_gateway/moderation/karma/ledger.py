"""The karma ledger. A member's karma is the sum of their entries."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from asyncpg import Record
from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.base.pages import MAX_BIGINT
from comity_gateway.comments.models import StoredComment

Cause = Literal["authored", "upvoted", "overturned"]

_COLUMNS = "id, member, amount, cause, comment, reverses, created_at"


class KarmaEntry(Frozen):
    id: int
    member: str
    amount: int
    cause: Cause = Field(description="They wrote or upvoted a discarded comment, or it came back.")
    comment: str = Field(description="The comment's id.")
    reverses: int | None = Field(description="The entry that this one undoes.")
    created_at: datetime


async def is_charged(source: Queryable, comment: StoredComment) -> bool:
    query = "SELECT true FROM standing_penalties WHERE community = $1 AND comment = $2 LIMIT 1"
    return bool(await source.fetchval(query, comment.community, comment.id))


async def charge(
    tx: Transaction, comment: StoredComment, penalties: Sequence[tuple[str, int, Cause]]
) -> list[str]:
    """Deduct karma for each (member, points, cause). Returns the members."""
    rows = await tx.sql.fetch(
        f"""
        INSERT INTO karma (community, comment, member, amount, cause)
        SELECT $1, $2, member, -points, cause
        FROM unnest($3::text[], $4::integer[], $5::text[]) AS owed (member, points, cause)
        RETURNING {_COLUMNS}
        """,
        comment.community,
        comment.id,
        *zip(*penalties, strict=True),
    )
    return _notify(tx, comment, rows)


async def refund(tx: Transaction, comment: StoredComment) -> list[str]:
    """Give back all that the comment cost. Returns the members."""
    rows = await tx.sql.fetch(
        f"""
        INSERT INTO karma (community, comment, member, amount, cause, reverses)
        SELECT community, comment, member, -amount, 'overturned', id
        FROM standing_penalties WHERE community = $1 AND comment = $2
        RETURNING {_COLUMNS}
        """,
        comment.community,
        comment.id,
    )
    return _notify(tx, comment, rows)


async def entries(
    source: Queryable, community: str, member: str, before: int | None, limit: int
) -> list[KarmaEntry]:
    rows = await source.fetch(
        f"""
        SELECT {_COLUMNS} FROM karma WHERE community = $1 AND member = $2 AND id < $3
        ORDER BY id DESC LIMIT $4
        """,
        community,
        member,
        MAX_BIGINT if before is None else before,
        limit,
    )
    return [KarmaEntry(**row) for row in rows]


async def balance(source: Queryable, community: str, member: str) -> int:
    query = "SELECT coalesce(sum(amount), 0) FROM karma WHERE community = $1 AND member = $2"
    return int(await source.fetchval(query, community, member))


async def count_strikes(source: Queryable, community: str, member: str, days: float) -> int:
    query = """
        SELECT count(*) FROM standing_penalties
        WHERE community = $1 AND member = $2 AND created_at > now() - $3 * interval '24 hours'
    """
    return int(await source.fetchval(query, community, member, days))


def _notify(tx: Transaction, comment: StoredComment, rows: Sequence[Record]) -> list[str]:
    for row in rows:
        tx.append_to_feed(comment.community, "karma", row["member"], dict(row))
    return [row["member"] for row in rows]
