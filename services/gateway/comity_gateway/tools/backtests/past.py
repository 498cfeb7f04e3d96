"""Past comments, in the circumstances that a draft's rules would have given them."""

from collections.abc import Sequence

from asyncpg import Record

from comity_core.domain.rules import LIST_FIELDS, Rule
from comity_core.events.authoring import PastComment
from comity_core.runtime.postgres import Connection
from comity_gateway.comments.models import StoredComment
from comity_gateway.comments.situations.posts import Post
from comity_gateway.comments.situations.resolver import under_rules

# Counts cannot be taken again, so these stay as they were found.
_COUNTS = ("exceeded", "suspected", "spelled")
_DRAFT_RULES = """
    SELECT rule - $2::text[]
    FROM backtests, jsonb_array_elements(draft #> '{definition, rules}') AS rule WHERE id = $1
"""


async def past_comments(
    connection: Connection, backtest: int, rows: Sequence[Record]
) -> tuple[PastComment, ...]:
    """Ages and published comments are as they were then. Roles and names are today's."""
    comments = [StoredComment(**row) for row in rows]
    rules = [
        Rule(**rule) for (rule,) in await connection.fetch(_DRAFT_RULES, backtest, LIST_FIELDS)
    ]
    posts = [Post.stored(comment, as_it_was=True) for comment in comments]
    found = await under_rules(connection, comments[0].community, rules, posts)
    return tuple(
        PastComment(
            key=comment.key,
            revision=comment.revision,
            text=comment.text,
            parent=comment.parent,
            circumstances=circumstances.model_copy(
                update={name: getattr(comment.circumstances, name) for name in _COUNTS}
            ),
        )
        for comment, circumstances in zip(comments, found, strict=True)
    )
