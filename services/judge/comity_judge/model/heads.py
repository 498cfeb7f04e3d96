"""What the model scores. The order is that of the columns in every weights file."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]

HEADS = (
    "toxicity",
    "severe-toxicity",
    "civility",
    "profanity",
    "hate",
    "threats",
    "violence",
    "sexual",
    "self-harm",
    "spam",
)
COLUMN = {head: column for column, head in enumerate(HEADS)}

# These heads mark single words. The rest mark whole sentences: no one word makes an advertisement.
WORD_HEADS = frozenset({"toxicity", "severe-toxicity", "civility", "profanity"})


def sigmoid(logits: Floats) -> Floats:
    probabilities: Floats = 1 / (1 + np.exp(-np.clip(logits, -30, 30)))
    return probabilities
