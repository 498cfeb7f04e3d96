"""Turn the raw logits of the gate and the encoder into the log-odds of a violation."""

import math
from pathlib import Path

import numpy as np

from comity_judge.model.heads import HEADS, Floats

# Each further passage is a further chance of a false alarm, so the worst one is discounted, and
# most on the heads that raise most alarms. There is a cap, or enough padding would hide anything.
_DISCOUNT_PER_LOG_PASSAGES = np.array(
    [{"toxicity": 1.0, "civility": 1.0, "hate": 0.6}.get(head, 0.35) for head in HEADS], np.float32
)
_MAX_DISCOUNTED_PASSAGES = 20


class Calibration:
    def __init__(self, path: Path) -> None:
        with np.load(path) as arrays:
            self._blend, self._alone, self._limits = (
                arrays["blend"],
                arrays["alone"],
                arrays["limits"],
            )

    def plainly_harmless(self, gate: Floats) -> list[bool]:
        passes: list[bool] = (gate < self._limits).all(axis=1).tolist()
        return passes

    def of_gate(self, gate: Floats) -> Floats:
        slope, shift = self._alone
        log_odds: Floats = slope * gate + shift
        return log_odds

    def of_both(self, encoder: Floats, gate: Floats) -> Floats:
        encoder_weight, gate_weight, shift = self._blend
        log_odds: Floats = encoder_weight * encoder + gate_weight * gate + shift
        return log_odds


def length_discount(distinct_passages: int) -> Floats:
    """Return the log-odds to subtract from each head for a text with this many passages."""
    return _DISCOUNT_PER_LOG_PASSAGES * math.log(min(distinct_passages, _MAX_DISCOUNTED_PASSAGES))
