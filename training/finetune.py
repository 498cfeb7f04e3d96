"""Fit the encoder's upper layers and heads, keeping a checkpoint to resume from."""

import logging
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import torch
from torch.nn import functional

from comity_judge.model.heads import HEADS
from comity_judge.model.vocabulary import END_ID, START_ID
from training.examples import Example
from training.network import Weights, classify, new_classifier

BATCH_TOKENS = 1280

_HEAD_RATE_FACTOR = 6
_MARK_WEIGHT = 0.6
# An unremarkable token of a harmless text teaches the span head little.
_PLAIN_MARK_WEIGHT = 0.1
_CHECKPOINT_STEPS = 100

log = logging.getLogger(__name__)


def masked_loss(logits: torch.Tensor, targets: torch.Tensor) -> torch.Tensor:
    """Cross-entropy for each cell, and none where the target is unknown."""
    loss = functional.binary_cross_entropy_with_logits(
        logits, targets.nan_to_num(), reduction="none"
    )
    return loss * ~targets.isnan()


class Finetuning:
    def __init__(self, base: Weights, checkpoint: Path) -> None:
        self._base, self._checkpoint = base, checkpoint
        saved = torch.load(checkpoint) if checkpoint.exists() else {}
        self.tuned: Weights = saved.get("tuned") or new_classifier(base)
        self._steps_done: int = saved.get("steps", 0)
        layers = [tensor for name, tensor in self.tuned.items() if name[0].isdigit()]
        heads = [tensor for name, tensor in self.tuned.items() if not name[0].isdigit()]
        self._optimiser = torch.optim.AdamW(
            [{"params": layers, "factor": 1}, {"params": heads, "factor": _HEAD_RATE_FACTOR}],
            betas=(0.9, 0.98),
            weight_decay=0.01,
            fused=True,
        )
        if saved:
            self._optimiser.load_state_dict(saved["optimiser"])

    def run(
        self, batches: Sequence[Sequence[Example]], first_step: int, rate: Callable[[int], float]
    ) -> None:
        """Takes the steps that are not yet done. `rate` is given a batch's place in `batches`."""
        rows_a_step = sum(map(len, batches)) / len(batches)
        losses, started = [], time.monotonic()
        for place in range(self._steps_done - first_step, len(batches)):
            torch.manual_seed(self._steps_done)
            losses.append(self._step(batches[place], rate(place), rows_a_step))
            self._steps_done += 1
            if self._steps_done % _CHECKPOINT_STEPS == 0 or place == len(batches) - 1:
                self._save()
                mean, spent = np.mean(losses[-_CHECKPOINT_STEPS:]), time.monotonic() - started
                log.info("step %d of %d, %.0f s: loss %.3f", place + 1, len(batches), spent, mean)

    def _step(self, batch: Sequence[Example], rate: float, rows_a_step: float) -> float:
        for group in self._optimiser.param_groups:
            group["lr"] = group["factor"] * rate
        ids, roles, labels, marks = _tensors(batch)
        logits, marked = classify(self._base, self.tuned, ids, roles)
        loss = masked_loss(logits, labels).sum() / (rows_a_step * len(batch)) ** 0.5
        weights = torch.where((labels < 0.2)[:, None], _PLAIN_MARK_WEIGHT, 1.0)
        mark_loss = (masked_loss(marked, marks) * weights).sum() / ids.numel()
        self._optimiser.zero_grad()
        torch.autograd.backward(loss + _MARK_WEIGHT * mark_loss)
        torch.nn.utils.clip_grad_norm_(self.tuned.values(), 3.0, foreach=True)
        self._optimiser.step()
        return float(loss.item())

    def _save(self) -> None:
        partial = self._checkpoint.with_suffix(".partial")
        optimiser = self._optimiser.state_dict()
        torch.save(
            {"tuned": self.tuned, "optimiser": optimiser, "steps": self._steps_done}, partial
        )
        partial.rename(self._checkpoint)


def _tensors(batch: Sequence[Example]) -> tuple[torch.Tensor, ...]:
    shape = len(batch), max(len(example.ids) for example in batch) + 2
    ids, roles = np.zeros((2, *shape), np.int64)
    marks = np.full((*shape, len(HEADS)), np.nan, np.float32)
    for row, example in enumerate(batch):
        end = len(example.ids) + 1
        ids[row, : end + 1] = START_ID, *example.ids, END_ID
        roles[row, 1:end] = example.roles
        marks[row, 1:end] = example.marks
    labels = np.stack([example.labels for example in batch])
    return tuple(map(torch.from_numpy, (ids, roles, labels, marks)))
