"""Cut a text into passages that the encoder can read whole, at sentence ends where possible."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain

from comity_core.domain.sentences import sentences
from comity_judge.model.vocabulary import END_ID, START_ID, Vocabulary
from comity_judge.text.normalise import Normalised

MAX_PASSAGE_TOKENS = 96
# A sentence longer than a passage is cut anywhere, so its parts overlap.
_OVERLAP_TOKENS = 20
_HANGUL_WORD_TOKENS = 2

PLAIN, QUOTED, CODE = 0, 1, 2

_HANGUL = "가-힣ㄱ-ㅣ\u1100-\u11ff"
HANGUL = re.compile(f"[{_HANGUL}]")
_LETTERS = f"[^\\W_{_HANGUL}]"
# A run of one symbol is one word. Lengths are bounded so that every word fits in a passage.
_WORD = re.compile(
    rf"{_LETTERS}{{1,30}}(?:['’*]{{1,4}}{_LETTERS}{{1,8}})?|[{_HANGUL}]{{1,10}}|(\S)\1*"
)
_MAX_REPEATS = 3

Range = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Passage:
    """Parallel lists, an entry a word. Korean words have no tokens: the encoder reads none."""

    text: str
    words: list[Range]
    pieces: list[tuple[int, ...]]
    roles: list[int]
    # The share of its letters that are Korean.
    korean: float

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
    """At least one passage, and every word in one."""
    text = normalised.text
    matches = list(_WORD.finditer(text))
    words = [match.span() for match in matches]
    spellings = [match[0][:_MAX_REPEATS] if match[1] else match[0] for match in matches]
    has_korean = not text.isascii() and HANGUL.search(text) is not None
    if has_korean:
        pieces = [() if HANGUL.match(word) else vocabulary.ids(word) for word in spellings]
    else:
        pieces = list(map(vocabulary.ids, spellings))
    roles = _roles(normalised, words)
    passages = []
    for first, last in _groups(text, words, pieces):
        part = text[words[first][0] : words[last - 1][1]] if words else ""
        korean = _korean_share(part) if has_korean else 0.0
        passages.append(
            Passage(part, words[first:last], pieces[first:last], roles[first:last], korean)
        )
    return passages


def _korean_share(text: str) -> float:
    korean = len(HANGUL.findall(text))
    return korean and korean / max(korean, sum(map(str.isalpha, text)))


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
    """Ranges of word indexes."""
    before = [0, *accumulate(len(ids) or _HANGUL_WORD_TOKENS for ids in pieces)]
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
