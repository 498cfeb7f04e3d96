"""Each community's latest ruleset, learned and ready to judge with."""

import asyncio
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta
from functools import partial

import structlog
from cachetools import LRUCache

from comity_core.domain.errors import ConflictError, NotFoundError
from comity_core.domain.patterns import PatternError
from comity_core.domain.rules import Ruleset
from comity_core.runtime.batching import SharedCalls
from comity_core.runtime.crash_guard import KeepsCrashingError, crash_guard
from comity_core.runtime.service import Service
from comity_core.runtime.threads import offload
from comity_core.runtime.work_context import WorkContext, set_work_context
from comity_core.storage.rulesets import load_ruleset
from comity_judge import store
from comity_judge.allowance import TimeAllowance
from comity_judge.embedded import Prepared
from comity_judge.judge import Judge
from comity_judge.ruleset_cache import RulesetCache

# With no more examples than this, relearning is quick enough for a comment to wait for it.
_QUICKLY_LEARNED_EXAMPLES = 500
_GATHER_SECONDS = 1.0
_LONGEST_LAG = timedelta(seconds=5)
_LLM_LESSONS_BURST_SECONDS = 1.0
_TEXTS_A_TURN = 4
_REMEMBERED_GAPS = 10_000


log = structlog.get_logger()


class UnusableRulesError(ConflictError):
    """Trying again would not help. The community's texts are held until its rules change."""


def _new_llm_texts(before: Ruleset, after: Ruleset) -> list[str]:
    old, new = (
        {each.text for rule in ruleset.rules for each in rule.examples if each.origin == "llm"}
        for ruleset in (before, after)
    )
    return list(new - old)


