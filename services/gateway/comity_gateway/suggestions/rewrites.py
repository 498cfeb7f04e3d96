"""Rewrites for checks that ask for them. When they fail, the verdict still goes out."""

import asyncio
import time
from collections.abc import Sequence

import structlog

from comity_core.events.judging import Subject
from comity_core.events.suggesting import Offer, RewritesOffered, RewritesRequested, WarnedText
from comity_core.offers import OfferCache
from comity_core.outages import is_outage
from comity_core.service import Service
from comity_core.verdicts import Verdict
from comity_gateway.checks.models import Check
from comity_gateway.suggestions.enquiries import Enquiries

_LATE = Offer(advice="No rewrite was ready in time. Try rewording the marked passage yourself.")

log = structlog.get_logger()


class CheckRewrites:
    def __init__(self, service: Service) -> None:
        self._instance = service.instance
        self._enquiries = Enquiries(service, RewritesOffered)
        self._offers = OfferCache(service)

    async def add(
        self,
        community: str,
        checks: Sequence[Check],
        verdicts: Sequence[Verdict],
        *,
        deadline_seconds: float,
        patience_seconds: float,
    ) -> list[Verdict]:
        """With no offer at all by the deadline, a first one is awaited for `patience_seconds`."""
        results = list(verdicts)

        async def complete(index: int) -> None:
            subject = Subject(text=checks[index].text, parent=checks[index].parent)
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
        request = RewritesRequested(
            community=community,
            warned=warned,
            reply_to=self._instance,
            expires_at=time.time() + deadline_seconds + patience_seconds,
        )
        try:
            reply = await self._enquiries.ask(request, deadline_seconds)
        except Exception as error:
            if not is_outage(error):
                raise
            log.debug("a check got no rewrites", cause=str(error))
            return _LATE
        self._offers.put(community, warned, reply.offer)
        return reply.offer
