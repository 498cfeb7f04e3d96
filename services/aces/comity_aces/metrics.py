"""The ACES service's own metrics."""

from typing import get_args

from prometheus_client import Counter, Histogram

from comity_core.domain.aces.results import STAGES, Outcome
from comity_core.runtime.series import start_at_zero

FINISHED = Counter("comity_evaluations", "Evaluations finished, by outcome.", ["outcome"])
STAGE_SECONDS = Histogram(
    "comity_evaluation_stage_seconds",
    "Time from drawing a stage's panels to its last answer.",
    ["stage"],
    buckets=(10, 60, 300, 900, 3_600, 4 * 3_600, 12 * 3_600, 86_400, 2 * 86_400),
)

start_at_zero(FINISHED, get_args(Outcome))
start_at_zero(STAGE_SECONDS, STAGES)
