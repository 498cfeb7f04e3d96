"""Tasks, for the services that ask: offering them, reading their answers, taking them back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from comity_core.domain.fields import Frozen
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable

TaskState = Literal["open", "answered", "skipped", "lapsed", "cancelled"]


@dataclass(frozen=True, slots=True)
class Question:
    """What one jury, or one stage of an evaluation, asks about."""

    community: str
    kind: str
    # The key of the jury or the evaluation.
    owner: int
    comment_key: int
    revision: int


@dataclass(frozen=True, slots=True)
class Offer:
    member: str
    # What the inbox shows beside the comment.
    shown: Mapping[str, object]
    # The asker's own notes, which no member sees.
    panel: str | None = None
    seat: int | None = None


class Task(Frozen):
    id: UUID
    member: str
    panel: str | None
    seat: int | None
    shown: dict[str, Any]
    state: TaskState
    answer: dict[str, Any] | None
    seen_at: datetime | None
    closed_at: datetime | None


async def offer(
    tx: Transaction, question: Question, offers: Sequence[Offer], deadline: datetime
) -> None:
    """Put tasks in inboxes, and tell the platform. Call it in the transaction of their draw."""
    if not offers:
        return
    rows = await tx.sql.fetch(
        """
        INSERT INTO tasks
            (community, kind, owner, comment_key, revision, deadline, member, shown, panel, seat)
        SELECT $1, $2, $3, $4, $5, $6, *
        FROM unnest($7::text[], $8::jsonb[], $9::text[], $10::integer[])
        RETURNING id, member, kind, deadline
        """,
        question.community,
        question.kind,
        question.owner,
        question.comment_key,
        question.revision,
        deadline,
        *zip(*((o.member, o.shown, o.panel, o.seat) for o in offers), strict=True),
    )
    for row in rows:
        tx.append_to_feed(question.community, "task", row["member"], dict(row))


async def asked(source: Queryable, kind: str, owner: int) -> list[Task]:
    """Every task of one question, in draw order."""
    rows = await source.fetch(
        f"""
        SELECT {", ".join(Task.model_fields)} FROM tasks
        WHERE kind = $1 AND owner = $2 ORDER BY key
        """,
        kind,
        owner,
    )
    return [Task(**row) for row in rows]


async def cancel(tx: Transaction, kind: str, owner: int) -> None:
    """Take back the tasks of one question that are still open."""
    await tx.sql.execute(
        """
        UPDATE tasks SET state = 'cancelled', closed_at = now() WHERE id IN (
            SELECT id FROM tasks WHERE kind = $1 AND owner = $2 AND state = 'open'
            ORDER BY key FOR NO KEY UPDATE
        )
        """,
        kind,
        owner,
    )
