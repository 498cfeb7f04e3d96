"""The finished encoder's scores for some training examples, which the gate learns to imitate."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from comity_judge.model.encoder import Encoder
from comity_judge.model.heads import HEADS, Floats
from comity_judge.model.passages import Passage
from training.examples import Example

_UNKNOWN = np.full(len(HEADS), np.nan, np.float32)


class Teacher:
    def __init__(self, directory: Path, threads: int, examples: Iterable[Example]) -> None:
        distinct = {_key(one): _passage(one) for one in examples}
        encoder = Encoder(directory, threads)
        encoded = encoder.encode(list(distinct.values()), [False] * len(distinct))
        self._known = {key: one.logits for key, one in zip(distinct, encoded, strict=True)}

    def logits(self, batch: Sequence[Example]) -> Floats:
        """NaN for an example that it has not read."""
        return np.stack([self._known.get(_key(one), _UNKNOWN) for one in batch])


def _key(example: Example) -> bytes:
    return example.ids.tobytes() + example.roles.tobytes()


def _passage(example: Example) -> Passage:
    """Only its tokens are read, so each stands as a word."""
    return Passage("", [], [(token,) for token in example.ids.tolist()], example.roles.tolist(), 0)
