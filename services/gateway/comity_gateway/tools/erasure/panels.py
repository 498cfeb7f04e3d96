"""Taking an erased member out of juries and evaluations, which go on without them."""

from collections.abc import Collection

from comity_core.domain.aces.results import KINDS, Result
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Connection
from comity_gateway.comments import store as comments
from comity_gateway.moderation.evaluations import banners, endings, store

_ASKING = """
    SELECT owner FROM tasks WHERE community = $1 AND member = $2 AND kind = ANY($4)
    UNION SELECT key FROM {} WHERE comment_key = ANY($3)
"""


async def hold_and_wake(
    connection: Connection, community: str, member: str, keys: Collection[int]
) -> None:
    """Lock the juries and evaluations that involve the member or comments, and make them due."""
    for table, key, owners, kinds in (
        ("juries", "key", "referrals", ["scout"]),
        ("evaluation_progress", "evaluation", "evaluations", list(KINDS.values())),
    ):
        await connection.execute(
            f"""
            UPDATE {table} SET due_at = now()
            WHERE due_at IS NOT NULL AND {key} IN ({_ASKING.format(owners)})
            """,
            community,
            member,
            list(keys),
            kinds,
        )


async def declarations_of(connection: Connection, community: str, member: str) -> dict[int, str]:
    """The member's declarations by evaluation, except those that another member wrote too."""
    rows = await connection.fetch(
        """
        SELECT owner, answer ->> 'declaration' AS text FROM tasks AS own
        WHERE community = $1 AND member = $2 AND kind = 'declare' AND state = 'answered'
            AND NOT EXISTS (
                SELECT FROM tasks WHERE kind = 'declare' AND owner = own.owner AND member <> $2
                    AND answer = own.answer
            )
        """,
        community,
        member,
    )
    return {row["owner"]: row["text"] for row in rows}


async def withdraw_declaration(tx: Transaction, evaluation: int, text: str) -> None:
    await _take_off_ballots(tx.sql, evaluation, text)
    await _take_off_banner(tx, evaluation, text)


async def _take_off_ballots(connection: Connection, evaluation: int, text: str) -> None:
    query = "DELETE FROM declarations WHERE evaluation = $1 AND text = $2 RETURNING id"
    if (erased_id := await connection.fetchval(query, evaluation, text)) is None:
        return
    erased = {"id": erased_id, "text": text}
    for task, state, shown in await connection.fetch(
        """
        SELECT id, state, shown FROM tasks WHERE kind = 'pick' AND owner = $1
        ORDER BY key FOR NO KEY UPDATE
        """,
        evaluation,
    ):
        # A closed task keeps the place, since its answer may point to it.
        hand = [
            each | {"text": ""} if each == erased else each
            for each in shown["declarations"]
            if each != erased or state != "open"
        ]
        query = "UPDATE tasks SET shown = $2 WHERE id = $1"
        await connection.execute(query, task, shown | {"declarations": hand})


async def _take_off_banner(tx: Transaction, evaluation: int, text: str) -> None:
    query = "SELECT comment_key FROM evaluations WHERE key = $1 AND result ->> 'declaration' = $2"
    if (key := await tx.sql.fetchval(query, evaluation, text)) is None:
        return
    if (comment := (await comments.lock(tx.sql, [key])).get(key)) is None:
        return
    before = await store.get(tx.sql, comment)
    result = await tx.sql.fetchval(
        """
        UPDATE evaluations SET result = result || '{"declaration": null}',
            overruling = CASE overruling ->> 'banner'
                WHEN $2 THEN overruling || '{"banner": null}' ELSE overruling
            END
        WHERE key = $1 RETURNING result
        """,
        evaluation,
        text,
    )
    await tx.sql.execute(
        """
        UPDATE feed SET data = data || jsonb_build_object(
            'banner', $4::text || substr(data ->> 'banner', length($3::text) + 1)
        )
        WHERE community = $1 AND subject = $2 AND type LIKE 'evaluation.%'
            AND starts_with(data ->> 'banner', $3)
        """,
        comment.community,
        comment.id,
        text,
        banners.without_declaration(Result(**result)),
    )
    if (await store.get(tx.sql, comment)).banner != before.banner:
        await endings.tell(tx, comment, "evaluation.changed")
