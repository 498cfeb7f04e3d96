"""Each community's latest ruleset, learned and ready to judge with."""

from functools import partial

from cachetools import LRUCache

from comity_core.batching import SharedCalls
from comity_core.errors import NotFoundError
from comity_core.postgres import Pool
from comity_core.rulesets import load_ruleset
from comity_judge.embedded import Prepared
from comity_judge.judge import Judge

# A ruleset weighs one unit, and one more for each example.
_CAPACITY = 100_000


def _weight(prepared: Prepared) -> int:
    return min(_CAPACITY, 1 + sum(len(rule.examples) for rule in prepared.ruleset.rules))


class PreparedRulesets:
    def __init__(self, judge: Judge, pool: Pool) -> None:
        self._judge = judge
        self._pool = pool
        self._latest = LRUCache[str, Prepared](_CAPACITY, _weight)
        self._learning = SharedCalls[Prepared]()

    async def at_least(self, community: str, version: int) -> Prepared:
        """That version or a later one, so a burst of changes is learned in one go."""
        prepared = self._latest.get(community)
        # Twice, since the first may join a call that began before the version was made.
        for _ in range(2):
            if prepared is None or prepared.ruleset.version < version:
                prepared = await self._learning.run(community, partial(self._learn, community))
        if prepared is None or prepared.ruleset.version < version:
            raise NotFoundError(f'community "{community}" has no ruleset version {version}')
        return prepared

    async def _learn(self, community: str) -> Prepared:
        prepared = await self._judge.prepare(await load_ruleset(self._pool, community))
        self._latest[community] = prepared
        return prepared
