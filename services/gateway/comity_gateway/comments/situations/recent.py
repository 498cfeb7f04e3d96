"""Each community's recent posts, in Redis. One script files a post and reads those before it.

So every gateway sees one order of posts, and a count is exact however they interleave.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from comity_gateway.comments.situations.counting import (
    LABEL_BYTES,
    Earlier,
    Lookup,
    Mark,
    author_label,
)

# Beyond this, a community's oldest posts are forgotten early.
MAX_POSTS = 10_000
_TIME_DIGITS = 16
_MICROSECONDS = 1_000_000

# `times` orders the posts' tokens. `posts` has, by token: the time, the number of labels, the
# labels and the mark. `index` has label + time + token for each label, and is read by range.
_SHARED = """
local times, posts, index = KEYS[1], KEYS[2], KEYS[3]
local function forget(token)
    local post = redis.call('HGET', posts, token)
    if post then
        local filed = {}
        for n = 1, post:byte(17) do
            filed[n] = post:sub(10 + 8 * n, 17 + 8 * n) .. post:sub(1, 16) .. token
        end
        redis.call('ZREM', index, unpack(filed))
        redis.call('HDEL', posts, token)
    end
    redis.call('ZREM', times, token)
end
"""
_FILE = f"""{_SHARED}
local token, labels, mark, keep = ARGV[1], ARGV[2], ARGV[3], tonumber(ARGV[4])
local function digits(time) return string.format('%016.0f', time) end
local clock = redis.call('TIME')
local now = clock[1] * 1e6 + clock[2]
for _, old in ipairs(redis.call('ZRANGEBYSCORE', times, 0, digits(now - keep), 'LIMIT', 0, 8)) do
    forget(old)
end

-- A retry or an edit keeps its place, and so has the same posts before it.
local time = tonumber(redis.call('ZSCORE', times, token))
if time then
    forget(token)
else
    local latest = tonumber(redis.call('ZRANGE', times, -1, -1, 'WITHSCORES')[2])
    time = math.max(now, (latest or 0) + 1)
    if redis.call('ZCARD', times) >= {MAX_POSTS} then
        forget(redis.call('ZRANGE', times, 0, 0)[1])
    end
end

local at, found, seen, filed, n = digits(time), {{}}, {{}}, {{}}, 0
for limit, reach in ARGV[5]:gmatch('(%d+):(%d+)') do
    n = n + 1
    local label = labels:sub(8 * n - 7, 8 * n)
    local from, to = '(' .. label .. at, '[' .. label .. digits(time - reach)
    for _, entry in ipairs(redis.call('ZREVRANGEBYLEX', index, from, to, 'LIMIT', 0, limit)) do
        local other = entry:sub(25)
        if not seen[other] then seen[other], found[#found + 1] = true, other end
    end
    filed[2 * n - 1], filed[2 * n] = '0', label .. at .. token
end
redis.call('ZADD', index, unpack(filed))
redis.call('ZADD', times, at, token)
redis.call('HSET', posts, token, at .. string.char(n) .. labels .. mark)
for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, math.ceil(keep / 1000)) end
return {{at, #found > 0 and redis.call('HMGET', posts, unpack(found)) or {{}}}}
"""
_ERASE = f"""{_SHARED}
local own = redis.call('ZRANGEBYLEX', index, '[' .. ARGV[1], '(' .. ARGV[1] .. ':', 'LIMIT', 0, 200)
for _, entry in ipairs(own) do
    forget(entry:sub(25))
    redis.call('ZREM', index, entry)
end
return #own
"""


class Filing(NamedTuple):
    # The same for a retry.
    token: bytes
    mark: Mark
    lookups: Sequence[Lookup]


def keys_of(community: str) -> list[str]:
    return [f"comity:recent:{community}:{name}" for name in ("times", "posts", "index")]


async def file_and_read(
    redis: Any, community: str, filings: Sequence[Filing], keep_seconds: float
) -> list[list[Earlier]]:
    """For each post in turn, the earlier ones that share a label with it, the latest first."""
    keys = keys_of(community)
    async with redis.pipeline(transaction=False) as pipeline:
        for token, mark, lookups in filings:
            labels = b"".join(each.label for each in lookups)
            reach = " ".join(f"{each.posts}:{each.seconds * _MICROSECONDS:.0f}" for each in lookups)
            keep = max(round(keep_seconds * _MICROSECONDS), 1)
            pipeline.eval(_FILE, len(keys), *keys, token, labels, mark.pack(), keep, reach)
        replies = await pipeline.execute()
    return [
        [_earlier(int(at), post) for post in sorted(filter(None, posts), reverse=True)]
        for at, posts in replies
    ]


async def erase(redis: Any, community: str, author: str) -> None:
    keys = keys_of(community)
    while await redis.eval(_ERASE, len(keys), *keys, author_label(author)):
        pass


def _earlier(now: int, post: bytes) -> Earlier:
    mark_at = _TIME_DIGITS + 1 + LABEL_BYTES * post[_TIME_DIGITS]
    seconds_ago = (now - int(post[:_TIME_DIGITS])) / _MICROSECONDS
    return Earlier(seconds_ago, post[_TIME_DIGITS + 1 : mark_at], Mark.unpack(post[mark_at:]))
