"""Cuts texts and entries into tokens, and gives a word one spelling in whatever script."""

import re

import regex

from comity_judge.text.draft import Range

# Scripts with no spaces between words: each character is a token, and an entry is a phrase.
UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}"
_LETTERS = rf"[[\p{{L}}\p{{N}}\p{{M}}]--[\p{{Hangul}}{UNSPACED}\ufe0f]]++"
_TOKEN = regex.compile(
    rf"{_LETTERS}(?:'(?i:s|t|d|m|ll|re|ve)\b)?|[가-힣]++|[ㅋㅎㅠㅜ]{{2,}}+"
    r"|(?:(?!ㅋㅋ|ㅎㅎ|ㅠㅠ|ㅜㅜ)[ㄱ-ㅣ])++|\p{Regional_Indicator}{2}|[^\s\ufe0f]",
    regex.V1,
)
_ASCII_TOKEN = re.compile(r"[A-Za-z0-9]+(?:'(?i:s|t|d|m|ll|re|ve)\b)?|\S")
_UNSPACED_CHARACTER = regex.compile(f"[{UNSPACED}]")
# Vowel signs are marks, which `str.isalpha` does not count as letters.
_WORD = regex.compile(r"[\p{L}\p{M}]+")
# Spellings that a language's writers use for one another.
_VARIANTS = str.maketrans(
    {
        "ё": "е",
        **dict.fromkeys("أإآٱ", "ا"),
        **dict.fromkeys("ىی", "ي"),
        "ة": "ه",
        "ک": "ك",
        "\u0640": None,  # Arabic's tatweel only lengthens the line
        "\u093c": None,  # Devanagari's nukta
        "\u0901": "\u0902",  # its two signs for a nasal vowel
    }
)
_HALF_NASAL = re.compile("[ङञणन]\u094d(?=[क-घच-झट-ढत-ध])|म\u094d(?=[प-भ])")


def ranges(text: str) -> list[Range]:
    return [match.span() for match in (_ASCII_TOKEN if text.isascii() else _TOKEN).finditer(text)]


def fold(word: str) -> str:
    if word.isascii():
        return word.lower()
    folded = word.casefold().translate(_VARIANTS) or word
    return _HALF_NASAL.sub("\u0902", folded) if "\u094d" in folded else folded


def is_unspaced(character: str) -> bool:
    return character >= "\u0e00" and bool(_UNSPACED_CHARACTER.match(character))


def is_letters(word: str) -> bool:
    return word.isalpha() or (not word.isascii() and bool(_WORD.fullmatch(word)))


def is_word(token: str) -> bool:
    return token[0].isalnum() or is_letters(token[0])
