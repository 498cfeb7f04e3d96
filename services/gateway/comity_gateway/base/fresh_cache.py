"""A short-lived copy of rows that nearly every request needs."""

from collections.abc import Awaitable, Callable, Hashable
from typing import Generic, TypeVar

from cachetools import TTLCache

from comity_core.runtime.batching import SharedCalls

KeyT = TypeVar("KeyT", bound=Hashable)
ValueT = TypeVar("ValueT")

_MAX_ENTRIES = 10_000
# A signal announces each change at once. This bounds the harm when one is lost.
_LIFETIME_SECONDS = 2.0


class FreshCache(Generic[KeyT, ValueT]):
    def __init__(self, load: Callable[[KeyT], Awaitable[ValueT]]) -> None:
        self._load = load
        self._values: TTLCache[KeyT, ValueT] = TTLCache(_MAX_ENTRIES, _LIFETIME_SECONDS)
        self._loading = SharedCalls[ValueT]()
        self._changes = 0

    async def get(self, key: KeyT) -> ValueT:
        try:
            return self._values[key]
        except KeyError:
            changes = self._changes
        value = await self._loading.run((key, changes), lambda: self._fetch(key))
        # A value that was read before a change must not outlive it.
        if changes == self._changes:
            self._values[key] = value
        return value

    def peek(self, key: KeyT) -> ValueT | None:
        return self._values.get(key)

    def forget(self, key: KeyT) -> None:
        self._changes += 1
        self._values.pop(key, None)

    async def _fetch(self, key: KeyT) -> ValueT:
        return await self._load(key)
