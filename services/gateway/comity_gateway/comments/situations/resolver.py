"""Working out the circumstances of checks and comments, before the cache or the judge is asked."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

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
from comity_gateway.comments.situations.conversation import Conversation, conversations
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


class _Resolved(NamedTuple):
    circumstances: Circumstances
    conversation: Conversation

    def fields(self, sent_parent: str | None) -> dict[str, object]:
        """Those that a subject and a stored comment both have."""
        return {"circumstances": self.circumstances, **self.conversation.as_context(sent_parent)}


class Resolver:
    def __init__(self, database: Database, redis: Redis) -> None:
        self._database = database
        self._redis = redis

    async def of_checks(self, community: Community, checks: Sequence[Check]) -> list[CheckItem]:
        """The checks as the judge takes them, in order. Those that name an author are counted."""
        items = [await check.item() for check in checks]
        if _reads_text_alone(community) and not any(check.context for check in checks):
            return items
        posts = [Post.sent(check, check, check.id) for check in checks]
        found, raids = await self._resolve(self._database.pool, community, posts)
        if raids:
            async with self._database.transaction() as tx:
                for raid in raids:
                    tx.publish_event(raid)
        return [
            item.model_copy(update=resolved.fields(item.parent))
            for item, resolved in zip(items, found, strict=True)
        ]

    async def of_comments(
        self, tx: Transaction, pending: Sequence[tuple[Community, StoredComment]]
    ) -> list[StoredComment]:
        """Count locked comments in the order given, and store their circumstances."""
        resolved = {comment.key: comment for _, comment in pending}
        for community in {community.id: community for community, _ in pending}.values():
            own = [comment for _, comment in pending if comment.community == community.id]
            is_plain = all(not each.reply_to and each.circumstances == _NONE for each in own)
            if _reads_text_alone(community) and is_plain:
                continue
            found, raids = await self._resolve(tx.sql, community, list(map(Post.stored, own)))
            for comment, each in zip(own, found, strict=True):
                resolved[comment.key] = comment.model_copy(update=each.fields(comment.parent))
            for raid in raids:
                tx.publish_event(raid)
        await _store_changes(tx, [(comment, resolved[comment.key]) for _, comment in pending])
        return [resolved[comment.key] for _, comment in pending]

    async def _resolve(
        self, source: Queryable, community: Community, posts: Sequence[Post]
    ) -> tuple[list[_Resolved], list[RaidRecognised]]:
        rules, lockdown = community.situated_rules, community.lockdown
        talks = await conversations(source, community.id, [(p.id, p.reply_to) for p in posts])
        posts = [
            replace(post, answers=talk.answered.author) if talk.answered else post
            for post, talk in zip(posts, talks, strict=True)
        ]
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
        return list(map(_Resolved, found, talks)), [
            RaidRecognised(community=community.id, rule=rule, comment_keys=tuple(keys))
            for each in counts.values()
            for rule, keys in each.raids.items()
        ]


def _reads_text_alone(community: Community) -> bool:
    return not community.situated_rules and not community.lockdown


async def _store_changes(
    tx: Transaction, comments: Sequence[tuple[StoredComment, StoredComment]]
) -> None:
    """Of each pair, the comment as it is stored and as it is resolved."""
    if changed := [
        (now.key, now.circumstances.model_dump(exclude_defaults=True), now.parent)
        for was, now in comments
        if (was.circumstances, was.parent) != (now.circumstances, now.parent)
    ]:
        await tx.sql.execute(
            """
            UPDATE comments SET circumstances = new.circumstances, parent = new.parent
            FROM unnest($1::bigint[], $2::jsonb[], $3::text[]) AS new (key, circumstances, parent)
            WHERE comments.key = new.key
            """,
            *zip(*changed, strict=True),
        )
