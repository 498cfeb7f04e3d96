"""Which of a list's words one written word stands for."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Set
from functools import lru_cache
from itertools import groupby

from comity_judge.matchers import particles
from comity_judge.text import leetspeak, lexicon
from comity_judge.text.characters import as_latin

MAX_DISGUISE_CHARS = 200
_CACHED_WORDS = 2_048
_MAX_CACHED_CHARS = 20
_REPEATS = re.compile(r"(.)\1+")
_STRETCH = re.compile(r"(.)\1{2,}")
_VOWELS = re.compile("[aeiouy]")
# "casino777" and "365casino". A short word with a number is more often a product or a variable.
_NUMBERED = re.compile(r"\d{2,}+([a-z]{5,}+)|([a-z]{5,}+)\d{2,}+")
_MASKED = re.compile(r"[a-z][a-z*]*\*[a-z*]*")
# In shorter words, one changed letter too often makes another word: "annal", "Al".
_MIN_CHARS_FOR_NEAR_MISS = 6


class Vocabulary:
    def __init__(self, words: Iterable[str]) -> None:
        self._words = frozenset(words)
        self._read_short = lru_cache(_CACHED_WORDS)(self._read)
        self._sorted = sorted(self._words)
        self._by_outline: dict[str, list[str]] = defaultdict(list)
        self._by_shape: dict[str, list[str]] = defaultdict(list)
        self._by_initial: dict[tuple[str, int], list[str]] = defaultdict(list)
        for word in self._sorted:
            self._by_outline[_outline(word)].append(word)
            self._by_initial[word[0], len(word)].append(word)
            if not word.isascii():
                self._by_shape[as_latin(word)].append(word)

    def starts_a_word(self, piece: str) -> bool:
        at = bisect_left(self._sorted, piece)
        return at < len(self._sorted) and self._sorted[at].startswith(piece)

    def exactly(self, written: str) -> set[str]:
        """The listed words that `written` is, but for its case and its grammatical ending."""
        word = written.casefold()
        if particles.is_syllable(word[-1]):
            return {form for form in (word, *particles.stems(word)) if form in self._words}
        return {form for form in (word, word.removesuffix("'s")) if form in self._words}

    def read(self, written: str) -> Set[str]:
        """The listed words that `written` is, or is a disguise of."""
        return (self._read_short if len(written) <= _MAX_CACHED_CHARS else self._read)(written)

    def _read(self, written: str) -> set[str]:
        # Nearly every word is plain English, and ends here.
        if lexicon.knows(word := written.lower()) and not _STRETCH.search(word):
            return {word} if word in self._words else set()
        found = self.exactly(written)
        word = written.casefold().removesuffix("'s")
        if len(word) > MAX_DISGUISE_CHARS:
            word = _STRETCH.sub(r"\1\1\1", word)
        # A word in its own right is no disguise: "good" is not a stretched "god".
        if len(word) > MAX_DISGUISE_CHARS or (lexicon.knows(word) and not _STRETCH.search(word)):
            return found
        if not word.isascii():
            found.update(self._by_shape.get(as_latin(word), ()))
            latin = as_latin(written).casefold()
            if latin.isascii() and (len(word) > 4 or any(map(str.isascii, word))):
                word = latin
        found.update(self._stretched(word, blurred=len(word) >= _MIN_CHARS_FOR_NEAR_MISS))
        for reading in leetspeak.readings(written if written.isascii() else word):
            found.update(self._stretched(reading, blurred=True))
        if numbered := _NUMBERED.fullmatch(word):
            found.update(self.exactly(numbered[1] or numbered[2]))
        if _MASKED.fullmatch(word):
            found.update(self._masked(word))
        return found

    def _stretched(self, word: str, *, blurred: bool) -> Iterator[str]:
        """Listed words that `word` draws out. If `blurred`, "l" and "i" pass for each other."""
        for listed in self._by_outline.get(_outline(word), ()):
            if not blurred and _REPEATS.sub(r"\1", word) != _REPEATS.sub(r"\1", listed):
                continue
            runs = list(zip(_run_lengths(word), _run_lengths(listed), strict=True))
            if all(written == wanted for written, wanted in runs) or (
                all(written >= wanted for written, wanted in runs) and _draws_out(word, listed)
            ):
                yield listed

    def _masked(self, word: str) -> Iterator[str]:
        """Listed words that fit "c*sino". A lone first letter could be too many things."""
        if len(word.replace("*", "")) > 1:
            for listed in self._by_initial.get((word[0], len(word)), ()):
                if all(shown in ("*", letter) for shown, letter in zip(word, listed, strict=True)):
                    yield listed


def _outline(word: str) -> str:
    return _REPEATS.sub(r"\1", word.replace("l", "i"))


def _run_lengths(word: str) -> list[int]:
    return [len(list(run)) for _, run in groupby(word.replace("l", "i"))]


def _draws_out(word: str, listed: str) -> bool:
    if not word.isalpha():
        return False
    if not _STRETCH.search(word):
        # A doubled consonant makes names: "Cassino".
        same_consonants = _VOWELS.sub("", word) == _VOWELS.sub("", listed)
        return (len(listed) >= _MIN_CHARS_FOR_NEAR_MISS and same_consonants) or (
            len(listed) > 3 and word == listed + listed[-1]
        )
    # "goooood" is "good" before it is "god".
    ranks = lexicon.ranks()
    doubled = ranks.get(_STRETCH.sub(r"\1\1", word))
    return doubled is None or doubled >= ranks.get(listed, 0)
