"""The comments that led up to a reply."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Self

from comity_core.runtime.postgres import Queryable
from comity_gateway.comments.models import StoredComment

COMMENTS_BEFORE = 4
_EARLIER_CHARS = 2_000

_CHAIN = f"""
    WITH RECURSIVE chain (id, depth) AS (
        SELECT unnest($2::text[]), 1
        UNION
        SELECT (SELECT reply_to FROM comments WHERE community = $1 AND id = chain.id), depth + 1
        FROM chain WHERE id IS NOT NULL AND depth < {COMMENTS_BEFORE}
    )
    SELECT * FROM comments WHERE community = $1 AND id = ANY(ARRAY(SELECT id FROM chain))
"""


@dataclass(frozen=True, slots=True)
class Conversation:
    # Oldest first, so the last is the one that is answered.
    comments: Sequence[StoredComment] = ()

    @classmethod
    def ending_at(cls, known: dict[str, StoredComment], last: str | None, own: str | None) -> Self:
        """It stops at a comment that is unknown or withdrawn, and where replies form a ring."""
        chain: dict[str, StoredComment] = {}
        while last in known and last != own and last not in chain and len(chain) < COMMENTS_BEFORE:
            if (comment := known[last]).status == "withdrawn":
                break
            chain[comment.id], last = comment, comment.reply_to
        return cls(list(chain.values())[::-1])

    @property
    def answered(self) -> StoredComment | None:
        return self.comments[-1] if self.comments else None

    def as_context(self, sent_parent: str | None) -> dict[str, object]:
        """A subject's fields. A parent that was sent stands for the comment that is answered."""
        return {
            "parent": sent_parent or (self.answered and self.answered.text) or None,
            "earlier": tuple(
                each.text[:_EARLIER_CHARS] for each in self.comments[:-1] if each.text
            ),
        }


async def conversations(
    source: Queryable, community: str, replies: Collection[tuple[str | None, str | None]]
) -> list[Conversation]:
    """For each pair of a post's own id and the id that it answers. With no reply, no query."""
    answered = list({reply_to for _, reply_to in replies if reply_to is not None})
    rows = await source.fetch(_CHAIN, community, answered) if answered else []
    known = {row["id"]: StoredComment(**row) for row in rows}
    return [Conversation.ending_at(known, reply_to, own) for own, reply_to in replies]
