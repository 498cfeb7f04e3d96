"""The model under test, and the data to try it on."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np

from benchmarks.accuracy.figures import Labels, Scores, decisions, ranking
from comity_core.presets import load_presets
from comity_judge.model import Model, Reading
from comity_judge.text.normalise import normalise
from training.rows import Row

HARMS = ("civility", "hate", "threats", "sexual", "self-harm")
CHAT_PRESETS = (*HARMS, "spam")

_SAMPLE_ROWS = 1_000

Item = TypeVar("Item")


def sample(items: Sequence[Item], most: int = _SAMPLE_ROWS) -> list[Item]:
    return random.Random(0).sample(items, min(most, len(items)))


def scores_of(readings: Sequence[Reading], *heads: str) -> Scores:
    return np.array([max(reading.scores[head] for head in heads) for reading in readings])


def flagged_by(readings: Sequence[Reading], *presets: str) -> Labels:
    """At each preset's own threshold."""
    flags = [scores_of(readings, name) >= load_presets()[name].threshold for name in presets]
    return np.asarray(np.any(flags, axis=0))


@dataclass(frozen=True, slots=True)
class Bench:
    model: Model
    data: Path
    held_out: Sequence[Row]

    def read(self, texts: Sequence[str]) -> list[Reading]:
        return self.model.read([normalise(text) for text in texts], [False] * len(texts))

    def rows(self, source: str) -> list[Row]:
        return [row for row in self.held_out if row.source.startswith(source)]

    def measure(self, texts: Sequence[str], truths: Sequence[bool], *presets: str) -> str:
        readings, labels = self.read(texts), np.array(truths, bool)
        ranked = ranking(scores_of(readings, *presets), labels)
        return f"{ranked}; {decisions(flagged_by(readings, *presets), labels)}"

    def measure_held_out(self, source: str, preset: str) -> str:
        rows = sample(self.rows(source), 2 * _SAMPLE_ROWS)
        figures = self.measure(
            [row.text for row in rows], [row.gold[preset] for row in rows], preset
        )
        return f"{source}, held out, {preset}: {figures}"
