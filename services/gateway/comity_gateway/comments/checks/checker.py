"""Answering checks: from the cache, from a judgement in flight, or by asking the judge."""

import hashlib
import time
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from functools import partial

from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import CheckItem, RuleToScore
from comity_core.rpc.checks import JudgeClient, JudgeStarted, PendingCheck
from comity_core.rpc.requests import RpcClient
from comity_core.runtime.loop_share import wait_turn
from comity_core.runtime.service import Service
from comity_gateway.base.metrics import VERDICT_SECONDS
from comity_gateway.comments.checks.cache import CacheKey, VerdictCache, cache_key
from comity_gateway.comments.checks.models import Check
from comity_gateway.comments.checks.rewrites import CheckRewrites
from comity_gateway.community.directory import Community
from comity_gateway.community.limits.shedding import Shedding
from comity_gateway.community.lockdown import held

DEFAULT_DEADLINE_SECONDS = 2.0
_IMAGE_DEADLINE_SECONDS = 15.0
# The deadline is for the LLM. The embedded tiers get this long to give any verdict at all.
_PATIENCE_SECONDS = 30.0
# For the places that a check takes while it waits.
_IMAGE_BYTES_A_CHAR = 10


@dataclass(frozen=True, slots=True)
class ScoringOptions:
    """Rules to score in place of the community's, and whether the LLM may be asked."""

    rules_to_score: tuple[RuleToScore, ...]
    use_llm: bool

    def set_apart(self, keys: Sequence[CacheKey]) -> list[CacheKey]:
        salt = hashlib.sha256(repr(self).encode()).digest()
        return [(community, version, digest + salt) for community, version, digest in keys]


def _context_chars(item: CheckItem) -> int:
    images = sum(len(image.jpeg or b"") for image in item.images)
    return len(item.parent or "") + sum(map(len, item.earlier)) + images // _IMAGE_BYTES_A_CHAR


# Makes checks into what the judge takes, with all that is known of their authors and places.
ToItems = Callable[[Community, Sequence[Check]], Awaitable[list[CheckItem]]]


async def _as_sent(_: Community, checks: Sequence[Check]) -> list[CheckItem]:
    return [await check.item() for check in checks]


class Checker:
    def __init__(
        self,
        judge: JudgeClient,
        rpc: RpcClient,
        cache: VerdictCache,
        shedding: Shedding,
        to_items: ToItems = _as_sent,
    ) -> None:
        self._to_items = to_items
        self._judge = judge
        self._cache = cache
        self._shedding = shedding
        self._rewrites = CheckRewrites(rpc)
        self._in_flight: dict[CacheKey, PendingCheck] = {}

    def register(self, service: Service) -> None:
        # What was in flight may have died with the judge before this one.
        service.signals.on(JudgeStarted, lambda _: self._in_flight.clear())
        self._rewrites.register(service)

    async def check(
        self,
        community: Community,
        checks: Sequence[Check],
        deadline_seconds: float | None,
        *,
        scoring: ScoringOptions | None = None,
    ) -> list[Verdict]:
        """One verdict for each check, in order.

        If the caller's deadline passes with none, raise.
        """
        started = time.monotonic()
        items = await self._to_items(community, checks)
        version = community.ruleset_version
        keys = [cache_key(community.id, version, item, explained=item.explain) for item in items]
        if scoring is not None:
            keys = scoring.set_apart(keys)
        known = {key: verdict for key in keys if (verdict := self._cache.get(key))}
        if unknown := {k: item for k, item in zip(keys, items, strict=True) if k not in known}:
            texts = (item.text for item in unknown.values())
            context_chars = sum(map(_context_chars, unknown.values()))
            with self._shedding.checking(community, texts, context_chars):
                known |= await self._ask(community, unknown, deadline_seconds, scoring)
            await wait_turn()
        seconds = time.monotonic() - started
        for key in keys:
            VERDICT_SECONDS.labels("check", known[key].decided_by).observe(seconds)
        return await self._rewrites.add(
            community.id,
            checks,
            [held(known[key], item.circumstances) for key, item in zip(keys, items, strict=True)],
            subjects=items,
            deadline_seconds=(deadline_seconds or DEFAULT_DEADLINE_SECONDS) - seconds,
            patience_seconds=0 if deadline_seconds else _PATIENCE_SECONDS,
        )

    async def _ask(
        self,
        community: Community,
        items: dict[CacheKey, CheckItem],
        deadline: float | None,
        scoring: ScoringOptions | None,
    ) -> dict[CacheKey, Verdict]:
        new = {
            key: PendingCheck(partial(self._land, key))
            for key in items
            if key not in self._in_flight
        }
        self._in_flight |= new
        has_images = any(item.images for item in items.values())
        pending = {key: self._in_flight[key] for key in items}
        try:
            if new:
                await self._judge.send(
                    community.id,
                    community.ruleset_version,
                    [items[key] for key in new],
                    list(new.values()),
                    rules_to_score=scoring.rules_to_score if scoring else (),
                    use_llm=scoring.use_llm if scoring else True,
                )
            verdicts = await self._judge.wait(
                list(pending.values()),
                deadline or (_IMAGE_DEADLINE_SECONDS if has_images else DEFAULT_DEADLINE_SECONDS),
                patience_seconds=0 if deadline and not scoring else _PATIENCE_SECONDS,
            )
        except Exception:
            # The request may be lost. A retry must send its own, not wait for this one.
            for key, check in pending.items():
                if check.verdict is None:
                    self._forget(key, check)
            raise
        return dict(zip(pending, verdicts, strict=True))

    def _land(self, key: CacheKey, check: PendingCheck) -> None:
        self._forget(key, check)
        if check.final and check.verdict is not None:
            self._cache.put(key, check.verdict, check.model)

    def _forget(self, key: CacheKey, check: PendingCheck) -> None:
        if self._in_flight.get(key) is check:
            del self._in_flight[key]
