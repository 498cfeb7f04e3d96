"""Moderators' regular expressions. RE2 runs them in linear time, whatever they are."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from comity_core.domain.patterns import PatternError, compile_pattern
from comity_judge.matchers import boundaries, unicode_patterns
from comity_judge.matchers.latest import once_per_text
from comity_judge.matchers.rendered import rendered_once
from comity_judge.matchers.unicode_patterns import CELL_CHARS
from comity_judge.text import accents
from comity_judge.text.draft import Range
from comity_judge.text.normalise import Normalised

# Each search is linear, but a text can ask for a search at every character.
_MAX_SEARCHES = 100
# RE2's default, for each of the characters in a cell.
_CELLS_MEMORY_BYTES = CELL_CHARS * 8 * 2**20


class _Encoded:
    """A text in UTF-8, which is what RE2 counts in."""

    def __init__(self, text: str) -> None:
        self.data = text.encode(errors="replace")
        self._is_ascii = len(self.data) == len(text)

    @cached_property
    def _starts(self) -> Any:
        return (np.frombuffer(self.data, np.uint8) & 0xC0 != 0x80).nonzero()[0]

    def characters(self, span: Range) -> Range:
        start, end = span if self._is_ascii else self._starts.searchsorted(span).tolist()
        return start, end


class _Subject:
    """A text, prepared once for all the patterns."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.plain = _Encoded(text)

    @cached_property
    def _places(self) -> bytearray:
        return boundaries.places(self.text)

    @cached_property
    def has_other_letters(self) -> bool:
        return not self.text.isascii() and any(c.isalpha() for c in set(self.text) if c > "\x7f")

    @cached_property
    def cells(self) -> _Encoded:
        return _Encoded(unicode_patterns.in_cells(self.text, self._places))

    def is_whole(self, start: int, end: int) -> bool:
        return start < end and boundaries.INSIDE not in (self._places[start], self._places[end])


@once_per_text
def _subjects(text: str, normalised: Normalised) -> dict[str, _Subject]:
    shown = rendered_once(text, normalised)
    texts = (normalised.text, text, *([shown.normalised.text] if shown else ()))
    return {each: _Subject(each) for each in texts}


class PatternList:
    def __init__(self, patterns: Iterable[str]) -> None:
        self._patterns = [_Pattern(pattern) for pattern in patterns]

    def find(self, text: str, normalised: Normalised) -> Iterator[Range]:
        subjects = _subjects(text, normalised)
        yield from self._find_normalised(subjects[normalised.text], text, normalised.origin)
        # A pattern may be after the very thing that normalising removes: markup, accents.
        if text != normalised.text:
            for pattern in self._patterns:
                yield from pattern.find(subjects[text])
        if shown := rendered_once(text, normalised):
            draft, seen = shown
            for match in self._find_normalised(subjects[seen.text], draft.text, seen.origin):
                yield draft.origin(*match)

    def _find_normalised(
        self, subject: _Subject, sent: str, origin: Callable[[int, int], Range]
    ) -> Iterator[Range]:
        for pattern in self._patterns:
            for start, end in pattern.find(subject):
                span = origin(start, end)
                if not accents.is_another_word(sent[span[0] : span[1]], subject.text[start:end]):
                    yield span


class _Pattern:
    def __init__(self, source: str) -> None:
        self._source = source
        self._plain = compile_pattern(source)
        self._speaks_of_words = unicode_patterns.speaks_of_words(source)
        self._compiled: list[Any] = []

    @property
    def _whole_words(self) -> Any:
        """The pattern compiled to match whole words in any script, or None if too large for RE2.

        It is slow to compile, so it waits for a text that needs it.
        """
        # Not a cached_property, whose one lock on Python 3.11 would make every community wait.
        if not self._compiled:
            self._compiled.append(self._compile_for_cells())
        return self._compiled[0]

    def _compile_for_cells(self) -> Any:
        # A match begins and ends at a word's edge, or beside something that is in no word.
        gap = r"[(0\n][^0-9A-Za-z\x{c0}-\x{1fff}\x{3040}-\x{d7ff}][)1\n]"
        source = unicode_patterns.for_cells(self._source)
        try:
            return compile_pattern(rf"(?:^|\b|{gap})({source})(?:$|\b|{gap})", _CELLS_MEMORY_BYTES)
        except PatternError:
            return None

    def find(self, subject: _Subject) -> Iterator[Range]:
        # On "cats", "cat|cats" stops at "cat". Then a second search asks for a match that is whole.
        search_again = self._speaks_of_words and subject.has_other_letters
        if not search_again or self._whole_words is None:
            for match in islice(self._plain.finditer(subject.plain.data), _MAX_SEARCHES):
                if subject.is_whole(*(found := subject.plain.characters(match.span()))):
                    yield found
                else:
                    search_again = True
        if search_again and self._whole_words is not None:
            yield from self._find_whole_words(subject)

    def _find_whole_words(self, subject: _Subject) -> Iterator[Range]:
        cells, position = subject.cells, 0
        for _ in range(_MAX_SEARCHES):
            if position >= len(cells.data):
                return
            if (match := self._whole_words.search(cells.data, position)) is None:
                return
            start, end = cells.characters(match.span(1))
            found = start // CELL_CHARS, end // CELL_CHARS
            if start % CELL_CHARS == 0 and subject.is_whole(*found):
                yield found
                position = match.end(1)
            else:
                position = match.start(1) + 1
