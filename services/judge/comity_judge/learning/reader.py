"""Reads examples with the model, and remembers them: rules are relearned after each ruling."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import yaml
from numpy.typing import NDArray

from comity_judge.learning.features import Floats, Language, Passage, ReadText, unit
from comity_judge.learning.memo import Memo, digest
from comity_judge.model import Model
from comity_judge.text.normalise import normalise

MAX_EXAMPLE_CHARS = 4_000
_CACHE_BYTES = 24 * 2**20
# Small batches keep memory flat, and let live comments in between.
_BATCH_TEXTS = 32


@dataclass(frozen=True)
class Everyday:
    """Ordinary comments: the background against which a rule's examples stand out."""

    passages: list[Passage]
    small_talk: NDArray[np.bool_]

    def meanings(self, passages: Sequence[Passage]) -> Floats:
        """Unit embeddings, less what all texts in their language have in common."""
        return unit(np.array([p.embedding - self._centres[p.language] for p in passages]))

    @cached_property
    def _centres(self) -> dict[Language, Floats]:
        def centre(language: Language) -> Floats:
            embeddings = [p.embedding for p in self.passages if p.language == language]
            return np.asarray(np.mean(embeddings, axis=0, dtype=np.float32))

        return {
            "English": centre("English"),
            "Korean": centre("Korean"),
            "other": centre("English"),
        }


class Reader:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._passages = Memo[Passage](_CACHE_BYTES, lambda passage: passage.size_bytes)
        self.heads = sorted(model.heads)

    def passages(self, texts: Sequence[str]) -> list[Passage]:
        texts = [text[:MAX_EXAMPLE_CHARS] for text in texts]
        known = {text: found for text in texts if (found := self._passages.get(digest(text)))}
        missing = sorted(set(texts) - known.keys(), key=lambda text: (len(text), text))
        for start in range(0, len(missing), _BATCH_TEXTS):
            batch = missing[start : start + _BATCH_TEXTS]
            for text, read in zip(batch, self.read(batch), strict=True):
                known[text] = self._passages.put(digest(text), read.whole)
        return [known[text] for text in texts]

    def read(self, texts: Sequence[str]) -> list[ReadText]:
        normalised = [normalise(text) for text in texts]
        readings = self._model.read(normalised, [True] * len(texts)) if texts else []
        return [ReadText(*pair) for pair in zip(normalised, readings, strict=True)]

    @cached_property
    def everyday(self) -> Everyday:
        document = yaml.safe_load(Path(__file__).with_name("everyday.yaml").read_bytes())
        texts = document["small_talk"] + document["subjects"]
        return Everyday(self.passages(texts), np.arange(len(texts)) < len(document["small_talk"]))