class PreparedRulesets:
    def __init__(self, judge: Judge, service: Service) -> None:
        self._judge = judge
        self._service = service
        self._pool = service.database.pool
        self._latest = RulesetCache()
        self._learning = SharedCalls[Prepared]()
        self._catching_up: set[str] = set()
        # By community, the version that holds the LLM's latest lessons, until it is learned.
        self._put_off: dict[str, int] = {}
        # Every judge reads every example, so with no limit more judges would only relearn more.
        self._allowance = TimeAllowance(judge.llm_learning_share, _LLM_LESSONS_BURST_SECONDS)
        self._gaps = LRUCache[tuple[str, int, int], bool](_REMEMBERED_GAPS)
        self._gap_queries = SharedCalls[bool]()

    async def at_least(self, community: str, version: int) -> Prepared:
        """The prepared ruleset of that version or a later one, learning it if need be."""
        prepared = self._latest.get(community)
        # Twice, since the first may join a call that began before the version was made.
        for _ in range(2):
            if prepared is None or prepared.ruleset.version < version:
                prepared = await self._learning.run(community, partial(self._learn, community))
        if prepared is None or prepared.ruleset.version < version:
            raise NotFoundError(f'community "{community}" has no ruleset version {version}')
        return prepared

    async def follow(self, community: str, version: int) -> None:
        """Learn a new version now, unless it only adds examples from the LLM."""
        if not await self._putting_off(community, version):
            with suppress(UnusableRulesError):
                await self._after_burst(community, version)

    async def for_judging(self, community: str, version: int) -> Prepared:
        """Like `at_least`, but may give an earlier version instead of waiting for slow learning."""
        if known := await self._putting_off(community, version):
            return known
        stopgap = await self._stopgap(community, version)
        if stopgap is None:
            return await self.at_least(community, version)
        if community not in self._catching_up:
            self._catching_up.add(community)
            self._service.spawn(self._catch_up(community, version))
        return stopgap

    async def for_asking(self, community: str, version: int) -> Prepared | None:
        """That exact version for an LLM prompt, in which the LLM's own examples play no part.

        None if a person has changed something since.
        """
        prepared = await self.for_judging(community, version)
        if prepared.ruleset.version == version:
            return prepared
        if not await self._differ_by_llm_alone(community, prepared.ruleset.version, version):
            return None
        return replace(prepared, ruleset=prepared.ruleset.model_copy(update={"version": version}))

    async def _putting_off(self, community: str, version: int) -> Prepared | None:
        """An earlier version that lacks only the LLM's examples. Those are learned later."""
        known = self._latest.get(community)
        if known is None or known.ruleset.version >= version:
            return None
        if not await self._differ_by_llm_alone(community, known.ruleset.version, version):
            return None
        if community not in self._put_off:
            self._service.spawn(self._learn_put_off(community))
        self._put_off[community] = max(version, self._put_off.get(community, 0))
        return known

    async def _learn_put_off(self, community: str) -> None:
        set_work_context(WorkContext(community))
        version = 0
        try:
            while version < self._put_off[community]:
                version = self._put_off[community]
                await self._learn_slowly(await load_ruleset(self._pool, community, version))
        finally:
            del self._put_off[community]

    async def _learn_slowly(self, ruleset: Ruleset) -> None:
        known = self._latest.get(ruleset.community)
        unread = await offload(_new_llm_texts, known.ruleset, ruleset) if known else []
        # It may be dropped from the cache meanwhile, or a ruling may have a later version learned.
        while self._lacks(ruleset):
            async with self._allowance.turn():
                if not unread:
                    await self._adopt(ruleset)
                    return
                texts, unread = unread[:_TEXTS_A_TURN], unread[_TEXTS_A_TURN:]
                await offload(self._judge.embedded.read_ahead, texts)

    def _lacks(self, ruleset: Ruleset) -> bool:
        known = self._latest.get(ruleset.community)
        return known is not None and known.ruleset.version < ruleset.version

    async def _differ_by_llm_alone(self, community: str, one: int, other: int) -> bool:
        gap = community, min(one, other), max(one, other)
        if (alone := self._gaps.get(gap)) is None:
            query = partial(store.only_llm_taught_between, self._pool, *gap)
            alone = self._gaps[gap] = await self._gap_queries.run(gap, query)
        return alone

    async def _stopgap(self, community: str, version: int) -> Prepared | None:
        """A slightly earlier version, if the rules have too many examples to relearn at once."""
        known = self._latest.get(community)
        if known is None or known.ruleset.version >= version:
            return None
        if sum(len(rule.examples) for rule in known.ruleset.rules) <= _QUICKLY_LEARNED_EXAMPLES:
            return None
        close = await store.lacks_only_recent_examples(
            self._pool, community, known.ruleset.version, _LONGEST_LAG
        )
        return known if close else None

    async def _after_burst(self, community: str, version: int) -> None:
        """Where relearning is costly, let more rulings gather first."""
        if await self._stopgap(community, version):
            await asyncio.sleep(_GATHER_SECONDS)
        await self.at_least(community, version)

    async def _catch_up(self, community: str, version: int) -> None:
        try:
            await self._after_burst(community, version)
        finally:
            self._catching_up.remove(community)

    async def _learn(self, community: str) -> Prepared:
        set_work_context(WorkContext(community))
        version = await store.latest_edit(self._pool, community)
        try:
            async with crash_guard(self._service, f"the rules of {community} at version {version}"):
                return await self._adopt(await load_ruleset(self._pool, community))
        except KeepsCrashingError as error:
            log.error("rules are not loaded", community=community, exc_info=error)
            raise UnusableRulesError(
                "judges keep crashing while they load these rules; save smaller ones"
            ) from None
        except PatternError as error:
            raise UnusableRulesError(f"a saved pattern cannot be used: {error}") from None

    async def _adopt(self, ruleset: Ruleset) -> Prepared:
        community, prepared = ruleset.community, await self._judge.prepare(ruleset)
        await store.save_readiness(self._pool, community, ruleset.version, prepared.readiness)
        if self._latest.get(community) is None or self._lacks(ruleset):
            self._latest.put(prepared)
        return prepared
