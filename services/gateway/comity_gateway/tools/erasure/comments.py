"""Deleting comments, with all that hangs on them or names them."""

from collections.abc import Collection

from comity_core.domain.notices import NOTICE_TYPES
from comity_core.runtime.postgres import Connection

# A comment and a member may have the same id, so a feed entry's type says which its subject is.
_OF_MEMBERS = ("task", "karma", "member", "streak", "quest", "achievement", "redemption")
_OF_NEITHER = ("llm_budget", "webhook", "ping")
MEMBER_NOTICES = [kind for kind in NOTICE_TYPES if kind.split(".")[0] in _OF_MEMBERS]
COMMENT_NOTICES = [
    kind for kind in NOTICE_TYPES if kind.split(".")[0] not in (*_OF_MEMBERS, *_OF_NEITHER)
]
# No comment can have this id, so a new one never inherits an old one's penalties.
_NO_COMMENT = "n/a"


async def delete(connection: Connection, community: str, keys: Collection[int]) -> None:
    """Delete locked comments. The caller decides what happens to their examples."""
    await connection.execute(
        """
        UPDATE feed SET data = data || '{"comment": null}'
        FROM strikes JOIN comments ON key = comment_key
        WHERE key = ANY($2) AND feed.community = $1 AND feed.subject = strikes.member
            AND type = 'member.strike' AND data ->> 'comment' = comments.id
        """,
        community,
        list(keys),
    )
    query = "SELECT DISTINCT wave::text FROM rulings WHERE comment_key = ANY($1) AND wave > 0"
    waves = [wave for (wave,) in await connection.fetch(query, list(keys))]
    query = "DELETE FROM comments WHERE key = ANY($1) RETURNING id"
    ids = [comment_id for (comment_id,) in await connection.fetch(query, list(keys))]
    if not ids:
        return
    query = "UPDATE comments SET reply_to = NULL WHERE community = $1 AND reply_to = ANY($2)"
    await connection.execute(query, community, ids)
    await connection.execute(
        """
        UPDATE comment_revisions AS earlier SET reply_to = NULL FROM comments
        WHERE key = comment_key AND community = $1 AND earlier.reply_to = ANY($2)
        """,
        community,
        ids,
    )
    await connection.execute(
        "DELETE FROM feed WHERE community = $1 AND subject = ANY($2) AND type = ANY($3)",
        community,
        ids,
        COMMENT_NOTICES,
    )
    await connection.execute(
        """
        WITH untied AS (
            UPDATE karma SET comment = $3 WHERE community = $1 AND comment = ANY($2)
            RETURNING member
        )
        UPDATE feed SET data = data || jsonb_build_object('comment', $3::text)
        WHERE community = $1 AND subject = ANY(ARRAY(SELECT member FROM untied))
            AND type = 'karma' AND data ->> 'comment' = ANY($2)
        """,
        community,
        ids,
        _NO_COMMENT,
    )
    await connection.execute(
        """
        UPDATE audit_log SET subject = NULL, reason = NULL
        WHERE community = $1 AND subject = ANY($2) AND is_about_comment(action)
        """,
        community,
        ids,
    )
    await connection.execute(
        """
        UPDATE audit_log SET reason = NULL
        WHERE community = $1 AND action = 'wave.ruled' AND subject = ANY($2) AND reason IS NOT NULL
        """,
        community,
        waves,
    )
    await connection.execute(
        """
        UPDATE audit_log SET detail = detail - 'comment'
        WHERE community = $1 AND action = 'fact.approved' AND detail ->> 'comment' = ANY($2)
        """,
        community,
        ids,
    )
