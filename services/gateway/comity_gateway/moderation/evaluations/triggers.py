"""When a post's views start an evaluation. No I/O."""

from collections.abc import Mapping

from comity_core.domain.aces.settings import Triggers
from comity_gateway.moderation.evaluations.models import Trigger


def by_views(counts: Mapping[str, int], usual_views: float, triggers: Triggers) -> Trigger | None:
    reached = sum(count >= triggers.views_per_cluster for count in counts.values())
    if triggers.clusters is not None and reached >= triggers.clusters:
        return "spread"
    if triggers.views is None:
        return None
    unusual = max(triggers.views, triggers.times_usual * usual_views)
    return "traction" if sum(counts.values()) >= unusual else None


def most_viewing(counts: Mapping[str, int]) -> str | None:
    return max(sorted(counts), key=counts.__getitem__, default=None)
