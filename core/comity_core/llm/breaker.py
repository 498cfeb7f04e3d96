"""A circuit breaker: stop asking a server that is down, and find out when it is back."""

import asyncio
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager

from comity_core.llm.errors import LlmError


class Breaker:
    def __init__(
        self, failures: int, open_seconds: float, clock: Callable[[], float] = time.monotonic
    ) -> None:
        self._limit = failures
        self._open_seconds = open_seconds
        self._clock = clock
        self._failures = 0
        self._last_failure = ""
        self._probe_at = 0.0
        self._probing = asyncio.Lock()

    @property
    def is_open(self) -> bool:
        return self._failures >= self._limit

    @asynccontextmanager
    async def admit(self) -> AsyncIterator[None]:
        """Let a request through, or raise LlmError. Report its outcome before leaving.

        While a probe is out the others wait for it, since failing them would hold a comment with
        several rules at the very moment when the server came back.
        """
        if self.is_open:
            async with self._probing:
                if self.is_open:
                    if self._clock() < self._probe_at:
                        raise LlmError(
                            "the LLM is not being asked for now, after repeated failures:"
                            f" {self._last_failure}",
                            "circuit_open",
                        )
                    yield
                    return
        yield

    def succeeded(self) -> None:
        self._failures = 0

    def failed(self, error: LlmError) -> None:
        self._failures += 1
        self._last_failure = str(error)
        self._probe_at = self._clock() + self._open_seconds
