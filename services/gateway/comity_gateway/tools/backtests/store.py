"""Reading backtests and their results."""

from typing import Any

from comity_core.domain.errors import NotFoundError
from comity_core.runtime.postgres import Queryable
from comity_gateway.tools.backtests.comparison import summarise
from comity_gateway.tools.backtests.models import Backtest, BacktestResult, Shown

_BACKTESTS = """
    SELECT id, status, total, done, tally, ruleset_version, use_llm,
        created_by, created_at, ended_at
    FROM backtests WHERE community = $1
"""
_FILTERS: dict[Shown, str] = {
    "changed": "changed",
    "disagreeing": "NOT agrees",
    "all": "outcome IS NOT NULL",
}


async def get(source: Queryable, community: str, backtest: int) -> Backtest:
    row = await source.fetchrow(f"{_BACKTESTS} AND id = $2", community, backtest)
    if row is None:
        raise NotFoundError(f'community "{community}" has no backtest {backtest}')
    return _backtest(row)


async def newest(source: Queryable, community: str) -> list[Backtest]:
    return list(map(_backtest, await source.fetch(f"{_BACKTESTS} ORDER BY id DESC", community)))


async def results(
    source: Queryable, backtest: int, shown: Shown, before: int | None, limit: int
) -> list[BacktestResult]:
    rows = await source.fetch(
        f"""
        SELECT key AS cursor, id, author, coalesce(earlier.text, comments.text) AS text, outcome
        FROM backtest_comments JOIN comments ON key = comment_key
        LEFT JOIN comment_revisions AS earlier
            ON (earlier.comment_key, earlier.revision) = (key, backtest_comments.revision)
        WHERE backtest = $1 AND {_FILTERS[shown]}
            AND ($2::bigint IS NULL OR backtest_comments.comment_key < $2)
        ORDER BY backtest_comments.comment_key DESC LIMIT $3
        """,
        backtest,
        before,
        limit,
    )
    return [BacktestResult(**row, **row["outcome"]) for row in rows]


def _backtest(row: Any) -> Backtest:
    return Backtest(**row, summary=summarise(row["tally"]))
