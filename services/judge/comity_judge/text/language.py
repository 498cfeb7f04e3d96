"""Whether a text is in a language that the embedded model cannot read."""

import regex

_FOREIGN_LETTER = regex.compile(r"(?![\p{Latin}\p{Hangul}])\p{L}")
_LETTER = regex.compile(r"\p{L}")


def unknown_language(text: str) -> bool:
    """True when a normalised text is, in good part, neither English nor Korean."""
    if text.isascii():
        return False
    foreign = len(_FOREIGN_LETTER.findall(text))
    return foreign >= 3 and 3 * foreign >= len(_LETTER.findall(text))
