"""Which comments a ruling on many covers."""

from datetime import datetime
from typing import Self

from pydantic import Field, model_validator

from comity_core.domain.errors import NotFoundError
from comity_core.domain.fields import ExternalId, Frozen, PlatformId
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload
from comity_gateway.base.conditions import Moment, Where
from comity_gateway.comments import store
from comity_gateway.comments.models import RulingTerms, Status
from comity_gateway.moderation.waves import likeness

MAX_COMMENTS = 1_000
EXCERPT_CHARS = 200
_SEARCHED_COMMENTS = 5_000


class WaveRuling(RulingTerms):
    """A ruling, with one of `comments`, `author` and `like`."""

    comments: list[ExternalId] | None = Field(None, min_length=1, max_length=MAX_COMMENTS)
    author: PlatformId | None = Field(None, description="All of theirs, published ones too.")
    like: ExternalId | None = Field(
        None,
        description=f"This comment, and its near-copies among the latest {_SEARCHED_COMMENTS:,} "
        "comments and as many of the queue.",
    )
    as_of: Moment | None = Field(
        None, description="From a preview. What was posted or edited since is left alone."
    )

    @model_validator(mode="after")
    def _selects_one_way(self) -> Self:
        if [self.comments, self.author, self.like].count(None) != 2:
            raise ValueError('needs exactly one of "comments", "author" and "like"')
        return self


class Covered(Frozen):
    id: str
    author: str
    status: Status
    excerpt: str


class WavePreview(Frozen):
    items: list[Covered] = Field(description="Newest first.")
    more: bool = Field(description=f"There are over {MAX_COMMENTS:,}; rule again for the rest.")
    as_of: datetime


async def preview(source: Queryable, community: str, ruling: WaveRuling) -> WavePreview:
    as_of = ruling.as_of or await source.fetchval("SELECT now()")
    keys, more = await select(source, community, ruling.model_copy(update={"as_of": as_of}))
    query = f"""
        SELECT id, author, status, left(text, {EXCERPT_CHARS}) AS excerpt FROM comments
        WHERE key = ANY($1) ORDER BY key DESC
    """
    rows = await source.fetch(query, keys)
    return WavePreview(items=[Covered(**row) for row in rows], more=more, as_of=as_of)


async def select(source: Queryable, community: str, ruling: WaveRuling) -> tuple[list[int], bool]:
    """The keys of the newest comments that it would change, and whether there are more."""
    where = _changeable(community, ruling).add("author = {}", ruling.author)
    if ruling.comments is not None:
        where.add("key = ANY({})", await _named(source, community, ruling.comments))
    if ruling.like is not None:
        where.add("key = ANY({})", await _alike(source, community, ruling.like))
    query = f"SELECT key FROM comments WHERE {where} ORDER BY key DESC LIMIT {MAX_COMMENTS + 1}"
    keys = [key for (key,) in await source.fetch(query, *where.arguments)]
    return keys[:MAX_COMMENTS], len(keys) > MAX_COMMENTS


async def still_selected(
    source: Queryable, community: str, ruling: WaveRuling, locked: list[int]
) -> list[int]:
    """Those that nothing has taken out of the selection while their locks were awaited."""
    where = _changeable(community, ruling).add("key = ANY({})", locked)
    query = f"SELECT key FROM comments WHERE {where} ORDER BY key"
    return [key for (key,) in await source.fetch(query, *where.arguments)]


def _changeable(community: str, ruling: WaveRuling) -> Where:
    where = Where().add("community = {}", community).add("status <> 'withdrawn'")
    where.add(
        """created_at <= {0} AND NOT EXISTS (
            SELECT FROM comment_revisions WHERE comment_key = key AND replaced_at > {0}
        )""",
        ruling.as_of,
    )
    # What a moderator has decided so already is left out, so a retry rules on nothing twice.
    return where.add(
        """((
            verdict @> {} AND jsonb_array_length(verdict -> 'violations') = {}
        ) IS NOT TRUE OR EXISTS (
            SELECT FROM review_items WHERE comment_key = key AND closed_at IS NULL
        ))""",
        {
            "decided_by": "moderator",
            "decision": "allow" if ruling.publishes else "block",
            "violations": [{"rule": rule} for rule in ruling.violates],
        },
        len(set(ruling.violates)),
    )


async def _named(source: Queryable, community: str, ids: list[str]) -> list[int]:
    query = "SELECT id, key FROM comments WHERE community = $1 AND id = ANY($2)"
    keys = {row["id"]: row["key"] for row in await source.fetch(query, community, ids)}
    if unknown := next((each for each in ids if each not in keys), None):
        raise NotFoundError(f'community "{community}" has no comment "{unknown}"')
    return list(keys.values())


async def _alike(source: Queryable, community: str, comment_id: str) -> list[int]:
    comment = await store.get(source, community, comment_id)
    rows = await source.fetch(
        f"""
        SELECT key, left(text, {likeness.READ_CHARS}) FROM comments WHERE key = ANY(ARRAY(
            (SELECT key FROM comments WHERE community = $1 ORDER BY key DESC LIMIT $2)
            UNION (
                SELECT comment_key FROM review_items WHERE community = $1 AND closed_at IS NULL
                ORDER BY -priority, id LIMIT $2
            )
        ))
        """,
        community,
        _SEARCHED_COMMENTS,
    )
    texts = [(key, text) for key, text in rows]
    return [comment.key, *await offload(likeness.like, comment.text, texts)]
