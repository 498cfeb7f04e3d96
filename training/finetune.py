"""Fit the encoder's upper layers and heads."""

import logging
import random
import time
from collections.abc import Callable, Sequence

import numpy as np
import torch
from torch.nn import functional

from comity_judge.model.heads import HEADS
from comity_judge.model.vocabulary import END_ID, START_ID
from training.examples import Example, batches
from training.network import Weights, classify

_BATCH_TOKENS = 1024
_WARM_UP_STEPS = 20
_HEAD_RATE_FACTOR = 6
_MARK_WEIGHT = 0.6
# An unremarkable token of a harmless text teaches the span head little.
_PLAIN_MARK_WEIGHT = 0.1
_REPORT_STEPS = 100

log = logging.getLogger(__name__)


def masked_loss(logits: torch.Tensor, targets: torch.Tensor) -> torch.Tensor:
    """Cross-entropy for each cell, and none where the target is unknown."""
    loss = functional.binary_cross_entropy_with_logits(
        logits, targets.nan_to_num(), reduction="none"
    )
    return loss * ~targets.isnan()


def finetune(
    base: Weights,
    tuned: Weights,
    pool: Sequence[Example],
    rate: Callable[[float], float],
    chance: random.Random,
) -> None:
    """One pass over `pool`. `rate` gives the learning rate for the share of it that is done."""
    heads = [name for name in tuned if not name[0].isdigit()]
    optimiser = torch.optim.AdamW(
        [
            {"params": [tuned[name] for name in tuned if name not in heads], "factor": 1},
            {"params": [tuned[name] for name in heads], "factor": _HEAD_RATE_FACTOR},
        ],
        betas=(0.9, 0.98),
        weight_decay=0.01,
        fused=True,
    )
    steps = list(batches(pool, _BATCH_TOKENS, chance))
    rows_a_step = len(pool) / len(steps)
    losses, started = [], time.process_time()
    for step, batch in enumerate(steps, 1):
        for group in optimiser.param_groups:
            group["lr"] = group["factor"] * rate(step / len(steps)) * min(1, step / _WARM_UP_STEPS)
        ids, roles, labels, marks = _tensors(batch)
        logits, marked = classify(base, tuned, ids, roles)
        loss = masked_loss(logits, labels).sum() / (rows_a_step * len(batch)) ** 0.5
        weights = torch.where((labels < 0.2)[:, None], _PLAIN_MARK_WEIGHT, 1.0)
        mark_loss = (masked_loss(marked, marks) * weights).sum() / ids.numel()
        optimiser.zero_grad()
        torch.autograd.backward(loss + _MARK_WEIGHT * mark_loss)
        torch.nn.utils.clip_grad_norm_(tuned.values(), 3.0, foreach=True)
        optimiser.step()
        losses.append((loss.item(), mark_loss.item()))
        if step % _REPORT_STEPS == 0:
            mean, spent = np.mean(losses[-_REPORT_STEPS:], axis=0), time.process_time() - started
            log.info("step %d of %d, %.0f s: loss %.3f, marks %.3f", step, len(steps), spent, *mean)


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
