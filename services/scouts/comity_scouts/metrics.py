"""The scouts service's own metrics."""

from prometheus_client import Counter, Histogram

JURIES = Counter("comity_juries", "Juries that closed, by outcome.", ["mode", "outcome"])
SCOUTS_ASKED = Histogram(
    "comity_jury_scouts_asked",
    "Members who were asked, for each jury that closed.",
    ["mode"],
    buckets=(0, 4, 6, 10, 15, 20, 30, 40, 60, 100),
)


def observe_closing(mode: str, outcome: str, asked: int) -> None:
    JURIES.labels(mode, outcome).inc()
    SCOUTS_ASKED.labels(mode).observe(asked)
