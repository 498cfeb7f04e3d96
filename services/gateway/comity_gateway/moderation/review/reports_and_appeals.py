"""Reports and appeals as they are stored, and telling members how theirs ended."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from asyncpg import Record
from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.comments.models import StoredComment


class ReportOrAppeal(Frozen):
    id: int
    comment: str = Field(description="The comment's id.")
    member: str
    reason: str | None
    created_at: datetime
    decided_at: datetime | None


class Report(ReportOrAppeal):
    rule: str | None
    revision: int = Field(1, description="Of the text that was reported.")
    status: Literal["open", "upheld", "dismissed", "lapsed"] = Field(
        description="`upheld`: it was removed. `lapsed`: its author withdrew it first."
    )


class Appeal(ReportOrAppeal):
    status: Literal["open", "granted", "denied", "lapsed"] = Field(
        description="`granted`: it was published. `lapsed`: it was withdrawn or edited first."
    )


async def count_open_reports(source: Queryable, comment: StoredComment) -> int:
    """A member counts once, however many of its texts they reported."""
    query = "SELECT count(DISTINCT member) FROM reports WHERE comment_key = $1 AND status = 'open'"
    return int(await source.fetchval(query, comment.key))


async def decide_reports(tx: Transaction, comment: StoredComment) -> None:
    status = {"removed": "upheld", "published": "dismissed"}.get(comment.status, "lapsed")
    await _decide(tx, "report", comment, status)


async def decide_appeal(tx: Transaction, comment: StoredComment) -> None:
    was_heard = comment.verdict is not None and comment.verdict.decided_by == "moderator"
    by_ruling = {"published": "granted", "removed": "denied"} if was_heard else {}
    await _decide(tx, "appeal", comment, by_ruling.get(comment.status, "lapsed"))


async def reopen(tx: Transaction, comment: StoredComment, ruled_at: datetime) -> None:
    """Reopen the reports and the appeal that an undone ruling had decided."""
    for kind in ("report", "appeal"):
        rows = await tx.sql.fetch(
            f"""
            UPDATE {kind}s SET status = 'open', decided_at = NULL
            WHERE comment_key = $1 AND decided_at = $2 RETURNING member, status
            """,
            comment.key,
            ruled_at,
        )
        _tell(tx, f"{kind}.reopened", comment, rows)


async def _decide(
    tx: Transaction, kind: Literal["report", "appeal"], comment: StoredComment, status: str
) -> None:
    rows = await tx.sql.fetch(
        f"""
        UPDATE {kind}s SET status = $2, decided_at = now()
        WHERE comment_key = $1 AND status = 'open' RETURNING member, status
        """,
        comment.key,
        status,
    )
    _tell(tx, f"{kind}.decided", comment, rows)


def _tell(tx: Transaction, event: str, comment: StoredComment, rows: Sequence[Record]) -> None:
    for row in rows:
        tx.append_to_feed(comment.community, event, comment.id, {"comment": comment.id, **row})
