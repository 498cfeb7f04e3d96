"""The judge's own metrics. The LLM's are in the core."""

import time

from prometheus_client import Counter, Histogram

from comity_core.domain.verdicts import JUDGE_TIERS, Verdict
from comity_core.runtime.series import start_at_zero

_JUDGING = Histogram(
    "comity_judging_seconds",
    "Time from taking up a text to its final verdict, by the tier that decided.",
    ["tier"],
    buckets=(0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30),
)
start_at_zero(_JUDGING, JUDGE_TIERS)
CHECKS_DROPPED = Counter(
    "comity_checks_dropped", "Requests for checks that nobody waited for any more."
)


def observe_verdict(verdict: Verdict, started: float) -> None:
    _JUDGING.labels(verdict.decided_by).observe(time.monotonic() - started)
