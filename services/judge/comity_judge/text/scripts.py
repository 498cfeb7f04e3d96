"""Words and stems in any script.

In a wide script two characters can be a whole word, and a word runs on into its particles. Most
wide scripts are also unspaced, so that a word may begin at any character.
"""

import regex

UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}"
WIDE = rf"{UNSPACED}\p{{Hangul}}"
# A run of unspaced characters counts as one word.
WORD = regex.compile(
    rf"[{UNSPACED}][{UNSPACED}ー]*|[\w--[{UNSPACED}]]+(?:['’][\w--[{UNSPACED}]]+)?", regex.V1
)

_STEM_CHARS = 5
_WIDE_STEM_CHARS = 2
_IS_UNSPACED = regex.compile(f"[{UNSPACED}]")
_IS_WIDE = regex.compile(f"[{WIDE}]")
# Japanese writes its grammar in hiragana, so few words of substance begin with one.
_WORD_START = regex.compile(r"[^\p{Hiragana}\p{M}ー]")


def is_unspaced(word: str) -> bool:
    return bool(_IS_UNSPACED.match(word))


def is_wide(word: str) -> bool:
    return bool(_IS_WIDE.match(word))


def wide_terms(word: str, max_chars: int) -> list[str]:
    """The words that a run of a wide script may hold, each of two characters or more."""
    starts = [each.start() for each in _WORD_START.finditer(word)] if is_unspaced(word) else [0]
    return [
        word[start:end]
        for start in starts
        for end in range(start + _WIDE_STEM_CHARS, min(start + max_chars, len(word)) + 1)
    ]


def beginnings(word: str) -> list[str]:
    """Return the stems that a word shares with its other forms: "spoil" for "spoilers"."""
    return wide_terms(word, _WIDE_STEM_CHARS) if is_wide(word) else [word[:_STEM_CHARS]]
