"""Asking the judge about texts that are not stored, and waiting for its answers."""

import asyncio
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from uuid import UUID

from redis import RedisError
from redis.asyncio import Redis

from comity_core.domain.errors import UnavailableError
from comity_core.domain.fields import Frozen
from comity_core.domain.rules import Ruleset
from comity_core.domain.verdicts import Verdict
from comity_core.events.base import Signal
from comity_core.events.judging import CheckItem, CheckRequested, RuleToScore
from comity_core.rpc.base import Client, Reply
from comity_core.runtime.bus import streams
from comity_core.runtime.bus.subscriptions import Bus
from comity_core.runtime.service import Service

# The longest that anyone waits for a check.
MAX_WAIT_SECONDS = 60.0
_MAX_OPEN_TEXTS = 50_000
_LOOK_FOR_LOST_SECONDS = 1.0
# A request on which the judge fails looks lost too.
_MAX_RESENDS = 2


class Answer(Frozen):
    index: int
    verdict: Verdict
    # False when a better verdict, or its explanation, is on the way.
    final: bool


class CheckAnswered(Reply):
    name = "check.answered"

    model: str
    answers: tuple[Answer, ...]


class JudgeStarted(Signal):
    name = "judge.started"

    model: str


class PendingCheck:
    """One text's verdict, which improves until it is `final`."""

    __slots__ = (
        "_on_close",
        "answered",
        "closed",
        "final",
        "model",
        "request_id",
        "verdict",
        "waiters",
    )

    def __init__(self, on_close: Callable[["PendingCheck"], None] | None) -> None:
        self.verdict: Verdict | None = None
        self.model = ""
        self.final = False
        self.request_id: UUID | None = None
        self.waiters = 0
        loop = asyncio.get_running_loop()
        self.answered: asyncio.Future[None] = loop.create_future()
        # Done once nothing more will come: it is final, or has expired.
        self.closed: asyncio.Future[None] = loop.create_future()
        self._on_close = on_close

    def receive(self, answer: Answer, model: str) -> None:
        self.verdict, self.final, self.model = answer.verdict, answer.final, model
        if not self.answered.done():
            self.answered.set_result(None)
        if answer.final:
            self.close()

    def close(self) -> None:
        if not self.closed.done():
            self.closed.set_result(None)
            if not self.answered.done():
                self.answered.set_result(None)
            if self._on_close is not None:
                self._on_close(self)


@dataclass(slots=True)
class _Unanswered:
    """A request in which some text has no verdict yet."""

    request: CheckRequested
    has_turn: bool = False
    # None until Redis has it.
    entry_id: bytes | None = None
    resends: int = 0


