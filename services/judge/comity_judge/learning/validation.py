"""What left-out predictions say about a learner: how well it ranks, and what its scores mean."""

import math

import numpy as np
from numpy.typing import ArrayLike

from comity_judge.learning.features import Floats

_PRIOR_SLOPE = 3.0
_PRIOR_SLOPE_PRECISION = 0.1
_NEWTON_STEPS = 25


def auc(violating: ArrayLike, allowed: ArrayLike) -> float:
    """The chance that a violating text scores above an allowed one. A tie counts as half."""
    ordered = np.sort(allowed)
    below = np.searchsorted(ordered, violating, "left") + np.searchsorted(
        ordered, violating, "right"
    )
    return float(np.mean(below) / (2 * len(ordered)))


def auc_error(area: float, violating: float, allowed: float) -> float:
    """Hanley and McNeil's standard error, kept above zero for a perfect score on few examples."""
    area = min(area, 1 - 1 / (violating + allowed + 2))
    spread = (
        area * (1 - area)
        + max(violating - 1, 0) * (area / (2 - area) - area**2)
        + max(allowed - 1, 0) * (2 * area**2 / (1 + area) - area**2)
    )
    return math.sqrt(spread / (violating * allowed))


def calibrate(scores: Floats, violates: Floats, weights: Floats) -> tuple[float, float]:
    """The slope and boundary of a logistic curve through left-out scores.

    The labels count equally, since the share of violations among examples says little about
    their share in traffic.
    """
    totals = np.where(violates, weights @ violates, weights @ (1 - violates))
    weights = weights * weights.sum() / (2 * totals)
    centre = float(np.average(scores, weights=weights))
    design = np.column_stack([scores - centre, np.ones(len(scores))])
    prior = np.array([_PRIOR_SLOPE, 0])
    precision = np.diag([_PRIOR_SLOPE_PRECISION, 0.1])
    # Starting flat, Newton's method does not overshoot.
    fitted = np.zeros(2)
    for _ in range(_NEWTON_STEPS):
        chance = 0.5 + 0.5 * np.tanh(design @ fitted / 2)
        gradient = design.T @ (weights * (chance - violates)) + precision @ (fitted - prior)
        curvature = (design.T * (weights * chance * (1 - chance))) @ design + precision
        fitted -= np.linalg.solve(curvature, gradient)
    slope = max(float(fitted[0]), 1.0)
    return slope, centre - float(fitted[1]) / slope
