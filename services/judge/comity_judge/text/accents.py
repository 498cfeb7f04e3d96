"""Whether an accent on a Latin letter is a disguise ("cásíno") or makes another word ("año")."""

import re
from functools import cache
from pathlib import Path

import regex

from comity_core.domain.unicode import normal_form
from comity_judge.text import characters

WORDS_FILE = Path(__file__).with_name("real_words.txt")
# Among words this short, any accent may be all that tells two apart: "các" and "cặc".
SHORT_WORD_LETTERS = 4
# Many writers leave these off. The other marked letters have their own place in an alphabet.
_LIGHT_ACCENTS = str.maketrans("áàâéèêëíìîïóòôúùûý", "aaaeeeeiiiiooouuuy") | {ord("œ"): "oe"}
_ACCENTED = regex.compile(r"[\p{Latin}--\p{ASCII}]|\p{Latin}\p{M}", regex.V1)
_WORD = regex.compile(r"\p{Latin}[\p{Latin}\p{M}]*+")
_TURKISH = re.compile("[İıĞğŞş]")


@cache
def _real_words() -> frozenset[str]:
    lines = WORDS_FILE.read_text(encoding="utf-8").splitlines()
    return frozenset(word for line in lines if not line.startswith("#") for word in line.split())


def is_real_word(word: str) -> bool:
    """Whether this is a common word in some language. Only a few long words are listed."""
    return word in _real_words()


def has_accents(text: str) -> bool:
    return not text.isascii() and bool(_ACCENTED.search(text))


def is_turkish(text: str) -> bool:
    return bool(_TURKISH.search(text))


def bare(word: str) -> str:
    return characters.simplified(word)


def differ_by_a_letter(one: str, other: str) -> bool:
    return one.translate(_LIGHT_ACCENTS) != other.translate(_LIGHT_ACCENTS)


def is_another_word(written: str, listed: str, *, turkish: bool = False) -> bool:
    """Whether a passage that equals an entry once accents are gone says something else."""
    if written.isascii() and listed.isascii() and not turkish:
        return False
    wanted = _words(listed, turkish=is_turkish(listed))
    # A capital I is the capital of "ı" in Turkish, which not every Turkish text shows itself to be.
    seen = _words(written, turkish=turkish or "ı" in listed)
    if len(wanted) != len(seen):
        return False
    if "*" in listed:
        return any(map(_has_another_stem, seen, wanted))
    return any(_differs(*pair, alone=len(seen) == 1) for pair in zip(seen, wanted, strict=True))


def _words(text: str, *, turkish: bool) -> list[str]:
    text = text.replace("I", "ı") if turkish else text
    return _WORD.findall(normal_form("NFC", text.casefold().replace("i\u0307", "i")))


def _differs(written: str, listed: str, *, alone: bool) -> bool:
    if written == listed or bare(written) != bare(listed) or not is_real_word(written):
        return False
    return (alone and len(written) <= SHORT_WORD_LETTERS) or differ_by_a_letter(written, listed)


def _has_another_stem(written: str, stem: str) -> bool:
    """Whether a word matches a wildcard's stem only by confusing two distinct letters.

    Examples: "conocer" for "coñ*", and "sıkıntı" for "sik*".
    """
    start = bare(written).find(bare(stem))
    part = written[start : start + len(stem)]
    if start < 0 or bare(part) != bare(stem) or not differ_by_a_letter(part, stem):
        return False
    return is_real_word(part) or (part.isascii() and len(stem) <= SHORT_WORD_LETTERS)
