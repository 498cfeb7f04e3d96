"""How well each word of a text fits each language.

A listed word is told by its frequencies, and any other by its letters. Frequencies and scores are
in tenths of a power of ten.
"""

import re
from bisect import bisect_left
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
import regex
from numpy.typing import NDArray

from comity_core.domain.languages import LANGUAGES, UNKNOWN
from comity_core.domain.unicode import normal_form
from comity_judge.text import lexicon
from comity_judge.text.scripts import UNSPACED, is_unspaced

FREQUENCIES_FILE = Path(__file__).with_name("word_frequencies.txt")
_WRITTEN_FILE = Path(__file__).with_name("written_words.txt")

# The frequency of a word that is missing from a list. The other languages' lists are shorter.
_UNLISTED_IN_READ = 22
_UNLISTED_IN_OTHER = 27
_MOST_FROM_ONE_WORD = 30
_DECISIVE_FREQUENCY = 99
_MOST_FROM_DECISIVE_WORD = 45
_NAME_WEIGHT = 0.35
_CHARS_AN_UNSPACED_WORD = 2
_ECHO_WORDS = 3
_CACHED_WORD_CHARS = 30

_CYRILLIC = dict.fromkeys(("ru", "uk", "bg", "mk"), 0)
_NOT_ARABIC = dict.fromkeys(("fa", "ur"), 0)
# For an unlisted word: the first pattern found in it gives the languages that it may be in.
_BY_LETTERS: tuple[tuple[regex.Pattern[str], dict[str, int]], ...] = tuple(
    (regex.compile(pattern, regex.V1), scores)
    for pattern, scores in (
        (r"\p{Hangul}", {"ko": 0}),
        (r"[\p{Hiragana}\p{Katakana}]", {"ja": 0}),
        (r"\p{Han}", {"zh": 0, "ja": -3}),
        (r"[\p{Cyrillic}--[а-яё]]", {"uk": 0, "mk": 0}),
        (r"\p{Cyrillic}", _CYRILLIC),
        (r"[پژکیٹڈڑںہھےێۆڕڵښږځڅټډړ]", _NOT_ARABIC | {"ar": -10}),
        (r"\p{Arabic}", _NOT_ARABIC | {"ar": 0}),
        (r"\p{Devanagari}", {"hi": -6, "mr": 0, "ne": 0}),
        # One or two letters of another script are a symbol, or part of a face: π, ლ(ಠ_ಠლ).
        (r"^(\P{Latin})\1*+(\P{Latin})(?:\1|\2)*+\P{Latin}", {UNKNOWN: 0}),
    )
)
# Alone, an unlisted Latin word is a typo or a name. A long run of them is a language with no list.
_UNLISTED_LATIN_IN_ENGLISH = -4
_UNLISTED_LATIN_IN_READ = -3
_SILENT_ROW, _UNLISTED_LATIN_ROW, _FIRST_LETTERS_ROW = range(3)
_FIRST_LISTED_ROW = _FIRST_LETTERS_ROW + len(_BY_LETTERS)

# Parts of links, paths, handles and identifiers are not words.
_ASCII_WORD = (
    r"(?<![0-9A-Za-z_@#/\\=&$%*<])(?<![0-9A-Za-z][.:'])"
    r"{0}++(?:'{0}++)*+(?![0-9_/\\=(@*>]|[.:][0-9A-Za-z])"
)
# Online, these two draw far more faces and fancy names than they write sentences.
_DECORATIVE = r"\p{Canadian_Aboriginal}\p{Cherokee}"
_SPACED_LETTER = rf"[\p{{L}}--[\p{{Latin}}\p{{Common}}{UNSPACED}{_DECORATIVE}]]"
_WORD_IN_ASCII = re.compile(_ASCII_WORD.format("[A-Za-z]"))
_WORD = regex.compile(
    rf"[{UNSPACED}][{UNSPACED}ー]++|{_SPACED_LETTER}[{_SPACED_LETTER}\p{{M}}ـ]*+|(?<!\p{{Latin}})"
    + _ASCII_WORD.format(r"\p{Latin}"),
    regex.V1,
)
_LISTABLE = regex.compile(r"[a-zə]+|\p{Cyrillic}+|\p{Arabic}+|\p{Devanagari}+")
_LINK = re.compile(r"(?:://|www\.|@)[!-~]+")
_ELISION = re.compile(r"\b([cdjlmnst]|qu)'(?=[aeiouhy])", re.I)
_IS_LATIN = regex.compile(r"\p{Latin}")
_ACCENT = re.compile("[\u0300-\u036f]")
_PLAIN_LETTERS = str.maketrans({"æ": "ae", "œ": "oe", "'": ""}) | str.maketrans("ıłøđ", "ilod")
_LAUGHTER = re.compile(r"[aeiox]?(?:[hjkx]+[aeiou]+){2,}[hjkx]*|(.)\1+")
# What tells slang and keyboard mash from words: stretching, repeating, or too few vowels.
_UNPRONOUNCEABLE = re.compile(r"(.)\1\1|(..)\2|[^aeiouy]{4}|^[^aeiouy]*$|^.{,3}$|^[qwertyuiop]+$")
_INNER_CAPITAL = re.compile("[a-z][A-Z]")


