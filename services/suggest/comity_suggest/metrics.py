"""The suggest service's metrics."""

from prometheus_client import Counter, Histogram

from comity_core.runtime.series import start_at_zero

OFFERS = Counter("comity_rewrite_offers", "Warned texts, by what their authors got.", ["result"])
OFFER_SECONDS = Histogram(
    "comity_rewrite_seconds",
    "Time to make an offer, the judge's checks included.",
    buckets=(0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60),
)

start_at_zero(OFFERS, ("written", "edited", "advice", "refused"))
