"""Fit the gate."""

import math
import random
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch.nn import functional

from comity_judge.model.gate import PAIR_BUCKETS, flatten
from comity_judge.model.heads import HEADS
from comity_judge.model.vocabulary import END_ID, START_ID
from training.examples import Example, batches
from training.export import quantise
from training.finetune import masked_loss

_WIDTH = 32
_HIDDEN = 64
_BATCH_TOKENS = 16_384
_DROPPED_PAIRS = 0.4
_DROPPED_TOKENS = 0.3


def framed(example: Example) -> list[int]:
    return [START_ID, *example.ids.tolist(), END_ID]


class _Network(torch.nn.Module):
    """A token's vector starts from its pretrained meaning, so unseen words resemble seen ones."""

    def __init__(self, words: torch.Tensor) -> None:
        super().__init__()
        self.words = functional.normalize(words - words.mean(dim=0)) * 8
        self.meaning = torch.nn.Linear(words.shape[1], _WIDTH)
        self.tokens = torch.nn.Parameter(torch.zeros(len(words), _WIDTH))
        self.pairs = torch.nn.Parameter(torch.zeros(PAIR_BUCKETS, _WIDTH))
        self.hidden = torch.nn.Linear(2 * _WIDTH, _HIDDEN)
        self.output = torch.nn.Linear(_HIDDEN, len(HEADS))
        torch.nn.init.constant_(self.output.bias, -3)

    def forward(self, batch: Sequence[Example]) -> torch.Tensor:
        ids, pairs, lengths = map(torch.from_numpy, flatten([framed(one) for one in batch]))
        distinct, places = ids.unique(return_inverse=True)
        features = (
            functional.embedding(places, self.meaning(self.words[distinct]))
            + functional.embedding(ids, self.tokens) * _kept(len(ids), _DROPPED_TOKENS)
            + functional.embedding(pairs, self.pairs) * _kept(len(ids), _DROPPED_PAIRS)
        )
        mask = torch.arange(int(lengths.max())) < lengths[:, None]
        padded = features.new_zeros(*mask.shape, _WIDTH).index_put((mask,), features)
        strongest = padded.masked_fill(~mask[..., None], -math.inf).max(dim=1).values
        overall = padded.sum(dim=1) / lengths[:, None].sqrt()
        pooled = functional.dropout(torch.cat([strongest, overall], dim=1), 0.1)
        logits: torch.Tensor = self.output(self.hidden(pooled).relu())
        return logits


def _kept(count: int, dropped: float) -> torch.Tensor:
    return functional.dropout(torch.ones(count, 1), dropped)


def fit_gate(
    words: torch.Tensor,
    pool: Sequence[Example],
    path: Path,
    chance: random.Random,
) -> None:
    network = _Network(words)
    steps = list(batches(pool, _BATCH_TOKENS, chance))
    optimiser = torch.optim.AdamW(network.parameters(), 6e-3, weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.LinearLR(optimiser, 1, 0, len(steps))
    for batch in steps:
        labels = torch.from_numpy(np.stack([example.labels for example in batch]))
        logits = network(batch)
        loss = masked_loss(logits, labels)
        optimiser.zero_grad()
        torch.autograd.backward(loss.sum() / len(batch) ** 0.5)
        optimiser.step()
        schedule.step()
    network.requires_grad_(False)
    tokens, tokens_scale = quantise((network.meaning(network.words) + network.tokens).numpy(), 0)
    pairs, pairs_scale = quantise(network.pairs.numpy(), 0)
    np.savez_compressed(
        path,
        tokens=tokens,
        tokens_scale=tokens_scale,
        pairs=pairs,
        pairs_scale=pairs_scale,
        hidden=network.hidden.weight.numpy().T,
        hidden_bias=network.hidden.bias.numpy(),
        output=network.output.weight.numpy().T,
        output_bias=network.output.bias.numpy(),
    )