class JudgeClient(Client[CheckAnswered, tuple[list[PendingCheck], asyncio.TimerHandle]]):
    """Sends checks. Each can have several replies: a quick verdict, and then a better one."""

    _reply_type = CheckAnswered

    def __init__(self, bus: Bus, redis: Redis, instance: str) -> None:
        super().__init__(bus, redis, instance)
        self._open_texts = 0
        self._unanswered: dict[UUID, _Unanswered] = {}
        # By community: how many of those have had their turn to be sent, and the others.
        self._sent = Counter[str]()
        self._held_back: dict[str, dict[UUID, _Unanswered]] = {}

    def register(self, service: Service) -> None:
        super().register(service)
        service.every(_LOOK_FOR_LOST_SECONDS, self._resend_lost)

    async def check(
        self,
        community: str,
        ruleset_version: int,
        items: Sequence[CheckItem],
        deadline_seconds: float,
        *,
        draft: Ruleset | None = None,
        use_llm: bool = True,
    ) -> list[Verdict]:
        """Judge texts under that ruleset version or a later one, or else under a draft."""
        checks = [PendingCheck(None) for _ in items]
        await self.send(community, ruleset_version, items, checks, draft=draft, use_llm=use_llm)
        return await self.wait(checks, deadline_seconds)

    async def send(
        self,
        community: str,
        ruleset_version: int,
        items: Sequence[CheckItem],
        checks: list[PendingCheck],
        *,
        rules_to_score: Sequence[RuleToScore] = (),
        draft: Ruleset | None = None,
        use_llm: bool = True,
    ) -> None:
        """Ask without waiting. Each item's answers go to its entry in `checks`."""
        request = CheckRequested(
            community=community,
            ruleset_version=ruleset_version,
            draft=draft,
            use_llm=use_llm,
            rules_to_score=tuple(rules_to_score),
            items=tuple(items),
        )
        request = self._addressed(request, MAX_WAIT_SECONDS)
        expiry = asyncio.get_running_loop().call_later(MAX_WAIT_SECONDS, self._close, request.id)
        self._open[request.id] = checks, expiry
        self._open_texts += len(checks)
        try:
            if self._open_texts > _MAX_OPEN_TEXTS:
                raise UnavailableError("the judge has too many checks waiting")
            unanswered = self._unanswered[request.id] = _Unanswered(request)
            if self._sent[community] < request.at_once:
                self._sent[community] += 1
                unanswered.has_turn = True
                unanswered.entry_id = await self._bus.send(request)
            else:
                self._held_back.setdefault(community, {})[request.id] = unanswered
        except BaseException as error:
            if isinstance(error, asyncio.CancelledError):  # Redis may have it all the same.
                self._abandon("judge", request.id)
            self._close(request.id)
            raise
        for check in checks:
            check.request_id = request.id

    async def wait(
        self,
        checks: Sequence[PendingCheck],
        deadline_seconds: float,
        *,
        patience_seconds: float = 0,
    ) -> list[Verdict]:
        """The best verdicts at the deadline.

        If a text has no verdict at all by then and a judge is at work, such as on a very long text
        or a new rule, its first one is awaited for `patience_seconds` more. A text that has none
        when its last waiter leaves is not judged.
        """
        for check in checks:
            check.waiters += 1
        try:
            return await self._wait(checks, deadline_seconds, patience_seconds)
        finally:
            for check in checks:
                check.waiters -= 1
            for request_id in {check.request_id for check in checks if check.verdict is None}:
                self._drop_if_unwanted(request_id)

    async def _wait(
        self, checks: Sequence[PendingCheck], deadline_seconds: float, patience_seconds: float
    ) -> list[Verdict]:
        if still_open := {check.closed for check in checks if not check.closed.done()}:
            await asyncio.wait(still_open, timeout=deadline_seconds)
        answered = [check.answered for check in checks]
        await self._wait_while_running("judge", answered, patience_seconds)
        verdicts = [check.verdict for check in checks if check.verdict is not None]
        if len(verdicts) < len(checks):
            raise UnavailableError("the judge did not answer within the deadline")
        return verdicts

    async def _resend_lost(self) -> None:
        """Send again each request that left its stream unanswered, as when Redis was wiped."""
        waiting = {each.entry_id: each for each in self._unanswered.values() if each.entry_id}
        if waiting:
            for entry_id in await streams.gone(self._redis, CheckRequested.name, waiting):
                lost = waiting[entry_id]
                if lost.request.id in self._unanswered and lost.resends < _MAX_RESENDS:
                    lost.entry_id = await self._bus.send(lost.request)
                    lost.resends += 1

    def _receive(
        self, pending: tuple[list[PendingCheck], asyncio.TimerHandle], reply: CheckAnswered
    ) -> None:
        checks, _ = pending
        for answer in reply.answers:
            if not checks[answer.index].closed.done():
                checks[answer.index].receive(answer, reply.model)
        self._tidy(reply.request_id, checks)

    def _drop_if_unwanted(self, request_id: UUID | None) -> None:
        if request_id is None or (unanswered := self._unanswered.get(request_id)) is None:
            return
        checks, _ = self._open[request_id]
        silent = [check for check in checks if not check.answered.done()]
        if not any(check.waiters for check in silent):
            if unanswered.has_turn:
                self._abandon("judge", request_id)
            for check in silent:
                check.close()
            self._tidy(request_id, checks)

    def _tidy(self, request_id: UUID, checks: Sequence[PendingCheck]) -> None:
        if all(check.closed.done() for check in checks):
            self._close(request_id)
        elif all(check.answered.done() for check in checks):
            self._end_turn(request_id)

    def _end_turn(self, request_id: UUID) -> None:
        if (ended := self._unanswered.pop(request_id, None)) is None:
            return
        community = ended.request.community
        line = self._held_back.get(community, {})
        if not ended.has_turn:
            del line[request_id]
        elif line:
            following = line.pop(next(iter(line)))
            following.has_turn = True
            self._spawn(self._send_held_back(following))
        elif self._sent[community] > 1:
            self._sent[community] -= 1
        else:
            del self._sent[community]
        if not line:
            self._held_back.pop(community, None)

    async def _send_held_back(self, unanswered: _Unanswered) -> None:
        try:
            if unanswered.request.id in self._unanswered:
                unanswered.entry_id = await self._bus.send(unanswered.request)
        except (RedisError, OSError):
            self._close(unanswered.request.id)

    def _close(self, request_id: UUID) -> None:
        self._end_turn(request_id)
        with suppress(KeyError):
            checks, expiry = self._open.pop(request_id)
            expiry.cancel()
            self._open_texts -= len(checks)
            for check in checks:
                check.close()
