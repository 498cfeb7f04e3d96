"""Making offers: for warned comments, and for checks whose caller is waiting."""

import asyncio
import time
from collections.abc import Sequence
from functools import partial

from comity_core.batching import SharedCalls
from comity_core.bus.outbox import is_owed
from comity_core.database import Transaction
from comity_core.errors import UnavailableError
from comity_core.events.suggesting import (
    AuthorWarned,
    Offer,
    RewritesOffered,
    RewritesRequested,
    SuggestionsReady,
    WarnedText,
)
from comity_core.llm import LlmClient
from comity_core.offers import OfferCache, offer_key
from comity_core.rulesets import load_definition
from comity_core.service import Service
from comity_suggest import rewriter
from comity_suggest.editing.table import Table
from comity_suggest.judging import DraftJudge
from comity_suggest.llm_rewrites import offer_written
from comity_suggest.metrics import OFFER_SECONDS, OFFERS
from comity_suggest.rewriter import Case, Check

GROUP = "suggest"

_LLM_VERDICT_SECONDS = 30.0
# A check's LLM gets this long before edits are made to stand in, and as long again to judge those.
_HASTE_SECONDS = 0.5


class RewriteDesk:
    def __init__(self, service: Service, judge: DraftJudge, llm: LlmClient | None) -> None:
        self._service = service
        self._judge = judge
        self._llm = llm
        self._table = Table.load()
        self._offers = OfferCache(service)
        self._calls = SharedCalls[Offer]()

    async def follow_warnings(self, events: Sequence[AuthorWarned]) -> None:
        database = self._service.database
        for event in events:
            if await is_owed(database.pool, GROUP, event):
                offer = await self._offer(event.community, event.warned)
                async with database.transaction() as tx:
                    if await tx.claim(GROUP, [event]):
                        _announce(tx, event, offer)

    async def give_up(self, tx: Transaction, event: AuthorWarned) -> None:
        _announce(tx, event, rewriter.UNCHECKED)

    async def answer_checks(self, requests: Sequence[RewritesRequested]) -> None:
        for request in requests:
            if request.expires_at > time.time():
                await self._answer(request)

    async def _answer(self, request: RewritesRequested) -> None:
        community, warned = request.community, request.warned
        work = asyncio.create_task(self._offer(community, warned))
        try:
            if self._llm and not (await asyncio.wait([work], timeout=_HASTE_SECONDS))[0]:
                case = await self._case(community, warned)
                check = partial(self._judge.check, community, warned, _HASTE_SECONDS)
                edited = rewriter.refusal(case) or await rewriter.offer_edits(
                    self._table, case, check
                )
                await self._reply(request, edited.model_copy(update={"complete": False}), False)
            await self._reply(request, await work, True)
        except UnavailableError:
            await self._reply(request, rewriter.UNCHECKED, True)
        finally:
            work.cancel()

    async def _reply(self, request: RewritesRequested, offer: Offer, final: bool) -> None:
        reply = RewritesOffered(request_id=request.id, offer=offer, final=final)
        await self._service.signals.send(reply, to=request.reply_to)

    async def _offer(self, community: str, warned: WarnedText) -> Offer:
        return self._offers.get(community, warned) or await self._calls.run(
            offer_key(community, warned), lambda: self._make(community, warned)
        )

    async def _make(self, community: str, warned: WarnedText) -> Offer:
        with OFFER_SECONDS.time():
            check = partial(self._judge.check, community, warned, _LLM_VERDICT_SECONDS)
            result, offer = await self._decide(await self._case(community, warned), check)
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
        pool = self._service.database.pool
        definition = await load_definition(pool, community, warned.ruleset_version)
        return Case(warned, {rule.id: rule for rule in definition.rules})


def _announce(tx: Transaction, event: AuthorWarned, offer: Offer) -> None:
    tx.announce(
        SuggestionsReady(
            community=event.community,
            comment_key=event.comment_key,
            revision=event.revision,
            offer=offer,
        )
    )
