"""The scouts service's own metrics."""

from typing import get_args

from prometheus_client import Counter, Histogram

from comity_core.domain.scouts.settings import Mode
from comity_core.runtime.series import start_at_zero

JURIES = Counter("comity_juries", "Juries that closed, by outcome.", ["mode", "outcome"])
SCOUTS_ASKED = Histogram(
    "comity_jury_scouts_asked",
    "Members who were asked, for each jury that closed.",
    ["mode"],
    buckets=(0, 4, 6, 10, 15, 20, 30, 40, 60, 100),
)

start_at_zero(JURIES, get_args(Mode), ("published", "discarded", "failed", "dismissed"))
start_at_zero(SCOUTS_ASKED, get_args(Mode))


def observe_closing(mode: str, outcome: str, asked: int) -> None:
    JURIES.labels(mode, outcome).inc()
    SCOUTS_ASKED.labels(mode).observe(asked)
