"""A linear model over hashed character n-grams, for every language.

It knows the slang and the misspellings that the encoder's tokens break into meaningless pieces.
"""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from comity_core.domain.unicode import normal_form
from comity_judge.model.heads import HEADS, Floats

BUCKETS = 1 << 19

_LONGEST_LETTER_GRAM = 5
_LONGEST_WIDE_GRAM = 3
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_REPEATS = re.compile(r"(.)\1{3,}")
_DIGITS = str.maketrans("23456789", "11111111")
# Kana, Han and Hangul, where one character says as much as several letters.
_NOT_WIDE = re.compile("[^\u3040-\u9fff\uac00-\ud7a3]+")


def buckets(text: str, count: int = BUCKETS) -> NDArray[np.int64]:
    """The distinct buckets of a text's n-grams. `count` is a power of two."""
    plain = _REPEATS.sub(r"\1\1\1", " ".join(text.lower().split()))
    # Decomposed, a syllable that is misspelt or inflected keeps most of its n-grams.
    letters = normal_form("NFKD", f" {plain.translate(_DIGITS)} ")
    hashes = _hashes(letters, _LONGEST_LETTER_GRAM)
    if not plain.isascii():
        # Spacing is loose in these scripts, and a way to hide a word.
        hashes += _hashes(_NOT_WIDE.sub("", plain), _LONGEST_WIDE_GRAM)
    return np.unique(np.concatenate(hashes) >> np.uint64(40) & np.uint64(count - 1)).astype(int)


def _hashes(text: str, longest: int) -> list[NDArray[np.uint64]]:
    codes = np.frombuffer(text.encode("utf-32-le", "replace"), np.uint32).astype(np.uint64)
    grams = [codes * _MULTIPLIER]
    for size in range(1, longest):
        shorter = grams[-1][:-1]
        grams.append(((shorter ^ shorter >> np.uint64(29)) + codes[size:]) * _MULTIPLIER)
    return grams


class NgramModel:
    def __init__(self, path: Path) -> None:
        with np.load(path) as arrays:
            self._rarity = arrays["rarity"].astype(np.float32)
            self._weights, self._scale = arrays["weights"], arrays["scale"]
            self._bias = arrays["bias"]

    def logits(self, texts: Sequence[str]) -> Floats:
        sums = np.zeros((len(texts), len(HEADS)), np.float32)
        for row, text in enumerate(texts):
            found = buckets(text, len(self._rarity))
            rarity = self._rarity[found]
            sums[row] = rarity @ self._weights[found] / np.linalg.norm(rarity)
        logits: Floats = sums * self._scale + self._bias
        return logits

    def embed(self, text: str, size: int) -> Floats:
        """A unit vector that is close to those of texts with the same rare n-grams."""
        found = buckets(text, len(self._rarity))
        signs = 1 - 2 * (found // size % 2)
        vector = np.bincount(found % size, self._rarity[found] * signs, size).astype(np.float32)
        unit: Floats = vector / max(float(np.linalg.norm(vector)), 1e-6)
        return unit
