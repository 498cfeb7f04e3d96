"""A change to a comment's status or verdict, as its listeners see it."""

from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from comity_core.runtime.database import Transaction
from comity_gateway.comments.models import StoredComment
from comity_gateway.community.directory import Community

# What a person did to bring a change about: they ruled, or took a ruling back.
Cause = Literal["ruling", "undo"]


@dataclass(frozen=True, slots=True)
class Change:
    community: Community
    before: StoredComment
    after: StoredComment
    cause: Cause | None = None
    # For the events that follow from it. The changes of one batch come from many requests.
    correlation_id: str | None = None


Listener = Callable[[Transaction, Sequence[Change]], Awaitable[None]]
