"""Judging stored comments, and explaining the held ones."""

import asyncio
import time
from collections.abc import Mapping, Sequence
from uuid import UUID

from comity_core.batching import Batcher
from comity_core.bus.outbox import is_owed
from comity_core.database import Database, Transaction
from comity_core.errands import go_live
from comity_core.events.judging import (
    CommentEscalated,
    CommentSubmitted,
    ExplanationRequested,
    ExplanationWritten,
    ImagesSubmitted,
    ShadowEscalated,
    VerdictReached,
)
from comity_core.verdicts import Verdict
from comity_judge import cascade, store
from comity_judge.escalation import Escalation
from comity_judge.images.examiner import ImageExaminer
from comity_judge.judge import Case, Judge
from comity_judge.metrics import observe_verdict
from comity_judge.prepared_rulesets import PreparedRulesets
from comity_judge.teaching import DriftSampler, confident_answers, pass_on

GROUP = "judge"

_BATCH_COMMENTS = 128

# With no verdict, the comment is for the LLM.
_Outcome = tuple[CommentSubmitted, Verdict | None]


class CommentDesk:
    def __init__(
        self,
        database: Database,
        judge: Judge,
        rulesets: PreparedRulesets,
        escalation: Escalation,
        sampler: DriftSampler,
        images: ImageExaminer,
    ) -> None:
        self._database = database
        self._judge = judge
        self._rulesets = rulesets
        self._escalation = escalation
        self._sampler = sampler
        self._images = images
        # What the model read together is written together, whichever reads brought it.
        self._conclusions = Batcher(self._conclude, _BATCH_COMMENTS)

    async def judge_submitted(self, events: Sequence[CommentSubmitted]) -> None:
        """Each by itself, since one may be an essay, or wait for a rule to be learned."""
        for error in await asyncio.gather(*map(self._judge_one, events), return_exceptions=True):
            if error is not None:
                raise error

    async def _judge_one(self, event: CommentSubmitted) -> None:
        started = time.monotonic()
        case = await self._examine(event)
        verdict = None if case.doubts else case.verdict
        if await self._conclusions.submit((event, verdict), event.community):
            self._sampler.consider(event, case)
            if verdict is not None:
                observe_verdict(verdict, started)

    async def _conclude(self, outcomes: list[_Outcome]) -> list[bool]:
        """Whether each event was still owed."""
        verdicts = {event.id: verdict for event, verdict in outcomes if verdict is not None}
        async with self._database.transaction() as tx:
            claimed = await tx.claim(GROUP, [event for event, _ in outcomes])
            await self._record(tx, claimed, verdicts)
            for event in claimed:
                if event.id not in verdicts:
                    tx.announce(CommentEscalated(**event.model_dump(exclude={"id"})))
        owed = {event.id for event in claimed}
        return [event.id in owed for event, _ in outcomes]

    async def judge_escalated(self, events: Sequence[CommentEscalated | ImagesSubmitted]) -> None:
        go_live()
        for event in events:
            if await is_owed(self._database.pool, GROUP, event):
                started = time.monotonic()
                case = await self._examine(event)
                on_text = await self._escalation.resolve(case)
                verdict = await self._images.extend(case, on_text)
                async with self._database.transaction() as tx:
                    if await tx.claim(GROUP, [event]):
                        await self._record(tx, [event], {event.id: verdict})
                        pass_on(tx, event, confident_answers(case, on_text))
                observe_verdict(verdict, started)

    async def give_up(self, tx: Transaction, event: CommentSubmitted) -> None:
        verdict = cascade.unjudged(event.ruleset_version, "the judge failed on this comment")
        await self._record(tx, [event], {event.id: verdict})

    async def explain(self, events: Sequence[ExplanationRequested]) -> None:
        for event in events:
            if not await is_owed(self._database.pool, GROUP, event):
                continue
            prepared = await self._rulesets.at_least(event.community, event.verdict.ruleset_version)
            written = ExplanationWritten(
                community=event.community,
                comment_key=event.comment_key,
                revision=event.revision,
                explanation=await self._escalation.explain(
                    prepared.ruleset, event.subject, event.verdict
                ),
            )
            async with self._database.transaction() as tx:
                if await tx.claim(GROUP, [event]):
                    tx.announce(written)

    async def _examine(self, event: CommentSubmitted) -> Case:
        prepared = await self._rulesets.for_judging(event.community, event.ruleset_version)
        return (await self._judge.examine(prepared, event.subject)).deferring_shadows()

    async def _record(
        self, tx: Transaction, events: Sequence[CommentSubmitted], verdicts: Mapping[UUID, Verdict]
    ) -> None:
        reached = [
            VerdictReached(
                correlation_id=event.correlation_id,
                community=event.community,
                comment_key=event.comment_key,
                revision=event.revision,
                verdict=verdicts[event.id],
                model=self._judge.fingerprint,
            )
            for event in events
            if event.id in verdicts
        ]
        if reached:
            await store.save_judgements(tx.sql, reached)
        for each in reached:
            tx.announce(each)
        for event in events:
            if event.id in verdicts and verdicts[event.id].deferred_rules:
                tx.announce(ShadowEscalated(**event.model_dump(exclude={"id"})))
