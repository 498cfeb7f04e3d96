"""Which of a list's words a text's tokens stand for."""

from collections.abc import Iterable, Iterator

from comity_judge.matchers import affixes, disguises, tokens
from comity_judge.matchers.disguises import MAX_DISGUISE_CHARS
from comity_judge.matchers.index import Index
from comity_judge.matchers.readings import Places, Readings
from comity_judge.matchers.wildcards import Wildcards, is_wildcard
from comity_judge.text.characters import as_latin
from comity_judge.text.normalise import normalise

__all__ = ["MAX_DISGUISE_CHARS", "Vocabulary"]

# A list could be made in which one disguise fits thousands of words. Plain spellings have no limit.
_MAX_WORDS_PER_DISGUISE = 16


class Vocabulary:
    def __init__(self, words: Iterable[str]) -> None:
        distinct = list(dict.fromkeys(words))
        self._wildcards = Wildcards(filter(is_wildcard, distinct))
        self._words = plain = [word for word in distinct if not is_wildcard(word)]
        self._exact = Index(plain, plain)
        self._outlines = Index(plain, map(disguises.outline, plain))
        self._silhouettes = Index(plain, map(disguises.silhouette, plain))
        foreign = [word for word in plain if not word.isascii() and not tokens.is_unspaced(word[0])]
        self._shapes = Index(foreign, map(as_latin, foreign))

    def find(self, text: Readings) -> Iterator[tuple[str, Places]]:
        """Listed words, with the places where they are written or disguised."""
        for word, listed in self._exact.find(text.exact):
            if word in listed:
                yield from ((word, places) for places in text.exact[word])
        for shape, listed in self._shapes.find(text.shapes, _MAX_WORDS_PER_DISGUISE):
            for word in listed:
                if as_latin(word) == shape:
                    yield from ((word, places) for places in text.shapes[shape])
        yield from self._stretched(text)
        yield from self._masked(text)
        yield from self._wildcards.find(text.whole_words)

    def read(self, written: str) -> set[str]:
        """The listed words that one word is, or is a disguise of. For a text, `find` is quicker."""
        text = Readings(written, normalise(written))
        return {word for word, places in self.find(text) if (0, len(text.written)) in places}

    def exactly(self, written: str) -> set[str]:
        """The listed words that one word is, but for its case and its affixes."""
        word = tokens.fold(written)
        return {*affixes.forms(word), word.removesuffix("'s")}.intersection(self._words)

    def starts_a_word(self, piece: str) -> bool:
        return any(word.startswith(piece) for word in self._words)

    def _stretched(self, text: Readings) -> Iterator[tuple[str, Places]]:
        for outline, listed in self._outlines.find(text.outlines, _MAX_WORDS_PER_DISGUISE):
            for guess in text.outlines[outline]:
                for word in listed:
                    if disguises.stretches(guess.word, word, blurred=guess.blurred):
                        yield word, guess.places

    def _masked(self, text: Readings) -> Iterator[tuple[str, Places]]:
        for key, listed in self._silhouettes.find(text.masks):
            words = disguises.MaskedWords([w for w in listed if disguises.silhouette(w) == key])
            for mask in text.masks[key]:
                for word in words.fitting(mask.word, _MAX_WORDS_PER_DISGUISE):
                    yield word, mask.places
