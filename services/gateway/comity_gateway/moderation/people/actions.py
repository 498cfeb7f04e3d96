"""Warning a member, trusting them and keeping notes on them, and undoing each."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import Frozen, Input, Paragraph
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.base import audit
from comity_gateway.base.conditions import Where
from comity_gateway.base.pages import Page, Paging, page_of
from comity_gateway.moderation.karma import suspensions

ActionKind = Literal["warning", "trust", "note"]

# The same request again within this time is a retry.
IS_RECENT = "created_at > now() - interval '1 minute'"
# Notes are for moderators alone, so the platform hears nothing of them.
_EVENTS: dict[ActionKind, str] = {"warning": "member.warned", "trust": "member.trusted"}


class Grounds(Input):
    reason: Paragraph = Field(description="The member may be shown it.", examples=["Spam."])
    note: Paragraph | None = Field(None, description="For moderators alone.")


class MemberWarning(Frozen):
    """As the member may see it."""

    id: int
    reason: str | None
    created_at: datetime


class MemberAction(MemberWarning):
    kind: ActionKind
    note: str | None
    moderator: str
    undone_at: datetime | None


async def take(
    tx: Transaction,
    community: str,
    member: str,
    moderator: str,
    kind: ActionKind,
    *,
    reason: str | None,
    note: str | None,
) -> MemberAction:
    """A retry gives the first, and so does trusting a member who is trusted."""
    await suspensions.take_turn(tx, community)
    terms = community, member, kind, moderator, reason, note
    if earlier := await tx.sql.fetchrow(
        f"""
        SELECT * FROM member_actions
        WHERE community = $1 AND member = $2 AND kind = $3 AND undone_at IS NULL AND (
            kind = 'trust' OR {IS_RECENT}
                AND (moderator, reason, note) IS NOT DISTINCT FROM ($4::text, $5::text, $6::text)
        )
        """,
        *terms,
    ):
        return MemberAction(**earlier)
    (row,) = await tx.sql.fetch(
        """
        INSERT INTO member_actions (community, member, kind, moderator, reason, note)
        VALUES ($1, $2, $3, $4, $5, $6) RETURNING *
        """,
        *terms,
    )
    await audit.record(tx, community, moderator, f"{kind}.given", member, reason=reason)
    if kind in _EVENTS:
        notice = {"member": member, "id": row["id"], "reason": reason}
        tx.append_to_feed(community, _EVENTS[kind], member, notice)
    return MemberAction(**row)


async def undo(
    tx: Transaction, community: str, member: str, moderator: str, action_id: int
) -> None:
    kind = await tx.sql.fetchval(
        """
        UPDATE member_actions SET undone_at = now()
        WHERE community = $1 AND member = $2 AND id = $3 AND undone_at IS NULL RETURNING kind
        """,
        community,
        member,
        action_id,
    )
    if kind is None:
        raise NotFoundError(f'member "{member}" has no action {action_id} that stands')
    await audit.record(tx, community, moderator, f"{kind}.undone", member)
    if kind in _EVENTS:
        notice = {"member": member, "id": action_id}
        tx.append_to_feed(community, f"member.{kind}.undone", member, notice)


async def trust_in(source: Queryable, community: str, member: str) -> MemberAction | None:
    found = await of_member(source, community, member, Paging(limit=1), standing="trust")
    return found.items[0] if found.items else None


async def of_member(
    source: Queryable,
    community: str,
    member: str,
    paging: Paging,
    *,
    standing: ActionKind | None = None,
) -> Page[MemberAction]:
    """Newest first. With `standing`, only those of that kind that are not undone."""
    where = Where().add("community = {} AND member = {}", community, member)
    where.add("kind = {} AND undone_at IS NULL", standing).add("id < {}", paging.cursor)
    query = (
        f"SELECT * FROM member_actions WHERE {where} ORDER BY id DESC LIMIT {paging.limit + 1:d}"
    )
    rows = await source.fetch(query, *where.arguments)
    return page_of([MemberAction(**row) for row in rows], paging.limit, lambda each: each.id)
