"""Counting posts under a community's rules. Without Redis, nothing is counted and all goes on."""

import asyncio
import secrets
from collections.abc import Sequence

import structlog
from redis import RedisError
from redis.asyncio import Redis

from comity_core.domain.behaviour import COUNTED
from comity_core.domain.conditions import Circumstances
from comity_core.domain.rules import Rule
from comity_gateway.base.metrics import UNCOUNTED
from comity_gateway.comments.situations import recent
from comity_gateway.comments.situations.counting import LABEL_BYTES, Counts, Tally, label
from comity_gateway.comments.situations.posts import Post
from comity_gateway.comments.situations.recent import Filing

# Comments are counted inside the transaction that stores them.
_PATIENCE_SECONDS = 2.0

log = structlog.get_logger()


async def count(
    redis: Redis,
    community: str,
    rules: Sequence[Rule],
    posts: Sequence[tuple[Post, Circumstances]],
) -> dict[int, Counts]:
    """By index in `posts`, which are in the order that they came. Some have nothing to count."""
    counted = [rule for rule in rules if rule.behaviour in COUNTED]
    tallies, filings = {}, []
    for index, (post, circumstances) in enumerate(posts):
        if counted and post.author is not None:
            applying = [rule for rule in counted if rule.id not in circumstances.exempt]
            exempt = [rule.id for rule in counted if rule.id in circumstances.exempt]
            tally = Tally(post, post.author, applying, exempt)
            if lookups := tally.lookups():
                token = label(post.author, post.id) if post.id else secrets.token_bytes(LABEL_BYTES)
                tallies[index] = tally
                filings.append(Filing(token, tally.mark, lookups))
    if not filings:
        return {}
    keep_seconds = max(rule.seconds or 0 for rule in counted)
    try:
        async with asyncio.timeout(_PATIENCE_SECONDS):
            earlier = await recent.file_and_read(redis, community, filings, keep_seconds)
    except (RedisError, OSError) as error:
        UNCOUNTED.inc(len(filings))
        log.warning("posts were not counted", cause=type(error).__name__)
        return {}
    return {at: tallies[at].count(seen) for at, seen in zip(tallies, earlier, strict=True)}


def with_counts(circumstances: Circumstances, counts: Counts) -> Circumstances:
    return circumstances.model_copy(
        update={
            "exceeded": tuple(counts.exceeded),
            "suspected": tuple(counts.suspected),
            "spelled": counts.spelled,
        }
    )
