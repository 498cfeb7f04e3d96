"""An in-memory cache of rewrites. Each process has its own."""

import hashlib

from cachetools import TTLCache

from comity_core.events.suggesting import Offer, WarnedText
from comity_core.rpc.checks import JudgeStarted
from comity_core.runtime.erasure import MemberErased
from comity_core.runtime.service import Service

LATE = Offer(
    advice="No rewrite could be made and checked in time. Try saying the marked part another way.",
    complete=False,
)

_CAPACITY_CHARS = 4_000_000
_ENTRY_CHARS = 500
# Short, because a rewrite holds most of its author's text.
_LIFETIME_SECONDS = 600


def offer_key(community: str, warned: WarnedText) -> tuple[str, bytes]:
    return community, hashlib.sha256(warned.model_dump_json().encode()).digest()


def _size(offer: Offer) -> int:
    return _ENTRY_CHARS + sum(map(len, offer.suggestions))


class OfferCache:
    def __init__(self) -> None:
        self._offers: TTLCache[tuple[str, bytes], Offer] = TTLCache(
            _CAPACITY_CHARS, _LIFETIME_SECONDS, getsizeof=_size
        )

    def register(self, service: Service) -> None:
        # A new judge may have another model, which might not pass the same rewrites.
        service.signals.on(JudgeStarted, lambda _: self._offers.clear())
        service.signals.on(MemberErased, self._forget)

    def get(self, community: str, warned: WarnedText) -> Offer | None:
        return self._offers.get(offer_key(community, warned))

    def put(self, community: str, warned: WarnedText, offer: Offer) -> None:
        if offer.complete:
            self._offers[offer_key(community, warned)] = offer

    def _forget(self, erased: MemberErased) -> None:
        for key in [key for key in self._offers if key[0] == erased.community]:
            self._offers.pop(key, None)
