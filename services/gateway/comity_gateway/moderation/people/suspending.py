"""A moderator's suspending of a member, and the member's appeal against any suspension."""

from asyncpg import Record
from pydantic import Field

from comity_core.domain.errors import ConflictError, NotFoundError
from comity_core.domain.fields import Input, Paragraph
from comity_core.domain.strikes import SuspensionSeconds
from comity_core.runtime.database import Transaction
from comity_gateway.base import audit
from comity_gateway.moderation.karma import suspensions
from comity_gateway.moderation.karma.suspensions import ListedSuspension, Suspension
from comity_gateway.moderation.people.actions import IS_RECENT, Grounds


class SuspensionOrder(Grounds):
    seconds: SuspensionSeconds | None = Field(description="Null is for good.", examples=[86_400])


class AppealRuling(Input):
    grant: bool = Field(description="Granting it lifts the suspension.")
    reason: Paragraph | None = Field(None, description="For the audit log.")


async def suspend(
    tx: Transaction, community: str, member: str, moderator: str, order: SuspensionOrder
) -> ListedSuspension:
    """It replaces those in force, so it can shorten one. A retry gives the first."""
    in_force = await _hold(tx, community, member)
    terms = moderator, order.reason, order.note
    for row in in_force:
        is_same = (row["moderator"], row["reason"], row["note"]) == terms
        ends_alike = row["ends_at"] == suspensions.end_of(row["created_at"], order.seconds)
        if is_same and ends_alike and row["is_recent"]:
            return ListedSuspension(**row)
    await tx.sql.execute(
        """
        UPDATE suspensions
        SET lifted_at = now(), appeal = CASE appeal WHEN 'open' THEN 'lapsed' ELSE appeal END
        WHERE id = ANY($1)
        """,
        [row["id"] for row in in_force],
    )
    if any(row["appeal"] == "open" for row in in_force):
        _tell_outcome(tx, community, member, "lapsed")
    (given,) = await tx.sql.fetch(
        """
        INSERT INTO suspensions
            (community, member, ends_at, moderator, reason, note, source, strikes, strikes_needed)
        VALUES ($1, $2, $3, $4, $5, $6, 'moderator', '{}', 0) RETURNING *
        """,
        community,
        member,
        suspensions.end_of(await tx.sql.fetchval("SELECT now()"), order.seconds),
        *terms,
    )
    await suspensions.enforce(tx, community, [member])
    await audit.record(
        tx,
        community,
        moderator,
        "suspension.given",
        member,
        reason=order.reason,
        seconds=order.seconds,
    )
    return ListedSuspension(**given)


async def lift(
    tx: Transaction, community: str, member: str, moderator: str, reason: str | None = None
) -> None:
    ids = [row["id"] for row in await _hold(tx, community, member)]
    if not await suspensions.lift_these(tx, community, ids):
        raise _not_suspended(member)
    await audit.record(tx, community, moderator, "suspension.lifted", member, reason=reason)


async def appeal(
    tx: Transaction, community: str, member: str, actor: str, reason: str | None
) -> Suspension:
    """Against the suspension that ends last, once. A retry does no harm."""
    if not (in_force := await _hold(tx, community, member)):
        raise _not_suspended(member)
    longest = in_force[0]
    if (longest["appeal"], longest["appeal_reason"]) == ("open", reason):
        return Suspension(**longest)
    if longest["appeal"] is not None:
        raise ConflictError(f"a suspension can be appealed once; its appeal is {longest['appeal']}")
    query = "UPDATE suspensions SET appeal = 'open', appeal_reason = $2 WHERE id = $1 RETURNING *"
    (row,) = await tx.sql.fetch(query, longest["id"], reason)
    await audit.record(tx, community, actor, "suspension.appealed", member)
    tx.append_to_feed(community, "member.appealed", member, {"member": member})
    return Suspension(**row)


async def decide_appeal(
    tx: Transaction, community: str, member: str, moderator: str, ruling: AppealRuling
) -> None:
    ids = [row["id"] for row in await _hold(tx, community, member) if row["appeal"] == "open"]
    if not ids:
        raise ConflictError(f'member "{member}" has no open appeal against a suspension in force')
    if ruling.grant:
        await lift(tx, community, member, moderator, ruling.reason)
        return
    await tx.sql.execute("UPDATE suspensions SET appeal = 'denied' WHERE id = ANY($1)", ids)
    await audit.record(tx, community, moderator, "suspension.upheld", member, reason=ruling.reason)
    _tell_outcome(tx, community, member, "denied")


async def _hold(tx: Transaction, community: str, member: str) -> list[Record]:
    """Those in force, the one that ends last first. Nothing else changes them until the commit."""
    await suspensions.take_turn(tx, community)
    query = f"""
        SELECT *, {IS_RECENT} AS is_recent FROM current_suspensions
        WHERE community = $1 AND member = $2 ORDER BY ends_at DESC, id DESC
    """
    return await tx.sql.fetch(query, community, member)


def _tell_outcome(tx: Transaction, community: str, member: str, status: str) -> None:
    notice = {"member": member, "status": status}
    tx.append_to_feed(community, "member.appeal.decided", member, notice)


def _not_suspended(member: str) -> NotFoundError:
    return NotFoundError(f'member "{member}" is not suspended')
