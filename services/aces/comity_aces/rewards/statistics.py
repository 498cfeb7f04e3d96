"""Keeping count of tasks done, and of agreement with the consensus."""

from collections.abc import Iterable, Sequence

from comity_core.events.tasks import ConsensusReached
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Connection

_LOCK_SPACE = 30


async def take_turn(connection: Connection, communities: Iterable[str]) -> None:
    """Lock the community's rewards until the commit."""
    await connection.execute(
        """
        SELECT pg_advisory_xact_lock($1, lock)
        FROM (SELECT DISTINCT hashtext(unnest($2::text[])) AS lock ORDER BY 1) AS locks
        """,
        _LOCK_SPACE,
        list(communities),
    )


async def on_consensus(tx: Transaction, event: ConsensusReached) -> None:
    await take_turn(tx.sql, [event.community])
    counts = [(member, 0, 1, int(agreed)) for member, agreed in event.agreed.items()]
    await add(tx.sql, event.community, event.topic, counts)


async def add(
    connection: Connection,
    community: str,
    topic: str | None,
    counts: Sequence[tuple[str, int, int, int]],
) -> None:
    """Add each (member, tasks, compared, agreed), by topic and overall. Call `take_turn` first."""
    if not counts:
        return
    await connection.execute(
        """
        WITH new AS (
            SELECT new.*, topic, NOT EXISTS (
                SELECT FROM member_statistics AS old
                WHERE (old.community, old.member, old.topic) = ($1, new.member, topics.topic)
            ) AS is_first
            FROM unnest($3::text[], $4::integer[], $5::integer[], $6::integer[])
                AS new (member, tasks, compared, agreed)
            JOIN members ON (members.community, members.id) = ($1, new.member),
            unnest($2::text[]) AS topics (topic)
        ), own AS (
            INSERT INTO member_statistics AS old (community, member, topic, tasks, compared, agreed)
            SELECT $1, member, topic, tasks, compared, agreed FROM new
            ON CONFLICT (community, member, topic) DO UPDATE SET tasks = old.tasks + excluded.tasks,
                compared = old.compared + excluded.compared, agreed = old.agreed + excluded.agreed
        )
        INSERT INTO community_statistics AS old (community, topic, members, tasks, compared, agreed)
        SELECT $1, topic, count(*) FILTER (WHERE is_first), sum(tasks), sum(compared), sum(agreed)
        FROM new GROUP BY topic
        ON CONFLICT (community, topic) DO UPDATE SET
            members = old.members + excluded.members, tasks = old.tasks + excluded.tasks,
            compared = old.compared + excluded.compared, agreed = old.agreed + excluded.agreed
        """,
        community,
        ["", topic] if topic else [""],
        *zip(*counts, strict=True),
    )
