"""Judging stored comments, and explaining the held ones."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import (
    CommentEscalated,
    CommentSubmitted,
    Examination,
    ExplanationRequested,
    ExplanationWritten,
    ImagesSubmitted,
    ShadowEscalated,
    VerdictReached,
)
from comity_core.events.learning import LlmAnswer
from comity_core.runtime.batching import Batcher
from comity_core.runtime.bus.outbox import is_owed
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.work_context import mark_live
from comity_judge import cascade, store
from comity_judge.escalation import Escalation
from comity_judge.images.examiner import ImageExaminer
from comity_judge.judge import Case, Judge
from comity_judge.metrics import observe_verdict
from comity_judge.prepared_rulesets import PreparedRulesets, UnusableRulesError
from comity_judge.teaching import DriftSampler, confident_answers, pass_on

GROUP = "judge"

_BATCH_COMMENTS = 128


@dataclass(frozen=True, slots=True)
class _Outcome:
    event: CommentSubmitted
    # With no verdict, the comment is for the LLM.
    result: Verdict | Examination
    lessons: Sequence[LlmAnswer] = ()


class CommentHandler:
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
        for event in events:
            await self._judge_one(event)

    async def _judge_one(self, event: CommentSubmitted) -> None:
        started = time.monotonic()
        try:
            case = await self._examine(event)
        except UnusableRulesError as error:
            held = cascade.unjudged(event.ruleset_version, str(error))
            await self._conclusions.submit(_Outcome(event, held), event.community)
            return
        result = self._judge.serialise(case) if case.doubts else case.verdict
        if await self._conclusions.submit(_Outcome(event, result), event.community):
            self._sampler.consider(event, case)
            if isinstance(result, Verdict):
                observe_verdict(result, started)

    async def _conclude(self, outcomes: list[_Outcome]) -> list[bool]:
        """Save and publish verdicts. Returns, for each event, whether it was yet to be applied."""
        by_event = {outcome.event.id: outcome for outcome in outcomes}
        async with self._database.transaction() as tx:
            claimed = await tx.claim(GROUP, [outcome.event for outcome in outcomes])
            await self._record(tx, [by_event[event.id] for event in claimed])
        owed = {event.id for event in claimed}
        return [outcome.event.id in owed for outcome in outcomes]

    async def judge_escalated(self, events: Sequence[CommentEscalated | ImagesSubmitted]) -> None:
        mark_live()
        for event in events:
            if await is_owed(self._database.pool, GROUP, event):
                started = time.monotonic()
                case = await self._restore(event) or await self._examine(event)
                on_text = await self._escalation.resolve(case)
                verdict = await self._images.extend(case, on_text)
                outcome = _Outcome(event, verdict, confident_answers(case, on_text))
                await self._conclusions.submit(outcome, event.community)
                observe_verdict(verdict, started)

    async def give_up(self, tx: Transaction, event: CommentSubmitted) -> None:
        verdict = cascade.unjudged(event.ruleset_version, "the judge failed on this comment")
        await self._record(tx, [_Outcome(event, verdict)])

    async def explain(self, events: Sequence[ExplanationRequested]) -> None:
        for event in events:
            if not await is_owed(self._database.pool, GROUP, event):
                continue
            version = event.verdict.ruleset_version
            prepared = await self._rulesets.for_judging(event.community, version)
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
                    tx.publish_event(written)

    async def _examine(self, event: CommentSubmitted) -> Case:
        prepared = await self._rulesets.for_judging(event.community, event.ruleset_version)
        return (await self._judge.examine(prepared, event.subject)).deferring_shadows()

    async def _restore(self, event: CommentSubmitted) -> Case | None:
        """The case as it was when it was escalated, unless the model or the rules have changed."""
        earlier = event.examination if isinstance(event, CommentEscalated) else None
        if earlier is None or earlier.model != self._judge.fingerprint:
            return None
        prepared = await self._rulesets.for_asking(event.community, earlier.ruleset_version)
        if prepared is None:
            return None
        return self._judge.restore(prepared, event.subject, earlier).deferring_shadows()

    async def _record(self, tx: Transaction, outcomes: Sequence[_Outcome]) -> None:
        reached = []
        for outcome in outcomes:
            event, result = outcome.event, outcome.result
            if isinstance(result, Examination):
                tx.publish_event(
                    CommentEscalated(**event.model_dump(exclude={"id"}), examination=result)
                )
                continue
            reached.append(
                VerdictReached(
                    correlation_id=event.correlation_id,
                    community=event.community,
                    comment_key=event.comment_key,
                    revision=event.revision,
                    verdict=result,
                    model=self._judge.fingerprint,
                )
            )
            tx.publish_event(reached[-1])
            if result.deferred_rules:
                tx.publish_event(ShadowEscalated(**event.model_dump(exclude={"id"})))
            pass_on(tx, event, outcome.lessons)
        if reached:
            await store.save_judgements(tx.sql, reached)
