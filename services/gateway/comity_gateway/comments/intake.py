"""Taking in new and edited comments, and waiting for their verdicts."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass

from comity_core.domain.errors import (
    ConflictError,
    ForbiddenError,
    NotFoundError,
    RateLimitedError,
    UnavailableError,
)
from comity_core.domain.images import Attachment
from comity_core.events.base import correlation_id
from comity_core.events.judging import CommentSubmitted, ImagesSubmitted
from comity_core.runtime.batching import Batcher
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.outages import is_outage
from comity_gateway.comments import store
from comity_gateway.comments.checks.cache import VerdictCache, cache_key
from comity_gateway.comments.image_store import attach
from comity_gateway.comments.images.decoding import decode_all
from comity_gateway.comments.models import Edit, StoredComment, Submission
from comity_gateway.comments.settlement import Settlement
from comity_gateway.comments.situations import authors, places
from comity_gateway.community.directory import Community
from comity_gateway.community.limits.shedding import Shedding

_BATCH_COMMENTS = 64
# Clients that were answered together come back together, and a transaction is costly.
_GATHER_SECONDS = 0.005
# For when the signal that would end the wait is lost.
_POLL_SECONDS = 1.0

# Given the community and the author, it raises if they may not post.
AuthorCheck = Callable[[Community, str], Awaitable[None]]
_Pending = Sequence[tuple[Community, StoredComment]]
# Gives locked comments, in order, all that is known of their authors and places.
Resolve = Callable[[Transaction, _Pending], Awaitable[list[StoredComment]]]


async def _as_stored(_: Transaction, pending: _Pending) -> list[StoredComment]:
    return [comment for _, comment in pending]


@dataclass(frozen=True, slots=True)
class _Arrival:
    community: Community
    submission: Submission
    images: tuple[Attachment, ...]
    correlation_id: str | None

    @property
    def name(self) -> tuple[str, str]:
        return self.community.id, self.submission.id


class Intake:
    def __init__(
        self,
        database: Database,
        stopping: asyncio.Event,
        settlement: Settlement,
        cache: VerdictCache,
        shedding: Shedding,
        author_checks: Sequence[AuthorCheck] = (),
        store_seconds: float = 10,
        resolve: Resolve = _as_stored,
    ) -> None:
        self._database = database
        self._stopping = stopping
        self._store_seconds = store_seconds
        self._settlement = settlement
        self._cache = cache
        self._shedding = shedding
        self._resolve = resolve
        self._arrivals = Batcher(self._store, _BATCH_COMMENTS, _GATHER_SECONDS)
        self.author_checks = list(author_checks)

    async def submit(
        self, community: Community, submission: Submission, wait_seconds: float = 0
    ) -> StoredComment:
        """Store a comment, and optionally wait for its verdict. A repeat gives the same comment."""
        images = await decode_all(submission.images)
        with self._settlement.waiters.watching((community.id, submission.id)) as changed:
            arrival = _Arrival(community, submission, images, correlation_id.get())
            return await self._once_judged(await self._take_in(arrival), changed, wait_seconds)

    async def edit(
        self, community: Community, comment_id: str, edit: Edit, wait_seconds: float = 0
    ) -> StoredComment:
        author = (await store.get(self._database.pool, community.id, comment_id)).author
        await self.admit(community, author)
        with self._shedding.storing(community, edit.text):
            async with self._database.transaction() as tx:
                comment = await store.get(tx.sql, community.id, comment_id, lock=True)
                comment = await self.revise(tx, community, comment, edit)
        return await self.get(community.id, comment_id, wait_seconds) if wait_seconds else comment

    async def revise(
        self, tx: Transaction, community: Community, comment: StoredComment, edit: Edit
    ) -> StoredComment:
        """Give a locked comment a new text, and have it judged again."""
        parent = places.parent_after(comment, edit.context)
        images = await decode_all(edit.images) if "images" in edit.model_fields_set else None
        refs = comment.images if images is None else tuple(image.ref for image in images)
        moved = places.changes(comment, edit.context)
        names = edit.attachments if "attachments" in edit.model_fields_set else comment.attachments
        is_same = (edit.text, parent, refs) == (comment.text, comment.parent, comment.images)
        is_same = is_same and tuple(names) == comment.attachments
        if is_same and not moved:
            return comment
        if comment.status == "withdrawn":
            raise ConflictError("a withdrawn comment cannot be edited; post a new one")
        if comment.status == "removed" and comment.ruled_by_human:
            raise ConflictError("a comment that a person removed cannot be edited; appeal instead")
        if is_same and moved.keys() == {"url"}:
            # No rule reads the permalink, so there is nothing new to judge.
            return await places.move(tx.sql, comment, moved)
        revised = await store.revise(tx.sql, comment, edit.text, parent)
        if images is not None:
            revised = await attach(tx.sql, revised, images)
        revised = await store.set_attachments(tx.sql, revised, names)
        revised = await places.move(tx.sql, revised, moved)
        pending = await self._settlement.settle(tx, revised, "pending", None)
        # A person's approval of this very text stands, whatever the judge would say now.
        if approval := await store.approval_of_same_text(tx.sql, pending):
            return await self._settlement.settle(tx, pending, "published", approval)
        return await self.send_to_judge(tx, community, pending)

    async def send_to_judge(
        self, tx: Transaction, community: Community, pending: StoredComment
    ) -> StoredComment:
        """Settle a locked, pending comment from the cache, or else send it to the judge."""
        return (await self._dispatch(tx, [(community, pending, correlation_id.get())]))[0]

    async def get(self, community: str, comment_id: str, wait_seconds: float = 0) -> StoredComment:
        with self._settlement.waiters.watching((community, comment_id)) as changed:
            comment = await store.get(self._database.pool, community, comment_id)
            return await self._once_judged(comment, changed, wait_seconds)

    async def admit(self, community: Community, author: str) -> None:
        """Raise if the author may not post."""
        for check in self.author_checks:
            await check(community, author)

    async def _take_in(self, arrival: _Arrival) -> StoredComment:
        try:
            await self.admit(arrival.community, arrival.submission.author)
            with self._shedding.storing(arrival.community, arrival.submission.text):
                if details := arrival.submission.member:
                    author = arrival.submission.author
                    await authors.remember(self._database, arrival.community.id, author, details)
                stored = await self._store_in_time(arrival)
        except (ForbiddenError, RateLimitedError, UnavailableError) as refusal:
            # A repeat adds no work, and its sender must not take a stored comment for a lost one.
            try:
                return await self._repeated(arrival)
            except NotFoundError:
                raise refusal from None
        return stored or await self._repeated(arrival)

    async def _store_in_time(self, arrival: _Arrival) -> StoredComment | None:
        """A Postgres that answers may still hold a write up, behind a lock or a stalled disk."""
        try:
            async with asyncio.timeout(self._store_seconds):
                return await self._arrivals.submit(arrival, arrival.community.id)
        except TimeoutError:
            raise UnavailableError(
                "Postgres did not store the comment in time; it is safe to send it again"
            ) from None

    async def _store(self, arrivals: list[_Arrival]) -> list[StoredComment | None]:
        """Store and dispatch a batch of comments. None stands for one whose id is taken."""
        # The batcher's task inherits the id of whichever request started it.
        correlation_id.set(arrivals[0].correlation_id if len(arrivals) == 1 else None)
        first: dict[tuple[str, str], _Arrival] = {}
        for arrival in arrivals:
            first.setdefault(arrival.name, arrival)
        async with self._database.transaction() as tx:
            # Sorted, so that two gateways that hold the same ids cannot deadlock.
            pairs = [(name[0], first[name].submission) for name in sorted(first)]
            new = []
            for comment in await store.insert_new(tx.sql, pairs):
                arrival = first[comment.community, comment.id]
                whole = await attach(tx.sql, comment, arrival.images)
                whole = await store.set_attachments(tx.sql, whole, arrival.submission.attachments)
                new.append((arrival.community, whole, arrival.correlation_id))
            # Counted rules go by the order in which comments came.
            order = {name: at for at, name in enumerate(first)}
            new.sort(key=lambda each: order[each[1].community, each[1].id])
            stored = {(c.community, c.id): c for c in await self._dispatch(tx, new)}
        return [stored.get(each.name) if first[each.name] is each else None for each in arrivals]

    async def _dispatch(
        self, tx: Transaction, pending: Sequence[tuple[Community, StoredComment, str | None]]
    ) -> list[StoredComment]:
        """Settle what the cache knows, and send the rest to the judge."""
        known, sent = [], []
        resolved = await self._resolve(tx, [each[:2] for each in pending])
        for (community, _, correlation), comment in zip(pending, resolved, strict=True):
            version = community.ruleset_version
            key = cache_key(community.id, version, subject := comment.subject)
            # Only the judge can record what the LLM says of a shadow rule.
            if (verdict := self._cache.get(key)) and not verdict.deferred_rules:
                known.append((comment, verdict))
                continue
            sent.append(comment)
            submitted = ImagesSubmitted if comment.images else CommentSubmitted
            tx.publish_event(
                submitted(
                    correlation_id=correlation,
                    community=community.id,
                    comment_key=comment.key,
                    revision=comment.revision,
                    ruleset_version=version,
                    subject=subject,
                )
            )
        correlations = {comment.key: correlation for _, comment, correlation in pending}
        return sent + await self._settlement.accept_verdicts(tx, known, correlations)

    async def _repeated(self, arrival: _Arrival) -> StoredComment:
        pool, submission = self._database.pool, arrival.submission
        comment = await store.get(pool, *arrival.name)
        sent = submission.text, tuple(image.ref for image in arrival.images)
        if (comment.text, comment.images) != sent and not await store.first_had(
            pool, comment, *sent
        ):
            raise ConflictError(
                f'id: comment "{comment.id}" exists with another text or other images; '
                "to edit it, use PUT"
            )
        return comment

    async def _once_judged(
        self, comment: StoredComment, changed: asyncio.Future[StoredComment | None], seconds: float
    ) -> StoredComment:
        give_up_at = time.monotonic() + seconds
        if comment.status == "pending" and seconds:
            comment = await _told(changed, seconds) or comment
        while comment.status == "pending" and seconds and not self._stopping.is_set():
            with self._settlement.waiters.watching((comment.community, comment.id)) as changed:
                comment = await self._reread(comment)
                if comment.status != "pending" or (left := give_up_at - time.monotonic()) <= 0:
                    break
                comment = await _told(changed, left) or comment
        return comment

    async def _reread(self, comment: StoredComment) -> StoredComment:
        try:
            return await store.get(self._database.pool, comment.community, comment.id)
        except Exception as error:
            if is_outage(error):
                return comment  # It is stored, so the caller is owed a 202 and not an error.
            raise


async def _told(
    changed: asyncio.Future[StoredComment | None], seconds: float
) -> StoredComment | None:
    """Wait up to one polling interval for this process to settle the comment, or give None."""
    await asyncio.wait([changed], timeout=min(seconds, _POLL_SECONDS))
    return changed.result() if changed.done() else None
