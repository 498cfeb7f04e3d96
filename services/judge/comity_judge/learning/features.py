"""What a learner sees of a text."""

import math
import re
import unicodedata
import zlib
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from comity_core.verdicts import Span
from comity_judge.model import Reading
from comity_judge.text.language import unknown_language
from comity_judge.text.normalise import Normalised

Floats = NDArray[np.float32]
Language = Literal["English", "Korean", "other"]

_CHARACTER_BUCKETS = 8_192
_WORD_BUCKETS = 4_096
GRAM_BUCKETS = _CHARACTER_BUCKETS + _WORD_BUCKETS
_WORD_SHARE = 0.7
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_SUREST_SCORE = 0.9995

_TOKEN = re.compile(r"\w+|[^\w\s]")
_DIGIT = re.compile(r"\d")
_HANGUL = re.compile(r"[가-힣ㄱ-ㅣ]")
_LATIN = re.compile(r"[A-Za-z]")


def logit(score: float) -> float:
    score = min(max(score, 1 - _SUREST_SCORE), _SUREST_SCORE)
    return math.log(score / (1 - score))


def probability(log_odds: float) -> float:
    return 0.5 + 0.5 * math.tanh(log_odds / 2)


def unit(vectors: Floats) -> Floats:
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return np.asarray(vectors / np.maximum(lengths, 1e-6), np.float32)


@dataclass(frozen=True, slots=True)
class Passage:
    """A whole text, or one window of it."""

    embedding: NDArray[np.float16]
    # The sorted buckets of its character and word n-grams.
    grams: NDArray[np.uint16]
    # The log-odds of each of the model's heads for the whole text, in order of name.
    heads: Floats
    language: Language

    @property
    def size_bytes(self) -> int:
        return self.embedding.nbytes + self.grams.nbytes + self.heads.nbytes

    def gram_values(self) -> Floats:
        """Equal within each kind of n-gram, and scaled so that length counts for nothing."""
        characters = int(np.searchsorted(self.grams, _CHARACTER_BUCKETS))
        words = len(self.grams) - characters
        values = np.full(len(self.grams), _WORD_SHARE / math.sqrt(words or 1), np.float32)
        values[:characters] = 1 / math.sqrt(characters or 1)
        return values


class ReadText:
    """A text and the model's reading of it. Features are worked out once, for all rules."""

    def __init__(self, normalised: Normalised, reading: Reading) -> None:
        self.normalised = normalised
        self.reading = reading

    @cached_property
    def language(self) -> Language:
        text = self.normalised.text
        if unknown_language(text):
            return "other"
        # A syllable holds about as much as three letters.
        return "Korean" if 3 * len(_HANGUL.findall(text)) > len(_LATIN.findall(text)) else "English"

    @cached_property
    def whole(self) -> Passage:
        windows = self.reading.windows
        total = np.sum([window.embedding * (window.end - window.start) for window in windows], 0)
        embedding = windows[0].embedding if len(windows) == 1 else unit(total)
        return self._passage(self.normalised.text, embedding)

    @cached_property
    def windows(self) -> list[Passage]:
        if len(self.reading.windows) == 1:
            return [self.whole]
        text = self.normalised.text
        return [self._passage(text[w.start : w.end], w.embedding) for w in self.reading.windows]

    def window_span(self, index: int) -> Span:
        window = self.reading.windows[index]
        return self.normalised.span(window.start, window.end)

    def _passage(self, text: str, embedding: Floats) -> Passage:
        scores = self.reading.scores
        heads = np.array([logit(scores[head]) for head in sorted(scores)], np.float32)
        return Passage(embedding.astype(np.float16), _grams(text), heads, self.language)


def _grams(text: str) -> NDArray[np.uint16]:
    text = _DIGIT.sub("0", text.casefold())
    # Decomposed, Korean stems match whatever ending they take.
    padded = f" {unicodedata.normalize('NFD', text)} "
    characters = np.frombuffer(padded.encode("utf-32-le", "replace"), np.uint32)
    words = np.array([zlib.crc32(t.encode(errors="replace")) for t in _TOKEN.findall(text)])
    present = np.zeros(GRAM_BUCKETS, bool)
    present[_hash_runs(characters.astype(np.uint64), 3, 5) % _CHARACTER_BUCKETS] = True
    present[_hash_runs(words.astype(np.uint64), 1, 2) % _WORD_BUCKETS + _CHARACTER_BUCKETS] = True
    return np.flatnonzero(present).astype(np.uint16)


def _hash_runs(items: NDArray[np.uint64], shortest: int, longest: int) -> NDArray[np.int64]:
    hashes = [items * _MIXER]
    for length in range(2, longest + 1):
        hashes.append((hashes[-1][:-1] ^ items[length - 1 :]) * _MIXER)
    return (np.concatenate(hashes[shortest - 1 :]) >> np.uint64(40)).astype(np.int64)
