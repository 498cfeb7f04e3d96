"""Ask the LLM within a deadline: queueing, retries, and giving up with a cause."""

import asyncio
import random
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, TypeVar

from comity_core.domain.errors import StartupError
from comity_core.domain.fields import ModelT
from comity_core.llm import dialect, metrics
from comity_core.llm.breaker import Breaker
from comity_core.llm.budget import Budget
from comity_core.llm.dialect import Request
from comity_core.llm.errors import Cause, LlmError, StatusError
from comity_core.llm.messages import Message, user
from comity_core.llm.probability import read_probability
from comity_core.llm.replies import Reply, parse_reply
from comity_core.llm.settings import LlmSettings
from comity_core.llm.structured import read_json, strict_schema
from comity_core.llm.transport import Transport
from comity_core.runtime.fairness import FairSlots
from comity_core.runtime.settings import read_settings
from comity_core.runtime.threads import offload, offload_if_large
from comity_core.runtime.work_context import current_work_context

FAST_TRACK = "fast"

_FIRST_BACKOFF_SECONDS = 0.25
# One mistaken header must not switch the LLM off for a day.
_MAX_PAUSE_SECONDS = 60.0
_PROBE_TIMEOUT_SECONDS = 10.0
# Under overload, a question that waited until its deadline would be sent with no time to answer.
_MAX_QUEUED_SHARE = 0.8
# A server can be upgraded, and a passing fault can look like a refusal.
_REMEMBER_REFUSAL_SECONDS = 600.0
# How many attempts a call gets, by what went wrong last. Any other cause would only recur.
_ATTEMPTS: dict[Cause, int] = {
    "rate_limited": 5,
    "server_error": 3,
    "unreachable": 3,
    "timeout": 3,
    "cut_off": 2,
    "empty": 2,
    "unreadable": 2,
}
# Only these count against the breaker. A comment can provoke a refusal or nonsense, and must not
# be able to switch the LLM off for everyone.
_OUTAGES: tuple[Cause, ...] = ("server_error", "unreachable", "timeout")

AnswerT = TypeVar("AnswerT")


@dataclass(frozen=True, slots=True)
class ProbeResult:
    answers: bool
    seconds: float
    failure: str | None = None


class _Lane:
    """Slots and a breaker. Background work has its own, so it cannot hold up the fast track."""

    def __init__(self, slots: int, settings: LlmSettings) -> None:
        self.slots = FairSlots(slots)
        self.breaker = Breaker(settings.breaker_failures, settings.breaker_seconds)


