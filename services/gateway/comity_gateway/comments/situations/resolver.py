"""Working out the circumstances of checks and comments, before the cache or the judge is asked."""

from collections.abc import Sequence

from redis.asyncio import Redis

from comity_core.domain.conditions import Circumstances
from comity_core.domain.rules import Rule, circumstances_of
from comity_core.events.judging import CheckItem
from comity_core.events.raids import RaidRecognised
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.comments.checks.models import Check
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.situations.authors import situations_of
from comity_gateway.comments.situations.counter import count, with_counts
from comity_gateway.comments.situations.posts import Post
from comity_gateway.community.directory import Community

_NONE = Circumstances()


async def under_rules(
    source: Queryable, community: str, rules: Sequence[Rule], posts: Sequence[Post]
) -> list[Circumstances]:
    """In order. Nothing is counted or stored, so the rules may be a draft's."""
    situations = await situations_of(source, community, rules, posts)
    return [circumstances_of(rules, situation) for situation in situations]


class Resolver:
    def __init__(self, database: Database, redis: Redis) -> None:
        self._database = database
        self._redis = redis

    async def of_checks(self, community: Community, checks: Sequence[Check]) -> list[CheckItem]:
        """The checks as the judge takes them, in order. Those that name an author are counted."""
        items = [await check.item() for check in checks]
        if not community.situated_rules and not community.lockdown:
            return items
        posts = [Post.sent(check, check, check.id) for check in checks]
        found, raids = await self._resolve(self._database.pool, community, posts)
        if raids:
            async with self._database.transaction() as tx:
                for raid in raids:
                    tx.publish_event(raid)
        return [
            item.model_copy(update={"circumstances": circumstances})
            for item, circumstances in zip(items, found, strict=True)
        ]

    async def of_comments(
        self, tx: Transaction, pending: Sequence[tuple[Community, StoredComment]]
    ) -> list[StoredComment]:
        """Count locked comments in the order given, and store their circumstances."""
        found: dict[int, Circumstances] = {}
        for community in {community.id: community for community, _ in pending}.values():
            if community.situated_rules or community.lockdown:
                own = [comment for _, comment in pending if comment.community == community.id]
                each, raids = await self._resolve(tx.sql, community, list(map(Post.stored, own)))
                found.update(zip((comment.key for comment in own), each, strict=True))
                for raid in raids:
                    tx.publish_event(raid)
        changed = {
            comment.key: now
            for _, comment in pending
            if (now := found.get(comment.key, _NONE)) != comment.circumstances
        }
        if changed:
            await tx.sql.execute(
                """
                UPDATE comments SET circumstances = new.circumstances
                FROM unnest($1::bigint[], $2::jsonb[]) AS new (key, circumstances)
                WHERE comments.key = new.key
                """,
                list(changed),
                [each.model_dump(exclude_defaults=True) for each in changed.values()],
            )
        return [
            c.model_copy(update={"circumstances": changed[c.key]}) if c.key in changed else c
            for _, c in pending
        ]

    async def _resolve(
        self, source: Queryable, community: Community, posts: Sequence[Post]
    ) -> tuple[list[Circumstances], list[RaidRecognised]]:
        rules, lockdown = community.situated_rules, community.lockdown
        situations = await situations_of(
            source, community.id, rules, posts, with_ages=lockdown is not None
        )
        found = [circumstances_of(rules, situation) for situation in situations]
        counts = await count(self._redis, community.id, rules, list(zip(posts, found, strict=True)))
        for at, situation in enumerate(situations):
            if at in counts:
                found[at] = with_counts(found[at], counts[at])
            if lockdown and lockdown.holds(situation):
                found[at] = found[at].model_copy(update={"locked_down": True})
        return found, [
            RaidRecognised(community=community.id, rule=rule, comment_keys=tuple(keys))
            for each in counts.values()
            for rule, keys in each.raids.items()
        ]
