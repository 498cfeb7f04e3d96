"""Reading communities for their moderators."""

import asyncio
import time
from collections.abc import Iterable
from contextlib import suppress

from redis import RedisError
from redis.asyncio import Redis

from comity_core.domain.rule_specs import RuleSpec
from comity_core.domain.rules import Readiness
from comity_core.runtime import presence
from comity_core.runtime.postgres import Pool, Queryable
from comity_core.runtime.threads import offload
from comity_core.storage.rulesets import load_definition
from comity_gateway.community import examples
from comity_gateway.community.directory import Directory, load_community
from comity_gateway.community.models import CommunitySummary, CommunityView

_LEARNING_WAIT_SECONDS = 4.0


async def view(source: Queryable, community: str) -> CommunityView:
    current = await load_community(source, community)
    definition = await load_definition(source, community, current.ruleset_version)
    texts = await offload(_by_rule_and_label, await examples.written(source, community))

    def with_examples(spec: RuleSpec) -> RuleSpec:
        violating, allowed = texts.get((spec.id, True), []), texts.get((spec.id, False), [])
        return spec.model_copy(update={"violating": violating, "allowed": allowed})

    return CommunityView(
        **dict(current.settings),
        id=community,
        revision=current.revision,
        ruleset_version=current.ruleset_version,
        rules=[with_examples(spec) for spec in definition.specs],
        effective_rules=[rule.model_copy(update={"examples": ()}) for rule in definition.rules],
        readiness=await _readiness(source, community),
    )


def _by_rule_and_label(
    lessons: Iterable[examples.Lesson],
) -> dict[tuple[str | None, bool], list[str]]:
    texts: dict[tuple[str | None, bool], list[str]] = {}
    for lesson in lessons:
        texts.setdefault((lesson.rule, lesson.violates), []).append(lesson.text)
    return texts


async def view_once_learned(
    pool: Pool, redis: Redis, communities: Directory, community: str
) -> CommunityView:
    """Wait a little for the judge, so that whoever saves a rule sees whether it is ready."""
    give_up_at = time.monotonic() + _LEARNING_WAIT_SECONDS
    with suppress(RedisError, OSError):
        while (left := give_up_at - time.monotonic()) > 0:
            with communities.learning.watching(community) as learned:
                if await _readiness(pool, community) is not None:
                    break
                if not await presence.alive(redis, "judge"):
                    break
                await asyncio.wait([learned], timeout=left)
    return await view(pool, community)


async def summaries(
    source: Queryable, only: str | None, after: str, limit: int
) -> list[CommunitySummary]:
    rows = await source.fetch(
        """
        SELECT id, settings ->> 'name' AS name, ruleset_version FROM communities
        WHERE ($1::text IS NULL OR id = $1) AND id > $2 ORDER BY id LIMIT $3
        """,
        only,
        after,
        limit,
    )
    return [CommunitySummary(**row) for row in rows]


async def _readiness(source: Queryable, community: str) -> dict[str, Readiness] | None:
    """Each rule's readiness, or None if it predates the last edit. It may lag behind rulings."""
    stored = await source.fetchval(
        """
        SELECT rules FROM readiness WHERE community = $1 AND ruleset_version >= (
            SELECT max(version) FROM rulesets WHERE community = $1 AND definition IS NOT NULL
        )
        """,
        community,
    )
    return None if stored is None else {rule: Readiness(**each) for rule, each in stored.items()}