class LlmClient:
    """One for each process. Every `ask_` method answers or raises LlmError within the timeout.

    A `track` names the kind of work in the metrics, so it is a constant, never user input.
    Each question is charged to the budget of the work context's community.
    """

    def __init__(self, settings: LlmSettings, budget: Budget | None = None) -> None:
        if not (settings.base_url and settings.model):
            raise StartupError("no LLM is set: set COMITY_LLM_BASE_URL and COMITY_LLM_MODEL")
        self.settings = settings
        self.model = settings.model
        self._budget = budget
        key = settings.api_key.get_secret_value() if settings.api_key else None
        self._transport = Transport(settings.base_url, key)
        self._fast = _Lane(settings.concurrency, settings)
        self._background = _Lane(settings.background_concurrency, settings)
        self._refused_until: dict[str, float] = {}
        self._paused_until = 0.0
        metrics.start_series(self.model)
        for name, breaker in ("fast", self._fast.breaker), ("background", self._background.breaker):
            metrics.watch_breaker(name, self.model, breaker)

    @classmethod
    def from_environment(cls, budget: Budget | None = None) -> Self | None:
        """None when no LLM is set. Raises StartupError when the settings are wrong."""
        settings = read_settings(LlmSettings)
        return cls(settings, budget) if settings.base_url else None

    async def ask_probability(self, messages: Sequence[Message], *, track: str) -> float:
        """Ask a question whose answer is one digit. Return the probability of 1 rather than 0."""

        def read(reply: Reply) -> float:
            if reply.cut_off and self.settings.reasoning:
                # With room to go on, a digit at the limit is the start of something longer.
                reply = replace(reply, content="")
            return read_probability(reply)

        return await self._ask(Request(messages, max_tokens=1, logprobs=True), read, track)

    async def ask_json(
        self, messages: Sequence[Message], shape: type[ModelT], *, track: str, max_tokens: int = 500
    ) -> ModelT:
        """Ask for JSON that fits `shape`. The prompt should still say what each field is for."""
        request = Request(messages, max_tokens, schema=strict_schema(shape))
        return await self._ask(request, lambda reply: read_json(reply, shape), track)

    async def probe(self) -> ProbeResult:
        """Whether the model answers now: one tiny request, past the queue and the breaker."""
        started = time.monotonic()
        seconds = min(_PROBE_TIMEOUT_SECONDS, self.settings.timeout_seconds)
        try:
            await self._send(Request([user("Reply with 1.")], max_tokens=1), "probe", seconds)
        except LlmError as error:
            return ProbeResult(False, time.monotonic() - started, str(error))
        return ProbeResult(True, time.monotonic() - started)

    async def close(self) -> None:
        await self._transport.close()

    async def _ask(self, request: Request, read: Callable[[Reply], AnswerT], track: str) -> AnswerT:
        try:
            with metrics.PENDING.labels(track, self.model).track_inprogress():
                answer = await self._retry(request, read, track)
        except LlmError:
            metrics.CALLS.labels(track, self.model, "failed").inc()
            raise
        metrics.CALLS.labels(track, self.model, "answered").inc()
        return answer

    async def _retry(
        self, request: Request, read: Callable[[Reply], AnswerT], track: str
    ) -> AnswerT:
        lane = self._fast if track == FAST_TRACK else self._background
        deadline = time.monotonic() + self.settings.timeout_seconds
        attempts = 0
        while True:
            attempts += 1
            try:
                reply = await self._attempt(request, track, lane, deadline, first=attempts == 1)
                if self._budget and (tokens := reply.prompt_tokens + reply.completion_tokens):
                    await self._budget.add_tokens(current_work_context(), tokens)
                # Repairing JSON is slower than linear.
                return read(reply) if request.schema is None else await offload(read, reply)
            except LlmError as error:
                metrics.ERRORS.labels(track, self.model, error.cause).inc()
                wait = _FIRST_BACKOFF_SECONDS * 2 ** (attempts - 1) * random.uniform(0.5, 1)
                outage = error.cause in _OUTAGES
                if (
                    attempts >= _ATTEMPTS.get(error.cause, 1)
                    or max(time.monotonic() + wait, self._paused_until) >= deadline
                    or (outage and lane.breaker.is_open)
                ):
                    # Calls count, not attempts: one blip fails every request in flight at once.
                    if outage:
                        lane.breaker.failed(error)
                    raise
                request = _amended(request, error.cause)
            await asyncio.sleep(wait)

    async def _attempt(
        self, request: Request, track: str, lane: _Lane, deadline: float, *, first: bool
    ) -> Reply:
        context = current_work_context()
        limit = self._attempt_seconds(request)
        reserve = self.settings.timeout_seconds * (1 - _MAX_QUEUED_SHARE)
        try:
            async with (
                asyncio.timeout(deadline - reserve - time.monotonic()) as queueing,
                lane.slots.held_by(context.community),
                lane.breaker.admit(),
            ):
                queueing.reschedule(None)
                await self._wait_out_pause(deadline)
                # Only now, so that a question that never leaves this process costs nothing.
                if self._budget and first:
                    await self._budget.take_call(context)
                try:
                    reply = await self._send(
                        request, track, min(limit, deadline - time.monotonic())
                    )
                except LlmError as error:
                    if lane.breaker.is_open and error.cause in _OUTAGES:
                        lane.breaker.failed(error)
                    raise
                lane.breaker.succeeded()
                return reply
        except TimeoutError:
            raise LlmError(
                "the LLM is overloaded: the question timed out in the queue", "overloaded"
            ) from None

    def _attempt_seconds(self, request: Request) -> float:
        # One token is quick, so keep time for a retry on a fresh connection.
        is_quick = request.max_tokens == 1 and not self.settings.reasoning
        share = 0.5 if is_quick else 1
        return self.settings.attempt_seconds or self.settings.timeout_seconds * share

    async def _wait_out_pause(self, deadline: float) -> None:
        while (remaining := self._paused_until - time.monotonic()) > 0:
            if self._paused_until >= deadline:
                raise LlmError(
                    f"the LLM server is rate limiting: it asked for {remaining:.0f} s more rest",
                    "rate_limited",
                )
            await asyncio.sleep(remaining)

    async def _send(self, request: Request, track: str, seconds: float) -> Reply:
        try:
            async with asyncio.timeout(seconds):
                reply = await self._negotiate(request, track)
        except TimeoutError:
            raise LlmError("the LLM timed out before it answered", "timeout") from None
        except StatusError as error:
            if error.retry_after_seconds and error.cause in ("rate_limited", "server_error"):
                pause = min(error.retry_after_seconds, _MAX_PAUSE_SECONDS)
                self._paused_until = max(self._paused_until, time.monotonic() + pause)
            raise
        metrics.TOKENS.labels(track, self.model, "prompt").inc(reply.prompt_tokens)
        metrics.TOKENS.labels(track, self.model, "completion").inc(reply.completion_tokens)
        return reply

    async def _negotiate(self, request: Request, track: str) -> Reply:
        """Send the request, again and plainer for as long as the server refuses a part of it."""
        now = time.monotonic()
        known = {feature for feature, until in self._refused_until.items() if until > now}
        without = set(known)
        while True:
            body: dict[str, Any] = dialect.build_body(request, self.settings, without)
            try:
                with metrics.LATENCY.labels(track, self.model).time():
                    raw = await self._transport.post(body)
                reply = await offload_if_large(len(raw), parse_reply, raw)
            except StatusError as error:
                if (feature := dialect.named_in(error, body)) and feature not in without:
                    without.add(feature)
                elif suspects := dialect.suspects(error, body) - without:
                    without |= suspects
                else:
                    raise
            else:
                # Only now: an error can echo a comment that merely mentions "logprobs".
                for refused in without - known:
                    self._refused_until[refused] = now + _REMEMBER_REFUSAL_SECONDS
                return reply


def _amended(request: Request, cause: Cause) -> Request:
    """The request, changed for a retry. At temperature 0, a repeat gives the same bad JSON."""
    if request.schema is None:
        return request
    if cause == "cut_off":
        return replace(request, max_tokens=request.max_tokens * 2)
    return replace(request, spell_out_schema=True) if cause == "unreadable" else request
