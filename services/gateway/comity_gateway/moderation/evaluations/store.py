"""Reading evaluations."""

from asyncpg import Record

from comity_core.domain.aces.results import GROUPS, KINDS, Result
from comity_core.domain.errors import NotFoundError
from comity_core.runtime.postgres import Queryable
from comity_gateway.base.pages import MAX_BIGINT
from comity_gateway.comments.models import StoredComment
from comity_gateway.moderation.evaluations import banners
from comity_gateway.moderation.evaluations.models import Banner, Evaluation, Overruling, Served

_EXCERPT_CHARS = 280
# Until the ACES service has taken an evaluation up, it has no progress and counts as at stage 1.
_EVALUATIONS = f"""
    SELECT evaluations.*, comments.id AS comment,
        comments.revision > evaluations.revision AS edited,
        CASE status WHEN 'published' THEN left(text, {_EXCERPT_CHARS}) END AS excerpt,
        coalesce(stage, 1) AS stage, tally,
        CASE stage WHEN 1 THEN first_panel ELSE panel END AS panel,
        ARRAY(
            SELECT tasks.panel FROM tasks
            WHERE finished_at IS NULL AND kind = (ARRAY{list(KINDS.values())})[stage]
                AND owner = evaluations.key AND state = 'answered'
        ) AS answered
    FROM evaluations
    JOIN comments ON comments.key = comment_key
    LEFT JOIN evaluation_progress ON evaluation = evaluations.key
"""


async def latest(source: Queryable, comment: StoredComment) -> Evaluation | None:
    query = f"{_EVALUATIONS} WHERE comment_key = $1 ORDER BY evaluations.key DESC LIMIT 1"
    row = await source.fetchrow(query, comment.key)
    return _view(row) if row else None


async def get(source: Queryable, comment: StoredComment) -> Evaluation:
    if evaluation := await latest(source, comment):
        return evaluation
    raise NotFoundError(f'comment "{comment.id}" has not been evaluated')


async def before(
    source: Queryable,
    community: str,
    key: int | None,
    limit: int,
    *,
    running: bool | None,
    author: str | None = None,
) -> list[Evaluation]:
    """A page of a community's evaluations, newest first."""
    state = {None: "", True: "AND finished_at IS NULL", False: "AND finished_at IS NOT NULL"}
    rows = await source.fetch(
        f"""
        {_EVALUATIONS} WHERE evaluations.community = $1 AND evaluations.key < $2 {state[running]}
            AND author = coalesce($4, author)
        ORDER BY evaluations.key DESC LIMIT $3
        """,
        community,
        MAX_BIGINT if key is None else key,
        limit,
        author,
    )
    return [_view(row) for row in rows]


async def served_by(
    source: Queryable, community: str, member: str, key: int | None, limit: int
) -> list[Served]:
    """The evaluations that a member took part in, newest first."""
    rows = await source.fetch(
        f"""
        SELECT served.*, kind, closed_at FROM tasks JOIN ({_EVALUATIONS}) AS served
            ON served.key = owner
        WHERE tasks.community = $1 AND member = $2 AND kind = ANY($3) AND state = 'answered'
            AND owner < $4
        ORDER BY owner DESC LIMIT $5
        """,
        community,
        member,
        list(KINDS.values()),
        MAX_BIGINT if key is None else key,
        limit,
    )
    return [
        Served(
            id=row["key"],
            excerpt=row["excerpt"],
            kind=row["kind"],
            answered_at=row["closed_at"],
            result=Banner(**dict(_view(row))) if row["finished_at"] else None,
        )
        for row in rows
    ]


async def evaluators(source: Queryable, key: int) -> list[str]:
    rows = await source.fetch(
        """
        SELECT member FROM tasks WHERE kind = ANY($1) AND owner = $2 AND state = 'answered'
        ORDER BY member
        """,
        list(KINDS.values()),
        key,
    )
    return [member for (member,) in rows]


def _view(row: Record) -> Evaluation:
    result = None if row["result"] is None else Result(**row["result"])
    overruling = None if row["overruling"] is None else Overruling(**row["overruling"])
    derived = {
        "id": row["key"],
        "outcome": result and result.outcome,
        "cause": result and result.cause,
        "banner": banners.banner_text(result, overruling, edited=row["edited"]),
        "notice": banners.notice(overruling),
        "actions": banners.actions_in_force(result, overruling),
        "overruled": overruling is not None,
        "answered": {group: row["answered"].count(group) for group in GROUPS},
    }
    if result is not None:
        derived |= {"stage": None, "panel": None, "answered": None, "tally": result.tally}
    return Evaluation.model_validate(dict(row) | derived)
