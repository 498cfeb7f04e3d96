"""Making Prometheus series exist from the start."""

from collections.abc import Iterable
from itertools import product

from prometheus_client import Counter, Gauge, Histogram


def start_at_zero(metric: Counter | Gauge | Histogram, *values: Iterable[object]) -> None:
    """Create a series for each label value. Prometheus misses a rise from absent to 1."""
    for labels in product(*values):
        metric.labels(*labels)
