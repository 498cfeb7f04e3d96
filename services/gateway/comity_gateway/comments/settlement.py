"""The one path by which a comment's status or verdict changes."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from comity_core.domain.verdicts import Verdict
from comity_core.events.base import correlation_id
from comity_core.events.judging import ExplanationRequested, ExplanationWritten, VerdictReached
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.feed import FeedGrew
from comity_core.runtime.service import Service
from comity_gateway.base.metrics import VERDICT_SECONDS
from comity_gateway.base.waiters import Waiters
from comity_gateway.comments import store, trust
from comity_gateway.comments.changes import Cause, Change, Listener
from comity_gateway.comments.checks.cache import VerdictCache, cache_key
from comity_gateway.comments.models import Status, StoredComment
from comity_gateway.comments.outcomes import status_after, status_when_trusted
from comity_gateway.community.directory import Community, Directory
from comity_gateway.community.lockdown import held

GROUP = "gateway"
_NOTICE_FIELDS = ("id", "author", "status", "revision", "verdict")


class Settlement:
    def __init__(
        self,
        database: Database,
        communities: Directory,
        cache: VerdictCache,
        listeners: Sequence[Listener] = (),
    ) -> None:
        self._database = database
        self._communities = communities
        self._cache = cache
        # Each is told of every change, in the transaction that makes it.
        self.listeners = list(listeners)
        # By (community, comment id). None means: it changed in another process, so read it.
        self.waiters = Waiters[StoredComment | None]()

    def register(self, service: Service) -> None:
        service.signals.on(FeedGrew, self._wake_waiters)
        service.bus.subscribe(
            Subscription(
                VerdictReached, GROUP, self._on_verdicts, batch_size=64, max_in_flight=64, fair=True
            )
        )
        service.bus.react(ExplanationWritten, GROUP, self._on_explanation)

    async def settle(
        self,
        tx: Transaction,
        comment: StoredComment,
        status: Status,
        verdict: Verdict | None,
        cause: Cause | None = None,
    ) -> StoredComment:
        """Set a locked comment's status and verdict, and run the listeners."""
        return (await self.settle_many(tx, [(comment, status, verdict)], cause))[0]

    async def settle_many(
        self,
        tx: Transaction,
        outcomes: Sequence[tuple[StoredComment, Status, Verdict | None]],
        cause: Cause | None = None,
    ) -> list[StoredComment]:
        """The same for several, of which the listeners are told at once."""
        correlations = {comment.key: correlation_id.get() for comment, _, _ in outcomes}
        homes = await self._communities_of(tx, (comment for comment, _, _ in outcomes))
        return await self._settle_all(tx, outcomes, homes, correlations, cause)

    async def accept_verdicts(
        self,
        tx: Transaction,
        judged: Sequence[tuple[StoredComment, Verdict]],
        correlations: Mapping[int, str | None],
    ) -> list[StoredComment]:
        """Settle pending comments by what a machine said. `correlations` is by comment key."""
        judged = [(comment, held(verdict, comment.circumstances)) for comment, verdict in judged]
        homes = await self._communities_of(tx, (comment for comment, _ in judged))
        outcomes = [(c, status_after(v, homes[c.community].settings), v) for c, v in judged]
        spared = await trust.spared(tx.sql, [(c, v) for c, s, v in outcomes if s == "held"])
        outcomes = [
            (c, status_when_trusted(v) if c.key in spared else s, v) for c, s, v in outcomes
        ]
        settled = await self._settle_all(tx, outcomes, homes, correlations)
        for (before, verdict), after in zip(judged, settled, strict=True):
            waited = (after.updated_at - before.updated_at).total_seconds()
            tx.after_commit(
                partial(VERDICT_SECONDS.labels("comment", verdict.decided_by).observe, waited)
            )
            if verdict.decision == "review":
                tx.publish_event(
                    ExplanationRequested(
                        correlation_id=correlations[after.key],
                        community=after.community,
                        comment_key=after.key,
                        revision=after.revision,
                        subject=after.subject,
                        verdict=verdict,
                    )
                )
        return settled

    async def amend(
        self, tx: Transaction, comment: StoredComment, kind: str, **parts: object
    ) -> None:
        """Add parts that came late to a locked comment's verdict, and tell the platform."""
        if comment.verdict is not None:
            verdict = comment.verdict.model_copy(update=parts)
            await store.set_outcomes(tx.sql, [(comment.key, comment.status, verdict)])
            notice = {"id": comment.id, "revision": comment.revision, **parts}
            tx.append_to_feed(comment.community, kind, comment.id, notice)

    async def _communities_of(
        self, tx: Transaction, comments: Iterable[StoredComment]
    ) -> dict[str, Community]:
        names = {comment.community for comment in comments}
        return {name: await self._communities.within(tx.sql, name) for name in names}

    async def _settle_all(
        self,
        tx: Transaction,
        outcomes: Sequence[tuple[StoredComment, Status, Verdict | None]],
        communities: Mapping[str, Community],
        correlations: Mapping[int, str | None],
        cause: Cause | None = None,
    ) -> list[StoredComment]:
        if not outcomes:
            return []
        now = await store.set_outcomes(tx.sql, [(c.key, s, v) for c, s, v in outcomes])
        changes = []
        for before, status, verdict in outcomes:
            after = before.model_copy(
                update={"status": status, "verdict": verdict, "updated_at": now}
            )
            community = communities[after.community]
            changes.append(Change(community, before, after, cause, correlations[after.key]))
            if status != "pending":
                notice = {field: getattr(after, field) for field in _NOTICE_FIELDS}
                tx.append_to_feed(after.community, "verdict", after.id, notice)
                tx.after_commit(partial(self.waiters.wake, (after.community, after.id), after))
        for listener in self.listeners:
            await listener(tx, changes)
        return [change.after for change in changes]

    async def _on_verdicts(self, events: Sequence[VerdictReached]) -> None:
        async with self._database.transaction() as tx:
            claimed = await tx.claim(GROUP, events)
            comments = await store.lock(tx.sql, [event.comment_key for event in claimed])
            judged, correlations = {}, {}
            for event in claimed:
                comment = comments.get(event.comment_key)
                if comment is None or comment.revision != event.revision:
                    continue
                version = event.verdict.ruleset_version
                key = cache_key(comment.community, version, comment.subject)
                # A reply was judged with its conversation, which this key lacks.
                if comment.reply_to is None:
                    self._cache.put(key, event.verdict, event.model)
                # If it is pending no longer, a human got there first.
                if comment.status == "pending":
                    judged[comment.key] = comment, event.verdict
                    correlations[comment.key] = event.correlation_id
            await self.accept_verdicts(tx, list(judged.values()), correlations)

    async def _on_explanation(self, tx: Transaction, event: ExplanationWritten) -> None:
        comment = (await store.lock(tx.sql, [event.comment_key])).get(event.comment_key)
        if comment is not None and comment.revision == event.revision:
            await self.amend(tx, comment, "explanation", explanation=event.explanation)

    def _wake_waiters(self, signal: FeedGrew) -> None:
        for community, subjects in signal.subjects.items():
            for subject in subjects:
                self.waiters.wake((community, subject), None)
