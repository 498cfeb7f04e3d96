"""Requests that sleep until something happens to their subject."""

import asyncio
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

ValueT = TypeVar("ValueT")


class Waiters(Generic[ValueT]):
    def __init__(self) -> None:
        self._waiting: dict[Hashable, set[asyncio.Future[ValueT]]] = {}

    @contextmanager
    def watching(self, subject: Hashable) -> Iterator[asyncio.Future[ValueT]]:
        """A future that `wake` completes. Enter before reading the subject, to miss no change."""
        future: asyncio.Future[ValueT] = asyncio.get_running_loop().create_future()
        futures = self._waiting.setdefault(subject, set())
        futures.add(future)
        try:
            yield future
        finally:
            futures.discard(future)
            if not futures:
                del self._waiting[subject]

    def wake(self, subject: Hashable, value: ValueT) -> None:
        for future in self._waiting.get(subject, ()):
            if not future.done():
                future.set_result(value)
