"""Wires the suggest service."""

from comity_core.bus.consumer import Subscription
from comity_core.events.suggesting import AuthorWarned, RefinementRequested, RewritesRequested
from comity_core.inquiries import answer_inquiries
from comity_core.llm import Budget, LlmClient
from comity_core.service import Service
from comity_suggest.judging import DraftJudge
from comity_suggest.refining.desk import RefinementDesk
from comity_suggest.rewrite_desk import GROUP, RewriteDesk


async def wire(service: Service) -> None:
    llm = LlmClient.from_environment(Budget(service.database))
    if llm is not None:
        service.on_close(llm.close)
    judge = DraftJudge(service)
    rewrites = RewriteDesk(service, judge, llm)
    refinements = RefinementDesk(service, judge.client, llm)

    # Few at once: a backlog of comments must leave room for the checks that someone waits on.
    service.bus.subscribe(
        Subscription(
            AuthorWarned,
            GROUP,
            rewrites.follow_warnings,
            max_in_flight=4,
            give_up=rewrites.give_up,
            fair=True,
        )
    )
    answer_inquiries(service, RewritesRequested, rewrites.answer_check, at_once=256)
    answer_inquiries(service, RefinementRequested, refinements.refine, at_once=16)
