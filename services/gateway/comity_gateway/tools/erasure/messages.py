"""Taking traces out of events: those in the outbox, the dead letters, and Redis."""

import json
from typing import Any
from uuid import uuid4

from comity_core.runtime.bus import streams
from comity_core.runtime.erasure import answer_prefix
from comity_core.runtime.postgres import Connection
from comity_gateway.tools.erasure.traces import Json, Traces

_PAGE = 200
# What a damaged event, or one of another schema, can raise.
_UNREADABLE = (ValueError, TypeError, KeyError, AttributeError, RecursionError)


async def clean_outbox(connection: Connection, traces: Traces) -> None:
    # A replayed dead letter has no community.
    query = "SELECT event_id, payload FROM outbox WHERE community IN ($1, '')"
    found = {}
    async for event_id, payload in connection.cursor(query, traces.community, prefetch=_PAGE):
        is_clean, cleaned = _examine(traces, payload.encode())
        if not is_clean:
            found[event_id] = cleaned
    gone = [event_id for event_id, cleaned in found.items() if cleaned is None]
    await connection.execute("DELETE FROM outbox WHERE event_id = ANY($1)", gone)
    for event_id, cleaned in found.items():
        if cleaned is not None:
            # A new id, so that a worker with the old event in hand finds nothing to claim.
            # It counts as never sent, so its group's upkeep sends it.
            new_id = uuid4()
            await connection.execute(
                """
                UPDATE outbox SET event_id = $2, payload = $3, sent_at = '-infinity'
                WHERE event_id = $1
                """,
                event_id,
                new_id,
                json.dumps(cleaned | {"id": str(new_id)}),
            )


async def clean_dead_letters(connection: Connection, traces: Traces) -> None:
    async for letter, payload in connection.cursor("SELECT id, payload FROM dead_letters"):
        is_clean, cleaned = _examine(traces, payload)
        if cleaned is not None and not is_clean:
            # The cause is an error's message, which may quote the event.
            query = "UPDATE dead_letters SET payload = $2, cause = 'erased' WHERE id = $1"
            await connection.execute(query, letter, json.dumps(cleaned).encode())
        elif not is_clean:
            await connection.execute("DELETE FROM dead_letters WHERE id = $1", letter)


async def clean_redis(redis: Any, traces: Traces) -> None:
    """Delete traces from Redis. Safe before the commit: the outbox resends what is needed."""
    async for stream in redis.scan_iter(streams.stream_key("*"), 1_000, "stream"):
        # Checks name no author, so all that are finished go now, and not in a few seconds.
        for group in (await redis.xinfo_groups(stream))[:1]:
            name = stream.decode().removeprefix(streams.stream_key(""))
            await streams.GroupStream(redis, name, group["name"].decode(), "erasure").trim()
        start = b"-"
        while entries := await redis.xrange(stream, min=start, count=_PAGE):
            if marked := [
                entry_id
                for entry_id, fields in entries
                if not _examine(traces, fields.get(streams.PAYLOAD_FIELD, b""))[0]
            ]:
                await redis.xdel(stream, *marked)
            if len(entries) < _PAGE:
                break
            start = b"(" + entries[-1][0]
    # Their keys are hashes, so all of the community's go. They only save the LLM a question.
    async for key in redis.scan_iter(f"{answer_prefix(traces.community)}*", 1_000):
        if not key.endswith(b":lease"):
            await redis.delete(key)


def _examine(traces: Traces, payload: bytes) -> tuple[bool, Json | None]:
    """Whether an event is free of the member's data, and the event without that data."""
    try:
        event = json.loads(payload)
        cleaned = traces.cleaned(event)
    except _UNREADABLE:
        return True, None
    return cleaned == event, cleaned
