"""Wires the suggest service."""

from comity_core.events.suggesting import AuthorWarned, RefinementRequested, RewritesRequested
from comity_core.llm import Budget, LlmClient
from comity_core.rpc.checks import JudgeClient
from comity_core.rpc.requests import serve_requests
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.service import Service
from comity_suggest.judging import DraftJudge
from comity_suggest.refining.handler import RefinementHandler
from comity_suggest.rewrite_handler import GROUP, RewriteHandler


async def wire(service: Service) -> None:
    llm = LlmClient.from_environment(Budget(service.database))
    if llm is not None:
        service.on_close(llm.close)
    client = JudgeClient(service.bus, service.redis, service.instance)
    client.register(service)
    judge = DraftJudge(client)
    rewrites = RewriteHandler(service.database, judge, llm)
    rewrites.register(service)
    refinements = RefinementHandler(service, client, llm)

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
    serve_requests(service, RewritesRequested, rewrites.answer_check, at_once=256)
    serve_requests(service, RefinementRequested, refinements.refine, at_once=16)
