"""Subscribes the tools for writing rules. Each has its own stream, apart from live traffic."""

from comity_core.events.authoring import (
    BacktestStepRequested,
    FactsRequested,
    TrialRequested,
    TuningRequested,
    VariantsRequested,
)
from comity_core.rpc.requests import serve_requests
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.service import Service
from comity_judge.authoring.backtests import STEPS_AT_ONCE, BacktestHandler
from comity_judge.authoring.fact_finding import FactFinder
from comity_judge.authoring.pace import Pace
from comity_judge.authoring.playground import Playground
from comity_judge.authoring.tuning import EXPORTS_AT_ONCE, TuningHandler
from comity_judge.comments import GROUP
from comity_judge.escalation import Escalation
from comity_judge.judge import Judge
from comity_judge.prepared_rulesets import PreparedRulesets


def wire_authoring(
    service: Service, judge: Judge, rulesets: PreparedRulesets, escalation: Escalation
) -> None:
    pool, pace = service.database.pool, Pace(judge.llm_concurrency)
    backtests = BacktestHandler(service.database, judge, pace)
    service.bus.subscribe(
        Subscription(
            BacktestStepRequested,
            GROUP,
            backtests.handle,
            max_in_flight=STEPS_AT_ONCE,
            give_up=backtests.give_up,
        )
    )
    playground = Playground(pool, judge, escalation)
    tuning = TuningHandler(pool, judge, judge.llm, pace)
    serve_requests(service, TrialRequested, playground.try_out, at_once=16)
    serve_requests(service, FactsRequested, FactFinder(judge.llm, rulesets).find, at_once=2)
    serve_requests(service, TuningRequested, tuning.write, at_once=EXPORTS_AT_ONCE)
    serve_requests(service, VariantsRequested, tuning.vary, at_once=EXPORTS_AT_ONCE)
