"""What rules in shadow mode would have done."""

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.domain.verdicts import Span
from comity_core.runtime.postgres import Queryable
from comity_core.storage.rulesets import load_definition
from comity_gateway.comments.models import Status
from comity_gateway.community.directory import Community

RECENT_COMMENTS = 10_000

# A ruling replaces a comment's verdict, but not the judge's own record of it.
_RECENT = """
    SELECT key, id, author, text, status, coalesce(judgements.verdict, recent.verdict) AS verdict
    FROM (SELECT * FROM comments WHERE community = $1 ORDER BY key DESC LIMIT $2) AS recent
    LEFT JOIN judgements ON comment_key = key AND judgements.revision = recent.revision
"""
_FLAGGED = "verdict -> 'shadow_violations' @> jsonb_build_array(jsonb_build_object('rule', rule))"


class ShadowRule(Frozen):
    rule: str
    scored: int
    flagged: int
    flagged_and_published: int = Field(description="Those that no other rule or person stopped.")


class ShadowFlag(Frozen):
    cursor: int
    id: str
    author: str
    text: str
    status: Status
    score: float
    spans: list[Span]


async def summaries(source: Queryable, community: Community) -> list[ShadowRule]:
    rules = (await load_definition(source, community.id, community.ruleset_version)).rules
    rows = await source.fetch(
        f"""
        SELECT rule, count(key) AS scored, count(*) FILTER (WHERE {_FLAGGED}) AS flagged,
            count(*) FILTER (WHERE {_FLAGGED} AND status = 'published') AS flagged_and_published
        FROM unnest($3::text[]) AS rule
        LEFT JOIN ({_RECENT}) AS judged ON verdict -> 'scores' ? rule
        GROUP BY rule ORDER BY rule
        """,
        community.id,
        RECENT_COMMENTS,
        [rule.id for rule in rules if rule.shadow],
    )
    return [ShadowRule(**row) for row in rows]


async def flags(
    source: Queryable, community: str, rule: str, before: int | None, limit: int
) -> list[ShadowFlag]:
    rows = await source.fetch(
        f"""
        SELECT key AS cursor, id, author, text, status, verdict -> 'scores' -> $3::text AS score,
            violation -> 'spans' AS spans
        FROM ({_RECENT}) AS judged,
            jsonb_array_elements(verdict -> 'shadow_violations') AS violation
        WHERE violation ->> 'rule' = $3 AND ($4::bigint IS NULL OR key < $4)
        ORDER BY key DESC LIMIT $5
        """,
        community,
        RECENT_COMMENTS,
        rule,
        before,
        limit,
    )
    return [ShadowFlag(**row) for row in rows]
