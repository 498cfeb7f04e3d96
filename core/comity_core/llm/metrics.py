"""What the LLM costs and how it fails, in Prometheus's default registry."""

from typing import get_args

from prometheus_client import Counter, Gauge, Histogram

from comity_core.llm.breaker import Breaker
from comity_core.llm.errors import Cause
from comity_core.runtime.series import start_at_zero

TRACKS = ("fast", "explained", "vision", "facts", "variants", "rewrite", "refine", "screening")

LATENCY = Histogram(
    "comity_llm_latency_seconds",
    "Time that one request to the LLM server took, whether or not it succeeded.",
    ["track", "model"],
    buckets=(0.05, 0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30),
)
CALLS = Counter(
    "comity_llm_calls_total",
    "Questions for the LLM, by how they ended after any retries: answered or failed.",
    ["track", "model", "outcome"],
)
ERRORS = Counter(
    "comity_llm_errors_total",
    "Attempts that gave no usable answer, including those that a retry made good.",
    ["track", "model", "cause"],
)
TOKENS = Counter(
    "comity_llm_tokens_total",
    "Tokens used, as the server reports them: prompt or completion.",
    ["track", "model", "kind"],
)
PENDING = Gauge(
    "comity_llm_pending_calls",
    "Questions that are queued, in flight or waiting to be retried.",
    ["track", "model"],
)
WITHHELD = Counter(
    "comity_llm_withheld_total",
    "Questions kept from the LLM, by cause: budget spent, reserved for verdicts, or stale.",
    ["cause"],
)
UNCOUNTED = Counter("comity_llm_uncounted_total", "Uses of the LLM that Postgres was away for.")
CIRCUIT_OPEN = Gauge(
    "comity_llm_circuit_open",
    "1 while the circuit breaker of a lane, fast or background, is open.",
    ["lane", "model"],
)


def start_series(model: str) -> None:
    start_at_zero(LATENCY, TRACKS, [model])
    start_at_zero(CALLS, TRACKS, [model], ("answered", "failed"))
    start_at_zero(ERRORS, TRACKS, [model], get_args(Cause))
    start_at_zero(TOKENS, TRACKS, [model], ("prompt", "completion"))
    start_at_zero(PENDING, TRACKS, [model])
    start_at_zero(WITHHELD, ("spent", "reserved", "stale"))


def watch_breaker(lane: str, model: str, breaker: Breaker) -> None:
    CIRCUIT_OPEN.labels(lane, model).set_function(lambda: breaker.is_open)
