"""Keeps strikes in step with comments: a text has one while a decision against it stands."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from asyncpg import Record
from pydantic import Field

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import Frozen
from comity_core.domain.rules import Rule
from comity_core.domain.strikes import Offence, StrikeSettings, StrikeSource, offence_in
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_core.storage.rulesets import load_definition
from comity_gateway.base import audit
from comity_gateway.base.conditions import Where
from comity_gateway.base.pages import Page, Paging, page_of
from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment
from comity_gateway.community.directory import Community
from comity_gateway.moderation.karma import suspensions
from comity_gateway.moderation.people import ladder

_COLUMNS = "*, (SELECT id FROM comments WHERE key = comment_key) AS comment"
# With strikes turned off, none is given, and those from before are still refunded.
_OFF = StrikeSettings(sources=[])
# The drop-in APIs store feedback under these authors, who are no members.
_NOBODY = ("(akismet)", "(perspective)")


class Strike(Frozen):
    id: int
    member: str
    comment: str | None = Field(description="The comment's id, unless retention has deleted it.")
    source: StrikeSource
    rule: str | None
    weight: int = Field(description="How many strikes it counts as.")
    created_at: datetime
    expires_at: datetime
    refunded_at: datetime | None


async def give_or_refund(tx: Transaction, changes: Sequence[Change]) -> None:
    """Give strikes for removals, refund those that are overturned, and apply the ladder."""
    by_community = defaultdict(list)
    for change in filter(_bears_on_strikes, changes):
        by_community[change.community.id].append(change)
    # Sorted, so that two batches cannot deadlock.
    for name in sorted(by_community):
        await _follow(tx, by_community[name][0].community, by_community[name])


async def refund(
    tx: Transaction, community: Community, member: str, moderator: str, strike_id: int
) -> None:
    """Take a strike back by hand. The decision on its comment stays."""
    await suspensions.take_turn(tx, community.id)
    query = """
        SELECT true FROM strikes
        WHERE community = $1 AND member = $2 AND id = $3 AND refunded_at IS NULL
    """
    if not await tx.sql.fetchval(query, community.id, member, strike_id):
        raise NotFoundError(f'member "{member}" has no strike {strike_id} that stands')
    await _refund(tx, strike_id)
    await ladder.step_down(tx, community, {member})
    await audit.record(tx, community.id, moderator, "strike.refunded", member, strike=strike_id)


async def of_member(source: Queryable, community: str, member: str, paging: Paging) -> Page[Strike]:
    where = Where().add("community = {} AND member = {}", community, member)
    where.add("id < {}", paging.cursor)
    query = (
        f"SELECT {_COLUMNS} FROM strikes WHERE {where} ORDER BY id DESC LIMIT {paging.limit + 1:d}"
    )
    rows = await source.fetch(query, *where.arguments)
    return page_of([Strike(**row) for row in rows], paging.limit, lambda each: each.id)


def _bears_on_strikes(change: Change) -> bool:
    if change.after.author in _NOBODY:
        return False
    # Most changes are a machine's verdict that blocks nothing, and those must cost no query.
    if change.cause is not None:
        return True
    is_blocked = (change.before.status, change.after.status) == ("pending", "removed")
    return is_blocked and change.community.settings.strikes is not None


async def _follow(tx: Transaction, community: Community, changes: Sequence[Change]) -> None:
    settings = community.settings.strikes or _OFF
    query = "SELECT * FROM strikes WHERE comment_key = ANY($1) AND refunded_at IS NULL"
    rows = await tx.sql.fetch(query, [change.after.key for change in changes])
    if not (rows or settings.sources):
        return
    await suspensions.take_turn(tx, community.id)
    standing = {(row["comment_key"], row["revision"]): row for row in rows}
    rules: dict[int, Sequence[Rule]] = {}
    moved: dict[str, set[str]] = {"up": set(), "down": set()}
    for change in changes:
        comment, offence = change.after, None
        if verdict := comment.verdict:
            if (version := verdict.ruleset_version) not in rules:
                rules[version] = (await load_definition(tx.sql, community.id, version)).rules
            offence = offence_in(verdict, rules[version], settings)
        strike = standing.get((comment.key, comment.revision))
        if way := await _reconcile(tx, change, strike, offence, settings):
            moved[way].add(comment.author)
    await ladder.step_down(tx, community, moved["down"])
    await ladder.step_up(tx, community, moved["up"])


async def _reconcile(
    tx: Transaction,
    change: Change,
    strike: Record | None,
    offence: Offence | None,
    settings: StrikeSettings,
) -> Literal["up", "down"] | None:
    """Bring a text's strike in line with its offence. Says which way its author's count went."""
    counts = offence is not None and offence.source in settings.sources
    if strike is None:
        if offence is None or not counts:
            return None
        await _give(tx, change.after, offence, settings.window_days)
        return "up"
    # A ruling that only confirms a block leaves its strike, even where rulings give none.
    was_undone = change.cause == "undo" and strike["source"] == "rulings"
    if offence is None or (was_undone and not counts):
        await _refund(tx, strike["id"])
        return "down"
    if not counts or offence == Offence(strike["source"], strike["rule"], strike["weight"]):
        return None
    update = "UPDATE strikes SET source = $2, rule = $3, weight = $4 WHERE id = $1"
    await _write(tx, update, strike["id"], offence.source, offence.rule, offence.weight)
    if offence.weight == strike["weight"]:
        return None
    return "up" if offence.weight > strike["weight"] else "down"


async def _give(tx: Transaction, comment: StoredComment, offence: Offence, days: float) -> None:
    await _write(
        tx,
        """
        INSERT INTO strikes
            (community, member, comment_key, revision, source, rule, weight, expires_at)
        VALUES ($1, $2, $3, $4, $5, $6, $7, now() + $8 * interval '24 hours')
        """,
        comment.community,
        comment.author,
        comment.key,
        comment.revision,
        offence.source,
        offence.rule,
        offence.weight,
        days,
    )


async def _refund(tx: Transaction, strike_id: int) -> None:
    await _write(tx, "UPDATE strikes SET refunded_at = now() WHERE id = $1", strike_id)


async def _write(tx: Transaction, statement: str, *arguments: object) -> None:
    for row in await tx.sql.fetch(f"{statement} RETURNING {_COLUMNS}", *arguments):
        tx.append_to_feed(row["community"], "member.strike", row["member"], Strike(**row))
