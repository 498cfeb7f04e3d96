"""Each community's latest ruleset, learned and ready to judge with."""

import asyncio
from datetime import timedelta
from functools import partial

from cachetools import LRUCache

from comity_core.batching import SharedCalls
from comity_core.errors import NotFoundError
from comity_core.rulesets import load_ruleset
from comity_core.service import Service
from comity_judge import store
from comity_judge.embedded import Prepared
from comity_judge.judge import Judge

_CAPACITY_BYTES = 256 * 2**20
_RULESET_OVERHEAD_BYTES = 4_000
# With no more examples than this, relearning is quick enough for a comment to wait for it.
_QUICKLY_LEARNED_EXAMPLES = 500
_GATHER_SECONDS = 1.0
_LONGEST_LAG = timedelta(seconds=5)


def _size_bytes(prepared: Prepared) -> int:
    return min(_CAPACITY_BYTES, _RULESET_OVERHEAD_BYTES + prepared.size_bytes)


class PreparedRulesets:
    def __init__(self, judge: Judge, service: Service) -> None:
        self._judge = judge
        self._service = service
        self._pool = service.database.pool
        self._latest = LRUCache[str, Prepared](_CAPACITY_BYTES, _size_bytes)
        self._learning = SharedCalls[Prepared]()
        self._catching_up: set[str] = set()

    async def at_least(self, community: str, version: int) -> Prepared:
        """That version or a later one, so changes made while one is learned are learned as one."""
        prepared = self._latest.get(community)
        # Twice, since the first may join a call that began before the version was made.
        for _ in range(2):
            if prepared is None or prepared.ruleset.version < version:
                prepared = await self._learning.run(community, partial(self._learn, community))
        if prepared is None or prepared.ruleset.version < version:
            raise NotFoundError(f'community "{community}" has no ruleset version {version}')
        return prepared

    async def after_burst(self, community: str, version: int) -> Prepared:
        """Like `at_least`, but where relearning is costly it lets more rulings gather first."""
        if await self._stopgap(community, version):
            await asyncio.sleep(_GATHER_SECONDS)
        return await self.at_least(community, version)

    async def for_judging(self, community: str, version: int) -> Prepared:
        """Like `at_least`, but a comment is not kept waiting for costly relearning."""
        stopgap = await self._stopgap(community, version)
        if stopgap is None:
            return await self.at_least(community, version)
        if community not in self._catching_up:
            self._catching_up.add(community)
            self._service.spawn(self._catch_up(community, version))
        return stopgap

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

    async def _catch_up(self, community: str, version: int) -> None:
        try:
            await self.after_burst(community, version)
        finally:
            self._catching_up.remove(community)

    async def _learn(self, community: str) -> Prepared:
        prepared = await self._judge.prepare(await load_ruleset(self._pool, community))
        self._latest[community] = prepared
        return prepared
