"""Cut a text into passages of bounded length, and note which of them repeat."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from comity_core.domain.sentences import sentences
from comity_core.domain.verdicts import Span
from comity_judge.text.scripts import WORD

_DIGITS = re.compile(r"\d+")
_RUN = re.compile(r"(\D.{0,39}?)\1{3,}", re.DOTALL)
_COMMON_WORDS = """
a about after again all also am an and any are as at be because been before being but by can can't
could did didn't do does doesn't don't even for from get got had has have he her here him his how i
i'm i've if in into is isn't it it's its just like me more most much must my no not now of off on
one only or other our out over really she should so some such than that that's the their them then
there these they this those to too up us very was we were what when where which while who why will
with would you you're your
그 그냥 그리고 그런데 그래서 나는 내가 너무 더 또 이 이거 저 정말 진짜 좀 하지만 있다 없다 것 수
"""
STOP_WORDS = frozenset(_COMMON_WORDS.split())


@dataclass(frozen=True, slots=True)
class Passage:
    start: int
    end: int
    # Its distinct words in order, in lower case, with every number as "0".
    words: tuple[str, ...]
    # How closely the focus points at it: 0 for not at all, and more for a narrower span.
    focus: float


def split_passages(text: str, max_chars: int, focus: Sequence[Span] = ()) -> list[Passage]:
    ranges = [piece for each in sentences(text) for piece in _pieces(text, *each, max_chars)]
    starts, ends = [start for start, _ in ranges], [end for _, end in ranges]
    # Whole numbers, so that the running sum returns to exactly 0 after each span.
    changes = [0] * (len(ranges) + 1)
    for span in focus:
        first, last = bisect_right(ends, span.start), bisect_left(starts, span.end)
        if first < last:
            weight = len(ranges) // (last - first)
            changes[first] += weight
            changes[last] -= weight
    return [
        Passage(start, end, distinct_words(text[start:end]), weight / len(ranges))
        for (start, end), weight in zip(ranges, accumulate(changes), strict=False)
    ]


def distinct_words(text: str) -> tuple[str, ...]:
    folded = _DIGITS.sub("0", text.casefold().replace("’", "'"))
    return tuple(dict.fromkeys(WORD.findall(folded)))


def squeeze(passage: str) -> str:
    """Shorten a run of one character, word or phrase, where saying so is shorter."""

    def shorter(run: re.Match[str]) -> str:
        unit = run[1]
        return min(run[0], f"{unit * 2} [×{len(run[0]) // len(unit)}] ", key=len)

    return _RUN.sub(shorter, passage).strip()


def _pieces(text: str, start: int, end: int, max_chars: int) -> Iterator[tuple[int, int]]:
    while end - start > max_chars:
        space = text.rfind(" ", start + max_chars // 2, start + max_chars)
        cut = space + 1 if space >= 0 else start + max_chars
        yield start, cut
        start = cut
    if start < end:
        yield start, end
