"""Fit the Korean model's convolution. It errs differently from the n-grams."""

import random
from collections.abc import Sequence
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from torch.nn import functional

from comity_judge.model.korean import FILTER_WIDTH, LETTER_ROWS, SYLLABLE_ROW, letter_rows
from training.export import quantise

_WIDTH = 48
_FILTERS = 384
_EPOCHS = 7
_BATCH_ROWS = 48
_LENGTH_JITTER = 6
_MAX_CHARACTERS = 150
# Lets the one weight for news comments move as far as a whole layer can.
_NEWS_GAIN = 5


class _Network(torch.nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.letters = torch.nn.Embedding(LETTER_ROWS, _WIDTH, padding_idx=0)
        # A syllable that training never meets must be read by its jamo alone.
        torch.nn.init.zeros_(self.letters.weight)
        torch.nn.init.normal_(self.letters.weight[1:SYLLABLE_ROW], std=0.3)
        self.filters = torch.nn.Linear(_WIDTH * FILTER_WIDTH, _FILTERS)
        self.output = torch.nn.Linear(_FILTERS, 1)
        self.news = torch.nn.Parameter(torch.zeros(()))

    def forward(self, rows: torch.Tensor, news: torch.Tensor) -> torch.Tensor:
        letters = functional.dropout(self.letters(rows).sum(dim=2), 0.2)
        responses = self.filters(letters.unfold(1, FILTER_WIDTH, 1).flatten(start_dim=2))
        strongest = functional.dropout(responses.max(dim=1).values.relu(), 0.4)
        logits: torch.Tensor = self.output(strongest)[:, 0] + _NEWS_GAIN * self.news * news
        return logits


def fit_convolution(
    texts: Sequence[str],
    targets: NDArray[np.float32],
    news: NDArray[np.float32],
    news_share: float,
    chance: random.Random,
) -> dict[str, Any]:
    """The arrays that `KoreanModel` reads."""
    encoded = [torch.from_numpy(letter_rows(text[:_MAX_CHARACTERS])) for text in texts]
    known = np.flatnonzero(~np.isnan(targets)).tolist()
    steps = []
    for _ in range(_EPOCHS):
        known.sort(key=lambda row: len(encoded[row]) + chance.random() * _LENGTH_JITTER)
        epoch = [known[at : at + _BATCH_ROWS] for at in range(0, len(known), _BATCH_ROWS)]
        steps += chance.sample(epoch, len(epoch))
    network = _Network()
    optimiser = torch.optim.AdamW(network.parameters(), 4e-3, weight_decay=0.1, fused=True)
    schedule = torch.optim.lr_scheduler.LinearLR(optimiser, 1, 0, len(steps))
    for batch in steps:
        rows = torch.nn.utils.rnn.pad_sequence([encoded[row] for row in batch], batch_first=True)
        logits = network(rows, torch.from_numpy(news[batch]))
        loss = functional.binary_cross_entropy_with_logits(logits, torch.from_numpy(targets[batch]))
        optimiser.zero_grad()
        torch.autograd.backward(loss)
        optimiser.step()
        schedule.step()
    network.requires_grad_(False)
    letters, letters_scale = quantise(network.letters.weight.numpy(), axis=0)
    bias = network.output.bias[0] + _NEWS_GAIN * network.news * news_share
    return {
        "letters": letters,
        "letters_scale": letters_scale,
        "filters": network.filters.weight.numpy().T,
        "filter_bias": network.filters.bias.numpy(),
        "output": network.output.weight.numpy()[0],
        "output_bias": bias.numpy(),
    }
