"""Search, the queue and statistics as a community grows: `python benchmarks/review.py`.

It fills an embedded Postgres with generated comments, one in ten of them Korean, and times the
gateway's own queries on it.
"""

import argparse
import asyncio
import random
import statistics
import tempfile
import time
from collections.abc import Awaitable, Callable, Iterator
from functools import partial
from itertools import accumulate
from pathlib import Path

import psutil

from comity_cli.up.postgres import EmbeddedPostgres
from comity_core.migrations import migrate
from comity_core.runtime.postgres import Pool, connect_pool
from comity_gateway.comments.search import index
from comity_gateway.comments.search.finder import Search, find
from comity_gateway.comments.statistics.overview import Period, overview
from comity_gateway.moderation.review import items
from comity_judge.text.lexicon import ranks

RUNS = 15
COMMUNITY = "benchmark"
RARE = "zugzwang 뿌꾸락"
SEARCHES = {
    "search: a common word": Search(q="the"),
    "search: a middling word": Search(q="garden"),
    "search: part of a word in the oldest comment": Search(q="gzwan"),
    "search: the same, in Korean": Search(q="꾸락"),
    "search: an absent phrase of common words": Search(q='"that that that that the"'),
    "search: by author": Search(author="member-7"),
    "search: removed, with a common word": Search(q="the", status="removed"),
}


def comments(generator: random.Random) -> Iterator[tuple[str, str, str, str, str]]:
    english = list(ranks())
    syllables = [chr(generator.randrange(ord("가"), ord("힣"))) for _ in range(800)]
    korean = ["".join(generator.choices(syllables, k=generator.randint(2, 4))) for _ in english]
    zipf = list(accumulate(1 / rank for rank in range(1, len(english) + 1)))
    yield COMMUNITY, "first", "member-0", RARE, "published"
    for number in range(10**9):
        words = korean if number % 10 == 0 else english
        text = " ".join(generator.choices(words, cum_weights=zipf, k=generator.randint(3, 25)))
        (status,) = generator.choices(("published", "removed", "held"), (96, 3, 1))
        yield COMMUNITY, str(number), f"member-{generator.randrange(5_000)}", text, status


async def cost(pool: Pool, query: Callable[[], Awaitable[object]]) -> str:
    """The median time, and the mean CPU time of this process and Postgres together."""
    backend = psutil.Process(await pool.fetchval("SELECT pg_backend_pid()"))

    def cpu_seconds() -> float:
        return time.process_time() + sum(backend.cpu_times()[:2])

    times, cpu_before = [], cpu_seconds()
    for _ in range(RUNS):
        started = time.perf_counter()
        await query()
        times.append(time.perf_counter() - started)
    cpu = (cpu_seconds() - cpu_before) / RUNS
    return f"{1_000 * statistics.median(times):6.0f} ms, {1_000 * cpu:4.0f} ms of CPU"


async def search_to_the_end(pool: Pool, search: Search) -> None:
    """Until a page is full, or nothing is left."""
    page = await find(pool, COMMUNITY, search)
    while page.next and len(page.items) < search.limit:
        page = await find(pool, COMMUNITY, search.model_copy(update={"cursor": int(page.next)}))


async def measure(url: str, sizes: list[int]) -> None:
    await migrate(url)
    pool = await connect_pool(url, 1)
    await pool.execute("INSERT INTO communities (id, settings) VALUES ($1, '{}')", COMMUNITY)
    await pool.execute(
        """
        INSERT INTO hourly_counts
        SELECT $1, date_trunc('hour', now()) - make_interval(hours => back), metric, label::text, 1
        FROM generate_series(0, 24 * 90) AS back, generate_series(1, 5) AS label,
            unnest(ARRAY['decisions', 'tiers', 'violations', 'choices', 'rulings']) AS metric
        """,
        COMMUNITY,
    )
    queries: dict[str, Callable[[], Awaitable[object]]] = {
        **{name: partial(search_to_the_end, pool, search) for name, search in SEARCHES.items()},
        "queue: first page": partial(items.list_open, pool, COMMUNITY, items.QueueFilter()),
        "queue: summary": partial(items.summarise, pool, COMMUNITY),
        "statistics: 7 days": partial(overview, pool, COMMUNITY, Period()),
        "statistics: 90 days": partial(overview, pool, COMMUNITY, Period(days=90)),
    }
    source, stored = comments(random.Random(0)), 0
    for size in sizes:
        while stored < size:
            batch = [next(source) for _ in range(min(10_000, size - stored))]
            columns = ("community", "id", "author", "text", "status")
            await pool.copy_records_to_table("comments", records=batch, columns=columns)
            await index.catch_up(pool)
            stored += len(batch)
        await pool.execute(
            """
            INSERT INTO review_items (community, comment_key, reasons, priority)
            SELECT community, key, '{"held": ""}', key % 50 FROM comments WHERE status = 'held'
            ON CONFLICT DO NOTHING
            """
        )
        await pool.execute("ANALYZE")
        index_bytes = await pool.fetchval("SELECT pg_total_relation_size('search_index')")
        print(f"\n{size:,} comments; search index: {index_bytes // size} bytes a comment")
        for name, query in queries.items():
            print(f"{await cost(pool, query)}  {name}", flush=True)
    await pool.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000, 1_000_000])
    sizes = sorted(parser.parse_args().sizes)
    with tempfile.TemporaryDirectory() as directory, EmbeddedPostgres(Path(directory) / "db") as db:
        asyncio.run(measure(db.url, sizes))


if __name__ == "__main__":
    main()
