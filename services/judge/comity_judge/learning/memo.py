"""A cache that is bounded in bytes and safe between threads."""

import hashlib
import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from cachetools import LRUCache

ValueT = TypeVar("ValueT")

# The key, the cache's bookkeeping, and the headers of a few small objects.
_ENTRY_OVERHEAD_BYTES = 600


def digest(*parts: object) -> bytes:
    """A short key that stands for the parts, so that no cache keeps their text."""
    return hashlib.blake2b(repr(parts).encode(), digest_size=16).digest()


class Memo(Generic[ValueT]):
    def __init__(self, limit_bytes: int, size_bytes: Callable[[ValueT], int]) -> None:
        self._lock = threading.Lock()
        self._values: LRUCache[bytes, ValueT] = LRUCache(
            limit_bytes, getsizeof=lambda value: size_bytes(value) + _ENTRY_OVERHEAD_BYTES
        )

    def get(self, key: bytes) -> ValueT | None:
        with self._lock:
            return self._values.get(key)

    def put(self, key: bytes, value: ValueT) -> ValueT:
        with self._lock:
            if self._values.getsizeof(value) <= self._values.maxsize:
                self._values[key] = value
        return value

    def clear(self) -> None:
        with self._lock:
            self._values.clear()

    def remember(self, key: bytes, make: Callable[[], ValueT]) -> ValueT:
        # Made outside the lock: one community's slow rule must not stall the others.
        known = self.get(key)
        return self.put(key, make()) if known is None else known
