"""HTTP routes for webhooks."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import timedelta
from typing import Annotated
from uuid import UUID

from fastapi import Path, Response

from comity_core.domain.notices import NOTICE_TYPES
from comity_gateway.api.http.routing import (
    AsAnyone,
    AsModerator,
    CommunityContext,
    api_router,
    community_router,
)
from comity_gateway.base.pages import DEFAULT_LIMIT, MAX_BIGINT, Cursor, Limit, Page, page_of
from comity_gateway.community.webhooks import store
from comity_gateway.community.webhooks.models import (
    Delivery,
    DeliveryStatus,
    EventType,
    Replay,
    Rotation,
    Webhook,
    WebhookChanges,
    WebhookInput,
    WebhookWithSecret,
)

router = community_router("webhooks")
types_router = api_router("webhooks", "/v1")


@asynccontextmanager
async def _editing(context: CommunityContext) -> AsyncIterator[store.Editor]:
    async with context.app.database.transaction() as tx:
        yield store.Editor(tx, context.community.id, context.caller.name)


@types_router.get("/event-types")
async def list_event_types(context: AsAnyone) -> Page[EventType]:
    """What a community's feed can hold, and its webhooks can subscribe to."""
    return Page(items=[EventType(type=t, description=text) for t, text in NOTICE_TYPES.items()])


@router.post("/webhooks", status_code=201)
async def create_webhook(context: AsModerator, wanted: WebhookInput) -> WebhookWithSecret:
    """Have the community's events sent to a URL, from now on."""
    store.require_allowed(wanted.url, context.app.webhooks.settings.allowed_networks)
    async with _editing(context) as editor:
        return await editor.create(wanted)


@router.get("/webhooks")
async def list_webhooks(context: AsModerator) -> Page[Webhook]:
    return Page(items=await store.of_community(context.app.pool, context.community.id))


@router.get("/webhooks/{webhook}")
async def get_webhook(context: AsModerator, webhook: UUID) -> Webhook:
    return await store.get(context.app.pool, context.community.id, webhook)


@router.patch("/webhooks/{webhook}")
async def change_webhook(context: AsModerator, webhook: UUID, changes: WebhookChanges) -> Webhook:
    """Once it is enabled again, a webhook is sent what it missed."""
    if changes.url is not None:
        store.require_allowed(changes.url, context.app.webhooks.settings.allowed_networks)
    async with _editing(context) as editor:
        return await editor.change(webhook, changes)


@router.delete("/webhooks/{webhook}", status_code=204)
async def delete_webhook(context: AsModerator, webhook: UUID) -> None:
    async with _editing(context) as editor:
        await editor.delete(webhook)


@router.post("/webhooks/{webhook}/secret")
async def rotate_webhook_secret(
    context: AsModerator, webhook: UUID, rotation: Rotation | None = None
) -> WebhookWithSecret:
    """Make a new secret. For a while, each delivery is signed with the old one too."""
    overlap = timedelta(seconds=(rotation or Rotation()).overlap_seconds)
    async with _editing(context) as editor:
        return await editor.rotate(webhook, overlap)


@router.post("/webhooks/{webhook}/ping", status_code=202, response_class=Response)
async def ping_webhook(context: AsModerator, webhook: UUID) -> None:
    """Send it an event of type `ping`. The result appears among its deliveries."""
    async with _editing(context) as editor:
        await editor.ping(webhook)


@router.get("/webhooks/{webhook}/deliveries")
async def list_webhook_deliveries(
    context: AsModerator,
    webhook: UUID,
    status: DeliveryStatus | None = None,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[Delivery]:
    """The log of the last 30 days, newest first."""
    await store.get(context.app.pool, context.community.id, webhook)
    found = await store.deliveries(context.app.pool, webhook, status, cursor, limit + 1)
    return page_of(found, limit, lambda delivery: delivery.cursor)


@router.post("/webhooks/{webhook}/deliveries/{cursor}/replay", status_code=202)
async def replay_webhook_delivery(
    context: AsModerator, webhook: UUID, cursor: Annotated[int, Path(ge=1, lt=MAX_BIGINT)]
) -> Delivery:
    """Send one event again now, with the same `webhook-id`."""
    async with _editing(context) as editor:
        return await editor.replay_one(webhook, cursor)


@router.post("/webhooks/{webhook}/replay", status_code=202)
async def replay_webhook(
    context: AsModerator, webhook: UUID, which: Replay | None = None
) -> Webhook:
    """Send again now whatever has not been delivered, or else every event past a cursor."""
    async with _editing(context) as editor:
        return await editor.replay(webhook, which or Replay())
