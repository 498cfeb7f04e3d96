"""The audit log: who did what, and why. A row changes only by erasure's redaction."""

from datetime import datetime
from typing import Any

from pydantic import Field

from comity_core.domain.fields import Frozen, Label, Paragraph
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.base.conditions import Moment, Where
from comity_gateway.base.pages import Page, Paging, page_of


class AuditEntry(Frozen):
    id: int
    actor: str
    action: str
    subject: str | None = Field(description="The id of what it was done to.")
    reason: str | None
    detail: dict[str, Any]
    created_at: datetime


class AuditFilter(Paging):
    actor: Paragraph | None = None
    action: Label | None = None
    subject: Label | None = None
    since: Moment | None = None
    until: Moment | None = None


async def record(
    tx: Transaction,
    community: str,
    actor: str,
    action: str,
    subject: str | None = None,
    *,
    reason: str | None = None,
    **detail: object,
) -> None:
    await tx.sql.execute(
        """
        INSERT INTO audit_log (community, actor, action, subject, reason, detail)
        VALUES ($1, $2, $3, $4, $5, $6)
        """,
        community,
        actor,
        action,
        subject,
        reason,
        detail,
    )


async def read(source: Queryable, community: str, wanted: AuditFilter) -> Page[AuditEntry]:
    where = Where().add("community = {}", community).add("id < {}", wanted.cursor)
    where.add("actor = {}", wanted.actor).add("action = {}", wanted.action)
    where.add("subject = {}", wanted.subject)
    where.add("created_at >= {}", wanted.since).add("created_at < {}", wanted.until)
    rows = await source.fetch(
        f"SELECT * FROM audit_log WHERE {where} ORDER BY id DESC LIMIT {wanted.limit + 1:d}",
        *where.arguments,
    )
    return page_of([AuditEntry(**row) for row in rows], wanted.limit, lambda entry: entry.id)
