"""HTTP routes for the feed."""

from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import Header, Query, Request
from sse_starlette import EventSourceResponse, ServerSentEvent

from comity_core.domain.errors import ComityError
from comity_core.runtime import feed
from comity_core.runtime.feed import FeedEntry
from comity_core.runtime.outages import is_outage
from comity_gateway.api.http.routing import AsPlatform, authenticate, community_router
from comity_gateway.base.pages import DEFAULT_LIMIT, MAX_BIGINT, Cursor, Limit, Page, page_of
from comity_gateway.community.feed.types import KnownType, types_named

router = community_router("events")

Types = Annotated[
    list[Annotated[str, KnownType]] | None,
    Query(alias="type", max_length=50, description="Only these types, or families as `jury.*`."),
]


@router.get("/events")
async def list_events(
    context: AsPlatform, cursor: Cursor = None, types: Types = None, limit: Limit = DEFAULT_LIMIT
) -> Page[FeedEntry]:
    """What has happened in the community, oldest first."""
    types = types and types_named(types)
    entries = await feed.read(context.app.pool, context.community.id, cursor or 0, types, limit + 1)
    return page_of(entries, limit, lambda entry: entry.cursor)


@router.get(
    "/events/stream",
    response_class=EventSourceResponse,
    status_code=200,
    responses={200: {"content": {"text/event-stream": {"schema": {"type": "string"}}}}},
)
async def stream_events(
    context: AsPlatform,
    request: Request,
    cursor: Cursor = None,
    types: Types = None,
    last_event_id: Annotated[int | None, Header(ge=0, le=MAX_BIGINT)] = None,
) -> EventSourceResponse:
    """The same as server-sent events: those after the cursor, or else those from now on."""
    community, followers = context.community.id, context.app.followers
    types = types and types_named(types)
    after = await followers.start(community, cursor if last_event_id is None else last_event_id)

    async def events() -> AsyncIterator[ServerSentEvent]:
        # An id with no data: a client that reconnects before the first event misses nothing.
        yield ServerSentEvent(id=str(after))
        try:
            async for entry in followers.follow(
                community, after, types, lambda: authenticate(request)
            ):
                yield ServerSentEvent(
                    entry.model_dump_json(), event=entry.type, id=str(entry.cursor)
                )
        except Exception as error:
            # The stream just ends. The client reconnects, and is then told the cause.
            if not (isinstance(error, ComityError) or is_outage(error)):
                raise

    return EventSourceResponse(events())
