"""Services in the test's own process, on real servers, with an event made for the tests."""

import asyncio
import socket
import time
from contextlib import asynccontextmanager

from comity_core.events.base import Event
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.bus.streams import stream_key
from comity_core.runtime.service import connected
from comity_core.runtime.settings import Settings
from tests.support.launcher import PATIENCE_S


class Noted(Event):
    name = "test.noted"
    groups = ("one",)

    community: str = "c"
    note: str


STREAM = stream_key(Noted.name)


async def eventually(condition, what):
    """`condition` may be async."""
    deadline = time.monotonic() + PATIENCE_S
    while True:
        result = condition()
        if result := await result if asyncio.iscoroutine(result) else result:
            return result
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        await asyncio.sleep(0.02)


def connect(urls, reclaim_seconds=0.3):
    settings = Settings(
        database_url=urls.database, redis_url=urls.redis, reclaim_seconds=reclaim_seconds
    )
    return connected("test", settings)


async def announce(service, *notes, kind=Noted):
    events = [kind(note=note) for note in notes]
    async with service.database.transaction() as tx:
        for event in events:
            tx.publish_event(event)
    return events


@asynccontextmanager
async def worker(urls, applied, *, before=None, kind=Noted, reclaim_seconds=0.3, **options):
    """Appends to `applied` the note of each event that it commits. `before` may raise or wait."""
    group = options.pop("group", "one")
    async with connect(urls, reclaim_seconds) as service:

        async def handle(events):
            if before is not None:
                await before([event.note for event in events])
            async with service.database.transaction() as tx:
                notes = [event.note for event in await tx.claim(group, events)]
                tx.after_commit(lambda: applied.extend(notes))

        service.bus.subscribe(Subscription(kind, group, handle, **options))
        with socket.create_server(("127.0.0.1", 0)) as listener:
            async with service.running(listener):
                yield service
