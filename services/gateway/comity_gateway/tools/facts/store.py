"""Changing a community's facts. Each change to the active ones makes a ruleset version."""

from collections.abc import Collection, Sequence
from datetime import datetime

from comity_core.domain.errors import ConflictError, InvalidInputError, NotFoundError
from comity_core.domain.rules_file import MAX_FACTS
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.base import audit
from comity_gateway.community.directory import load_community
from comity_gateway.community.versions import new_version
from comity_gateway.tools.facts.models import Approval, Fact, FactInput, FactStatus

ANY_EXPIRED = "(SELECT min(expires_at) FROM facts WHERE status = 'active') <= now()"

_FACTS = """
    SELECT facts.id, facts.text, facts.status, origin, comments.id AS comment, expires_at,
        facts.created_at
    FROM facts LEFT JOIN comments ON key = comment_key WHERE facts.community = $1
"""
_DUE = "status = 'active' AND expires_at <= now()"


async def get(source: Queryable, community: str, fact_id: int) -> Fact:
    row = await source.fetchrow(f"{_FACTS} AND facts.id = $2", community, fact_id)
    if row is None:
        raise NotFoundError(f'community "{community}" has no fact {fact_id}')
    return Fact(**row)


async def newest(
    source: Queryable,
    community: str,
    statuses: Collection[FactStatus],
    before: int | None = None,
    limit: int | None = None,
) -> list[Fact]:
    query = f"""
        {_FACTS} AND facts.status = ANY($2) AND ($3::bigint IS NULL OR facts.id < $3)
        ORDER BY facts.id DESC LIMIT $4
    """
    rows = await source.fetch(query, community, list(statuses), before, limit)
    return [Fact(**row) for row in rows]


async def add(tx: Transaction, community: str, actor: str, wanted: FactInput) -> Fact:
    """Add a fact. If it is active already, only its expiry is set."""
    active = await _lock_active(tx, community)
    if wanted.text in active:
        return await set_expiry(tx, community, actor, active[wanted.text], wanted.expires_at)
    _require_room(active)
    version = await new_version(tx, community, actor, "Fact added")
    (fact_id,) = await _insert(tx, community, version, [wanted.text], wanted.expires_at)
    await audit.record(tx, community, actor, "fact.added", str(fact_id), ruleset_version=version)
    return await get(tx.sql, community, fact_id)


async def approve(
    tx: Transaction, community: str, actor: str, fact_id: int, approval: Approval
) -> Fact:
    active = await _lock_active(tx, community)
    fact = await get(tx.sql, community, fact_id)
    text = approval.text or fact.text
    if (fact.status, fact.text) == ("active", text):
        return fact
    _require_status(fact, "proposed")
    if text in active:
        raise ConflictError(f"fact {active[text]} already says this; dismiss the proposal")
    _require_room(active)
    version = await new_version(tx, community, actor, "Fact approved")
    await tx.sql.execute(
        """
        UPDATE facts SET status = 'active', text = $2, expires_at = $3, added_in = $4,
            comment_key = NULL
        WHERE id = $1
        """,
        fact_id,
        text,
        approval.expires_at,
        version,
    )
    detail = {"comment": fact.comment, "ruleset_version": version}
    await audit.record(tx, community, actor, "fact.approved", str(fact_id), reason=None, **detail)
    return await get(tx.sql, community, fact_id)


async def set_expiry(
    tx: Transaction, community: str, actor: str, fact_id: int, expires_at: datetime | None
) -> Fact:
    await load_community(tx.sql, community, lock=True)
    fact = await get(tx.sql, community, fact_id)
    _require_status(fact, "active")
    if fact.expires_at != expires_at:
        await tx.sql.execute("UPDATE facts SET expires_at = $2 WHERE id = $1", fact_id, expires_at)
        await audit.record(tx, community, actor, "fact.edited", str(fact_id), expires_at=expires_at)
    return await get(tx.sql, community, fact_id)


async def remove(tx: Transaction, community: str, actor: str, fact_id: int) -> None:
    """Withdraw an active fact, or dismiss a proposal so that it is not made again."""
    await load_community(tx.sql, community, lock=True)
    fact = await get(tx.sql, community, fact_id)
    if fact.status == "active":
        version = await new_version(tx, community, actor, "Fact removed")
        await _retire(tx, version, [fact_id], "removed")
        await audit.record(
            tx, community, actor, "fact.removed", str(fact_id), ruleset_version=version
        )
    elif fact.status == "proposed":
        await tx.sql.execute("UPDATE facts SET status = 'dismissed' WHERE id = $1", fact_id)
        await audit.record(tx, community, actor, "fact.dismissed", str(fact_id))


async def replace(tx: Transaction, community: str, actor: str, texts: Sequence[str]) -> None:
    """Make these the active facts. One that was active already keeps its expiry."""
    active = await _lock_active(tx, community)
    new = [text for text in dict.fromkeys(texts) if text not in active]
    gone = [active[text] for text in active.keys() - set(texts)]
    if new or gone:
        version = await new_version(tx, community, actor, "Facts imported")
        await _retire(tx, version, gone, "removed")
        added = await _insert(tx, community, version, new, None)
        await audit.record(tx, community, actor, "facts.imported", added=added, removed=gone)


async def expire(database: Database) -> None:
    for (community,) in await database.pool.fetch(
        f"SELECT DISTINCT community FROM facts WHERE {_DUE}"
    ):
        async with database.transaction() as tx:
            await load_community(tx.sql, community, lock=True)
            query = f"SELECT array_agg(id) FROM facts WHERE community = $1 AND {_DUE}"
            # None if another gateway got there first.
            if due := await tx.sql.fetchval(query, community):
                version = await new_version(tx, community, "comity", "Facts expired")
                await _retire(tx, version, due, "expired")
                await audit.record(tx, community, "comity", "facts.expired", facts=due)


async def _lock_active(tx: Transaction, community: str) -> dict[str, int]:
    await load_community(tx.sql, community, lock=True)
    return {fact.text: fact.id for fact in await newest(tx.sql, community, ["active"])}


def _require_room(active: Collection[str]) -> None:
    if len(active) >= MAX_FACTS:
        raise InvalidInputError("text", f"a community may have at most {MAX_FACTS} active facts")


def _require_status(fact: Fact, status: FactStatus) -> None:
    if fact.status != status:
        raise ConflictError(f"fact {fact.id} is {fact.status}, not {status}")


async def _insert(
    tx: Transaction, community: str, version: int, texts: list[str], expires_at: datetime | None
) -> list[int]:
    rows = await tx.sql.fetch(
        """
        INSERT INTO facts (community, status, origin, added_in, expires_at, text)
        SELECT $1, 'active', 'moderator', $2, $3, unnest($4::text[]) RETURNING id
        """,
        community,
        version,
        expires_at,
        texts,
    )
    return [row["id"] for row in rows]


async def _retire(tx: Transaction, version: int, ids: list[int], status: FactStatus) -> None:
    query = "UPDATE facts SET status = $1, removed_in = $2 WHERE id = ANY($3)"
    await tx.sql.execute(query, status, version, ids)
