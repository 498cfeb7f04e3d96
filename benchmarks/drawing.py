"""Time to draw a jury from a large community: `python benchmarks/drawing.py [--members N]`.

It runs its own Postgres, in a temporary directory.
"""

import argparse
import asyncio
import statistics
import tempfile
import time
from collections.abc import Awaitable, Callable
from datetime import timedelta
from pathlib import Path
from typing import Any

import psutil

from comity_cli.files.terminal import make_console, table_of
from comity_cli.up.postgres import EmbeddedPostgres
from comity_core.domain.scouts.settings import ScoutSettings
from comity_core.migrations import migrate
from comity_core.runtime.postgres import Connection, connect_pool
from comity_core.storage.drawing import Eligibility, draw
from comity_core.storage.scout_pool import survey

SCOUTS = 20
DRAWS = 100
FILL_BATCH = 100_000
# Members were last seen evenly over 1,000 hours, and joined evenly over 1,000 days.
CASES: dict[str, dict[str, Any]] = {
    "anyone": {},
    "old enough (50%)": {"joined_before": timedelta(days=500)},
    "online (5%)": {"seen_within": timedelta(hours=50)},
    "online (1%)": {"seen_within": timedelta(hours=10)},
    "online (0.3%)": {"seen_within": timedelta(hours=3)},
    "online (0.1%)": {"seen_within": timedelta(hours=1)},
    "in one cluster (0.1%)": {"in_cluster": "topic-7"},
    "volunteers outside it (10%)": {"outside_cluster": "topic-7", "volunteers_only": True},
}


async def fill(sql: Connection, members: int) -> None:
    await sql.execute("INSERT INTO communities (id, settings) VALUES ('big', '{}')")
    for first in range(1, members + 1, FILL_BATCH):
        await sql.execute(
            """
            INSERT INTO members
                (community, id, position, volunteer, clusters, joined_at, last_seen_at)
            SELECT 'big', 'member-' || n, n, random() < 0.1, ARRAY['topic-' || n % 1000],
                now() - random() * interval '1000 days', now() - random() * interval '1000 hours'
            FROM generate_series($1::integer, $2::integer) AS n
            """,
            first,
            min(first + FILL_BATCH - 1, members),
        )
    # One member in ten has been asked something today.
    await sql.execute(
        """
        INSERT INTO comments (community, id, author, text) VALUES ('big', 'c', 'ann', 'Hello');
        INSERT INTO tasks (community, member, kind, owner, comment_key, revision, shown, deadline)
        SELECT 'big', id, 'scout', 1, 1, 1, '{}', now() FROM members WHERE position % 10 = 0
        """
    )
    await sql.execute("VACUUM ANALYZE")


async def timed(sql: Connection, work: Callable[[], Awaitable[object]]) -> list[str]:
    """Mean CPU time here and in Postgres, then the median and 95th percentile on the clock."""
    backend = psutil.Process(sql.get_server_pid())

    def cpu_seconds() -> float:
        return time.process_time() + sum(backend.cpu_times()[:2])

    waits, cpu_before = [], cpu_seconds()
    for _ in range(DRAWS):
        started = time.perf_counter()
        await work()
        waits.append(time.perf_counter() - started)
    cpu = (cpu_seconds() - cpu_before) / DRAWS
    figures = cpu, statistics.median(waits), statistics.quantiles(waits, n=20)[-1]
    return [f"{seconds * 1_000:.1f}" for seconds in figures]


async def measure(sql: Connection, name: str, eligible: Eligibility) -> list[str]:
    async def draw_jury() -> None:
        drawn = await draw(sql, eligible, SCOUTS)
        assert len(set(drawn)) == SCOUTS, f"{name}: too few members for this case"

    window = eligible.seen_within and eligible.seen_within.total_seconds()
    settings = ScoutSettings(online_within_seconds=window)
    counting, *_ = await timed(sql, lambda: survey(sql, eligible, settings))
    return [name, *await timed(sql, draw_jury), counting]


async def run(url: str, members: int) -> None:
    await migrate(url)
    async with await connect_pool(url, 2) as pool, pool.acquire() as sql:
        await fill(sql, members)
        rows = [
            await measure(sql, name, Eligibility("big", 10, ["member-1"], **conditions))
            for name, conditions in CASES.items()
        ]
    headings = f"{SCOUTS} of {members:,} members", "CPU ms", "median ms", "95% ms", "pool CPU ms"
    make_console().print(table_of(headings, rows))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--members", type=int, default=1_000_000)
    members = parser.parse_args().members
    with tempfile.TemporaryDirectory() as directory, EmbeddedPostgres(Path(directory)) as postgres:
        asyncio.run(run(postgres.url, members))


if __name__ == "__main__":
    main()
