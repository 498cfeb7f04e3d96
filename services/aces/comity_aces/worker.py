"""Wires the ACES service."""

from collections.abc import Collection
from functools import partial

from comity_aces.handler import SWEEP_SECONDS, EvaluationHandler
from comity_aces.rewards import paying, statistics
from comity_core.domain.aces.results import Stage
from comity_core.events.evaluations import (
    STAGE_EVENTS,
    EvaluationRequested,
    EvaluationStopped,
)
from comity_core.events.tasks import ConsensusReached, TaskAnswered
from comity_core.llm import Budget, LlmClient
from comity_core.rpc.checks import JudgeClient
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.service import Service


async def wire(service: Service, stages: Collection[Stage], rewards: bool) -> None:
    subscribe = service.bus.subscribe
    llm = LlmClient.from_environment(Budget(service.database)) if 1 in stages else None
    if llm is not None:
        service.on_close(llm.close)
    judge = JudgeClient(service.bus, service.redis, service.instance)
    judge.register(service)
    handler = EvaluationHandler(service.database, service.spawn, judge, llm)
    if 1 in stages:
        give_up = handler.give_up_starting
        subscribe(
            Subscription(EvaluationRequested, "aces-1", handler.on_requested, give_up=give_up)
        )
        subscribe(Subscription(EvaluationStopped, "aces-1", handler.on_stopped, max_in_flight=2))
    for stage in stages:
        event, handle = STAGE_EVENTS[stage], handler.on_tasks_closed
        subscribe(Subscription(event, event.groups[0], handle, batch_size=64, max_in_flight=2))
    if stages:
        service.every(SWEEP_SECONDS, partial(handler.sweep, stages))
    if rewards:
        pay = partial(paying.on_answered, service.database)
        # One batch at a time keeps a member's days in order.
        subscribe(Subscription(TaskAnswered, paying.GROUP, pay, batch_size=32, max_in_flight=1))
        service.bus.react(ConsensusReached, paying.GROUP, statistics.on_consensus)
