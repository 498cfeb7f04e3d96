"""Looks up all of a text's keys among a list's at once, in eight bytes for each of the list's."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

_Value = TypeVar("_Value")
_HALF = np.uint64(32)
_LOW_HALF = np.uint64(2**32 - 1)


def _hashes(keys: Iterable[str]) -> NDArray[np.uint64]:
    return np.fromiter(map(hash, keys), np.int64).view(np.uint64) << _HALF


class Keyed(dict[str, list[_Value]]):
    """Lists of values found in a text, by key. It must not change after its first lookup."""

    def add(self, key: str, value: _Value) -> None:
        if key in self:
            self[key].append(value)
        else:
            self[key] = [value]

    @cached_property
    def hashed(self) -> "Hashed":
        return Hashed(list(self))


class Hashed:
    def __init__(self, keys: list[str]) -> None:
        hashes = _hashes(keys)
        # A search for sorted values stays in the processor's cache.
        self.order = hashes.argsort()
        self.hashes = hashes[self.order]
        self.keys = keys


class Index:
    """Words by the hash of a key. Hashes can collide, so the caller checks what it is given."""

    def __init__(self, words: list[str], keys: Iterable[str]) -> None:
        self._words = words
        # The high half of a row is the hash, and the low half the word's place.
        self._rows = np.sort(_hashes(keys) | np.arange(len(words), dtype=np.uint64))

    def find(self, keyed: Keyed[Any], most: int | None = None) -> Iterator[tuple[str, list[str]]]:
        """Yield each key of `keyed` whose hash is indexed, with at most `most` of its words."""
        if self._words and keyed:
            yield from self.find_hashed(keyed.hashed, most)

    def find_hashed(
        self, wanted: Hashed, most: int | None = None
    ) -> Iterator[tuple[str, list[str]]]:
        starts = self._rows.searchsorted(wanted.hashes)
        ends = self._rows.searchsorted(wanted.hashes | _LOW_HALF, "right")
        for at in (starts < ends).nonzero()[0].tolist():
            places = self._rows[starts[at] : ends[at]][:most] & _LOW_HALF
            yield wanted.keys[wanted.order[at]], [self._words[place] for place in places.tolist()]
