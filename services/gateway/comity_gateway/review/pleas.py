"""Reports and appeals as they are stored, and telling members how theirs ended."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from comity_core.database import Transaction
from comity_core.fields import Frozen
from comity_core.postgres import Queryable
from comity_gateway.comments.models import StoredComment


class Plea(Frozen):
    id: int
    comment: str = Field(description="The comment's id.")
    member: str
    reason: str | None
    created_at: datetime
    decided_at: datetime | None


class Report(Plea):
    rule: str | None
    status: Literal["open", "upheld", "dismissed", "lapsed"] = Field(
        description="`upheld`: it was removed. `lapsed`: its author withdrew it first."
    )


class Appeal(Plea):
    status: Literal["open", "granted", "denied", "lapsed"] = Field(
        description="`granted`: it was published. `lapsed`: it was withdrawn or edited first."
    )


async def count_open_reports(source: Queryable, comment: StoredComment) -> int:
    query = "SELECT count(*) FROM reports WHERE comment_key = $1 AND status = 'open'"
    return int(await source.fetchval(query, comment.key))


async def decide_reports(tx: Transaction, comment: StoredComment) -> None:
    status = {"removed": "upheld", "published": "dismissed"}.get(comment.status, "lapsed")
    await _decide(tx, "report", comment, status)


async def decide_appeal(tx: Transaction, comment: StoredComment) -> None:
    by_ruling = {"published": "granted", "removed": "denied"} if comment.ruled_by_human else {}
    await _decide(tx, "appeal", comment, by_ruling.get(comment.status, "lapsed"))


async def _decide(
    tx: Transaction, kind: Literal["report", "appeal"], comment: StoredComment, status: str
) -> None:
    for (member,) in await tx.sql.fetch(
        f"""
        UPDATE {kind}s SET status = $2, decided_at = now()
        WHERE comment_key = $1 AND status = 'open' RETURNING member
        """,
        comment.key,
        status,
    ):
        notice = {"comment": comment.id, "member": member, "status": status}
        tx.notify(comment.community, f"{kind}.decided", comment.id, notice)
