"""Linear models over hashed character n-grams. Korean is read as jamo as well as syllables."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from comity_core.domain.unicode import normal_form
from comity_judge.model.heads import HEADS, Floats

BUCKETS = 1 << 18

_LONGEST_LETTER_GRAM = 5
_LONGEST_SYLLABLE_GRAM = 3
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_REPEATS = re.compile(r"(.)\1{3,}")
_DIGITS = str.maketrans("23456789", "11111111")
_SYLLABLES = re.compile("[^가-힣ㄱ-ㅣ]+")


def buckets(text: str) -> NDArray[np.int64]:
    """The distinct buckets of a text's n-grams."""
    plain = _REPEATS.sub(r"\1\1\1", " ".join(text.lower().split()))
    # Decomposed, a misspelt or inflected Korean word still shares most of its n-grams.
    letters = normal_form("NFKD", f" {plain.translate(_DIGITS)} ")
    hashes = _hashes(letters, _LONGEST_LETTER_GRAM)
    if not plain.isascii():
        # Spacing is loose in Korean, and a way to hide a word.
        hashes += _hashes(_SYLLABLES.sub("", plain), _LONGEST_SYLLABLE_GRAM)
    return np.unique(np.concatenate(hashes) >> np.uint64(40) & np.uint64(BUCKETS - 1)).astype(int)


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
            found = buckets(text)
            rarity = self._rarity[found]
            sums[row] = rarity @ self._weights[found] / np.linalg.norm(rarity)
        logits: Floats = sums * self._scale + self._bias
        return logits

    def embed(self, text: str, size: int) -> Floats:
        """A unit vector that is close to those of texts with the same rare n-grams."""
        found = buckets(text)
        signs = 1 - 2 * (found // size % 2)
        vector = np.bincount(found % size, self._rarity[found] * signs, size).astype(np.float32)
        unit: Floats = vector / max(float(np.linalg.norm(vector)), 1e-6)
        return unit
