"""Moderators' regular expressions. RE2 runs them in linear time, whatever they are."""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import Any

import re2

from comity_judge.matchers import particles
from comity_judge.text.draft import Range
from comity_judge.text.normalise import Normalised

# Each search is linear, but a text can ask for a search at every character.
_MAX_SEARCHES = 100
_NOT_IN_A_WORD = r"[^\pL\pN\pM\p{Cf}]"


class PatternList:
    def __init__(self, patterns: Iterable[str]) -> None:
        self._patterns = [_Pattern(pattern) for pattern in patterns]

    def find(self, text: str, normalised: Normalised) -> Iterator[Range]:
        seen = _Subject(normalised.text)
        for pattern in self._patterns:
            yield from (normalised.origin(*match) for match in pattern.find(seen))
        # A pattern may be after the very thing that normalising removes: markup, accents.
        if text != normalised.text:
            sent = _Subject(text)
            for pattern in self._patterns:
                yield from pattern.find(sent)


class _Subject:
    """A text, encoded once for all the patterns."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.encoded = text.encode(errors="replace")

    def characters(self, start: int, end: int) -> Range:
        if len(self.encoded) == len(self.text):
            return start, end
        before = len(self.encoded[:start].decode(errors="ignore"))
        return before, before + len(self.encoded[start:end].decode(errors="ignore"))


class _Pattern:
    def __init__(self, source: str) -> None:
        self._source = source
        self._anywhere = _compile(source)

    @cached_property
    def _between_words(self) -> Any:
        """Slow to compile, so it waits for a text with a match inside a word."""
        unclosed_quote = self._source.rfind(r"\Q") > self._source.rfind(r"\E")
        source = self._source + r"\E" * unclosed_quote
        try:
            return _compile(rf"(?:^|{_NOT_IN_A_WORD}|\b)({source})(?:$|{_NOT_IN_A_WORD}|\b)")
        except re2.error:  # the pattern alone was just within RE2's memory limit
            return _compile(rf"\b({self._source})\b")

    def find(self, subject: _Subject) -> Iterator[Range]:
        inside_a_word = False
        for match in islice(self._anywhere.finditer(subject.encoded), _MAX_SEARCHES):
            found = subject.characters(*match.span())
            if _is_whole(subject.text, *found):
                yield found
            else:
                inside_a_word = True
        if inside_a_word:
            yield from self._find_between_words(subject)

    def _find_between_words(self, subject: _Subject) -> Iterator[Range]:
        """On "cats", "cat|cats" stops at "cat". This search asks for the match that is whole."""
        position = 0
        for _ in range(_MAX_SEARCHES):
            match = self._between_words.search(subject.encoded, position)
            if match is None or match.start(1) >= len(subject.encoded):
                return
            position = max(match.end(1), position + 1)
            found = subject.characters(*match.span(1))
            if _is_whole(subject.text, *found):
                yield found


def _compile(source: str) -> Any:
    options = re2.Options()
    options.case_sensitive = False
    options.log_errors = False
    return re2.compile(source.encode(), options)


def _is_whole(text: str, start: int, end: int) -> bool:
    if start >= end or (start > 0 and _same_word(text[start - 1], text[start])):
        return False
    if end == len(text) or not _same_word(text[end - 1], text[end]):
        return True
    ending = ""
    for character in text[end : end + particles.MAX_PARTICLE_CHARS + 1]:
        if not particles.is_syllable(character):
            break
        ending += character
    return particles.is_syllable(text[end - 1]) and particles.are_particles(text[end - 1], ending)


def _same_word(left: str, right: str) -> bool:
    return (
        _is_in_a_word(left)
        and _is_in_a_word(right)
        and particles.is_syllable(left) == particles.is_syllable(right)
    )


def _is_in_a_word(character: str) -> bool:
    # Thai, Japanese and Chinese put no spaces between words, so any place may be a boundary.
    if "\u0e00" <= character <= "\u0eff" or "\u3040" <= character <= "\u30ff":
        return False
    if "\u3400" <= character <= "\u9fff":
        return False
    return character.isalnum() or unicodedata.category(character) in ("Mn", "Mc", "Cf")
