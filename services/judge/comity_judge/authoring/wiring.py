"""Subscribes the tools for writing rules. Each has its own stream, apart from live traffic."""

from comity_core.bus.consumer import Subscription
from comity_core.events.authoring import (
    BacktestStepRequested,
    FactsRequested,
    TrialRequested,
    TuningRequested,
    VariantsRequested,
)
from comity_core.inquiries import answer_inquiries
from comity_core.service import Service
from comity_judge.authoring.backtests import STEPS_AT_ONCE, BacktestDesk
from comity_judge.authoring.fact_finding import FactFinder
from comity_judge.authoring.pace import Pace
from comity_judge.authoring.playground import Playground
from comity_judge.authoring.tuning import EXPORTS_AT_ONCE, TuningDesk
from comity_judge.comments import GROUP
from comity_judge.escalation import Escalation
from comity_judge.judge import Judge
from comity_judge.prepared_rulesets import PreparedRulesets


def wire_authoring(
    service: Service, judge: Judge, rulesets: PreparedRulesets, escalation: Escalation
) -> None:
    pool, pace = service.database.pool, Pace(judge.llm_concurrency)
    backtests = BacktestDesk(service.database, judge, pace)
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
    tuning = TuningDesk(pool, judge, judge.llm, pace)
    answer_inquiries(service, TrialRequested, playground.try_out, at_once=16)
    answer_inquiries(service, FactsRequested, FactFinder(judge.llm, rulesets).find, at_once=2)
    answer_inquiries(service, TuningRequested, tuning.write, at_once=EXPORTS_AT_ONCE)
    answer_inquiries(service, VariantsRequested, tuning.vary, at_once=EXPORTS_AT_ONCE)
