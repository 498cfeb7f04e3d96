"""Each community's daily allowance of the LLM, counted in Postgres across every worker."""

import asyncio
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import structlog

from comity_core.llm import metrics
from comity_core.llm.errors import LlmError
from comity_core.runtime.database import Database
from comity_core.runtime.limits import Limits, LimitSettings
from comity_core.runtime.outages import is_outage
from comity_core.runtime.settings import read_settings
from comity_core.runtime.work_context import WorkContext

TODAY = "(now() AT TIME ZONE 'UTC')::date"
# The rest is kept for verdicts, so that a backtest cannot leave live comments without the LLM.
_BACKGROUND_SHARE = 0.8
_COUNTING_SECONDS = 2.0
# A community's questions all update one row, and must not queue for the disk while they hold it.
_WITHOUT_FSYNC = "set_config('synchronous_commit', 'off', true)"
_RENEWAL = "it is renewed at 00:00 UTC, and the operator can raise it"

log = structlog.get_logger()


class Budget:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._settings = read_settings(LimitSettings)

    async def take_call(self, context: WorkContext) -> None:
        """Count one question, or raise LlmError if it may not be asked."""
        if time.time() - context.queued_at > self._settings.llm_queue_seconds:
            metrics.WITHHELD.labels("stale").inc()
            raise LlmError("the LLM is overloaded: its queue is too long", "overloaded")
        async with _unless_postgres_is_away():
            query = "SELECT limits FROM communities WHERE id = $1"
            overrides = await self._database.pool.fetchval(query, context.community)
            limits = self._settings.for_community(overrides or {})
            if not await self._count_call(context, limits):
                raise await self._refusal(context, limits)

    async def add_tokens(self, context: WorkContext, tokens: int) -> None:
        query = f"""
            UPDATE llm_usage SET tokens = tokens + $2 WHERE community = $1 AND day = {TODAY}
            RETURNING {_WITHOUT_FSYNC}
        """
        async with _unless_postgres_is_away():
            await self._database.pool.execute(query, context.community, tokens)

    async def _count_call(self, context: WorkContext, limits: Limits) -> bool:
        share = 1 if context.live else _BACKGROUND_SHARE
        counted = await self._database.pool.fetchval(
            f"""
            INSERT INTO llm_usage AS used (community, day, calls)
            SELECT $1, {TODAY}, 1 WHERE $2::bigint > 0 AND $3::bigint > 0
            ON CONFLICT (community, day) DO UPDATE
                SET calls = used.calls + 1, told = used.told AND NOT $4
                WHERE used.calls < $2 AND used.tokens < $3
            RETURNING {_WITHOUT_FSYNC}
            """,
            context.community,
            int(limits.llm_calls * share),
            int(limits.llm_tokens * share),
            context.live,
        )
        return counted is not None

    async def _refusal(self, context: WorkContext, limits: Limits) -> LlmError:
        async with self._database.transaction() as tx:
            told = await tx.sql.fetchval(
                f"""
                INSERT INTO llm_usage AS used (community, day, refused) VALUES ($1, {TODAY}, 1)
                ON CONFLICT (community, day) DO UPDATE SET refused = used.refused + 1
                RETURNING told
                """,
                context.community,
            )
            if context.live and not told:
                query = f"UPDATE llm_usage SET told = true WHERE community = $1 AND day = {TODAY}"
                await tx.sql.execute(query, context.community)
                allowed = limits.model_dump(include={"llm_calls", "llm_tokens"})
                tx.append_to_feed(context.community, "llm_budget.spent", context.community, allowed)
                log.warning("an LLM budget is spent", community=context.community)
        metrics.WITHHELD.labels("spent" if context.live else "reserved").inc()
        state = "is spent" if context.live else "has nothing left for background work"
        return LlmError(f"the community's daily LLM budget {state}; {_RENEWAL}", "over_budget")


@asynccontextmanager
async def _unless_postgres_is_away() -> AsyncIterator[None]:
    """Ignore a Postgres outage: uncounted LLM calls cost less than held comments."""
    try:
        async with asyncio.timeout(_COUNTING_SECONDS):
            yield
    except Exception as error:
        if not is_outage(error):
            raise
        metrics.UNCOUNTED.inc()
