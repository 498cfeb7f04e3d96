"""Rows as the encoder reads them: one passage each, with a target for each head and token."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from comity_judge.model.heads import COLUMN, HEADS, WORD_HEADS, Floats
from comity_judge.model.passages import Passage, cut
from comity_judge.model.vocabulary import Vocabulary
from comity_judge.text.normalise import Normalised, normalise
from training import cues
from training.rows import Row

_MAX_PASSAGES_A_ROW = 3
_SHORT_TOKENS = 30
_SPAN_COLUMNS = [COLUMN[head] for head in sorted(WORD_HEADS - {"profanity"})]
_WORD_COLUMNS = np.array([head in WORD_HEADS for head in HEADS])


@dataclass(frozen=True, slots=True)
class Example:
    source: str
    # Without the two tokens that frame a passage.
    ids: NDArray[np.int64]
    roles: NDArray[np.int64]
    # A column a head, and NaN where the label is unknown.
    labels: Floats
    # The same for each token: is it part of the fault?
    marks: Floats
    # For the n-grams, which read characters rather than tokens.
    text: str = ""

    @property
    def harmful(self) -> bool:
        return bool((self.labels >= 0.5).any())


def label_vector(row: Row) -> Floats:
    return np.array([row.labels.get(head, np.nan) for head in HEADS], np.float32)


def examples(row: Row, vocabulary: Vocabulary) -> list[Example]:
    """One for each passage. Each has the row's labels, unless offsets say where the fault lies."""
    text = normalise(row.text)
    passages = [passage for passage in cut(text, vocabulary) if any(passage.pieces)]
    return [_example(row, text, passage) for passage in passages[:_MAX_PASSAGES_A_ROW]]


def _example(row: Row, text: Normalised, passage: Passage) -> Example:
    labels = label_vector(row)
    ids = np.array(passage.token_ids()[1:-1], np.int64)
    counts = [len(pieces) for pieces in passage.pieces]
    marks = np.full((len(ids), len(HEADS)), np.nan, np.float32)
    marks[:, labels < 0.2] = 0
    if len(ids) <= _SHORT_TOKENS:
        marks[:, (labels >= 0.5) & ~_WORD_COLUMNS] = 1
    if labels[COLUMN["profanity"]] == 1 and row.language == "en":
        found = [match.span() for match in cues.SWEARING.finditer(text.text)]
        swears = [any(a < end <= b for a, b in found) for _, end in passage.words]
        if any(swears):
            marks[:, COLUMN["profanity"]] = np.repeat(swears, counts)
        elif len(passage.text) < len(text.text):
            labels[COLUMN["profanity"]] = np.nan
    if row.offsets is not None:
        guilty = [not row.offsets.isdisjoint(range(*text.origin(*word))) for word in passage.words]
        marks[:, _SPAN_COLUMNS] = np.repeat(guilty, counts)[:, None]
        if row.offsets and not any(guilty):
            labels[labels >= 0.5] = np.nan
    roles = np.array(passage.token_roles()[1:-1], np.int64)
    return Example(row.source, ids, roles, labels, marks, passage.text)


def joined(parts: Sequence[Example]) -> Example:
    """The parts as one passage, which is as bad as the worst of them."""
    labels = np.stack([part.labels for part in parts])
    worst = np.fmax.reduce(labels)
    return Example(
        parts[0].source,
        np.concatenate([part.ids for part in parts]),
        np.concatenate([part.roles for part in parts]),
        np.where(worst >= 0.5, worst, labels.max(axis=0)),
        np.concatenate([part.marks for part in parts]),
        " ".join(part.text for part in parts),
    )


def batches(
    pool: Sequence[Example], batch_tokens: int, chance: random.Random
) -> Iterator[list[Example]]:
    """Each example once, in a shuffled series of batches of like length."""
    ordered = sorted(pool, key=lambda example: len(example.ids) + chance.random() * 2)
    groups: list[list[Example]] = [[]]
    for example in ordered:
        if (len(groups[-1]) + 1) * (len(example.ids) + 2) > batch_tokens:
            groups.append([])
        groups[-1].append(example)
    chance.shuffle(groups)
    return iter(groups)
