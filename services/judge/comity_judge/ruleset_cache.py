"""The prepared rulesets that a judge keeps in memory, one for each community."""

from cachetools import LRUCache

from comity_judge.embedded import Prepared

_ORDINARY_CAPACITY_BYTES = 96 * 2**20
# A larger ruleset is kept with the other large ones, so it cannot push the ordinary ones out.
_LARGE_BYTES = _ORDINARY_CAPACITY_BYTES // 8
_LARGE_CAPACITY_BYTES = 1_024 * 2**20
# However large they are, this many fit.
_LARGE_AT_LEAST = 4
_OVERHEAD_BYTES = 4_000


def _size_bytes(prepared: Prepared) -> int:
    return min(_OVERHEAD_BYTES + prepared.size_bytes, _LARGE_CAPACITY_BYTES // _LARGE_AT_LEAST)


class RulesetCache:
    def __init__(self) -> None:
        self._ordinary = LRUCache[str, Prepared](_ORDINARY_CAPACITY_BYTES, _size_bytes)
        self._large = LRUCache[str, Prepared](_LARGE_CAPACITY_BYTES, _size_bytes)

    def get(self, community: str) -> Prepared | None:
        return self._ordinary.get(community) or self._large.get(community)

    def put(self, prepared: Prepared) -> None:
        community = prepared.ruleset.community
        self._ordinary.pop(community, None)
        self._large.pop(community, None)
        cache = self._large if _size_bytes(prepared) > _LARGE_BYTES else self._ordinary
        cache[community] = prepared
