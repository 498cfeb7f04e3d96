"""A community's webhooks and their logs, as its moderators read and change them."""

import base64
import secrets
from collections.abc import Sequence
from datetime import timedelta
from uuid import UUID

from pydantic import HttpUrl

from comity_core.domain.errors import ConflictError, InvalidInputError, NotFoundError
from comity_core.runtime import feed
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.base import audit
from comity_gateway.community.directory import load_community
from comity_gateway.community.webhooks.dispatcher import WebhooksChanged
from comity_gateway.community.webhooks.guard import REMEDY, Network, refusal_of_host
from comity_gateway.community.webhooks.models import (
    Delivery,
    DeliveryStatus,
    Replay,
    Webhook,
    WebhookChanges,
    WebhookInput,
    WebhookWithSecret,
    message_id,
)
from comity_gateway.community.webhooks.queue import PING

MAX_WEBHOOKS = 10

_WEBHOOKS = """
    SELECT *, disabled_reason IS NULL AS enabled, (
        SELECT count(*) FROM webhook_deliveries WHERE webhook = id AND status = 'pending'
    ) AS pending
    FROM webhooks WHERE community = $1
"""
_AGAIN = """
    UPDATE webhook_deliveries SET status = 'pending', tries = 0, next_attempt_at = now()
    WHERE webhook = $1
"""


def require_allowed(url: HttpUrl, allowed: Sequence[Network]) -> None:
    if kind := refusal_of_host(url.host or "", allowed):
        raise InvalidInputError("url", f"the host is a {kind} address; {REMEDY}")


async def of_community(source: Queryable, community: str) -> list[Webhook]:
    rows = await source.fetch(f"{_WEBHOOKS} ORDER BY created_at", community)
    return [Webhook(**row) for row in rows]


async def get(source: Queryable, community: str, webhook: UUID, *, lock: bool = False) -> Webhook:
    query = f"{_WEBHOOKS} AND id = $2" + " FOR NO KEY UPDATE" * lock
    if (row := await source.fetchrow(query, community, webhook)) is None:
        raise NotFoundError(f'community "{community}" has no webhook {webhook}')
    return Webhook(**row)


async def deliveries(
    source: Queryable, webhook: UUID, status: DeliveryStatus | None, before: int | None, limit: int
) -> list[Delivery]:
    rows = await source.fetch(
        """
        SELECT cursor, type, subject, status, next_attempt_at, attempts
        FROM webhook_deliveries JOIN feed USING (community, cursor)
        WHERE webhook = $1 AND status = coalesce($2, status) AND ($3::bigint IS NULL OR cursor < $3)
        ORDER BY cursor DESC LIMIT $4
        """,
        webhook,
        status,
        before,
        limit,
    )
    return [Delivery(**row, message_id=message_id(webhook, row["cursor"])) for row in rows]


