"""Rewrites for checks that ask for them. When they fail, the verdict still goes out."""

import asyncio
import time
from collections.abc import Sequence

from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import Subject
from comity_core.events.suggesting import Offer, RewritesRequested, WarnedText
from comity_core.rpc.offers import LATE, OfferCache
from comity_core.rpc.requests import RpcClient
from comity_core.runtime.outages import is_outage
from comity_core.runtime.service import Service
from comity_gateway.comments.checks.models import Check


class CheckRewrites:
    def __init__(self, rpc: RpcClient) -> None:
        self._rpc = rpc
        self._offers = OfferCache()

    def register(self, service: Service) -> None:
        self._offers.register(service)

    async def add(
        self,
        community: str,
        checks: Sequence[Check],
        verdicts: Sequence[Verdict],
        *,
        deadline_seconds: float,
        patience_seconds: float,
        subjects: Sequence[Subject] = (),
    ) -> list[Verdict]:
        """Add rewrites to warned verdicts. Fallback edits may overrun by `patience_seconds`."""
        results = list(verdicts)

        async def complete(index: int) -> None:
            subject = subjects[index] if subjects else await checks[index].item()
            warned = WarnedText.of(subject, verdicts[index])
            offer = self._offers.get(community, warned) or await self._ask(
                community, warned, deadline_seconds, patience_seconds
            )
            results[index] = verdicts[index].model_copy(update=offer.verdict_parts)

        asking = (index for index, check in enumerate(checks) if check.suggest)
        if wanted := [index for index in asking if verdicts[index].decision == "warn"]:
            await asyncio.gather(*map(complete, wanted))
        return results

    async def _ask(
        self, community: str, warned: WarnedText, deadline_seconds: float, patience_seconds: float
    ) -> Offer:
        if (seconds := deadline_seconds + patience_seconds) <= 0:
            return LATE
        wanted_at = time.time() + deadline_seconds
        request = RewritesRequested(community=community, warned=warned, wanted_at=wanted_at)
        try:
            offer = await self._rpc.ask(request, Offer, seconds)
        except Exception as error:
            if is_outage(error):
                return LATE
            raise
        self._offers.put(community, warned, offer)
        return offer
