"""The life of a warning: it opens, gets its rewrites, and is answered or expires."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import get_args

from comity_core.events.suggesting import AuthorWarned, SuggestionsReady, WarnedText
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.logs import correlated
from comity_core.runtime.series import start_at_zero
from comity_core.runtime.service import Service
from comity_gateway.base.metrics import WARNINGS_CLOSED
from comity_gateway.comments import store as comments
from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.settlement import GROUP, Settlement
from comity_gateway.comments.statistics import counts
from comity_gateway.comments.statistics.counts import Count
from comity_gateway.moderation.authors import store
from comity_gateway.moderation.authors.models import Outcome

_SWEEP_COMMENTS = 100

start_at_zero(WARNINGS_CLOSED, get_args(Outcome))


class Warnings:
    def __init__(self, database: Database, settlement: Settlement) -> None:
        self._database = database
        self._settlement = settlement

    def register(self, service: Service) -> None:
        service.bus.react(SuggestionsReady, GROUP, self._attach)
        service.whenever(store.ANY_RUN_OUT, self._expire_overdue)

    async def _attach(self, tx: Transaction, event: SuggestionsReady) -> None:
        comment = (await comments.lock(tx.sql, [event.comment_key])).get(event.comment_key)
        if comment and comment.revision == event.revision and comment.status == "warned":
            await self._settlement.amend(tx, comment, "suggestions", **event.offer.verdict_parts)

    async def _expire_overdue(self) -> None:
        while keys := await store.overdue(self._database.pool, _SWEEP_COMMENTS):
            async with self._database.transaction() as tx:
                locked = await comments.lock(tx.sql, keys)
                # Again, because an author may have answered before the lock was taken.
                for key in await store.overdue(tx.sql, _SWEEP_COMMENTS, among=locked):
                    comment = locked[key]
                    await close(tx, comment, "expired")
                    await self._settlement.settle(tx, comment, "withdrawn", comment.verdict)


async def close(
    tx: Transaction, comment: StoredComment, outcome: Outcome, *, took_suggestion: bool = False
) -> None:
    """Record how a locked comment's open warning ended. The first outcome stands."""
    if revision := await store.close(tx.sql, comment.key, outcome, took_suggestion):
        notice = {"id": comment.id, "revision": revision, "outcome": outcome}
        tx.append_to_feed(comment.community, "warning.closed", comment.id, notice)
        tx.after_commit(WARNINGS_CLOSED.labels(outcome).inc)
        if outcome != "overruled":  # That is no choice of the author's, and it can be undone.
            choice = "took_suggestion" if took_suggestion else outcome
            await counts.add(tx, Count(comment.community, datetime.now(UTC), "choices", choice))


async def open_or_close(tx: Transaction, changes: Sequence[Change]) -> None:
    """Open a warning for each newly warned comment, and close it when the status changes."""
    opened = []
    for change in changes:
        before, after = change.before, change.after
        if before.status == "warned" and after.status != "warned":
            await _close_by_change(tx, before, after)
        elif after.status == "warned" and before.status != "warned":
            opened.append((after, change.community.settings.warning_lifetime_seconds))
            with correlated(change.correlation_id):
                _request_rewrites(tx, after)
    if opened:
        await store.open_all(tx.sql, opened)


async def _close_by_change(tx: Transaction, before: StoredComment, after: StoredComment) -> None:
    """Close a warning with the outcome that the new status implies. Any edit is a rewrite."""
    if after.status == "pending":
        offered = before.verdict.suggestions if before.verdict else ()
        await close(tx, after, "rewritten", took_suggestion=after.text in offered)
    else:
        await close(tx, after, "withdrawn" if after.status == "withdrawn" else "overruled")


def _request_rewrites(tx: Transaction, comment: StoredComment) -> None:
    if comment.verdict is not None:
        tx.publish_event(
            AuthorWarned(
                community=comment.community,
                comment_key=comment.key,
                revision=comment.revision,
                warned=WarnedText.of(comment.subject, comment.verdict),
            )
        )
