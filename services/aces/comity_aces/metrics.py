"""The ACES service's own metrics."""

from prometheus_client import Counter, Histogram

FINISHED = Counter("comity_evaluations", "Evaluations finished, by outcome.", ["outcome"])
STAGE_SECONDS = Histogram(
    "comity_evaluation_stage_seconds",
    "Time from drawing a stage's panels to its last answer.",
    ["stage"],
    buckets=(10, 60, 300, 900, 3_600, 4 * 3_600, 12 * 3_600, 86_400, 2 * 86_400),
)
