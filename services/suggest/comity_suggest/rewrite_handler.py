"""Making offers: for warned comments, and for checks whose caller is waiting."""

import asyncio
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from comity_core.domain.errors import UnavailableError
from comity_core.events.suggesting import (
    AuthorWarned,
    Offer,
    RewritesRequested,
    SuggestionsReady,
    WarnedText,
)
from comity_core.llm import LlmClient
from comity_core.rpc.offers import LATE, OfferCache, offer_key
from comity_core.runtime.batching import SharedCalls
from comity_core.runtime.bus.outbox import is_owed
from comity_core.runtime.database import Database, Transaction
from comity_core.runtime.service import Service
from comity_core.storage.rulesets import load_definition
from comity_suggest import rewriter
from comity_suggest.editing.table import Table
from comity_suggest.judging import DraftJudge
from comity_suggest.llm_rewrites import offer_written
from comity_suggest.metrics import OFFER_SECONDS, OFFERS
from comity_suggest.rewriter import Case, Check

GROUP = "suggest"

_LLM_VERDICT_SECONDS = 30.0
# The end of a check's deadline is kept for edits, in case the LLM has written nothing by then.
_EDITS_SECONDS = 0.5
_REPLY_SECONDS = 0.01
# Offers outlive their callers, so those that a community has in the making are limited.
_MAX_MAKING_FOR_EACH = 200


class RewriteHandler:
    def __init__(self, database: Database, judge: DraftJudge, llm: LlmClient | None) -> None:
        self._database = database
        self._judge = judge
        self._llm = llm
        self._table = Table.load()
        self._offers = OfferCache()
        self._calls = SharedCalls[Offer]()
        self._making = Counter[str]()

    def register(self, service: Service) -> None:
        self._offers.register(service)

    async def follow_warnings(self, events: Sequence[AuthorWarned]) -> None:
        database = self._database
        for event in events:
            if await is_owed(database.pool, GROUP, event):
                offer = await self._offer(event.community, event.warned)
                async with database.transaction() as tx:
                    if await tx.claim(GROUP, [event]):
                        _publish_offer(tx, event, offer)

    async def give_up(self, tx: Transaction, event: AuthorWarned) -> None:
        _publish_offer(tx, event, LATE)

    async def answer_check(self, request: RewritesRequested) -> Offer:
        """Make an offer by the deadline. Late work continues, and is cached for the next caller."""
        community, warned = request.community, request.warned
        if known := self._offers.get(community, warned):
            return known
        if self._making[community] >= _MAX_MAKING_FOR_EACH:
            return LATE
        with suppress(TimeoutError, UnavailableError):
            async with asyncio.timeout(request.expires_at - time.time() - _REPLY_SECONDS):
                if self._llm is None:
                    return await self._offer(community, warned)
                with suppress(TimeoutError):
                    async with asyncio.timeout(request.wanted_at - time.time() - _EDITS_SECONDS):
                        return await self._offer(community, warned)
                return await self._stand_in(community, warned)
        return LATE

    async def _stand_in(self, community: str, warned: WarnedText) -> Offer:
        case = await self._case(community, warned)
        check = partial(self._judge.check, community, warned, _EDITS_SECONDS / 2)
        edited = rewriter.refusal(case) or await rewriter.offer_edits(self._table, case, check)
        written = self._offers.get(community, warned)
        return written or edited.model_copy(update={"complete": False})

    async def _offer(self, community: str, warned: WarnedText) -> Offer:
        return self._offers.get(community, warned) or await self._calls.run(
            offer_key(community, warned), lambda: self._make(community, warned)
        )

    async def _make(self, community: str, warned: WarnedText) -> Offer:
        self._making[community] += 1
        try:
            with OFFER_SECONDS.time():
                check = partial(self._judge.check, community, warned, _LLM_VERDICT_SECONDS)
                result, offer = await self._decide(await self._case(community, warned), check)
        finally:
            self._making -= Counter({community: 1})
        OFFERS.labels(result).inc()
        self._offers.put(community, warned, offer)
        return offer

    async def _decide(self, case: Case, check: Check) -> tuple[str, Offer]:
        if refused := rewriter.refusal(case):
            return "refused", refused
        written = await offer_written(self._llm, case, check) if self._llm else Offer()
        if written.suggestions:
            return "written", written
        edited = await rewriter.offer_edits(self._table, case, check)
        offer = edited.model_copy(update={"complete": edited.complete and written.complete})
        return "edited" if offer.suggestions else "advice", offer

    async def _case(self, community: str, warned: WarnedText) -> Case:
        pool = self._database.pool
        definition = await load_definition(pool, community, warned.ruleset_version)
        return Case(warned, {rule.id: rule for rule in definition.rules})


def _publish_offer(tx: Transaction, event: AuthorWarned, offer: Offer) -> None:
    tx.publish_event(
        SuggestionsReady(
            community=event.community,
            comment_key=event.comment_key,
            revision=event.revision,
            offer=offer,
        )
    )
