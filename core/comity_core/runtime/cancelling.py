"""Ending tasks for certain."""

import asyncio
from collections.abc import Collection
from typing import Any

_AGAIN_SECONDS = 0.1


async def cancel_all(tasks: Collection[asyncio.Task[Any]]) -> None:
    """Again and again: a client library can swallow a cancellation while it cleans up."""
    while running := [task for task in tasks if not task.done()]:
        for task in running:
            task.cancel()
        await asyncio.wait(running, timeout=_AGAIN_SECONDS)
