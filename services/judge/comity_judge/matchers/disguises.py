"""The ways in which one written word can stand for another."""

import re
from itertools import groupby

from comity_judge.matchers import tokens
from comity_judge.text import accents, hangul, leetspeak, lexicon

MAX_DISGUISE_CHARS = 200
STRETCH = re.compile(r"(.)\1{2,}")
# In shorter words, one changed letter too often makes another word: "annal", "Al".
MIN_CHARS_FOR_NEAR_MISS = 6
_REPEATED = re.compile(r"(.)(?=\1)")
_VOWELS = re.compile("[aeiouyаеиоуыэюя]")
_CYRILLIC = re.compile("[а-я]")
_CYRILLIC_LEETSPEAK = str.maketrans("0346@u", "озчбаи")
_CONTRACTION = re.compile(
    r"i'm|(?:ai|are|ca|could|did|do|does|had|has|have|is|must|need|sha|should|was|were|wo|would)n't"
)
# Articles and pronouns that French and Italian run into a word: "l'âme" is not "lame".
_ELIDED = re.compile(r"[cdjlmnstyo]|qu|un|[a-z]{1,3}ll")
_ELIDES = re.compile("[aeiouyh]")


def outline(word: str) -> str:
    """Return a lookup key for a word: "l" becomes "i", and repeated letters are collapsed."""
    return _REPEATED.sub("", word.replace("l", "i"))


def stretches(word: str, listed: str, *, blurred: bool) -> bool:
    """Whether `word` is or draws out `listed`. If `blurred`, "l" and "i" pass for each other."""
    if outline(word) != outline(listed):
        return False
    if not blurred and _REPEATED.sub("", word) != _REPEATED.sub("", listed):
        return False
    runs = list(zip(_run_lengths(word), _run_lengths(listed), strict=True))
    return all(written == wanted for written, wanted in runs) or (
        all(written >= wanted for written, wanted in runs) and _draws_out(word, listed)
    )


def _run_lengths(word: str) -> list[int]:
    return [len(list(run)) for _, run in groupby(word.replace("l", "i"))]


def _draws_out(word: str, listed: str) -> bool:
    if not tokens.is_letters(word):
        return False
    if not STRETCH.search(word):
        # A doubled consonant makes names: "Cassino".
        same_consonants = _VOWELS.sub("", word) == _VOWELS.sub("", listed)
        return not accents.is_real_word(word) and (
            (len(listed) >= MIN_CHARS_FOR_NEAR_MISS and same_consonants)
            or (len(listed) > 3 and word == listed + listed[-1])
        )
    # "goooood" is "good" before it is "god".
    ranks = lexicon.ranks()
    doubled = ranks.get(STRETCH.sub(r"\1\1", word))
    return doubled is None or doubled >= ranks.get(listed, 0)


def without_leetspeak(written: str, word: str) -> list[str]:
    """What a word could be, with letters in place of its digits and signs."""
    if written.isascii():
        return leetspeak.readings(written)
    if len(_CYRILLIC.findall(word)) > 1:
        return [plain] if (plain := word.translate(_CYRILLIC_LEETSPEAK)) != word else []
    return leetspeak.readings(word)


def is_contraction(word: str) -> bool:
    """Whether the apostrophe belongs, as in "he'll" and "don't" but not in "idio't"."""
    if word.endswith(("'t", "'m")):
        return bool(_CONTRACTION.fullmatch(word))
    return lexicon.knows(word.partition("'")[0])


def is_elision(first: str, second: str) -> bool:
    if not (_ELIDED.fullmatch(first) and _ELIDES.match(second)):
        return False
    if len(second) > accents.SHORT_WORD_LETTERS:
        return lexicon.knows(second) or not lexicon.knows(first + second)
    # Only "l" and "d" are common before an "h", so "s'hit" is a disguise.
    return accents.is_real_word(second) and (second[0] != "h" or first in "ld")


def silhouette(word: str) -> str:
    """Return a lookup key that a word shares with its masked forms, "c*sino" or "ㅅ발".

    It is the first letter and the length or, in Korean, the initial consonants.
    """
    return hangul.initials(word) if hangul.is_hangul(word[0]) else f"{word[0]}{len(word)}"


class MaskedWords:
    """Finds which of the words with one silhouette fit a masked word.

    Each letter in each place has a bit for every word that has it.
    """

    def __init__(self, words: list[str]) -> None:
        self._words = words
        self._having: dict[tuple[int, str], int] = {}
        for number, word in enumerate(words):
            for letter in enumerate(word):
                self._having[letter] = self._having.get(letter, 0) | 1 << number

    def fitting(self, mask: str, most: int) -> list[str]:
        bits = (1 << len(self._words)) - 1
        for place, letter in enumerate(mask):
            if letter != "*" and not hangul.is_initial(letter):
                bits &= self._having.get((place, letter), 0)
        found: list[str] = []
        while bits and len(found) < most:
            found.append(self._words[number := bits.bit_length() - 1])
            bits ^= 1 << number
        return found
