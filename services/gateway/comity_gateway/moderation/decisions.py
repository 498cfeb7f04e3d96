"""A moderator's ruling, and taking it back."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta

from comity_core.domain.errors import ConflictError
from comity_core.domain.verdicts import Verdict
from comity_core.runtime.database import Database, Transaction
from comity_gateway.base import audit
from comity_gateway.base.audit import AuditFilter
from comity_gateway.comments import store
from comity_gateway.comments.intake import Intake
from comity_gateway.comments.models import Ruling, StoredComment
from comity_gateway.comments.settlement import Settlement
from comity_gateway.community import examples
from comity_gateway.community.directory import Community, Directory
from comity_gateway.moderation.evaluations import endings
from comity_gateway.moderation.review import claims, queue, record
from comity_gateway.moderation.review.record import PastRuling
from comity_gateway.moderation.rulings import rule_on

_RETRY_WINDOW = timedelta(minutes=1)


async def decide(
    database: Database,
    communities: Directory,
    settlement: Settlement,
    community: str,
    comment_id: str,
    moderator: str,
    ruling: Ruling,
    item_id: int | None = None,
) -> StoredComment:
    """Apply a moderator's ruling. With `item_id`, refuse if that queue item is already decided."""
    async with database.transaction() as tx:
        comment = await store.get(tx.sql, community, comment_id, lock=True)
        is_queued = await claims.require_free_hand(tx, comment, moderator, item_id)
        if ruling.revision not in (None, comment.revision):
            raise ConflictError(
                f"revision: the comment is at revision {comment.revision}; read it again first"
            )
        if not is_queued and await _is_retry(tx, comment, moderator, ruling):
            return comment
        return await rule_on(
            communities,
            settlement,
            tx,
            comment,
            ruler="moderator",
            actor=moderator,
            publish=ruling.publishes,
            violates=ruling.violates,
            reason=ruling.reason,
            teaches=ruling.teach,
        )


async def undo(
    database: Database,
    settlement: Settlement,
    intake: Intake,
    community: Community,
    comment_id: str,
    moderator: str,
) -> StoredComment:
    """Put back what the latest ruling changed: the comment, its queue item and the examples."""
    async with database.transaction() as tx:
        comment = await store.get(tx.sql, community.id, comment_id, lock=True)
        await claims.require_free_hand(tx, comment, moderator)
        ruling = undoable(comment, await record.latest(tx, comment))
        await record.mark_undone(tx, comment, ruling)
        if ruling.taught_in is not None:
            await examples.unteach(tx, community.id, moderator, comment.key, ruling.taught_in)
        await audit.record(
            tx,
            community.id,
            moderator,
            "ruling.undone",
            comment.id,
            was=comment.status,
            now=ruling.status_before,
        )
        return (await restore(settlement, intake, tx, community, [(comment, ruling)]))[0]


async def _is_retry(
    tx: Transaction, comment: StoredComment, moderator: str, ruling: Ruling
) -> bool:
    """Whether this repeats the ruling just made. Recorded twice, it could not be undone."""
    if not ruling.is_said_by(comment.verdict):
        return False
    if (latest := await record.latest(tx, comment)) and latest.teaches != ruling.teach:
        return False
    wanted = AuditFilter(subject=comment.id, since=comment.updated_at, limit=1)
    return any(
        (entry.action, entry.actor, entry.reason) == ("comment.ruled", moderator, ruling.reason)
        and datetime.now(UTC) - entry.created_at < _RETRY_WINDOW
        for entry in (await audit.read(tx.sql, comment.community, wanted)).items
    )


def undoable(comment: StoredComment, ruling: PastRuling | None) -> PastRuling:
    """A comment's latest ruling, if it can be undone. Otherwise it raises, saying why not."""
    if ruling is None or ruling.ruler != "moderator":
        raise ConflictError("no moderator has had the last word on this comment")
    if ruling.undone_at is not None:
        raise ConflictError("the latest ruling is undone already")
    if (ruling.revision, ruling.status) != (comment.revision, comment.status):
        raise ConflictError("the comment has changed since the ruling; rule on it again instead")
    return ruling


async def restore(
    settlement: Settlement,
    intake: Intake,
    tx: Transaction,
    community: Community,
    undone: Sequence[tuple[StoredComment, PastRuling]],
) -> list[StoredComment]:
    """Put locked comments, and their places in the queue, back as they were before rulings."""
    outcomes = [(c, ruling.status_before, _verdict_before(c, ruling)) for c, ruling in undone]
    settled = await settlement.settle_many(tx, outcomes, "undo")
    restored = []
    for comment, (_, ruling) in zip(settled, undone, strict=True):
        await queue.reopen(tx, comment, ruling.created_at)
        await endings.reopen_appeal(tx, comment)
        # The judge's verdict may have come meanwhile, and been set aside for the ruling.
        is_pending = comment.status == "pending"
        restored.append(
            await intake.send_to_judge(tx, community, comment) if is_pending else comment
        )
    return restored


def _verdict_before(comment: StoredComment, ruling: PastRuling) -> Verdict | None:
    verdict = ruling.verdict_before
    if verdict and verdict.explanation is None and comment.verdict:
        # It may have been written after the ruling, and is not asked for twice.
        return verdict.model_copy(update={"explanation": comment.verdict.explanation})
    return verdict
