"""The queues in which texts wait for the embedded tiers.

A community with little to judge shares a lane with the others, so that their texts are read in one
batch. One with more, or with costly rules, gets lanes and threads of its own, and delays nobody.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from comity_core.domain.unicode import normal_form
from comity_core.runtime.batching import Batcher
from comity_core.runtime.threads import FairThreads
from comity_core.runtime.work_context import WorkContext, set_work_context
from comity_judge.embedded import Findings, Prepared

Item = tuple[Prepared, str]

# Sizes are in bytes, since the model's cost follows them more closely than characters.
_BATCH_BYTES = 16_000
_TEXT_OVERHEAD_BYTES = 100
_LONG_TEXT_BYTES = 5_000
# The most that one community may have in a shared lane, and so can make the others wait for.
_SHARED_BYTES = 1_200
_MAX_SHARING_RULES = 20
_OWN_THREADS = 4


class _Lane(NamedTuple):
    kind: str
    # Empty for a shared lane.
    community: str = ""


def _size(text: str) -> int:
    size = len(text.encode(errors="replace"))
    if size <= _LONG_TEXT_BYTES and not text.isascii():
        # One character can stand for eighteen.
        size = max(size, len(normal_form("NFKC", text).encode(errors="replace")))
    return _TEXT_OVERHEAD_BYTES + size


class Lanes:
    def __init__(self, assess: Callable[[Sequence[Item]], Sequence[Findings]]) -> None:
        self._assess = assess
        self._threads = {
            "shared": FairThreads("lane", 1, each=1),
            # For rulesets that need the encoder for every text.
            "shared, embedded": FairThreads("lane", 1, each=1),
            "short": FairThreads("lane", _OWN_THREADS, each=1),
            "long": FairThreads("lane", _OWN_THREADS, each=1),
        }
        self._batchers: dict[_Lane, Batcher[Item, Findings]] = {}
        self._bytes_in = Counter[_Lane]()
        self._shared_bytes_of = Counter[str]()

    async def assess(self, prepared: Prepared, text: str) -> Findings:
        community = prepared.ruleset.community
        size = _size(text)
        lane = self._choose(prepared, size)
        if lane not in self._batchers:
            room = 1 if lane.kind == "long" else _BATCH_BYTES
            self._batchers[lane] = Batcher(partial(self._run, lane), room, stoppable=True)
        shared_size = 0 if lane.community else size
        self._bytes_in[lane] += size
        self._shared_bytes_of[community] += shared_size
        try:
            # Each rule adds to the work, and to the size of the verdict.
            weight = size * (1 + len(prepared.judges) // _MAX_SHARING_RULES)
            return await self._batchers[lane].submit((prepared, text), community, weight)
        finally:
            self._bytes_in[lane] -= size
            self._shared_bytes_of[community] -= shared_size
            if not self._bytes_in[lane]:
                del self._bytes_in[lane], self._batchers[lane]
            if not self._shared_bytes_of[community]:
                del self._shared_bytes_of[community]

    def _choose(self, prepared: Prepared, size: int) -> _Lane:
        community, rules = prepared.ruleset.community, prepared.ruleset.rules
        if size > _LONG_TEXT_BYTES:
            return _Lane("long", community)
        own = _Lane("short", community)
        if (
            own in self._batchers
            or self._shared_bytes_of[community] + size > _SHARED_BYTES
            or len(rules) > _MAX_SHARING_RULES
            or prepared.unpredictable
        ):
            return own
        return _Lane("shared, embedded" if prepared.embeds else "shared")

    async def _run(self, lane: _Lane, items: list[Item]) -> Sequence[Findings]:
        set_work_context(WorkContext(lane.community))
        return await self._threads[lane.kind].run(self._assess, items)
