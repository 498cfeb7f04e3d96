"""Verdicts on texts that were already judged. Each gateway process keeps its own."""

from cachetools import TTLCache

from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import Subject
from comity_core.rpc.checks import JudgeStarted
from comity_core.runtime.erasure import MemberErased
from comity_core.runtime.service import Service
from comity_gateway.base.metrics import CACHE_LOOKUPS

# Community, ruleset version, and a digest of the rest: the cache holds no text.
CacheKey = tuple[str, int, bytes]

# In scores and spans, which is what a verdict's size depends on: about 30 MB.
_CAPACITY = 200_000
_LIFETIME_SECONDS = 3_600

_HITS, _MISSES = CACHE_LOOKUPS.labels("hit"), CACHE_LOOKUPS.labels("miss")


def cache_key(
    community: str, version: int, subject: Subject, *, explained: bool = False
) -> CacheKey:
    return community, version, subject.digest() + bytes([explained])


def _weight(verdict: Verdict) -> int:
    violations = (*verdict.violations, *verdict.shadow_violations)
    return 10 + len(verdict.scores) + sum(5 + 3 * len(each.spans) for each in violations)


class VerdictCache:
    def __init__(self) -> None:
        self._verdicts: TTLCache[tuple[str, CacheKey], Verdict] = TTLCache(
            _CAPACITY, _LIFETIME_SECONDS, getsizeof=_weight
        )
        # The fingerprint of the models of the judge that was heard from last.
        self._model = ""

    def register(self, service: Service) -> None:
        service.signals.on(JudgeStarted, lambda signal: setattr(self, "_model", signal.model))
        service.signals.on(MemberErased, self._forget)

    def get(self, key: CacheKey) -> Verdict | None:
        verdict = self._verdicts.get((self._model, key))
        (_MISSES if verdict is None else _HITS).inc()
        return verdict

    def put(self, key: CacheKey, verdict: Verdict, model: str) -> None:
        """Cache a verdict under the version that the judge used, which may be a later one."""
        self._model = model
        if verdict.cacheable and _weight(verdict) <= _CAPACITY:
            community, _, digest = key
            cached = verdict.model_copy(update={"decided_by": "cache"})
            self._verdicts[model, (community, verdict.ruleset_version, digest)] = cached

    def _forget(self, erased: MemberErased) -> None:
        """Drop a community's verdicts, whose reasons may quote an erased text."""
        for key in [key for key in self._verdicts if key[1][0] == erased.community]:
            self._verdicts.pop(key, None)
