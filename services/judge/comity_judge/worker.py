"""Wires the judge service."""

from collections.abc import Sequence

from comity_core.bus.consumer import Subscription
from comity_core.checks import JudgeStarted
from comity_core.events.judging import (
    CheckRequested,
    CommentEscalated,
    CommentSubmitted,
    ExplanationRequested,
    RulesetChanged,
    RulesetLearned,
)
from comity_core.service import Service
from comity_judge import store
from comity_judge.checks import CheckDesk
from comity_judge.comments import GROUP, CommentDesk
from comity_judge.escalation import Escalation
from comity_judge.judge import Judge
from comity_judge.prepared_rulesets import PreparedRulesets


async def wire(service: Service) -> None:
    judge = Judge.load()
    service.on_close(judge.close)
    rulesets = PreparedRulesets(judge, service.database.pool)
    escalation = Escalation(judge, service.redis)
    checks = CheckDesk(service, judge, rulesets, escalation)
    comments = CommentDesk(service.database, judge, rulesets, escalation)

    async def learn(events: Sequence[RulesetChanged]) -> None:
        for event in events:
            prepared = await rulesets.at_least(event.community, event.version)
            async with service.database.transaction() as tx:
                await tx.claim(GROUP, [event])
                await store.save_readiness(
                    tx.sql, event.community, prepared.ruleset.version, prepared.readiness
                )
                tx.signal(RulesetLearned(community=event.community))

    subscribe = service.bus.subscribe
    subscribe(Subscription(CheckRequested, GROUP, checks.handle, batch_size=32, max_in_flight=64))
    subscribe(
        Subscription(
            CommentSubmitted,
            GROUP,
            comments.judge_submitted,
            batch_size=64,
            max_in_flight=128,
            give_up=comments.give_up,
        )
    )
    # No more than the LLM takes at once: the rest wait in the stream, where no deadline runs and
    # another worker can take them.
    subscribe(
        Subscription(
            CommentEscalated,
            GROUP,
            comments.judge_escalated,
            max_in_flight=judge.llm_concurrency,
            give_up=comments.give_up,
        )
    )
    subscribe(Subscription(ExplanationRequested, GROUP, comments.explain, max_in_flight=4))
    subscribe(Subscription(RulesetChanged, GROUP, learn, max_in_flight=4))
    await service.signals.send(JudgeStarted(model=judge.fingerprint))
