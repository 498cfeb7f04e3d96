"""Dropping a request's work when its client has gone."""

import asyncio
from collections.abc import Awaitable, Callable
from typing import TypeVar

from starlette.requests import Request

from comity_core.domain.errors import UnreadableError

ResultT = TypeVar("ResultT")
EndpointT = TypeVar("EndpointT", bound=Callable[..., object])

# Most requests are over by then, and are spared the task that watches.
_WATCH_AFTER_SECONDS = 0.1

_DROPPABLE: set[Callable[..., object]] = set()


def droppable(endpoint: EndpointT) -> EndpointT:
    """Marks an endpoint that stores nothing, though its method is not GET."""
    _DROPPABLE.add(endpoint)
    return endpoint


def is_droppable(endpoint: Callable[..., object]) -> bool:
    return endpoint in _DROPPABLE


async def unless_disconnected(request: Request, work: Awaitable[ResultT]) -> ResultT:
    """Cancels `work` if the connection closes. The body must have been read, if it is wanted."""
    loop = asyncio.get_running_loop()
    watchers: list[asyncio.Task[None]] = []
    connection = asyncio.timeout(None)

    async def watch() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass
        connection.reschedule(loop.time())

    try:
        async with connection:
            timer = loop.call_later(
                _WATCH_AFTER_SECONDS, lambda: watchers.append(loop.create_task(watch()))
            )
            try:
                return await work
            finally:
                timer.cancel()
                for watcher in watchers:
                    watcher.cancel()
    except TimeoutError:
        if connection.expired():
            raise UnreadableError("request", "the connection closed before the answer") from None
        raise
