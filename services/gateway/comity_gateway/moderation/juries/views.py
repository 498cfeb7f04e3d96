"""Juries as moderators see them. How any one scout voted is not shown."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import Frozen
from comity_core.domain.scouts.settings import Mode
from comity_core.runtime.postgres import Queryable
from comity_core.storage.scout_pool import ScoutPool
from comity_core.storage.tasks import TaskState
from comity_gateway.base.pages import MAX_BIGINT
from comity_gateway.moderation.referrals import Cause, Outcome

_JURIES = """
    SELECT referrals.key AS id, comments.id AS comment, left(text, 200) AS excerpt, cause, reason,
        settings ->> 'mode' AS mode, referrals.created_at, deadline, closed_at, pool,
        finding ->> 'rule' AS rule, tally.*,
        coalesce(outcome, CASE pool -> 'waits' WHEN 'true' THEN 'waiting' ELSE 'open' END) AS state
    FROM referrals
    JOIN comments ON comments.key = comment_key
    LEFT JOIN juries ON juries.key = referrals.key,
    LATERAL (
        SELECT count(*) AS asked,
            count(*) FILTER (WHERE seen_at IS NOT NULL OR state IN ('answered', 'skipped')) AS saw,
            count(answer) AS voted,
            count(*) FILTER (WHERE answer -> 'publish' = 'true') AS publish,
            count(*) FILTER (WHERE answer -> 'publish' = 'false') AS discard
        FROM tasks WHERE kind = 'scout' AND owner = referrals.key
    ) AS tally
    WHERE referrals.community = $1
"""


class Jury(Frozen):
    id: int
    comment: str = Field(description="The comment's id.")
    excerpt: str
    cause: Cause
    mode: Mode
    state: Literal["open", "waiting"] | Outcome = Field(
        description="`waiting`: for more members to be online. `failed`: moderators have it."
    )
    reason: str | None = Field(description="Why it closed.")
    rule: str | None = Field(description="The rule that the scouts say was broken.")
    asked: int
    saw: int = Field(description="Scouts whose inbox was read while it held the comment.")
    voted: int
    publish: int
    discard: int
    pool: ScoutPool | None = Field(description="The riskiest that it drew from, or waits on.")
    created_at: datetime
    deadline: datetime
    closed_at: datetime | None


class Scout(Frozen):
    member: str
    state: TaskState


class JuryInFull(Jury):
    scouts: list[Scout] = Field(description="In draw order.")


async def list_juries(
    source: Queryable,
    community: str,
    *,
    is_open: bool | None,
    comment: str | None,
    before: int | None,
    limit: int,
) -> list[Jury]:
    state = {True: "AND closed_at IS NULL", False: "AND closed_at IS NOT NULL", None: ""}[is_open]
    about = "" if comment is None else "AND comments.community = $1 AND comments.id = $4"
    rows = await source.fetch(
        f"{_JURIES} AND referrals.key < $2 {state} {about} ORDER BY referrals.key DESC LIMIT $3",
        community,
        MAX_BIGINT if before is None else before,
        limit,
        *([] if comment is None else [comment]),
    )
    return [Jury(**row) for row in rows]


async def get_jury(source: Queryable, community: str, key: int) -> JuryInFull:
    row = await source.fetchrow(f"{_JURIES} AND referrals.key = $2", community, key)
    if row is None:
        raise NotFoundError(f'community "{community}" has no jury {key}')
    query = "SELECT member, state FROM tasks WHERE kind = 'scout' AND owner = $1 ORDER BY key"
    return JuryInFull(**row, scouts=[Scout(**each) for each in await source.fetch(query, key)])
