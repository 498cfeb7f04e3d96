"""What a warned author may do. Each choice can be sent twice, and acts once."""

import asyncio
import time

from comity_core.domain.errors import ConflictError, ForbiddenError, NotFoundError
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.postgres import Pool, Queryable
from comity_core.storage.rulesets import load_definition
from comity_gateway.base import audit
from comity_gateway.comments import store as comments
from comity_gateway.comments.intake import Intake
from comity_gateway.comments.models import Edit, StoredComment
from comity_gateway.comments.settlement import Settlement
from comity_gateway.community.directory import Community
from comity_gateway.moderation.authors import store, warnings
from comity_gateway.moderation.authors.models import Choice, Outcome, WarningView
from comity_gateway.moderation.review import queue

# For when the signal that would end the wait is lost.
_POLL_SECONDS = 1.0


async def rewrite(
    database: Database,
    intake: Intake,
    community: Community,
    actor: str,
    comment_id: str,
    edit: Edit,
) -> StoredComment:
    await _admit_author(database, intake, community, comment_id)
    async with database.transaction() as tx:
        comment = await comments.get(tx.sql, community.id, comment_id, lock=True)
        if edit.text == comment.text and comment.revision > 1 and not comment.images:
            return comment
        await _require_open_warning(tx, comment)
        await audit.record(tx, community.id, actor, "comment.rewritten", comment.id)
        revised = await intake.revise(tx, community, comment, edit)
        if revised.revision == comment.revision:
            raise ConflictError("text: it is the one that was warned; change it, or send it anyway")
        return revised


async def withdraw(
    database: Database, settlement: Settlement, community: Community, actor: str, comment_id: str
) -> StoredComment:
    async with database.transaction() as tx:
        comment = await comments.get(tx.sql, community.id, comment_id, lock=True)
        if comment.status == "withdrawn":
            return comment
        await _require_open_warning(tx, comment)
        await audit.record(tx, community.id, actor, "comment.withdrawn", comment.id)
        return await settlement.settle(tx, comment, "withdrawn", comment.verdict)


async def send_anyway(
    database: Database,
    settlement: Settlement,
    intake: Intake,
    community: Community,
    actor: str,
    comment_id: str,
) -> StoredComment:
    await _admit_author(database, intake, community, comment_id)
    async with database.transaction() as tx:
        comment = await comments.get(tx.sql, community.id, comment_id, lock=True)
        outcome = await _present_outcome(tx.sql, comment)
        if (outcome, comment.status) == ("sent_anyway", "published"):
            return comment
        await _require_open_warning(tx, comment)
        if refusal := await _bar_to_sending(tx.sql, community, comment):
            raise ForbiddenError(refusal)
        await warnings.close(tx, comment, "sent_anyway")
        await audit.record(tx, community.id, actor, "comment.sent_anyway", comment.id)
        published = await settlement.settle(tx, comment, "published", comment.verdict)
        await queue.enqueue(tx, published, "sent_anyway", "Its author sent it despite a warning.")
        return published


async def read_warning(
    pool: Pool,
    settlement: Settlement,
    stopping: asyncio.Event,
    community: Community,
    comment_id: str,
    wait_seconds: float,
) -> WarningView:
    """The comment's latest warning, once its rewrites have come or the wait is over."""
    give_up_at = time.monotonic() + wait_seconds
    while True:
        with settlement.waiters.watching((community.id, comment_id)) as changed:
            comment = await comments.get(pool, community.id, comment_id)
            view = await _view(pool, community, comment)
            left = give_up_at - time.monotonic()
            if not view.rewrites_pending or left <= 0 or stopping.is_set():
                return view
            await asyncio.wait([changed], timeout=min(left, _POLL_SECONDS))


async def _view(source: Queryable, community: Community, comment: StoredComment) -> WarningView:
    warning = await store.latest(source, comment)
    if warning is None:
        raise NotFoundError(f'comment "{comment.id}" is {comment.status}, and was never warned')
    warned = (await comments.history(source, comment))[warning.revision - 1]
    verdict = warned.verdict
    choices: tuple[Choice, ...] = ()
    if warning.outcome is None:
        barred = await _bar_to_sending(source, community, comment)
        choices = ("rewrite", "withdraw") if barred else ("rewrite", "withdraw", "send_anyway")
    suggestions, advice = (verdict.suggestions, verdict.advice) if verdict else ((), None)
    return WarningView(
        **dict(warning),
        text=warned.text,
        violations=verdict.violations if verdict else (),
        suggestions=suggestions,
        advice=advice,
        rewrites_pending=bool(choices) and not suggestions and advice is None,
        choices=choices,
    )


async def _admit_author(
    database: Database, intake: Intake, community: Community, comment_id: str
) -> None:
    comment = await comments.get(database.pool, community.id, comment_id)
    await intake.admit(community, comment.author)


async def _present_outcome(source: Queryable, comment: StoredComment) -> Outcome | None:
    warning = await store.latest(source, comment)
    return warning.outcome if warning and warning.revision == comment.revision else None


async def _require_open_warning(tx: Transaction, comment: StoredComment) -> None:
    if comment.status == "warned":
        if not await store.overdue(tx.sql, 1, among=[comment.key]):
            return
    elif await _present_outcome(tx.sql, comment) != "expired":
        raise ConflictError(
            f'comment "{comment.id}" is {comment.status}; only a warned comment has this choice'
        )
    raise ConflictError("the warning has expired; post the text as a new comment")


async def _bar_to_sending(
    source: Queryable, community: Community, comment: StoredComment
) -> str | None:
    """Why a warned comment may not be sent anyway. Today's rules count, not those that warned."""
    if not community.settings.send_anyway:
        return "this community has turned send anyway off; rewrite the comment, or withdraw it"
    broken = {each.rule for each in comment.verdict.violations} if comment.verdict else set()
    definition = await load_definition(source, community.id, community.ruleset_version)
    for rule in definition.rules:
        if rule.id in broken and rule.action != "warn" and not rule.shadow:
            return f'the action of rule "{rule.id}" is now {rule.action}; rewrite, or withdraw'
    return None
