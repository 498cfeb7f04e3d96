"""What the behaviour presets add to a check: `python -m benchmarks.behaviour`.

It runs its own Valkey, in a temporary directory, with a community's memory of posts full.
"""

import asyncio
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import Any

from comity_cli.files.terminal import make_console, table_of
from comity_cli.up.valkey import EmbeddedValkey
from comity_core.domain.conditions import Circumstances
from comity_core.presets import load_presets
from comity_core.runtime.bus.connection import connect_redis
from comity_gateway.comments.situations import recent
from comity_gateway.comments.situations.counter import count
from comity_gateway.comments.situations.posts import Post
from comity_judge import text as text_package
from comity_judge.conditions.behaviour import assess_behaviour
from comity_judge.learning.example_index import Query
from comity_judge.text.language import languages_of
from comity_judge.text.normalise import normalise

CHECKS = 1_000
RULES = [rule for rule in load_presets().values() if rule.behaviour]
WORDS = Path(text_package.__file__).with_name("english_words.txt").read_text("utf-8").split()
RANDOM = Random(0)


def chat(words: int = 12) -> Post:
    return Post(" ".join(RANDOM.choices(WORDS, k=words)), f"member-{RANDOM.randrange(5_000)}")


CASES: dict[str, Callable[[], Post]] = {
    "chat, 12 words": chat,
    "a post of 200 words": lambda: chat(200),
    "one author's flood": lambda: Post(chat().text, "flooder"),
    "a raid": lambda: Post(
        f"this server is ours now, join us {RANDOM.randrange(999)}", chat().author
    ),
}


async def measure(redis: Any, make: Callable[[], Post]) -> list[str]:
    """Mean CPU time in the gateway, in Redis and in the judge; then the median wait for a count."""

    async def redis_seconds() -> float:
        used = await redis.info("cpu")
        return float(used["used_cpu_sys"] + used["used_cpu_user"])

    posts, waits = [make() for _ in range(CHECKS)], []
    redis_before, before = await redis_seconds(), time.process_time()
    for post in posts:
        started = time.perf_counter()
        assert await count(redis, "bench", RULES, [(post, Circumstances())])
        waits.append(time.perf_counter() - started)
    in_gateway, in_redis = time.process_time() - before, await redis_seconds() - redis_before
    in_judge = 0.0
    for post in posts:
        # Every check has this much done, whatever its rules.
        query = Query(post.text, normalise(post.text))
        languages_of(query.normalised.text)
        before = time.process_time()
        for rule in RULES:
            assess_behaviour(rule, query)
        in_judge += time.process_time() - before
    totals = in_gateway, in_redis, in_judge
    figures = *(total / CHECKS for total in (*totals, sum(totals))), statistics.median(waits)
    return [f"{seconds * 1_000:.2f}" for seconds in figures]


async def run(url: str) -> None:
    async with connect_redis(url) as redis:
        for _ in range(recent.MAX_POSTS // 100):
            await count(redis, "bench", RULES, [(chat(), Circumstances()) for _ in range(100)])
        sizes = [await redis.memory_usage(key, samples=0) or 0 for key in recent.keys_of("bench")]
        rows = [[name, *await measure(redis, make)] for name, make in CASES.items()]
    headings = "ms a check", "gateway", "Redis", "judge", "CPU in all", "median count"
    console = make_console()
    console.print(table_of(headings, rows))
    console.print(f"{recent.MAX_POSTS:,} posts take {sum(sizes) / 2**20:.0f} MB of Redis.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory, EmbeddedValkey(Path(directory)) as valkey:
        asyncio.run(run(valkey.url))
