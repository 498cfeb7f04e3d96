"""Where a word may begin or end, in any script."""

import regex

from comity_judge.matchers import affixes, tokens

_LETTER = r"[\p{L}\p{N}\p{M}\p{Cf}]"
# Hangul runs on into Latin letters and digits with no space, as the unspaced scripts do.
_WORD = regex.compile(
    rf"[가-힣]++|[{tokens.UNSPACED}]|[{_LETTER}--[가-힣{tokens.UNSPACED}\ufe0f]]++", regex.V1
)
OUTSIDE, EDGE, INSIDE = range(3)


def places(text: str) -> bytearray:
    """Classify each position in the text, and its end, as OUTSIDE, EDGE or INSIDE a word.

    The boundary between a stem and its affix is an edge too.
    """
    kinds = bytearray(len(text) + 1)
    for word in _WORD.finditer(text):
        start, end = word.span()
        kinds[start:end] = bytes([INSIDE]) * (end - start)
        kinds[start] = kinds[end] = EDGE
        for first, last in () if word[0].isascii() else affixes.stems(word[0]):
            kinds[start + first] = kinds[start + last] = EDGE
    return kinds
