"""Running a backtest as a chain of steps.

The transaction that records one step announces the next. So a restart loses nothing, and a
backtest never has more than one entry in the judge's stream: communities take turns.
"""

from collections import Counter
from collections.abc import Sequence

from comity_core.domain.drafts import Draft
from comity_core.domain.errors import ConflictError
from comity_core.domain.verdicts import HUMAN_TIERS, Verdict
from comity_core.events.authoring import (
    BacktestStepJudged,
    BacktestStepRequested,
    DraftVerdict,
)
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Connection
from comity_gateway.base import audit
from comity_gateway.tools.backtests.comparison import Outcome, count
from comity_gateway.tools.backtests.past import past_comments

_STEP_COMMENTS = 32
_KEPT_BACKTESTS = 10
_RULED = f"verdict ->> 'decided_by' IN {HUMAN_TIERS}"


async def start(
    tx: Transaction,
    community: str,
    actor: str,
    draft: Draft,
    *,
    comments: int,
    only_ruled: bool,
    use_llm: bool,
) -> int:
    backtest: int | None = await tx.sql.fetchval(
        """
        INSERT INTO backtests (community, draft, ruleset_version, use_llm, tally, created_by)
        VALUES ($1, $2, $3, $4, '{}', $5) ON CONFLICT DO NOTHING RETURNING id
        """,
        community,
        draft,
        draft.version,
        use_llm,
        actor,
    )
    if backtest is None:
        raise ConflictError("the community has a backtest running; wait for it, or cancel it")
    await tx.sql.execute(
        f"""
        WITH chosen AS (
            INSERT INTO backtest_comments (backtest, comment_key)
            SELECT $1, key FROM comments
            WHERE community = $2 AND images = '[]'
                AND {_RULED if only_ruled else "verdict IS NOT NULL"}
            ORDER BY key DESC LIMIT $3 RETURNING 1
        )
        UPDATE backtests SET total = (SELECT count(*) FROM chosen) WHERE id = $1
        """,
        backtest,
        community,
        comments,
    )
    await tx.sql.execute(
        """
        DELETE FROM backtests
        WHERE id IN (SELECT id FROM backtests WHERE community = $1 ORDER BY id DESC OFFSET $2)
        """,
        community,
        _KEPT_BACKTESTS,
    )
    await audit.record(tx, community, actor, "backtest.started", str(backtest))
    await _request_step(tx, community, backtest, before=None)
    return backtest


async def cancel(tx: Transaction, community: str, actor: str, backtest: int) -> None:
    """Stop a running backtest, keeping its results so far."""
    if await _end(tx, community, backtest, "cancelled"):
        await audit.record(tx, community, actor, "backtest.cancelled", str(backtest))


async def record_step(tx: Transaction, step: BacktestStepJudged) -> None:
    query = "SELECT tally FROM backtests WHERE id = $1 AND status = 'running' FOR NO KEY UPDATE"
    if (stored := await tx.sql.fetchval(query, step.backtest)) is None:
        return
    if not step.verdicts:
        await _end(tx, step.community, step.backtest, "failed")
        return
    outcomes = await _outcomes(tx.sql, step.verdicts)
    await tx.sql.executemany(
        """
        UPDATE backtest_comments SET revision = $3, outcome = $4, changed = $5, agrees = $6
        WHERE backtest = $1 AND comment_key = $2
        """,
        [(step.backtest, *comment, o, o.changed, o.agrees) for comment, o in outcomes.items()],
    )
    await tx.sql.execute(
        "UPDATE backtests SET tally = $2, done = done + $3 WHERE id = $1",
        step.backtest,
        sum(map(count, outcomes.values()), Counter[str](stored)),
        len(outcomes),
    )
    await _request_step(tx, step.community, step.backtest, min(v.key for v in step.verdicts))


async def _request_step(tx: Transaction, community: str, backtest: int, before: int | None) -> None:
    rows = await tx.sql.fetch(
        """
        SELECT comments.*
        FROM backtest_comments JOIN comments ON key = comment_key
        WHERE backtest = $1 AND comment_key < coalesce($2, 9223372036854775807)
        ORDER BY comment_key DESC LIMIT $3
        """,
        backtest,
        before,
        _STEP_COMMENTS,
    )
    if rows:
        step = await past_comments(tx.sql, backtest, rows)
        tx.publish_event(
            BacktestStepRequested(community=community, backtest=backtest, comments=step)
        )
    else:
        # Comments that were erased or edited meanwhile count no longer.
        await tx.sql.execute("UPDATE backtests SET total = done WHERE id = $1", backtest)
        await _end(tx, community, backtest, "finished")


async def _outcomes(
    connection: Connection, verdicts: Sequence[DraftVerdict]
) -> dict[tuple[int, int], Outcome]:
    """The recorded outcomes by key and revision, of the comments that were not edited since."""
    drafted = {(each.key, each.revision): each.verdict for each in verdicts}
    rows = await connection.fetch(
        """
        SELECT key, comments.revision, comments.verdict, judgements.verdict AS judgement
        FROM comments LEFT JOIN judgements
            ON comment_key = key AND judgements.revision = comments.revision
        WHERE key = ANY($1) AND comments.verdict IS NOT NULL
        """,
        [each.key for each in verdicts],
    )
    outcomes = {}
    for key, revision, verdict, judgement in rows:
        if after := drafted.get((key, revision)):
            standing = Verdict.model_validate(verdict)
            if standing.decided_by in HUMAN_TIERS:
                outcome = Outcome(before=judgement, after=after, ruling=standing)
            else:
                outcome = Outcome(before=judgement or standing, after=after, ruling=None)
            outcomes[key, revision] = outcome
    return outcomes


async def _end(tx: Transaction, community: str, backtest: int, status: str) -> bool:
    query = """
        UPDATE backtests SET status = $3, ended_at = now()
        WHERE community = $1 AND id = $2 AND status = 'running' RETURNING true
    """
    return bool(await tx.sql.fetchval(query, community, backtest, status))