def fold(word: str) -> str:
    """A word as the lists have it: in lower case, with no Latin accent."""
    if word.isascii():
        return word.lower().replace("'", "")
    if not _IS_LATIN.match(word):
        return word.casefold().replace("ё", "е").replace("ـ", "")
    return _ACCENT.sub("", normal_form("NFD", word.casefold())).translate(_PLAIN_LETTERS)


def is_listable(word: str) -> bool:
    """Whether a folded word is in a script that several languages share."""
    return bool(_LISTABLE.fullmatch(word))


@dataclass(frozen=True, slots=True)
class _Table:
    # A column each: those of LANGUAGES, then UNKNOWN for other scripts, then the other lists.
    languages: tuple[str, ...]
    # The words' hashes in order. A dictionary would take 30 MB more.
    hashes: memoryview
    # The rows for unlisted words, and then one for each hash. 0 is the best fit.
    scores: NDArray[np.int8]

    def row_of(self, word: str) -> int | None:
        place = bisect_left(self.hashes, hash(word)) % len(self.hashes)
        return _FIRST_LISTED_ROW + place if self.hashes[place] == hash(word) else None


def columns() -> tuple[str, ...]:
    return _table().languages


def evidence(text: str) -> tuple[NDArray[np.float32], list[float]]:
    """A row of scores by language for each telling word, and how much text each stands for."""
    if "/" in text or "@" in text or "www." in text:
        text = _LINK.sub("/", text)
    if "'" in text:
        text = _ELISION.sub(r"\1 ", text)
    words = (_WORD_IN_ASCII if text.isascii() else _WORD).findall(text)
    rows: list[int] = []
    weights: list[float] = []
    recent = deque[str](maxlen=_ECHO_WORDS)
    for word in words:
        row, weight = (_cached_reading if len(word) <= _CACHED_WORD_CHARS else _reading)(word)
        if row != _SILENT_ROW and word not in recent:
            # The first word has a capital whatever it is.
            is_name = word.istitle() and (recent or "".join(words[1:2]).istitle())
            rows.append(row)
            weights.append(_NAME_WEIGHT if is_name else weight)
        recent.append(word)
    return _table().scores.take(rows, axis=0) * np.array(weights, np.float32)[:, None], weights


def _reading(written: str) -> tuple[int, float]:
    """A word's row in the table, and its weight."""
    word = fold(written)
    if word.isascii() and _LAUGHTER.fullmatch(word):
        return _SILENT_ROW, 0
    if (row := _table().row_of(word)) is not None:
        return row, 1 if len(word) > 1 else _NAME_WEIGHT
    if word.isascii():
        is_noise = _UNPRONOUNCEABLE.search(word) or _INNER_CAPITAL.search(written)
        return _SILENT_ROW if is_noise or lexicon.knows(word) else _UNLISTED_LATIN_ROW, 1
    for row, (letters, _) in enumerate(_BY_LETTERS, start=_FIRST_LETTERS_ROW):
        if letters.search(word):
            return row, len(word) / _CHARS_AN_UNSPACED_WORD if is_unspaced(word) else 1
    return _SILENT_ROW, 0


_cached_reading = lru_cache(maxsize=20_000)(_reading)


def _hashes(words: Iterable[str]) -> NDArray[np.int64]:
    return np.fromiter(map(hash, words), np.int64)


@cache
def _table() -> _Table:
    bands = []
    for path in (FREQUENCIES_FILE, _WRITTEN_FILE):
        with path.open(encoding="utf-8") as lines:
            for language, frequency, *words in (line.split() for line in lines if line[0] != "#"):
                bands.append((language, int(frequency), _hashes(words)))
    languages = tuple(dict.fromkeys([*LANGUAGES, UNKNOWN, *(band[0] for band in bands)]))
    hashes = np.sort(np.concatenate([band[2] for band in bands]))
    hashes = hashes[np.diff(hashes, prepend=0) != 0]
    unlisted = _unlisted_rows(languages)
    scores = np.empty((len(unlisted) + len(hashes), len(languages)), np.int8)
    scores[: len(unlisted)] = unlisted
    listed = scores[len(unlisted) :]
    listed[:] = [_UNLISTED_IN_READ if c in LANGUAGES else _UNLISTED_IN_OTHER for c in languages]
    listed[:, languages.index(UNKNOWN)] = 0
    for language, value, band in bands:
        cells = hashes.searchsorted(band), languages.index(language)
        listed[cells] = np.maximum(listed[cells], value)
    best = listed.max(axis=1, keepdims=True)
    least = np.full_like(best, -_MOST_FROM_ONE_WORD)
    least[best == _DECISIVE_FREQUENCY] = -_MOST_FROM_DECISIVE_WORD
    listed -= best
    np.maximum(listed, least, out=listed)
    return _Table(languages, hashes.data, scores)


def _unlisted_rows(languages: Sequence[str]) -> list[list[int]]:
    latin = {code: _UNLISTED_LATIN_IN_READ if code in LANGUAGES else 0 for code in languages}
    latin |= dict.fromkeys(("en", UNKNOWN), _UNLISTED_LATIN_IN_ENGLISH)
    fits = [dict.fromkeys(languages, 0), latin, *(scores for _, scores in _BY_LETTERS)]
    return [[fit.get(code, -_MOST_FROM_ONE_WORD) for code in languages] for fit in fits]
