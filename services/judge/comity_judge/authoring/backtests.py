"""Judging past comments under a draft, a few at a time."""

import asyncio
from collections.abc import Sequence

from cachetools import TTLCache

from comity_core.domain.drafts import Draft
from comity_core.domain.rules import Rule
from comity_core.events.authoring import (
    BacktestStepJudged,
    BacktestStepRequested,
    DraftVerdict,
    PastComment,
)
from comity_core.runtime.bus.outbox import is_owed
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.threads import offload
from comity_core.storage.drafts import load_draft
from comity_judge.assessment import Assessment
from comity_judge.authoring.held_out import HeldOut
from comity_judge.authoring.pace import Pace
from comity_judge.comments import GROUP
from comity_judge.judge import Case, Judge

STEPS_AT_ONCE = 4
# The most that a live comment can find ahead of it in the model's queue.
_TEXTS_A_TURN = 8
_KEEP_DRAFT_SECONDS = 120


class BacktestHandler:
    def __init__(self, database: Database, judge: Judge, pace: Pace) -> None:
        self._database = database
        self._judge = judge
        self._pace = pace
        self._drafts: TTLCache[int, HeldOut] = TTLCache(STEPS_AT_ONCE, _KEEP_DRAFT_SECONDS)

    async def handle(self, steps: Sequence[BacktestStepRequested]) -> None:
        for step in steps:
            if await is_owed(self._database.pool, GROUP, step):
                verdicts = await self._judge_step(step)
                async with self._database.transaction() as tx:
                    if await tx.claim(GROUP, [step]):
                        tx.publish_event(_judged(step, verdicts))

    async def give_up(self, tx: Transaction, step: BacktestStepRequested) -> None:
        tx.publish_event(_judged(step, None))

    async def _judge_step(self, step: BacktestStepRequested) -> tuple[DraftVerdict, ...]:
        query = "SELECT use_llm FROM backtests WHERE id = $1 AND status = 'running'"
        use_llm = await self._database.pool.fetchval(query, step.backtest)
        if use_llm is None or (draft := await self._draft(step)) is None:
            return ()
        cases: list[Case] = []
        for start in range(0, len(step.comments), _TEXTS_A_TURN):
            cases += await self._examine(draft, step.comments[start:][:_TEXTS_A_TURN], use_llm)
        verdicts = await asyncio.gather(*(self._judge.resolve(case, self._ask) for case in cases))
        return tuple(
            DraftVerdict(key=comment.key, revision=comment.revision, verdict=verdict)
            for comment, verdict in zip(step.comments, verdicts, strict=True)
        )

    async def _draft(self, step: BacktestStepRequested) -> HeldOut | None:
        """The backtest's prepared draft, or None if the backtest was deleted."""
        if (draft := self._drafts.get(step.backtest)) is None:
            pool = self._database.pool
            stored = await pool.fetchval("SELECT draft FROM backtests WHERE id = $1", step.backtest)
            if stored is None:
                return None
            ruleset = await load_draft(
                pool, step.community, await offload(Draft.model_validate, stored)
            )
            # An example that is written into the draft is part of what is being tested.
            draft = await HeldOut.of(
                self._judge, ruleset, lambda example: example.origin not in ("preset", "written")
            )
        self._drafts[step.backtest] = draft
        return draft

    async def _examine(
        self, draft: HeldOut, comments: Sequence[PastComment], use_llm: bool
    ) -> list[Case]:
        async with self._pace.turn():
            pairs = [(await draft.prepared_for(comment.text), comment) for comment in comments]
            return await asyncio.gather(
                *(self._judge.examine(*pair, use_llm=use_llm) for pair in pairs)
            )

    async def _ask(self, case: Case, rule: Rule) -> Assessment:
        async with self._pace.llm_slots:
            return await self._judge.ask(case, rule)


def _judged(
    step: BacktestStepRequested, verdicts: tuple[DraftVerdict, ...] | None
) -> BacktestStepJudged:
    return BacktestStepJudged(community=step.community, backtest=step.backtest, verdicts=verdicts)
