"""The judge's SQL."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

from comity_core.domain.rules import Readiness
from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import VerdictReached
from comity_core.runtime.postgres import Connection, Queryable


async def save_judgements(connection: Connection, reached: Sequence[VerdictReached]) -> None:
    """Store the judge's verdicts. A comment that was erased meanwhile is skipped."""
    await connection.execute(
        """
        INSERT INTO judgements (comment_key, revision, model, verdict)
        SELECT new.* FROM unnest($1::bigint[], $2::integer[], $3::text[], $4::jsonb[])
            AS new (comment_key, revision, model, verdict)
        WHERE EXISTS (SELECT FROM comments WHERE key = new.comment_key)
        ON CONFLICT (comment_key, revision) DO UPDATE
            SET model = excluded.model, verdict = excluded.verdict, created_at = now()
        """,
        *zip(*((e.comment_key, e.revision, e.model, e.verdict) for e in reached), strict=True),
    )


async def judgement(source: Queryable, comment_key: int, revision: int) -> Verdict | None:
    """The judge's stored verdict on a comment, or None if the comment was erased."""
    query = "SELECT verdict FROM judgements WHERE comment_key = $1 AND revision = $2"
    stored = await source.fetchval(query, comment_key, revision)
    return None if stored is None else Verdict.model_validate(stored)


async def amend_judgement(
    connection: Connection, comment_key: int, revision: int, verdict: Verdict
) -> None:
    query = "UPDATE judgements SET verdict = $3 WHERE comment_key = $1 AND revision = $2"
    await connection.execute(query, comment_key, revision, verdict)


async def save_readiness(
    source: Queryable, community: str, version: int, rules: Mapping[str, Readiness]
) -> None:
    """Store the rules' readiness, unless that of a newer version is stored."""
    await source.execute(
        """
        INSERT INTO readiness (community, ruleset_version, rules) VALUES ($1, $2, $3)
        ON CONFLICT (community) DO UPDATE
            SET ruleset_version = excluded.ruleset_version, rules = excluded.rules
            WHERE readiness.ruleset_version <= excluded.ruleset_version
        """,
        community,
        version,
        dict(rules),
    )


async def latest_edit(source: Queryable, community: str) -> int | None:
    """The last version in which the rules themselves changed."""
    query = "SELECT max(version) FROM rulesets WHERE community = $1 AND definition IS NOT NULL"
    version: int | None = await source.fetchval(query, community)
    return version


async def only_llm_taught_between(
    source: Queryable, community: str, earlier: int, later: int
) -> bool:
    """Whether two versions differ in nothing but the examples that came from the LLM."""
    query = """
        SELECT count(*) = $3::integer - $2::integer FROM rulesets
        WHERE community = $1 AND version > $2 AND version <= $3 AND from_llm
    """
    return bool(await source.fetchval(query, community, earlier, later))


async def lacks_only_recent_examples(
    source: Queryable, community: str, version: int, recent: timedelta
) -> bool:
    """Whether every later version that people made is recent, and left the rules alone."""
    query = """
        SELECT bool_and(definition IS NULL AND created_at > now() - $3::interval)
        FROM rulesets WHERE community = $1 AND version > $2 AND NOT from_llm
    """
    return bool(await source.fetchval(query, community, version, recent))
