"""Making Prometheus series exist from the start."""

from collections.abc import Iterable
from itertools import product

from prometheus_client import Counter, Gauge, Histogram


def start_at_zero(metric: Counter | Gauge | Histogram, *values: Iterable[object]) -> None:
    """Give each label's values. Prometheus misses the rise of a series that first appears at 1."""
    for labels in product(*values):
        metric.labels(*labels)
