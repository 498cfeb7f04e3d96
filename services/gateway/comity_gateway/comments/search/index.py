"""Keeping the search index up to date, off the path that comments take."""

from collections.abc import Sequence

from asyncpg import Record

from comity_core.runtime.postgres import Pool
from comity_core.runtime.threads import offload
from comity_gateway.comments.search.grams import fold, grams

IS_BEHIND = "(SELECT max(id) FROM search_backlog) IS NOT NULL"
REST_SECONDS = 1.5
_BATCH_COMMENTS = 1_000
_BATCH_BYTES = 1_000_000


async def catch_up(pool: Pool) -> None:
    while await index_backlog(pool):
        pass


async def index_backlog(pool: Pool) -> bool:
    """Index one batch, and say whether more may be waiting."""
    if not await pool.fetchval(f"SELECT {IS_BEHIND}"):
        return False
    async with pool.acquire() as connection, connection.transaction():
        # One gateway at a time, so that an older text never overwrites a newer one.
        await connection.execute("SELECT pg_advisory_xact_lock(hashtext('search'))")
        taken = await connection.fetch(
            """
            WITH newest AS (
                SELECT id, coalesce(
                    (SELECT octet_length(text) FROM comments WHERE key = comment_key), 0
                ) AS bytes FROM search_backlog ORDER BY id DESC LIMIT $1
            ), running AS (
                SELECT id, sum(bytes) OVER (ORDER BY id DESC) - bytes AS before FROM newest
            )
            DELETE FROM search_backlog
            WHERE id = ANY(ARRAY(SELECT id FROM running WHERE before < $2))
            RETURNING comment_key, (SELECT count(*) FROM newest) AS seen
            """,
            _BATCH_COMMENTS,
            _BATCH_BYTES,
        )
        comments = await connection.fetch(
            "SELECT key, community, text FROM comments WHERE key = ANY($1) ORDER BY key"
            " FOR KEY SHARE",
            [row["comment_key"] for row in taken],
        )
        await connection.executemany(
            """
            INSERT INTO search_index (comment_key, folded, grams)
            VALUES ($1, $2, $3::text::integer[])
            ON CONFLICT (comment_key) DO UPDATE SET folded = excluded.folded, grams = excluded.grams
            """,
            await offload(_entries, comments),
        )
        # Or every lookup would read through the entries that are still unmerged.
        await connection.execute("SELECT gin_clean_pending_list('search_index_by_gram')")
    return bool(taken) and (len(taken) == _BATCH_COMMENTS or len(taken) < taken[0]["seen"])


def _entries(comments: Sequence[Record]) -> list[tuple[int, str, str]]:
    """Index rows, with the grams as an array literal: the driver encodes lists slowly."""
    folded = ((key, community, fold(text)) for key, community, text in comments)
    return [
        (key, text, f"{{{','.join(map(str, grams([text], community, key)))}}}")
        for key, community, text in folded
    ]
