"""Run the transformer: a shared trunk, then a classifier, an embedder, or both.

The trunk and the embedder together are the pretrained sentence encoder, untouched, so that
fine-tuning for abuse costs custom rules nothing of its sense of topic.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import onnxruntime

from comity_judge.model.heads import Floats
from comity_judge.model.passages import Passage

EMBEDDING_SIZE = 384

# Small batches stay in the processor's cache, and bound the memory that the runtime keeps.
_MAX_BATCH_TOKENS = 256
_MAX_PADDING_SHARE = 0.15


@dataclass(frozen=True, slots=True)
class Encoded:
    # One logit a head.
    logits: Floats
    # For each token but the two that frame the passage, one logit a head: is it part of the fault?
    marks: Floats
    embedding: Floats | None


class Encoder:
    def __init__(self, directory: Path, threads: int) -> None:
        self._trunk = _open(directory / "trunk.onnx")
        self._classifier = _open(directory / "classifier.onnx")
        self._embedder = _open(directory / "embedder.onnx")
        self._threads = threads
        self._helpers = ThreadPoolExecutor(max(threads - 1, 1), "encoder")

    def encode(self, passages: Sequence[Passage], embed: Sequence[bool]) -> list[Encoded]:
        ids = [passage.token_ids() for passage in passages]
        encoded: dict[int, Encoded] = {}
        batches = deque(_batches([len(row) for row in ids]))

        def work() -> None:
            for batch in _taken_from(batches):
                results = self._run(
                    [ids[index] for index in batch],
                    [passages[index].token_roles() for index in batch],
                    [row for row, index in enumerate(batch) if embed[index]],
                )
                encoded.update(zip(batch, results, strict=True))

        helping = [self._helpers.submit(work) for _ in range(min(self._threads, len(batches)) - 1)]
        work()
        for helper in helping:
            # One that is still busy with another caller's essay is not waited for.
            if not helper.cancel():
                helper.result()
        return [encoded[index] for index in range(len(passages))]

    def _run(self, ids: list[list[int]], roles: list[list[int]], embed: list[int]) -> list[Encoded]:
        lengths = np.array([len(row) for row in ids], np.int32)
        mask = np.arange(lengths.max()) < lengths[:, None]
        padded_ids, padded_roles = np.zeros((2, *mask.shape), np.int64)
        padded_ids[mask] = np.concatenate(ids)
        padded_roles[mask] = np.concatenate(roles)
        (hidden,) = self._trunk.run(None, {"ids": padded_ids, "lengths": lengths})
        (outputs,) = self._classifier.run(
            None, {"hidden": hidden, "lengths": lengths, "roles": padded_roles}
        )
        votes, attention, marks = np.split(outputs, 3, axis=2)
        logits = _pool(votes, np.where(mask[..., None], attention, -np.inf))
        embeddings = {}
        if embed:
            (states,) = self._embedder.run(
                None, {"hidden": hidden[embed], "lengths": lengths[embed]}
            )
            sums = (states * mask[embed, :, None]).sum(axis=1)
            units = sums / np.linalg.norm(sums, axis=1, keepdims=True)
            embeddings = dict(zip(embed, units, strict=True))
        return [
            Encoded(logits[row], marks[row, 1 : length - 1], embeddings.get(row))
            for row, length in enumerate(lengths)
        ]


def _pool(votes: Floats, attention: Floats) -> Floats:
    """Average the tokens' votes by attention, giving one logit for each head.

    Each head weighs the tokens for itself, so harmless words do not dilute a harmful one.
    """
    weights = np.exp(attention - attention.max(axis=1, keepdims=True))
    pooled: Floats = (votes * weights).sum(axis=1) / weights.sum(axis=1)
    return pooled


def _batches(lengths: Sequence[int]) -> Iterator[list[int]]:
    """Yield batches of indexes into `lengths`, grouped by similar length."""
    batch: list[int] = []
    tokens = 0
    for index in sorted(range(len(lengths)), key=lengths.__getitem__):
        padded = lengths[index] * (len(batch) + 1)
        tokens += lengths[index]
        if batch and (padded > _MAX_BATCH_TOKENS or tokens < padded * (1 - _MAX_PADDING_SHARE)):
            yield batch
            batch, tokens = [], lengths[index]
        batch.append(index)
    if batch:
        yield batch


def _taken_from(batches: deque[list[int]]) -> Iterator[list[int]]:
    """Pop and yield batches, longest texts first. Several threads may share the deque."""
    with suppress(IndexError):
        while True:
            yield batches.pop()


def _open(path: Path) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    # A thread for each batch takes less CPU than several threads in each small operator.
    options.intra_op_num_threads = 1
    # A memory plan is kept for each input shape, and shapes here vary without end.
    options.enable_mem_pattern = False
    # It would fuse sums into the normalisations after them, and that operator is far slower.
    options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
    return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
