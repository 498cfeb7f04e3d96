"""Working out the circumstances of checks and comments, before the cache or the judge is asked."""

from collections.abc import Sequence

from comity_core.domain.conditions import Circumstances
from comity_core.domain.rules import Rule, circumstances_of
from comity_core.events.judging import CheckItem
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.comments.checks.models import Check
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.situations.authors import situations_of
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
    def __init__(self, database: Database) -> None:
        self._database = database

    async def of_checks(self, community: Community, checks: Sequence[Check]) -> list[CheckItem]:
        """The checks as the judge takes them, in order."""
        items = [await check.item() for check in checks]
        if not (rules := community.situated_rules):
            return items
        posts = [Post.sent(check, check) for check in checks]
        found = await under_rules(self._database.pool, community.id, rules, posts)
        return [
            item.model_copy(update={"circumstances": circumstances})
            for item, circumstances in zip(items, found, strict=True)
        ]

    async def of_comments(
        self, tx: Transaction, pending: Sequence[tuple[Community, StoredComment]]
    ) -> list[StoredComment]:
        """The locked comments in the same order, with their circumstances stored."""
        found: dict[int, Circumstances] = {}
        for community in {community.id: community for community, _ in pending}.values():
            if rules := community.situated_rules:
                own = [comment for _, comment in pending if comment.community == community.id]
                each = await under_rules(tx.sql, community.id, rules, list(map(Post.stored, own)))
                found.update(zip((comment.key for comment in own), each, strict=True))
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
