"""HTTP routes for backtests."""

from typing import Annotated

from fastapi import Path, Query

from comity_gateway.api.http.routing import AsModerator, community_router
from comity_gateway.base.pages import DEFAULT_LIMIT, MAX_BIGINT, Cursor, Limit, Page, page_of
from comity_gateway.tools.authoring.drafts import draft_of
from comity_gateway.tools.backtests import steps, store
from comity_gateway.tools.backtests.models import Backtest, BacktestInput, BacktestResult, Shown

router = community_router("backtests")

BacktestId = Annotated[int, Path(ge=1, le=MAX_BIGINT)]


@router.post("/backtests", status_code=202)
async def start_backtest(context: AsModerator, sent: BacktestInput) -> Backtest:
    """Judge past comments under a draft, in the background. No comment is changed."""
    draft = await draft_of(context.app.pool, context.app.presets, context.community, sent)
    async with context.app.database.transaction() as tx:
        backtest = await steps.start(
            tx,
            context.community.id,
            context.caller.name,
            draft,
            comments=sent.comments,
            only_ruled=sent.only_ruled,
            use_llm=sent.use_llm,
        )
        return await store.get(tx.sql, context.community.id, backtest)


@router.get("/backtests")
async def list_backtests(context: AsModerator) -> Page[Backtest]:
    """The latest ten, newest first. Older ones are deleted."""
    return Page(items=await store.newest(context.app.pool, context.community.id))


@router.get("/backtests/{backtest}")
async def get_backtest(context: AsModerator, backtest: BacktestId) -> Backtest:
    """Its progress, and what it has found so far."""
    return await store.get(context.app.pool, context.community.id, backtest)


@router.post("/backtests/{backtest}/cancel")
async def cancel_backtest(context: AsModerator, backtest: BacktestId) -> Backtest:
    """Stop it, and keep the results so far."""
    async with context.app.database.transaction() as tx:
        await steps.cancel(tx, context.community.id, context.caller.name, backtest)
        return await store.get(tx.sql, context.community.id, backtest)


@router.get("/backtests/{backtest}/results")
async def list_backtest_results(
    context: AsModerator,
    backtest: BacktestId,
    show: Annotated[Shown, Query(description="`disagreeing`: with a ruling.")] = "changed",
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[BacktestResult]:
    """Comments with their verdicts before and after, newest first."""
    await store.get(context.app.pool, context.community.id, backtest)
    found = await store.results(context.app.pool, backtest, show, cursor, limit + 1)
    return page_of(found, limit, lambda result: result.cursor)
