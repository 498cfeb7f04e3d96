"""Entries with a star at either end: "scam*", "*coin", "*fuck*"."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import TypeVar

from comity_judge.matchers.entries import WILDCARD
from comity_judge.matchers.index import Hashed, Index, Keyed

_Value = TypeVar("_Value")
# Searching for each stem is quicker than an index, while they are few.
_FEW_STEMS = 50
_OPENING_CHARS = 6


class Haystack(Keyed[_Value]):
    """A text's words in one string, with a space on either side of each."""

    @cached_property
    def text(self) -> str:
        return f" {' '.join(self)} "

    @cached_property
    def _words(self) -> tuple[list[str], list[int]]:
        return list(self), list(accumulate((len(word) + 1 for word in self), initial=0))

    @cached_property
    def _slices(self) -> dict[int, Hashed]:
        return {}

    def slices(self, length: int) -> Hashed:
        if length not in self._slices:
            found = {self.text[at : at + length] for at in range(len(self.text) - length + 1)}
            self._slices[length] = Hashed(list(found))
        return self._slices[length]

    def holding(self, needle: str) -> Iterator[_Value]:
        words, starts = self._words
        at = 0
        while (at := self.text.find(needle, at)) >= 0:
            number = bisect_right(starts, at) - 1
            yield from self[words[number]]
            at = starts[number + 1]


def is_wildcard(word: str) -> bool:
    return len(word) > 1 and WILDCARD in word


def _needle(word: str) -> str:
    return f" {word} ".replace(f" {WILDCARD}", "").replace(f"{WILDCARD} ", "")


class Wildcards:
    def __init__(self, words: Iterable[str]) -> None:
        self._words = list(words)
        by_length: dict[int, list[str]] = {}
        for word in self._words if len(self._words) > _FEW_STEMS else ():
            by_length.setdefault(min(len(_needle(word)), _OPENING_CHARS), []).append(word)
        self._by_opening = {
            length: Index(group, (_needle(word)[:length] for word in group))
            for length, group in by_length.items()
        }

    def find(self, haystack: Haystack[_Value]) -> Iterator[tuple[str, _Value]]:
        for word in self._candidates(haystack) if self._by_opening else self._words:
            yield from ((word, value) for value in haystack.holding(_needle(word)))

    def _candidates(self, haystack: Haystack[_Value]) -> Iterator[str]:
        for length, index in self._by_opening.items():
            for _, words in index.find_hashed(haystack.slices(length)):
                yield from words
