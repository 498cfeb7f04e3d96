"""How an evaluation ends, and all that can happen to it afterwards.

Each change is made under the lock of its comment, and is told to the platform in full.
"""

from collections.abc import Sequence

from comity_core.domain.aces.results import Result
from comity_core.domain.errors import ConflictError
from comity_core.events.evaluations import EvaluationFinished, EvaluationStopped
from comity_core.runtime.database import Transaction
from comity_gateway.base import audit
from comity_gateway.comments import store as comments
from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment
from comity_gateway.moderation.evaluations import banners, store
from comity_gateway.moderation.evaluations.models import AppealStatus, Evaluation, EvaluationRuling
from comity_gateway.moderation.evaluations.starting import GONE
from comity_gateway.moderation.review import queue, triage

_APPEALED = (
    "Its author appealed its evaluation. Overrule that to grant the appeal; "
    "publishing or removing the post denies it."
)


async def on_finished(tx: Transaction, event: EvaluationFinished) -> None:
    query = "SELECT comment_key FROM evaluations WHERE key = $1"
    key = await tx.sql.fetchval(query, event.evaluation)
    comment = (await comments.lock(tx.sql, [key])).get(key)
    if comment is None or not await _finish(tx, comment, event.evaluation, event.result):
        return
    await tell(tx, comment, "evaluation.finished")
    if "escalate" in event.result.actions:
        await queue.enqueue(
            tx, comment, "evaluation_escalated", banners.why_escalated(event.result)
        )


async def stop_or_update(tx: Transaction, changes: Sequence[Change]) -> None:
    """Stop the evaluation of a post that is gone. Pass on an edit, or an appeal's denial."""
    for change in changes:
        before, after = change.before, change.after
        # Most changes are a new comment's first verdict, and those must cost no query.
        if before.status == "pending" and after.status not in GONE:
            continue
        if (evaluation := await store.latest(tx.sql, after)) is None:
            continue
        if evaluation.stage is not None:
            if after.status in GONE:
                await _stop(tx, after, evaluation, f"the post was {after.status}")
                await tell(tx, after, "evaluation.finished")
        elif after.status == "pending":
            if evaluation.banner is not None:
                await tell(tx, after, "evaluation.changed")
        elif "evaluation_appealed" in triage.answered(change):
            await _decide_appeal(tx, after, evaluation, "denied")


async def appeal(tx: Transaction, comment: StoredComment, reason: str | None) -> Evaluation:
    evaluation = await store.get(tx.sql, comment)
    if (evaluation.appeal, evaluation.appeal_reason) == ("open", reason):
        return evaluation
    if evaluation.appeal is not None:
        raise ConflictError(
            f"an evaluation can be appealed once; its appeal is {evaluation.appeal}"
        )
    if comment.status in GONE or not set(evaluation.actions) - {"escalate"}:
        raise ConflictError("only an evaluation that restricts a post can be appealed")
    query = "UPDATE evaluations SET appeal = 'open', appeal_reason = $2 WHERE key = $1"
    await tx.sql.execute(query, evaluation.id, reason)
    await queue.enqueue(tx, comment, "evaluation_appealed", _APPEALED)
    return await store.get(tx.sql, comment)


async def reopen_appeal(tx: Transaction, comment: StoredComment) -> None:
    """Reopen an evaluation's appeal that an undone ruling had denied."""
    if "evaluation_appealed" in await queue.open_reasons(tx, comment) and await tx.sql.fetchval(
        """
        UPDATE evaluations SET appeal = 'open' WHERE appeal = 'denied'
            AND key = (SELECT max(key) FROM evaluations WHERE comment_key = $1)
        RETURNING true
        """,
        comment.key,
    ):
        await tell(tx, comment, "evaluation.changed")


async def rule(
    tx: Transaction, comment: StoredComment, actor: str, ruling: EvaluationRuling
) -> Evaluation:
    evaluation, overruling = await store.get(tx.sql, comment), ruling.overrule
    if evaluation.stage is not None:
        if overruling is None:
            raise ConflictError("the evaluation is still running, so there is nothing to uphold")
        await _stop(tx, comment, evaluation, "a moderator overruled it")
    query = "UPDATE evaluations SET overruling = $2 WHERE key = $1"
    await tx.sql.execute(query, evaluation.id, overruling)
    await _decide_appeal(tx, comment, evaluation, "granted" if overruling else "denied")
    await queue.dismiss(tx, comment, {"evaluation_appealed", "evaluation_escalated"})
    ruled = await store.get(tx.sql, comment)
    await audit.record(
        tx,
        comment.community,
        actor,
        "evaluation.overruled" if overruling else "evaluation.upheld",
        comment.id,
        reason=ruling.reason,
        was=evaluation.actions,
        now=ruled.actions,
    )
    if evaluation.stage is not None:
        await tell(tx, comment, "evaluation.finished")
    elif (ruled.banner, ruled.actions) != (evaluation.banner, evaluation.actions):
        await tell(tx, comment, "evaluation.changed")
    return ruled


async def _stop(
    tx: Transaction, comment: StoredComment, evaluation: Evaluation, cause: str
) -> None:
    result = Result(outcome="stopped", cause=cause, tally=evaluation.tally)
    await _finish(tx, comment, evaluation.id, result)
    tx.publish_event(EvaluationStopped(community=comment.community, evaluation=evaluation.id))


async def _finish(tx: Transaction, comment: StoredComment, key: int, result: Result) -> bool:
    """Store an evaluation's result. False if it had ended already."""
    if not await tx.sql.fetchval(
        """
        UPDATE evaluations SET finished_at = now(), result = $2
        WHERE key = $1 AND finished_at IS NULL RETURNING true
        """,
        key,
        result,
    ):
        return False
    if members := await store.evaluators(tx.sql, key):
        notice = {"comment": comment.id, "outcome": result.outcome, "members": members}
        tx.append_to_feed(comment.community, "evaluation.evaluators", comment.id, notice)
    return True


async def _decide_appeal(
    tx: Transaction, comment: StoredComment, evaluation: Evaluation, status: AppealStatus
) -> None:
    if evaluation.appeal == "open":
        query = "UPDATE evaluations SET appeal = $2 WHERE key = $1"
        await tx.sql.execute(query, evaluation.id, status)
        notice = {"comment": comment.id, "member": comment.author, "status": status}
        tx.append_to_feed(comment.community, "evaluation.appeal.decided", comment.id, notice)


async def tell(tx: Transaction, comment: StoredComment, kind: str) -> None:
    # The author's own words stay out of the feed, which outlives an erased post.
    notice = (await store.get(tx.sql, comment)).model_dump(exclude={"excerpt", "appeal_reason"})
    tx.append_to_feed(comment.community, kind, comment.id, notice)
