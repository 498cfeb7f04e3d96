"""Whether a text, or a passage of it, is in a language that the embedded model cannot read.

Other scripts are told by their letters. In the Latin script, each word is evidence: how much
commoner it is in some other language than in English. A passage is foreign when the evidence for
one language adds up.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import regex
from numpy.typing import NDArray

from comity_judge.text import lexicon

FREQUENCIES_FILE = Path(__file__).with_name("word_frequencies.txt")
_ABUSE_FILE = Path(__file__).with_name("foreign_abuse.txt")

# Frequencies and evidence are in tenths of a power of ten.
_UNLISTED_ENGLISH = 22
# So a word in no list counts a little: alone it is a typo, in a crowd a language with no list.
_UNLISTED_FOREIGN = 28
_MOST_FROM_ONE_WORD = 30
_NAME_WEIGHT = 0.35
_PERHAPS_NAME_WEIGHT = 0.7
# The evidence that makes foreign: any run of words, a sentence, a whole text, a lone word.
_FOREIGN_PASSAGE = 85
_FOREIGN_SENTENCE = 60
_FOREIGN_TEXT = 40
_FOREIGN_WORD = 18
# Three short words may well be English slang, so they need more.
_FOREIGN_SHORT_WORDS = 50
_MIN_SENTENCE_WORDS = 3
# A shorter word is as likely to be English slang: "dat boi", "ily".
_MIN_TELLING_LETTERS = 5
_ECHO_WORDS = 3
# With fewer, the English around them is still worth judging.
_FOREIGN_ABUSE_SHARE = 0.5

# Parts of links, paths, handles and identifiers are not words.
_WORD = re.compile(
    r"(?<![\w@#/\\=&$%*<])(?<!\w[.:'])[A-Za-z]++(?:'[A-Za-z]++)*+(?![\w/\\=(@*>]|[.:]\w)", re.A
)
_LINK = re.compile(r"(?:://|www\.)\S+")
_SENTENCE_END = re.compile(r"[.!?\n]")
_NAME_PARTICLES = frozenset({"al", "da", "de", "del", "der", "di", "dos", "du", "la", "van", "von"})
# Of phrases that English has taken in, the words that would count as foreign.
_LOANWORDS = frozenset({
    "adios", "amigo", "appetit", "asada", "carne", "carpe", "dente", "gelato", "gesundheit",
    "hasta", "lait", "leche", "leches", "merci", "quoi", "raison", "sais", "sequitur", "vivre",
})  # fmt: skip
_ELISION = re.compile(r"\b([cdjlmnst]|qu)'(?=[aeiouhy])", re.I)
_STRETCH = re.compile(r"(.)\1\1|(..)\2")
_OTHER_LETTER = r"[\p{L}--[\p{Latin}\p{Hangul}\p{Common}]]"
# One letter by itself is a symbol, or part of a face: π, ¯\_(ツ)_/¯.
_OTHER_WORD = rf"{_OTHER_LETTER}[{_OTHER_LETTER}\p{{M}}ー]++"
_OTHER_SCRIPT = regex.compile(
    rf"{_OTHER_WORD}(?:[^\p{{L}}]{{1,3}}+{_OTHER_LETTER}[{_OTHER_LETTER}\p{{M}}ー]*+)*+", regex.V1
)
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]")
_BEYOND_ENGLISH_AND_KOREAN = re.compile(r"[^\W\da-zA-Z_가-힣ㄱ-ㆎ]")
_HANGUL = re.compile("[가-힣]")
# Longer than most names.
_PASSAGE_WORDS = 3
_PASSAGE_UNSPACED_CHARS = 6


@dataclass(frozen=True, slots=True)
class _Evidence:
    # The words' hashes in order, and the row of each. A dictionary would take 20 MB more.
    hashes: NDArray[np.int64]
    rows: NDArray[np.intp]
    by_language: NDArray[np.int8]
    strongest: list[int]
    last_english_row: int

    def rows_of(self, words: list[str]) -> list[int]:
        """Row 0 is for unlisted words."""
        hashes = _hashes(words)
        places = self.hashes.searchsorted(hashes) % len(self.hashes)
        rows: list[int] = np.where(self.hashes[places] == hashes, self.rows[places], 0).tolist()
        return rows


def _hashes(words: Iterable[str]) -> NDArray[np.int64]:
    return np.fromiter(map(hash, words), np.int64)


def unknown_language(text: str) -> bool:
    """True when a normalised text has a passage that is neither English nor Korean."""
    if text.isascii():
        return _has_foreign_words(text, is_korean=False)
    if _BEYOND_ENGLISH_AND_KOREAN.search(text) and _has_other_script(text):
        return True
    return _has_foreign_words(text, is_korean=bool(_HANGUL.search(text)))


def _has_other_script(text: str) -> bool:
    letters = 0.0
    for run in _OTHER_SCRIPT.findall(text):
        if len(set(filter(str.isalpha, run))) < 2:
            continue
        words = sum(len(word) > 1 for word in run.split())
        is_name = run.istitle() and words == _PASSAGE_WORDS
        unspaced = len(_UNSPACED.findall(run))
        if (words >= _PASSAGE_WORDS and not is_name) or unspaced >= _PASSAGE_UNSPACED_CHARS:
            return True
        # A name is often given in its own script: "Tolstoy (Толстой) wrote it".
        letters += sum(map(str.isalpha, run)) * (_NAME_WEIGHT if run.istitle() else 1)
    return 3 * letters >= sum(map(str.isalpha, text)) and letters > 0


def _has_foreign_words(text: str, *, is_korean: bool) -> bool:
    evidence = _evidence()
    if "/" in text:
        text = _LINK.sub("/", text)
    if "'" in text:
        text = _ELISION.sub(r"\1 ", text)
    written = _WORD.findall(text)
    words = " ".join(written).lower().replace("'", "").split()
    abuse = _abuse().intersection(words)
    if abuse and not is_korean and len(abuse) >= _FOREIGN_ABUSE_SHARE * len(set(words)):
        return True
    rows = evidence.rows_of(words)
    # Nearly all English ends here: even taking each word's best language, nothing adds up.
    passage = best_passage = total = 0
    for row in rows:
        strongest = evidence.strongest[row]
        total += strongest
        passage = passage + strongest if passage + strongest > 0 else 0
        if passage > best_passage:
            best_passage = passage
    if best_passage < _FOREIGN_SENTENCE and (total < _FOREIGN_WORD or is_korean):
        return False

    scores = evidence.by_language[[0, *rows]].astype(np.float32)
    weights = np.array([0, *_weights(written, words, rows)], np.float32)[:, None]
    # Row n holds, for each language, the evidence of the first n words.
    sums = np.cumsum(np.where(scores > 0, scores * weights, scores), axis=0)
    if (sums - np.minimum.accumulate(sums)).max() >= _FOREIGN_PASSAGE:
        return True
    edges = _sentence_edges(text)
    by_sentence = np.diff(sums[edges], axis=0)[np.diff(edges) >= _MIN_SENTENCE_WORDS]
    if by_sentence.max(initial=0) >= _FOREIGN_SENTENCE:
        return True
    if is_korean:
        return False
    has_foreign = max(rows) > evidence.last_english_row
    is_telling = has_foreign and any(
        not 0 < row <= evidence.last_english_row and len(word) >= _MIN_TELLING_LETTERS
        for word, row in zip(words, rows, strict=True)
    )
    if not is_telling and len(words) <= _MIN_SENTENCE_WORDS:
        is_sentence = has_foreign and len(words) == _MIN_SENTENCE_WORDS
        return is_sentence and bool(sums[-1].max() >= _FOREIGN_SHORT_WORDS)
    has_english = any(0 < row <= evidence.last_english_row for row in rows)
    needed = _FOREIGN_WORD if is_telling and not has_english else _FOREIGN_TEXT
    return bool(sums[-1].max() >= needed)


def _sentence_edges(text: str) -> list[int]:
    """The index of each sentence's first word, and then the count of words."""
    words = list(_WORD.finditer(text))
    starts = (
        at
        for at, (left, right) in enumerate(pairwise(words), start=1)
        if _SENTENCE_END.search(text, left.end(), right.start())
    )
    return [0, *starts, len(words)]


