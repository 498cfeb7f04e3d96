"""A check or a comment, as the conditions of rules see it. No I/O."""

from dataclasses import dataclass
from datetime import datetime
from typing import Self

from comity_gateway.comments.checks.models import ByMember, Context, InContext
from comity_gateway.comments.models import StoredComment
from comity_gateway.community.members.models import MemberDetails


@dataclass(frozen=True, slots=True)
class Post:
    text: str
    author: str | None = None
    channel: str | None = None
    # Only for a post that opens its thread: those who reply did not write the title.
    title: str | None = None
    # In place of what is stored.
    member: MemberDetails | None = None
    # The platform's own. Posts by one author with one id are counted once.
    id: str | None = None
    # A stored comment's.
    key: int | None = None
    # For a past comment: its author is then seen as they were at that moment.
    as_of: datetime | None = None
    # The id of the comment that it answers and, once that is looked up, its author.
    reply_to: str | None = None
    answers: str | None = None

    @classmethod
    def sent(cls, sent: InContext, by: ByMember, post_id: str | None = None) -> Self:
        context = sent.context or Context()
        title = None if context.parent or context.reply_to else context.title
        return cls(
            sent.text,
            by.author,
            context.channel,
            title,
            by.member,
            post_id,
            reply_to=context.reply_to,
        )

    @classmethod
    def stored(cls, comment: StoredComment, *, as_it_was: bool = False) -> Self:
        return cls(
            comment.text,
            comment.author,
            comment.channel,
            None if comment.parent or comment.reply_to else comment.title,
            id=comment.id,
            key=comment.key,
            reply_to=comment.reply_to,
            as_of=comment.created_at if as_it_was else None,
        )
