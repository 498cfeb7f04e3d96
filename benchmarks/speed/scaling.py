"""Ten times the text, the stored comments, or the communities."""

import asyncio
import time
from statistics import median

import asyncpg

from benchmarks.speed.bench import CLIENTS, Bench, report
from benchmarks.speed.installation import installed, post
from benchmarks.speed.load import Call
from benchmarks.speed.resources import idle

# Runs differ by about a tenth, so only a change beyond this is taken for one.
_TOLERANCE = 1.25
_TEXTS_A_LENGTH = ((1_000, 50), (10_000, 15), (100_000, 5))
_ORIGINALS = 500

# Copies of real rows, with their judgements and feed entries. They are not indexed for search.
_FILL = """
    WITH copies AS (
        INSERT INTO comments (community, id, author, text, status, verdict)
        SELECT community, id || '-' || copy, author, text, status, verdict
        FROM generate_series($2::integer, $3::integer) AS copy,
            (SELECT * FROM comments WHERE community = $1 ORDER BY key LIMIT $4) AS originals
        RETURNING key, community, id, verdict
    ), judged AS (
        INSERT INTO judgements (comment_key, revision, model, verdict)
        SELECT key, 1, 'copy', verdict FROM copies
    )
    INSERT INTO feed (community, type, subject, data)
    SELECT community, 'verdict', id, verdict FROM copies
"""


async def text(bench: Bench) -> None:
    path = f"{await bench.stack.community()}/checks"
    connection = await bench.stack.connect()
    times = {}
    for length, repeats in _TEXTS_A_LENGTH:
        seconds = []
        for _ in range(repeats):
            check = {"text": bench.stack.texts.of_length(length)}
            started = time.perf_counter()
            await post(connection, path, check)
            seconds.append(time.perf_counter() - started)
        times[length] = median(seconds) * 1000
    connection.close()
    *_, shorter, longest = times.values()
    measured = ", ".join(f"{length:,} characters {ms:.0f} ms" for length, ms in times.items())
    ratio = longest / shorter
    report("10 × the text", measured, f"last step {ratio:.1f} ×", "linear", ratio < 10 * _TOLERANCE)


async def rows(bench: Bench) -> None:
    """In an installation of its own, which holds no other comments."""
    with installed(bench.stack.texts) as stack:
        await _fill_and_measure(Bench(stack, bench.scale))


async def _fill_and_measure(bench: Bench) -> None:
    path = await bench.stack.community()
    comments = bench.stack.comments(path)
    stored = 0
    while stored < _ORIGINALS:
        stored += len((await bench.clients(comments, CLIENTS, 1)).latencies)
    database = await asyncpg.connect(bench.stack.database_url)
    # No triggers, or the search index would be catching up throughout.
    await database.execute("SET session_replication_role = replica")
    await database.execute("SET work_mem = '64MB'")
    results, copies = {}, 0
    for size in (100_000, 1_000_000):
        wanted = round(size * bench.scale / _ORIGINALS)
        await database.execute(_FILL, path.rpartition("/")[2], copies + 1, wanted, _ORIGINALS)
        await database.execute("CHECKPOINT")
        copies = wanted
        results[f"{copies * _ORIGINALS:,}"] = await _speeds(bench, comments)
    size_bytes = await database.fetchval("SELECT pg_database_size(current_database())")
    await database.close()
    report(
        "disk, without the search index",
        f"{size_bytes / (copies * _ORIGINALS):,.0f} bytes a comment",
    )
    _report_flat("10 × the stored comments", results)


async def communities(bench: Bench) -> None:
    paths: list[str] = []
    results = {}
    for size in (100, 1_000):
        while len(paths) < size * bench.scale:
            paths += await asyncio.gather(*(bench.stack.community() for _ in range(10)))
        results[f"{len(paths):,}"] = await _speeds(bench, bench.stack.comments(*paths))
    _report_flat("10 × the communities", results)
    await idle(bench, f"idle, with {len(paths):,} communities")


async def _speeds(bench: Bench, comments: Call) -> tuple[float, float]:
    alone = await bench.clients(comments, 1, 2)
    return alone.median_ms, (await bench.clients(comments, CLIENTS, 6)).rate


def _report_flat(row: str, results: dict[str, tuple[float, float]]) -> None:
    before, after = (f"{n}: {ms:.1f} ms alone, {rate:,.0f}/s" for n, (ms, rate) in results.items())
    (few_ms, few_rate), (many_ms, many_rate) = results.values()
    report(row, after, before, "flat", max(many_ms / few_ms, few_rate / many_rate) < _TOLERANCE)
