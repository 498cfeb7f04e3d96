"""What a moderator reads about one member."""

from contextlib import suppress
from datetime import datetime

from pydantic import Field

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import Frozen
from comity_core.domain.scouts.settings import Penalties
from comity_core.runtime.postgres import Queryable
from comity_gateway.base.conditions import Where
from comity_gateway.base.pages import Page, Paging, page_of
from comity_gateway.comments.models import Status
from comity_gateway.comments.outcomes import Ruler
from comity_gateway.community.directory import Community
from comity_gateway.community.members import store as members
from comity_gateway.community.members.models import Member
from comity_gateway.moderation.karma import ledger, suspensions
from comity_gateway.moderation.karma.suspensions import ListedSuspension, Suspension
from comity_gateway.moderation.people import actions, ladder
from comity_gateway.moderation.people.actions import MemberAction

_SUSPENSIONS_SHOWN = 50


class MemberRecord(Frozen):
    id: str
    details: Member | None = Field(description="Null for an author who was never synced.")
    comments: dict[Status, int] = Field(description="How many they have of each status.")
    karma: int
    strikes: int
    trust: MemberAction | None
    suspension: Suspension | None
    suspensions: list[ListedSuspension] = Field(description=f"The latest {_SUSPENSIONS_SHOWN}.")


class RulingOnMember(Frozen):
    id: int
    comment: str = Field(description="The comment's id.")
    ruler: Ruler
    status: Status
    status_before: Status
    created_at: datetime
    undone_at: datetime | None


async def count_strikes(source: Queryable, community: Community, member: str) -> int:
    """Those that count towards a suspension: on the ladder, or else among juries' penalties."""
    if community.settings.strikes is not None:
        return await ladder.count_strikes(source, community.id, member)
    scouts = community.settings.scouts
    penalties = (scouts.penalties if scouts else None) or Penalties()
    return await ledger.count_strikes(source, community.id, member, penalties.window_days)


async def read(source: Queryable, community: Community, member: str) -> MemberRecord:
    whose, details = (community.id, member), None
    with suppress(NotFoundError):
        details = await members.get(source, *whose)
    by_status = (
        "SELECT status, count(*) FROM comments WHERE community = $1 AND author = $2 GROUP BY 1"
    )
    latest = f"""
        SELECT * FROM suspensions WHERE community = $1 AND member = $2
        ORDER BY id DESC LIMIT {_SUSPENSIONS_SHOWN}
    """
    return MemberRecord(
        id=member,
        details=details,
        comments={row["status"]: row["count"] for row in await source.fetch(by_status, *whose)},
        karma=await ledger.balance(source, *whose),
        strikes=await count_strikes(source, community, member),
        trust=await actions.trust_in(source, *whose),
        suspension=await suspensions.current(source, *whose),
        suspensions=[ListedSuspension(**row) for row in await source.fetch(latest, *whose)],
    )


async def rulings_on(
    source: Queryable, community: str, member: str, paging: Paging
) -> Page[RulingOnMember]:
    where = Where().add("comments.community = {} AND author = {}", community, member)
    where.add("rulings.id < {}", paging.cursor)
    rows = await source.fetch(
        f"""
        SELECT rulings.*, comments.id AS comment FROM rulings JOIN comments ON key = comment_key
        WHERE {where} ORDER BY rulings.id DESC LIMIT {paging.limit + 1:d}
        """,
        *where.arguments,
    )
    return page_of([RulingOnMember(**row) for row in rows], paging.limit, lambda each: each.id)
