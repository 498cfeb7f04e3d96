"""Handles an evaluation's events: calls the LLM or the judge if needed, then advances it."""

from collections.abc import Collection, Sequence

import structlog

from comity_aces import steps, store
from comity_aces.progress import Progress
from comity_aces.screening import makes_no_claim
from comity_core.domain.aces.results import Result, Stage
from comity_core.domain.errors import UnavailableError
from comity_core.domain.fields import MAX_BATCH_ITEMS
from comity_core.events.base import Event
from comity_core.events.evaluations import EvaluationRequested, EvaluationStopped
from comity_core.events.judging import CheckItem
from comity_core.events.tasks import TaskClosed
from comity_core.llm import LlmClient
from comity_core.rpc.checks import JudgeClient
from comity_core.runtime.bus.outbox import is_owed
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.outages import is_outage
from comity_core.runtime.service import Spawn
from comity_core.storage.communities import load_settings

SWEEP_SECONDS = 1.0
_SWEEP_BATCH = 100
_LEASE_SECONDS = 30.0
_JUDGING_SECONDS = 30.0
_PARENT_CHARS = 2_000

log = structlog.get_logger()


class EvaluationHandler:
    def __init__(
        self, database: Database, spawn: Spawn, judge: JudgeClient, llm: LlmClient | None
    ) -> None:
        self._spawn = spawn
        self._database = database
        self._judge = judge
        self._llm = llm
        self._being_judged: set[int] = set()

    async def on_requested(self, events: Sequence[EvaluationRequested]) -> None:
        for event in events:
            no_claim = await self._screened_out(event)
            async with self._database.transaction() as tx:
                claimed = await tx.claim(event.groups[0], [event])
                post = await store.post(tx.sql, event.evaluation)
                if not claimed or post is None or post.closed:
                    continue
                if no_claim:
                    cause = "the LLM found no claim in it"
                    steps.publish_result(tx, post, Result(outcome="no_claim", cause=cause))
                else:
                    await steps.start(tx, post)

    async def give_up_starting(self, tx: Transaction, event: EvaluationRequested) -> None:
        if post := await store.post(tx.sql, event.evaluation):
            cause = "Comity failed to start it"
            steps.publish_result(tx, post, Result(outcome="inconclusive", cause=cause))

    async def on_stopped(self, events: Sequence[EvaluationStopped]) -> None:
        for event in events:
            await self._advance(event.evaluation, [event])

    async def on_tasks_closed(self, events: Sequence[TaskClosed]) -> None:
        for evaluation in {event.owner for event in events}:
            await self._advance(evaluation, [e for e in events if e.owner == evaluation])

    async def sweep(self, stages: Collection[Stage]) -> None:
        """Advance the evaluations whose timer is due."""
        pool = self._database.pool
        for evaluation in await store.take_due(pool, stages, _SWEEP_BATCH, _LEASE_SECONDS):
            try:
                await self._advance(evaluation)
            except Exception as error:
                # One that keeps failing must not hold up those behind it.
                if is_outage(error):
                    raise
                log.error("an evaluation cannot move on", evaluation=evaluation, exc_info=error)

    async def _screened_out(self, event: EvaluationRequested) -> bool:
        pool = self._database.pool
        if self._llm is None or not await is_owed(pool, event.groups[0], event):
            return False
        post = await store.post(pool, event.evaluation)
        if post is None or post.trigger == "request":
            return False
        return await makes_no_claim(self._llm, await store.text_of(pool, post))

    async def _advance(self, evaluation: int, events: Sequence[Event] = ()) -> None:
        async with self._database.transaction() as tx:
            if events:
                await tx.claim(events[0].groups[0], events)
            unjudged = await steps.advance(tx, evaluation)
        if unjudged and evaluation not in self._being_judged:
            # If this process dies meanwhile, the sweep comes back to it.
            self._being_judged.add(evaluation)
            self._spawn(self._judge_declarations(*unjudged))

    async def _judge_declarations(self, progress: Progress, texts: Sequence[str]) -> None:
        try:
            approved = await self._approved(progress, texts)
            async with self._database.transaction() as tx:
                await steps.advance(tx, progress.evaluation, approved)
        except UnavailableError as error:
            log.warning("declarations wait for the judge", cause=str(error))
        finally:
            self._being_judged.discard(progress.evaluation)

    async def _approved(self, progress: Progress, texts: Sequence[str]) -> list[str]:
        pool, community = self._database.pool, progress.community
        query = "SELECT ruleset_version FROM communities WHERE id = $1"
        version = await pool.fetchval(query, community)
        parent = (await store.text_of(pool, progress))[:_PARENT_CHARS]
        items = [CheckItem(text=text, parent=parent) for text in texts]
        batches = [items[at : at + MAX_BATCH_ITEMS] for at in range(0, len(items), MAX_BATCH_ITEMS)]
        verdicts = []
        for batch in batches:
            verdicts += await self._judge.check(community, version, batch, _JUDGING_SECONDS)
        # An LLM that is down says nothing against a declaration, so it is given the stage's time.
        in_time = progress.stage_seconds < (await load_settings(pool, community)).aces.stage_seconds
        if in_time and any(v.decision == "review" and not v.cacheable for v in verdicts):
            raise UnavailableError("the LLM has not judged them all")
        return [text for text, v in zip(texts, verdicts, strict=True) if v.decision == "allow"]
