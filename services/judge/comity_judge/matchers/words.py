"""Word and phrase lists. They match whole words, however those are disguised."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator

from comity_judge.matchers import tokens
from comity_judge.matchers.entries import phrases
from comity_judge.matchers.latest import once_per_text
from comity_judge.matchers.readings import Readings
from comity_judge.matchers.rendered import rendered_once
from comity_judge.matchers.vocabulary import Vocabulary
from comity_judge.text import accents
from comity_judge.text.draft import Range
from comity_judge.text.normalise import Normalised

# These continue the syllable before them: "バカンス" does not hold "バカ".
_SAME_SYLLABLE = re.compile("[ンャュョゃゅょ]|ー[ァ-ヺ]")
# For the index of a token: each listed word that starts there, and the index past its end.
_Found = dict[int, set[tuple[str, int]]]

_readings = once_per_text(Readings)


@once_per_text
def _rendered_readings(text: str, normalised: Normalised) -> Readings | None:
    shown = rendered_once(text, normalised)
    return Readings(shown.draft.text, shown.normalised) if shown else None


class WordList:
    def __init__(self, entries: Iterable[str]) -> None:
        plain: set[str] = set()
        # Where accents matter: a phrase's entries as they were written.
        self._spellings: dict[str, list[str]] = {}
        markup = []
        for entry in entries:
            if not (found := phrases(entry)):
                markup.append(entry.strip().lower())
            elif accents.has_accents(entry):
                for phrase in found:
                    self._spellings.setdefault(phrase, []).append(entry)
            else:
                plain.update(found)
        for phrase in plain.intersection(self._spellings):
            self._spellings[phrase].append(phrase)
        # In order, so that the phrases with one opening stand together.
        self._phrases = sorted(plain.union(self._spellings))
        self._vocabulary = Vocabulary(
            word for phrase in self._phrases for word in phrase.split(" ")
        )
        # An entry such as "<script>" is gone from normalised text, so it is sought as sent.
        self._markup = markup

    def find(self, text: str, normalised: Normalised) -> Iterator[Range]:
        yield from self._find_entries(text, normalised, _readings(text, normalised))
        shown = rendered_once(text, normalised)
        if shown and (readings := _rendered_readings(text, normalised)):
            for match in self._find_entries(shown.draft.text, shown.normalised, readings):
                yield shown.draft.origin(*match)
        if self._markup:
            yield from self._find_markup(text)

    def _find_markup(self, text: str) -> Iterator[Range]:
        lower = text.replace("İ", "i").lower()  # the one letter that would become two
        for entry in filter(None, self._markup):
            end = 0
            while (start := lower.find(entry, end)) >= 0:
                yield start, (end := start + len(entry))

    def _find_entries(self, text: str, normalised: Normalised, read: Readings) -> Iterator[Range]:
        found: _Found = {}
        hits = list(self._vocabulary.find(read))
        openers = {word for word in {word for word, _ in hits} if self._opens_a_phrase(word)}
        for word, places in hits if openers else ():
            for first, end in places:
                found.setdefault(first, set()).add((word, end))
        starts = {first for word, places in hits if word in openers for first, _ in places}
        turkish = bool(found) and accents.is_turkish(text)
        for first in sorted(starts):
            for end, phrase in sorted(self._phrases_from(first, found, read), reverse=True):
                start, stop = read.ranges[first][0], read.ranges[end - 1][1]
                if read.is_by_chance(first, end) or _splits_a_syllable(normalised.text, stop):
                    continue
                span = normalised.origin(start, stop)
                written = text[span[0] : _past_marks(text, span[1])]
                if not _crosses_sentences(written, phrase) and not all(
                    accents.is_another_word(written, entry, turkish=turkish)
                    for entry in self._spellings.get(phrase, (phrase,))
                ):
                    yield span
                    break

    def _opens_a_phrase(self, word: str) -> bool:
        place = bisect_left(self._phrases, word)
        return place < len(self._phrases) and self._phrases[place].partition(" ")[0] == word

    def _phrases_from(self, first: int, found: _Found, read: Readings) -> Iterator[tuple[int, str]]:
        """Yield (end token index, phrase) for each listed phrase that starts at token `first`."""
        paths = [("", first)]
        seen = set()
        while paths:
            opening, at = paths.pop()
            if opening and read.joins(at) and (opening, at + 1) not in seen:
                seen.add((opening, at + 1))
                paths.append((opening, at + 1))
            for word, end in found.get(at, ()):
                phrase = opening + word
                place = bisect_left(self._phrases, phrase)
                following = self._phrases[place : place + 2]
                if following and following[0] == phrase:
                    del following[0]
                    yield end, phrase
                longer = (f"{phrase} ", end)
                if following and following[0].startswith(longer[0]) and longer not in seen:
                    seen.add(longer)
                    paths.append(longer)


def _splits_a_syllable(text: str, end: int) -> bool:
    return "ァ" <= text[end - 1] <= "ヺ" and bool(_SAME_SYLLABLE.match(text, end))


def _crosses_sentences(written: str, phrase: str) -> bool:
    """Whether a match in an unspaced script runs across a "。" that the phrase lacks.

    Normalising writes "。" as the dot that may join the words of a phrase.
    """
    return "。" in written and "." not in phrase and tokens.is_unspaced(phrase[0])


def _past_marks(text: str, end: int) -> int:
    """Move `end` past up to two combining accents, which lie just outside a word's span."""
    return end + sum("\u0300" <= mark <= "\u036f" for mark in text[end : end + 2])
