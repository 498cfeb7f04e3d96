"""Copies of an erased member's texts: in replies, in examples and in backtests' drafts."""

from collections.abc import Collection
from datetime import datetime

from comity_core.runtime.postgres import Connection
from comity_gateway.tools.erasure.traces import Traces

# Each text, with when it was first written. What is older than that is no copy of it.
Written = dict[str, datetime]


async def written_by(
    connection: Connection, community: str, member: str, keys: Collection[int]
) -> Written:
    rows = await connection.fetch(
        """
        SELECT text, min(created_at) FROM (
            SELECT text, created_at FROM comments WHERE key = ANY($3)
            UNION ALL
            SELECT earlier.text, created_at
            FROM comment_revisions AS earlier JOIN comments ON key = comment_key WHERE key = ANY($3)
            UNION ALL
            SELECT text, created_at FROM examples WHERE community = $1 AND author = $2
        ) AS texts GROUP BY text
        """,
        community,
        member,
        list(keys),
    )
    return {row["text"]: row["min"] for row in rows}


async def clear_parents(connection: Connection, community: str, written: Written) -> None:
    await connection.execute(
        """
        UPDATE comments SET parent = NULL FROM unnest($2::text[]) AS erased (text)
        WHERE community = $1 AND hashtext(parent) = hashtext(erased.text) AND parent = erased.text
        """,
        community,
        list(written),
    )


async def clear_titles(connection: Connection, community: str, keys: Collection[int]) -> None:
    """Take the titles of the threads that these comments began off the replies.

    Call it before they are deleted, while their replies can still be told to be replies.
    """
    rows = await connection.fetch(
        """
        SELECT title FROM comments WHERE key = ANY($1) AND num_nonnulls(parent, reply_to) = 0
        UNION
        SELECT earlier.title FROM comment_revisions AS earlier JOIN comments ON key = comment_key
        WHERE key = ANY($1) AND num_nonnulls(parent, earlier.reply_to) = 0
        """,
        list(keys),
    )
    await connection.execute(
        """
        WITH history AS (
            UPDATE comment_revisions AS earlier SET title = NULL
            FROM comments, unnest($2::text[]) AS erased (title)
            WHERE key = comment_key AND community = $1
                AND num_nonnulls(parent, earlier.reply_to) > 0
                AND hashtext(earlier.title) = hashtext(erased.title)
                AND earlier.title = erased.title
        )
        UPDATE comments SET title = NULL FROM unnest($2::text[]) AS erased (title)
        WHERE community = $1 AND num_nonnulls(parent, reply_to) > 0
            AND hashtext(comments.title) = hashtext(erased.title) AND comments.title = erased.title
        """,
        community,
        [title for (title,) in rows if title],
    )


async def delete_examples(connection: Connection, traces: Traces, written: Written) -> int:
    """Delete the examples from every ruleset version. The community must be locked."""
    rows = await connection.fetch(
        """
        DELETE FROM examples WHERE id = ANY(ARRAY(
            SELECT id FROM examples WHERE comment_key = ANY($3)
            UNION SELECT id FROM examples WHERE community = $1 AND author = $2
            UNION SELECT id FROM examples
            JOIN unnest($4::text[], $5::timestamptz[]) AS erased (text, since) USING (text)
            WHERE community = $1 AND comment_key IS NULL AND created_at >= since
        )) RETURNING id, origin = 'written' AND removed_in IS NULL AS was_in_rules
        """,
        traces.community,
        traces.member,
        list(traces.comment_keys),
        list(written),
        list(written.values()),
    )
    if any(row["was_in_rules"] for row in rows):
        # An edit of the rules that was begun before now would bring it back.
        query = "UPDATE communities SET revision = revision + 1 WHERE id = $1"
        await connection.execute(query, traces.community)
    await redact_reasons(connection, traces.community, [row["id"] for row in rows])
    return len(rows)


async def redact_reasons(connection: Connection, community: str, examples: Collection[int]) -> None:
    """Remove deleted examples' texts from the audit log."""
    await connection.execute(
        """
        UPDATE audit_log SET reason = NULL
        WHERE community = $1 AND action IN ('example.added', 'example.removed')
            AND detail ->> 'example' = ANY($2) AND reason IS NOT NULL
        """,
        community,
        list(map(str, examples)),
    )


async def clean_drafts(connection: Connection, community: str, written: Written) -> None:
    query = "SELECT id, draft -> 'written' FROM backtests WHERE community = $1"
    for backtest, examples in await connection.fetch(query, community):
        kept = {
            rule: [each for each in of_rule if each["text"] not in written]
            for rule, of_rule in examples.items()
        }
        if kept != examples:
            query = "UPDATE backtests SET draft = jsonb_set(draft, '{written}', $2) WHERE id = $1"
            await connection.execute(query, backtest, kept)
