"""What is known of authors: their roles, their names, their age and how much they have posted."""

from collections.abc import Sequence

from asyncpg import Record

from comity_core.domain.conditions import Situation
from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import parse
from comity_core.domain.rules import Rule
from comity_core.runtime.database import Database
from comity_core.runtime.postgres import Queryable
from comity_gateway.comments.situations.posts import Post
from comity_gateway.community.members import store as members
from comity_gateway.community.members.models import MemberDetails, MemberInput

_SECONDS_A_DAY = 86_400

# An account is no younger than its first comment, however late it was sent as a member.
_AUTHORS = """
    SELECT roles, name, coalesce(as_of, now()) AS now,
        least(joined_at, as_of, now(), (
            SELECT created_at FROM comments WHERE community = $1 AND author = post.author
            ORDER BY key LIMIT 1
        )) AS joined_at,
        (
            SELECT count(*) FROM (
                SELECT FROM comments
                WHERE community = $1 AND author = post.author AND status = 'published'
                    AND (as_of IS NULL OR created_at < as_of)
                LIMIT $4
            ) AS enough
        ) AS published
    FROM unnest($2::text[], $3::timestamptz[]) WITH ORDINALITY AS post (author, as_of, number)
    LEFT JOIN LATERAL (
        SELECT roles, name, joined_at FROM members WHERE community = $1 AND id = post.author LIMIT 1
    ) AS member ON true
    ORDER BY number
"""


async def situations_of(
    source: Queryable,
    community: str,
    rules: Sequence[Rule],
    posts: Sequence[Post],
    *,
    with_ages: bool = False,
) -> list[Situation]:
    """In order. It costs a query only if a rule asks about authors."""
    conditions = [condition for rule in rules for condition in rule.conditions]
    is_asked = (
        with_ages
        or any(condition.concerns_author for condition in conditions)
        or any("name" in rule.reads for rule in rules)
    )
    if not is_asked or not any(post.author or post.member for post in posts):
        return [Situation(post.channel, title=post.title) for post in posts]
    enough = max((condition.published_under or 0 for condition in conditions), default=0)
    authors, moments = [post.author for post in posts], [post.as_of for post in posts]
    rows = await source.fetch(_AUTHORS, community, authors, moments, enough)
    return [_situation(post, row) for post, row in zip(posts, rows, strict=True)]


def _situation(post: Post, stored: Record) -> Situation:
    sent = post.member or MemberDetails()
    joined_at = sent.joined_at or (stored["joined_at"] if post.author else None)
    return Situation(
        channel=post.channel,
        roles=frozenset((stored["roles"] or ()) if sent.roles is None else sent.roles),
        account_days=joined_at and (stored["now"] - joined_at).total_seconds() / _SECONDS_A_DAY,
        published=stored["published"] if post.author else None,
        title=post.title,
        name=(stored["name"] if sent.name is None else sent.name) or None,
    )


async def remember(database: Database, community: str, author: str, sent: MemberDetails) -> None:
    """Add or update a comment's author. Details that are known already cost one read."""
    details = sent.model_dump(exclude_none=True)
    try:
        member = parse(MemberInput, {"id": author, **details})
    except InvalidInputError as error:
        raise InvalidInputError("author", error.problem) from None
    query = """
        SELECT coalesce(name, '') AS name, roles, joined_at FROM members
        WHERE community = $1 AND id = $2
    """
    known = await database.pool.fetchrow(query, community, author)
    if known is None or any(known[name] != value for name, value in details.items()):
        async with database.transaction() as tx:
            await members.sync(tx.sql, community, [member])
