"""The audit log: who did what, and why. Rows can never change, so they hold no member's text."""

from comity_core.database import Transaction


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