class Editor:
    """One caller's changes to one community's webhooks, in one transaction."""

    def __init__(self, tx: Transaction, community: str, actor: str) -> None:
        self._tx = tx
        self._community = community
        self._actor = actor

    async def create(self, wanted: WebhookInput) -> WebhookWithSecret:
        sql, secret = self._tx.sql, _new_secret()
        await load_community(sql, self._community, lock=True)
        if len(await of_community(sql, self._community)) >= MAX_WEBHOOKS:
            raise InvalidInputError("url", f"a community may have at most {MAX_WEBHOOKS} webhooks")
        webhook = await sql.fetchval(
            """
            INSERT INTO webhooks (community, url, types, description, secret, cursor)
            VALUES ($1, $2, $3, $4, $5, $6) RETURNING id
            """,
            self._community,
            str(wanted.url),
            wanted.types,
            wanted.description,
            secret,
            await feed.last_cursor(sql, self._community),
        )
        # Only the host: a path or a query may hold a token.
        await self._record("webhook.created", webhook, host=wanted.url.host)
        return WebhookWithSecret(**dict(await self._lock(webhook)), secret=secret)

    async def change(self, webhook: UUID, changes: WebhookChanges) -> Webhook:
        current, sent = await self._lock(webhook), changes.model_fields_set
        reason = current.disabled_reason
        if changes.enabled is not None:
            reason = None if changes.enabled else reason or "a moderator disabled it"
        await self._tx.sql.execute(
            """
            UPDATE webhooks SET url = $2, types = $3, description = $4, disabled_reason = $5
            WHERE id = $1
            """,
            webhook,
            str(changes.url or current.url),
            changes.types if "types" in sent else current.types,
            changes.description if "description" in sent else current.description,
            reason,
        )
        if changes.url or changes.enabled:
            await self._forgive(webhook)
        host = changes.url and changes.url.host
        await self._record("webhook.edited", webhook, changed=sorted(sent), host=host)
        return await self._lock(webhook)

    async def delete(self, webhook: UUID) -> None:
        await self._lock(webhook)
        await self._tx.sql.execute("DELETE FROM webhooks WHERE id = $1", webhook)
        await self._record("webhook.deleted", webhook)

    async def rotate(self, webhook: UUID, overlap: timedelta) -> WebhookWithSecret:
        current, secret = await self._lock(webhook), _new_secret()
        query = """
            UPDATE webhooks SET secret = $2, old_secret = secret, old_secret_until = now() + $3
            WHERE id = $1
        """
        await self._tx.sql.execute(query, webhook, secret, overlap)
        await self._record("webhook.secret_rotated", webhook)
        return WebhookWithSecret(**dict(current), secret=secret)

    async def ping(self, webhook: UUID) -> None:
        await self._resume(webhook)
        self._tx.append_to_feed(self._community, PING, str(webhook), {"id": webhook})

    async def replay_one(self, webhook: UUID, cursor: int) -> Delivery:
        await self._resume(webhook)
        query = f"{_AGAIN} AND cursor = $2 RETURNING true"
        if not await self._tx.sql.fetchval(query, webhook, cursor):
            raise NotFoundError(f"webhook {webhook} has no delivery {cursor}")
        await self._record("webhook.replayed", webhook, cursor=cursor)
        return (await deliveries(self._tx.sql, webhook, None, cursor + 1, 1))[0]

    async def replay(self, webhook: UUID, which: Replay) -> Webhook:
        await self._resume(webhook)
        query = f"{_AGAIN} AND cursor > $2" + " AND status <> 'delivered'" * which.only_failed
        await self._tx.sql.execute(query, webhook, which.after)
        if not which.only_failed:
            query = "UPDATE webhooks SET cursor = least(cursor, $2) WHERE id = $1"
            await self._tx.sql.execute(query, webhook, which.after)
        await self._record("webhook.replayed", webhook, **dict(which))
        return await self._lock(webhook)

    async def _lock(self, webhook: UUID) -> Webhook:
        return await get(self._tx.sql, self._community, webhook, lock=True)

    async def _resume(self, webhook: UUID) -> None:
        if reason := (await self._lock(webhook)).disabled_reason:
            raise ConflictError(f'the webhook is disabled ({reason}); set "enabled" first')
        await self._forgive(webhook)

    async def _forgive(self, webhook: UUID) -> None:
        """Reset an endpoint's back-off, after a moderator has changed it."""
        query = """
            UPDATE webhooks SET failed_rounds = 0, failing_since = NULL, paused_until = now()
            WHERE id = $1
        """
        await self._tx.sql.execute(query, webhook)

    async def _record(self, action: str, webhook: UUID, **detail: object) -> None:
        await audit.record(
            self._tx, self._community, self._actor, action, str(webhook), reason=None, **detail
        )
        self._tx.broadcast(WebhooksChanged(community=self._community))


def _new_secret() -> str:
    return "whsec_" + base64.b64encode(secrets.token_bytes(32)).decode()