def _weights(written: list[str], words: list[str], rows: list[int]) -> list[float]:
    """How far each word counts as foreign. Names count little; "la la la" and "hahaha" nothing."""
    weights = [1.0] * len(words)
    name_follows = False
    for at, word in reversed(list(enumerate(words))):
        # The first word has a capital whatever it is.
        is_name: bool = (written[at].istitle() and (at > 0 or name_follows)) or (
            name_follows and word in _NAME_PARTICLES
        )
        is_echo = word in words[max(0, at - _ECHO_WORDS) : at]
        is_slang = not rows[at] and (lexicon.knows(word) or _STRETCH.search(word))
        if is_echo or is_slang or word in _LOANWORDS:
            weights[at] = 0
        elif is_name:
            weights[at] = _NAME_WEIGHT
        elif len(words) == 1 and written[at].istitle():
            weights[at] = _PERHAPS_NAME_WEIGHT
        name_follows = is_name
    return weights


@cache
def _abuse() -> frozenset[str]:
    lines = _ABUSE_FILE.read_text(encoding="ascii").splitlines()
    return frozenset(word for line in lines if line[0] != "#" for word in line.split()[1:])


@cache
def _evidence() -> _Evidence:
    bands: dict[str, list[tuple[NDArray[np.int64], int]]] = {}
    for line in FREQUENCIES_FILE.read_text(encoding="ascii").splitlines():
        if not line.startswith("#"):
            language, frequency, *words = line.split()
            bands.setdefault(language, []).append((_hashes(words), int(frequency)))
    listed = [_hashes([""]), *(band for each in bands.values() for band, _ in each)]
    hashes, first_places = np.unique(np.concatenate(listed), return_index=True)
    # English comes first, so its words take the first rows.
    rows = first_places.argsort().argsort()
    frequencies = np.full((len(rows), len(bands)), _UNLISTED_FOREIGN, np.int8)
    frequencies[:, 0] = _UNLISTED_ENGLISH
    for column, language_bands in enumerate(bands.values()):
        for band, value in language_bands:
            frequencies[rows[hashes.searchsorted(band)], column] = value
    by_language = np.clip(
        frequencies[:, 1:] - frequencies[:, :1], -_MOST_FROM_ONE_WORD, _MOST_FROM_ONE_WORD
    )
    english_words = sum(len(band) for band, _ in bands["en"])
    return _Evidence(hashes, rows, by_language, by_language.max(axis=1).tolist(), english_words)
