"""Cut a text into passages that the encoder can read whole, at sentence ends where possible."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain

import regex

from comity_core.domain.sentences import sentences
from comity_judge.model.vocabulary import END_ID, START_ID, Vocabulary
from comity_judge.text.normalise import Normalised

MAX_PASSAGE_TOKENS = 96
# A sentence longer than a passage is cut anywhere, so its parts overlap.
_OVERLAP_TOKENS = 20

PLAIN, QUOTED, CODE = 0, 1, 2

# Scripts that put no space between words. There, each token counts as a word.
UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}ー"
_LETTER = rf"[[\p{{L}}\p{{Mc}}\p{{Mn}}\p{{N}}]--[{UNSPACED}\ufe0f]]"
# A run of one symbol is one word. Lengths are bounded so that every word fits in a passage.
_WORD = regex.compile(
    rf"{_LETTER}{{1,30}}(?:['’*]{{1,4}}{_LETTER}{{1,8}})?"
    rf"|(?P<run>[{UNSPACED}]{{1,200}})|(?P<symbol>\S)(?P=symbol)*+",
    regex.VERSION1,
)
_MAX_REPEATS = 3
# One character can unfold into many, as the ligature ﷺ does.
_MAX_WORD_TOKENS = 44

Range = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Passage:
    """A piece of text that the encoder reads whole. Its lists are parallel, an entry a word."""

    text: str
    words: list[Range]
    pieces: list[tuple[int, ...]]
    roles: list[int]
    # Unused, and kept for callers of 0.1.0.
    korean: float = 0.0

    @property
    def start(self) -> int:
        return self.words[0][0] if self.words else 0

    @property
    def end(self) -> int:
        return self.words[-1][1] if self.words else 0

    def token_ids(self) -> list[int]:
        return [START_ID, *chain.from_iterable(self.pieces), END_ID]

    def token_roles(self) -> list[int]:
        by_word = zip(self.roles, self.pieces, strict=True)
        return [PLAIN, *(role for role, pieces in by_word for _ in pieces), PLAIN]


def cut(normalised: Normalised, vocabulary: Vocabulary) -> list[Passage]:
    """Split a text into one or more passages that together cover every word."""
    text = normalised.text
    words: list[Range] = []
    pieces: list[tuple[int, ...]] = []
    for match in _WORD.finditer(text):
        if match.lastgroup == "run":
            start = match.start()
            for token, length in vocabulary.split(match[0]):
                words.append((start, start + length))
                pieces.append((token,))
                start += length
        else:
            words.append(match.span())
            spelling = match[0][:_MAX_REPEATS] if match.lastgroup else match[0]
            pieces.append(vocabulary.ids(spelling)[:_MAX_WORD_TOKENS])
    roles = _roles(normalised, words)
    passages = []
    for first, last in _groups(text, words, pieces):
        part = text[words[first][0] : words[last - 1][1]] if words else ""
        passages.append(Passage(part, words[first:last], pieces[first:last], roles[first:last]))
    return passages


def _roles(normalised: Normalised, words: Sequence[Range]) -> list[int]:
    roles = [PLAIN] * len(words)
    for role, ranges in ((CODE, normalised.code), (QUOTED, normalised.quoted)):
        for start, end in ranges:
            first, last = bisect_left(words, (start,)), bisect_left(words, (end,))
            roles[first:last] = [role] * (last - first)
    return roles


def _groups(
    text: str, words: Sequence[Range], pieces: Sequence[tuple[int, ...]]
) -> Iterator[Range]:
    """Yield the range of word indexes for each passage, ending at a sentence where possible."""
    before = [0, *accumulate(len(ids) or 1 for ids in pieces)]
    if before[-1] <= MAX_PASSAGE_TOKENS:
        yield 0, len(words)
        return
    breaks = [0, *(bisect_left(words, (end,)) for _, end in sentences(text)), len(words)]
    first = 0
    while first < len(words):
        furthest = max(first + 1, bisect_right(before, before[first] + MAX_PASSAGE_TOKENS) - 1)
        last = breaks[bisect_right(breaks, furthest) - 1]
        if last > first:
            yield first, last
            first = last
        else:
            yield first, furthest
            first = max(first + 1, bisect_left(before, before[furthest] - _OVERLAP_TOKENS))
