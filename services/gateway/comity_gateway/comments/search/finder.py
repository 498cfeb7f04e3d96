"""Searching a community's comments, newest first."""

import time

from pydantic import Field

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import ExternalId, Label, Slug
from comity_core.runtime.postgres import Pool
from comity_gateway.base.conditions import Moment, Where
from comity_gateway.base.pages import Page, Paging
from comity_gateway.comments.models import Comment, Status, StoredComment
from comity_gateway.comments.search import grams
from comity_gateway.comments.search.index import index_backlog

_BUDGET_SECONDS = 1.0
_MAX_ERAS_AT_ONCE = 16
_PAST_EVERY_KEY = 2**63 - 1


class Search(Paging):
    q: Label | None = Field(None, description='Parts of words, or "phrases". All must occur.')
    id: ExternalId | None = None
    author: Label | None = None
    status: Status | None = None
    rule: Slug | None = Field(None, description="A rule that its verdict names as broken.")
    since: Moment | None = None
    until: Moment | None = None


async def find(pool: Pool, community: str, search: Search) -> Page[Comment]:
    """Search comments. At the time limit, return what was found and a cursor to continue from."""
    terms = grams.terms(search.q or "")
    if search.q and not terms:
        raise InvalidInputError("q", "has nothing visible to search for")
    if terms:
        await index_backlog(pool)
    give_up_at = time.monotonic() + _BUDGET_SECONDS
    found: list[Comment] = []
    keys: list[int] = []
    eras = 1
    below = _PAST_EVERY_KEY if search.cursor is None else search.cursor
    while (newest := await _newest_candidate(pool, community, search, below)) is not None:
        if time.monotonic() > give_up_at and below != (search.cursor or _PAST_EVERY_KEY):
            return Page(items=found, next=str(below))
        below = max(newest // grams.ERA_KEYS + 1 - eras, 0) * grams.ERA_KEYS
        # The longer a page takes to fill, the rarer the matches, and the wider a step may be.
        eras = min(2 * eras, _MAX_ERAS_AT_ONCE)
        wanted = search.limit + 1 - len(found)
        for comment in await _between(pool, community, search, terms, below, newest, wanted):
            found.append(comment)
            keys.append(comment.key)
        if len(found) > search.limit:
            return Page(items=found[:-1], next=str(keys[-2]))
    return Page(items=found)


def _indexed_filters(community: str, search: Search) -> Where:
    where = Where().add("community = {}", community)
    where.add("id = {}", search.id).add("author = {}", search.author)
    if search.status is not None:
        # Written out, so that a cached plan can use the partial index. It is one of six words.
        where.conditions.append(f"status = '{search.status}'")
    return where


async def _newest_candidate(pool: Pool, community: str, search: Search, below: int) -> int | None:
    """The newest key that passes the filters, so that the search can skip later eras."""
    where = _indexed_filters(community, search).add("key < {}", below)
    query = f"SELECT key FROM comments WHERE {where} ORDER BY key DESC LIMIT 1"
    newest: int | None = await pool.fetchval(query, *where.arguments)
    return newest


async def _between(
    pool: Pool, community: str, search: Search, terms: list[str], first: int, last: int, limit: int
) -> list[StoredComment]:
    where = _indexed_filters(community, search).add("key BETWEEN {} AND {}", first, last)
    where.add("created_at >= {}", search.since).add("created_at < {}", search.until)
    where.add("verdict -> 'violations' @> {}", search.rule and [{"rule": search.rule}])
    if terms:
        by_era = [
            grams.grams(terms, community, key) for key in range(first, last + 1, grams.ERA_KEYS)
        ]
        narrowed = (
            " OR ".join(where.bind("grams @> {}", numbers) for numbers in by_era)
            if all(by_era)
            else where.bind("comment_key BETWEEN {} AND {}", first, last)
        )
        contains = " AND ".join(where.bind("strpos(folded, {}) > 0", term) for term in terms)
        matches = f"SELECT comment_key FROM search_index WHERE ({narrowed}) AND {contains}"
        where.add(f"key = ANY(ARRAY({matches}))")
    query = f"SELECT * FROM comments WHERE {where} ORDER BY key DESC LIMIT {limit:d}"
    return [StoredComment(**row) for row in await pool.fetch(query, *where.arguments)]
