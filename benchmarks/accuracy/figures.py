"""The measures that the accuracy benchmark prints."""

import numpy as np
from numpy.typing import NDArray

from comity_judge.learning.validation import auc

Scores = NDArray[np.float64]
Labels = NDArray[np.bool_]


def ranking(scores: Scores, labels: Labels) -> str:
    area = auc(scores[labels], scores[~labels])
    return f"AUC {area:.3f} ({labels.sum()} of {len(labels)} violate)"


def decisions(flagged: Labels, labels: Labels) -> str:
    return (
        f"accuracy {np.mean(flagged == labels):.1%}, "
        f"caught {flagged[labels].mean():.1%}, harmless flagged {flagged[~labels].mean():.1%}"
    )


def average_precision(scores: Scores, labels: Labels) -> float:
    hits = labels[np.argsort(-scores)]
    return float((hits.cumsum() / np.arange(1, len(hits) + 1))[hits].mean())
