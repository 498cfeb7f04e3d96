"""Split a text into sentences."""

import re
from itertools import pairwise

# Kana, Han and Hangul, where the next sentence may follow with no space.
_WIDE = "[\u3040-\u9fff\uac00-\ud7a3]"
_END = re.compile(rf"""(?<![.!?…])[.!?…]++["')\]”’]*+(?=\s|(?<={_WIDE}.){_WIDE})|[。！？।؟]++|\n""")
_ABBREVIATION = re.compile(
    r"(?<![\w'])(?:mrs?|ms|dr|prof|st|vs|cf|e\.g|i\.e|approx|fig|(?-i:[A-HJ-Z]))\Z", re.I
)
_LONGEST_ABBREVIATION_CHARS = 6


def sentences(text: str) -> list[tuple[int, int]]:
    """Each sentence's range, in order. The space between sentences is left out."""
    cuts = [0, *(end.end() for end in _END.finditer(text) if not _abbreviates(end)), len(text)]
    ranges = []
    for start, end in pairwise(cuts):
        piece = text[start:end]
        if stripped := piece.strip():
            first = end - len(piece.lstrip())
            ranges.append((first, first + len(stripped)))
    return ranges


def _abbreviates(end: re.Match[str]) -> bool:
    earliest = max(0, end.start() - _LONGEST_ABBREVIATION_CHARS)
    return end[0] == "." and bool(_ABBREVIATION.search(end.string, earliest, end.start()))
