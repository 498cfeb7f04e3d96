"""Refusing new work while too much is waiting, beginning with the community that sent it."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from comity_core.domain.errors import RateLimitedError, UnavailableError
from comity_core.events.judging import CommentSubmitted, ImagesSubmitted, VerdictReached
from comity_core.runtime.bus import outbox
from comity_core.runtime.limits import LimitSettings
from comity_core.runtime.postgres import Pool
from comity_core.runtime.service import Service
from comity_gateway.base.metrics import SHED, WAITING
from comity_gateway.community.directory import Community

# A text takes one place in a queue, and one more for each stretch of this length.
_CHARS_A_PLACE = 2_000
# When the installation is full, a community may still have this many places.
_RESERVED_PLACES = 100
_RETRY_SECONDS = 2
_MEASURE_SECONDS = 1.0
_IDLE_MEASURE_SECONDS = 10.0
# Not those that wait for the LLM: a slow one must not turn away what the model can settle.
_QUEUES = (CommentSubmitted.name, ImagesSubmitted.name, VerdictReached.name)


class _Queue:
    """The places taken in one queue."""

    def __init__(self, kind: str, capacity: int) -> None:
        self._kind = kind
        self._capacity = capacity
        self._taken: dict[str, int] = {}
        self.total = 0
        WAITING.labels(kind).set_function(lambda: self.total)

    def require_room(self, community: str, limit: int) -> None:
        taken = self._taken.get(community, 0)
        if taken >= limit:
            SHED.labels(f"waiting_{self._kind}").inc()
            raise RateLimitedError(
                f"this community has too many {self._kind} waiting to be judged "
                f"(its limit is {limit}); send this again later",
                _RETRY_SECONDS,
            )
        if self.total >= self._capacity and taken >= _RESERVED_PLACES:
            SHED.labels(f"all_waiting_{self._kind}").inc()
            error = UnavailableError(f"too many {self._kind} are waiting; send this again later")
            error.retry_after_seconds = _RETRY_SECONDS
            raise error

    def add(self, community: str, places: int) -> None:
        self.total += places
        if taken := self._taken.pop(community, 0) + places:
            self._taken[community] = taken

    def reset(self, taken: dict[str, int]) -> None:
        self._taken, self.total = taken, sum(taken.values())


class Shedding:
    def __init__(self, pool: Pool, settings: LimitSettings) -> None:
        self._pool = pool
        self._settings = settings
        self._checks = _Queue("checks", settings.all_waiting_checks)
        self._comments = _Queue("comments", settings.all_waiting_comments)
        # Admitted here and not yet stored, so the outbox does not show them.
        self._arriving = Counter[str]()
        self._measured_at = 0.0

    def register(self, service: Service) -> None:
        service.every(_MEASURE_SECONDS, self._measure)

    @contextmanager
    def checking(
        self, community: Community, texts: Iterable[str], context_chars: int = 0
    ) -> Iterator[None]:
        limit = self._settings.for_community(community.limits).waiting_checks
        self._checks.require_room(community.id, limit)
        places = sum(map(_places, texts)) + context_chars // _CHARS_A_PLACE
        self._checks.add(community.id, places)
        try:
            yield
        finally:
            self._checks.add(community.id, -places)

    @contextmanager
    def storing(self, community: Community, text: str) -> Iterator[None]:
        """Admit a comment, or raise.

        It counts as waiting until a measurement no longer finds it.
        """
        limit = self._settings.for_community(community.limits).waiting_comments
        self._comments.require_room(community.id, limit)
        self._comments.add(community.id, places := _places(text))
        self._arriving[community.id] += places
        try:
            yield
        finally:
            self._arriving[community.id] -= places

    async def _measure(self) -> None:
        """Count the waiting comments in the outbox, which includes those of other gateways."""
        if self._comments.total or time.monotonic() - self._measured_at > _IDLE_MEASURE_SECONDS:
            stored = await outbox.places_by_community(self._pool, _QUEUES, _CHARS_A_PLACE)
            self._arriving = +self._arriving
            self._comments.reset(self._arriving + Counter(stored))
            self._measured_at = time.monotonic()


def _places(text: str) -> int:
    return 1 + len(text) // _CHARS_A_PLACE
