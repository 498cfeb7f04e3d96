"""Putting the first comments of a raid before the moderators."""

from comity_core.events.raids import RaidRecognised
from comity_core.runtime.database import Transaction
from comity_gateway.comments import store
from comity_gateway.moderation.review import queue


async def queue_earlier_comments(tx: Transaction, raid: RaidRecognised) -> None:
    """They keep their status. Those that are gone, or that a person has decided, are left."""
    for comment in (await store.lock(tx.sql, raid.comment_keys)).values():
        if (
            comment.status not in ("removed", "withdrawn")
            and not comment.ruled_by_human
            and raid.rule not in comment.circumstances.exceeded
            and "raid" not in await queue.open_reasons(tx, comment)
        ):
            reason = f"Several others then posted much the same text, which breaks: {raid.rule}."
            await queue.enqueue(tx, comment, "raid", reason)
