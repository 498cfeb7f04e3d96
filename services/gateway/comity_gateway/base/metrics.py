"""The gateway's metrics. No label holds a community, a rule or anything else that users choose."""

from prometheus_client import Counter, Gauge, Histogram

from comity_core.domain.verdicts import JUDGE_TIERS
from comity_core.runtime.series import start_at_zero

_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60)

VERDICT_SECONDS = Histogram(
    "comity_verdict_seconds",
    "Time from a check or a comment to its verdict, by the tier that decided.",
    ["kind", "tier"],
    buckets=_SECONDS,
)
CACHE_LOOKUPS = Counter("comity_cache_lookups", "Lookups in the verdict cache.", ["result"])
UNCOUNTED = Counter("comity_posts_uncounted", "Posts that Redis could not count, so they passed.")
WARNINGS_CLOSED = Counter("comity_warnings_closed", "Warnings, by how they ended.", ["outcome"])
SHED = Counter("comity_requests_shed", "Requests refused, by the limit that they met.", ["limit"])
WAITING = Gauge("comity_waiting_places", "Places taken by comments or by checks.", ["queue"])
HTTP_RESPONSES = Counter("comity_http_responses", "HTTP responses, by status.", ["status"])

start_at_zero(VERDICT_SECONDS, ("check", "comment"), ("cache", *JUDGE_TIERS))
start_at_zero(HTTP_RESPONSES, (200, 201, 202, 400, 401, 403, 404, 409, 413, 422, 429, 500, 503))
start_at_zero(SHED, (f"{whose}_rate" for whose in ("key", "member", "community")))
start_at_zero(
    SHED, (f"{scope}waiting_{kind}" for scope in ("", "all_") for kind in ("comments", "checks"))
)
