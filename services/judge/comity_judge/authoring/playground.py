"""Trying a draft on one text."""

import asyncio
import time
from contextlib import suppress

from comity_core.events.authoring import Trial, TrialRequested
from comity_core.runtime.postgres import Pool
from comity_core.storage.drafts import load_draft
from comity_judge.escalation import Escalation
from comity_judge.judge import Judge


class Playground:
    def __init__(self, pool: Pool, judge: Judge, escalation: Escalation) -> None:
        self._pool = pool
        self._judge = judge
        self._escalation = escalation

    async def try_out(self, request: TrialRequested) -> Trial:
        started = time.monotonic()
        ruleset = await load_draft(self._pool, request.community, request.draft)
        prepared = await self._judge.prepare(ruleset)
        learned = time.monotonic()
        use_llm = request.llm_seconds is not None
        case = await self._judge.examine(prepared, request.subject, use_llm=use_llm)
        verdict = case.verdict
        with suppress(TimeoutError):
            async with asyncio.timeout(request.llm_seconds):
                verdict = await self._escalation.resolve(case, is_draft=True)
        return Trial(
            verdict=verdict,
            seconds=round(time.monotonic() - learned, 6),
            learning_seconds=round(learned - started, 6),
            readiness=dict(prepared.readiness),
        )
