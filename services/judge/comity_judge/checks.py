"""Answering checks: at once with what the embedded tiers found, and again when the LLM has."""

import asyncio
import time
from collections import Counter
from collections.abc import Sequence
from functools import partial

import structlog

from comity_core.domain.verdicts import Verdict
from comity_core.events.base import correlation_id
from comity_core.events.judging import CheckItem, CheckRequested
from comity_core.rpc.abandoning import AwaitedWork
from comity_core.rpc.checks import Answer, CheckAnswered
from comity_core.runtime.cancelling import cancel_all
from comity_core.runtime.loop_share import wait_turn
from comity_core.runtime.service import Service
from comity_core.runtime.work_context import WorkContext, set_work_context
from comity_judge import cascade
from comity_judge.embedded import Prepared
from comity_judge.escalation import Escalation
from comity_judge.images.combining import awaiting_images
from comity_judge.images.examiner import ImageExaminer
from comity_judge.judge import Case, Judge, extracted_explanation
from comity_judge.metrics import CHECKS_DROPPED, observe_verdict
from comity_judge.prepared_rulesets import PreparedRulesets, UnusableRulesError
from comity_judge.rule_selection import select_rules

_MAX_FOLLOW_UPS = 2_000
# However many the others have, a community may have this many.
_RESERVED_FOLLOW_UPS = 20

log = structlog.get_logger()


class CheckHandler:
    def __init__(
        self,
        service: Service,
        judge: Judge,
        rulesets: PreparedRulesets,
        escalation: Escalation,
        images: ImageExaminer,
    ) -> None:
        self._service = service
        self._judge = judge
        self._rulesets = rulesets
        self._escalation = escalation
        self._images = images
        self._awaited = AwaitedWork(service)
        self._follow_ups = 0
        self._follow_ups_of = Counter[str]()

    async def handle(self, requests: Sequence[CheckRequested]) -> None:
        for request in requests:
            correlation_id.set(request.correlation_id)
            set_work_context(WorkContext(request.community, live=True))
            answer = partial(self._answer, request)
            if not await self._awaited.run(request.id, request.expires_at, answer):
                CHECKS_DROPPED.inc()

    async def _answer(self, request: CheckRequested) -> None:
        started, indexes = time.monotonic(), range(len(request.items))
        try:
            prepared = await self._prepare(request)
        except UnusableRulesError as error:
            held = cascade.unjudged(request.ruleset_version, str(error))
            await self._reply(request, [Answer(index=i, verdict=held, final=True) for i in indexes])
            return
        if len(indexes) == 1:
            await self._give_firsts(request, [await self._examine(request, prepared, 0)], started)
            return
        # Answered as they are read, so that no reply is large and no follow-up waits for an essay.
        pending = {asyncio.create_task(self._examine(request, prepared, i)) for i in indexes}
        try:
            while pending:
                done, pending = await asyncio.wait(pending, return_when=asyncio.FIRST_COMPLETED)
                await self._give_firsts(request, [task.result() for task in done], started)
        finally:
            await cancel_all(pending)

    async def _prepare(self, request: CheckRequested) -> Prepared:
        if request.draft is not None:
            prepared = await self._judge.prepare(request.draft)
        else:
            prepared = await self._rulesets.for_judging(request.community, request.ruleset_version)
        if request.rules_to_score:
            return await self._judge.prepare(select_rules(prepared.ruleset, request.rules_to_score))
        return prepared

    async def _give_firsts(
        self, request: CheckRequested, firsts: Sequence[tuple[Answer, Case | None]], started: float
    ) -> None:
        await self._reply(request, [answer for answer, _ in firsts])
        for answer, case in firsts:
            if case is None:
                observe_verdict(answer.verdict, started)
            else:
                # In the background, so that a slow LLM takes no room from other checks.
                self._count_follow_up(request.community, 1)
                follow_up = self._follow_up(request, answer.index, case, started)
                self._service.spawn(follow_up)

    async def _examine(
        self, request: CheckRequested, prepared: Prepared, index: int
    ) -> tuple[Answer, Case | None]:
        """The first answer and, if a better one can follow, the case."""
        item = request.items[index]
        try:
            case = await self._judge.examine(prepared, item, use_llm=request.use_llm)
        except Exception as error:
            log.error("a text could not be judged", exc_info=error)
            verdict = cascade.unjudged(prepared.ruleset.version, "the judge failed on this text")
            return Answer(index=index, verdict=verdict, final=True), None
        case = case.deferring_shadows()
        verdict = await _with_extract(item, case.verdict)
        if item.images:
            verdict = awaiting_images(verdict, (image.id for image in item.images))
        improves = verdict.provisional or (item.explain and request.use_llm and self._judge.has_llm)
        if improves and (
            self._follow_ups < _MAX_FOLLOW_UPS
            or self._follow_ups_of[request.community] < _RESERVED_FOLLOW_UPS
        ):
            return Answer(index=index, verdict=verdict, final=False), case
        return Answer(index=index, verdict=verdict, final=True), None

    async def _follow_up(
        self, request: CheckRequested, index: int, case: Case, started: float
    ) -> None:
        item, is_draft = request.items[index], request.draft is not None
        try:
            verdict = await self._escalation.resolve(case, is_draft=is_draft)
            verdict = await self._images.extend(
                case, verdict, use_llm=request.use_llm, is_draft=is_draft
            )
            observe_verdict(verdict, started)
            if item.explain:
                verdict = await _with_extract(item, verdict)
                await self._reply(request, [Answer(index=index, verdict=verdict, final=False)])
                explanation = await self._escalation.explain(
                    case.prepared.ruleset, item, verdict, is_draft=is_draft
                )
                verdict = verdict.model_copy(update={"explanation": explanation})
            await self._reply(request, [Answer(index=index, verdict=verdict, final=True)])
        finally:
            self._count_follow_up(request.community, -1)

    def _count_follow_up(self, community: str, change: int) -> None:
        self._follow_ups += change
        self._follow_ups_of[community] += change

    async def _reply(self, request: CheckRequested, answers: Sequence[Answer]) -> None:
        await wait_turn()
        reply = CheckAnswered(
            request_id=request.id, model=self._judge.fingerprint, answers=tuple(answers)
        )
        await self._service.signals.send(reply, to=request.reply_to)


async def _with_extract(item: CheckItem, verdict: Verdict) -> Verdict:
    if not item.explain:
        return verdict
    return verdict.model_copy(update={"explanation": await extracted_explanation(item, verdict)})
