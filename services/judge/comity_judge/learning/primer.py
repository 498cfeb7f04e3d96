"""Precomputed embeddings and scores of the texts that ship with Comity."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from comity_judge.learning.features import Passage, grams
from comity_judge.learning.memo import digest
from comity_judge.model.reader import WEIGHTS_DIRECTORY
from comity_judge.text.normalise import normalise

PRIMER_FILE = "primer.npz"


class Primer:
    """Looks up precomputed passages by text. It is empty if another model computed them."""

    def __init__(self, fingerprint: str, directory: Path = WEIGHTS_DIRECTORY) -> None:
        with np.load(directory / PRIMER_FILE) as arrays:
            keys = arrays["keys"] if arrays["fingerprint"] == fingerprint else []
            self._rows = {key.tobytes(): row for row, key in enumerate(keys)}
            self._embeddings, self._heads = arrays["embeddings"], arrays["heads"]

    def get(self, text: str) -> Passage | None:
        if (row := self._rows.get(digest(text))) is None:
            return None
        return Passage(self._embeddings[row], grams(normalise(text).text), self._heads[row])


def save_primer(passages: Mapping[str, Passage], fingerprint: str, directory: Path) -> None:
    np.savez_compressed(
        directory / PRIMER_FILE,
        fingerprint=fingerprint,
        keys=np.array([list(digest(text)) for text in passages], np.uint8),
        embeddings=np.array([passage.embedding for passage in passages.values()]),
        heads=np.array([passage.heads for passage in passages.values()]),
    )
