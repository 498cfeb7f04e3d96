"""Features of a text for the learners: its embedding, hashed n-grams and head log-odds."""

import math
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import regex
from numpy.typing import NDArray

from comity_core.domain.unicode import normal_form
from comity_judge.text.scripts import UNSPACED

Floats = NDArray[np.float32]

_CHARACTER_BUCKETS = 8_192
_WORD_BUCKETS = 4_096
GRAM_BUCKETS = _CHARACTER_BUCKETS + _WORD_BUCKETS
_WORD_SHARE = 0.5
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_SUREST_SCORE = 0.9995

_TOKEN = regex.compile(rf"[\w--[{UNSPACED}]]+|\S", regex.V1)
_DIGIT = re.compile(r"\d")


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
    # Unused, and kept for callers of 0.1.0.
    language: str = ""

    @property
    def size_bytes(self) -> int:
        return self.embedding.nbytes + self.grams.nbytes + self.heads.nbytes


@dataclass(frozen=True, slots=True)
class Table:
    """The features of several passages, a row each."""

    # The meaning, then the log-odds of each head, then a constant one.
    dense: Floats
    # Three parallel arrays, with an entry for each n-gram of each row.
    rows: NDArray[np.int32]
    buckets: NDArray[np.uint16]
    values: Floats

    @classmethod
    def of(cls, passages: Sequence[Passage], meanings: Floats, heads: Floats) -> "Table":
        dense = np.hstack([meanings, heads, np.ones((len(passages), 1), np.float32)])
        counts = [len(passage.grams) for passage in passages]
        rows = np.repeat(np.arange(len(passages), dtype=np.int32), counts)
        buckets = np.concatenate([passage.grams for passage in passages])
        # Equal within each kind of n-gram, and scaled so that length counts for nothing.
        is_word = buckets >= _CHARACTER_BUCKETS
        kinds = 2 * rows + is_word
        values = np.where(is_word, _WORD_SHARE, 1) / np.sqrt(np.bincount(kinds)[kinds])
        return cls(dense, rows, buckets, values.astype(np.float32))


def grams(text: str) -> NDArray[np.uint16]:
    text = _DIGIT.sub("0", text.casefold())
    # Decomposed, Korean stems match whatever ending they take.
    padded = f" {normal_form('NFD', text)} "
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
