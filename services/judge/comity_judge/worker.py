"""Wires the judge service."""

import asyncio
from collections import defaultdict
from collections.abc import Sequence
from random import Random

from comity_core.events.judging import (
    CheckRequested,
    CommentEscalated,
    CommentSubmitted,
    ExplanationRequested,
    ImagesSubmitted,
    LlmProbeRequested,
    RulesetChanged,
    RulesetLearned,
    ShadowEscalated,
)
from comity_core.llm import Budget
from comity_core.rpc.checks import JudgeStarted
from comity_core.runtime.bus.consumer import Subscription
from comity_core.runtime.erasure import MemberErased
from comity_core.runtime.service import Service
from comity_judge.authoring.wiring import wire_authoring
from comity_judge.checks import CheckHandler
from comity_judge.comments import GROUP, CommentHandler
from comity_judge.escalation import Escalation
from comity_judge.images.examiner import ImageExaminer
from comity_judge.judge import Judge
from comity_judge.prepared_rulesets import PreparedRulesets
from comity_judge.shadows import ShadowHandler
from comity_judge.slang.scanning import SlangScanner
from comity_judge.teaching import DriftSampler


async def wire(service: Service) -> None:
    judge = Judge.load(Budget(service.database))
    service.on_close(judge.close)
    rulesets = PreparedRulesets(judge, service)
    escalation = Escalation(judge, service.redis)
    images = ImageExaminer(service, judge, escalation)
    checks = CheckHandler(service, judge, rulesets, escalation, images)
    sampler = DriftSampler(service, escalation, judge.llm_sample_share, Random())
    comments = CommentHandler(service.database, judge, rulesets, escalation, sampler, images)
    shadows = ShadowHandler(service.database, judge, rulesets, escalation)

    async def learn(events: Sequence[RulesetChanged]) -> None:
        bursts = defaultdict(list)
        for event in events:
            bursts[event.community].append(event)
        await asyncio.gather(*map(learn_burst, bursts.values()))

    async def learn_burst(burst: Sequence[RulesetChanged]) -> None:
        community = burst[0].community
        await rulesets.follow(community, max(each.version for each in burst))
        async with service.database.transaction() as tx:
            await tx.claim(GROUP, burst)
            tx.broadcast(RulesetLearned(community=community))

    SlangScanner(service.database.pool).register(service)

    async def probe_llm() -> None:
        await service.signals.send(await judge.probe_llm())

    service.signals.on(LlmProbeRequested, lambda _: service.spawn(probe_llm()))
    service.signals.on(MemberErased, lambda _: judge.embedded.forget_unused())
    subscribe = service.bus.subscribe
    subscribe(
        Subscription(
            CheckRequested, GROUP, checks.handle, batch_size=32, max_in_flight=1_024, apart=True
        )
    )
    subscribe(
        Subscription(
            CommentSubmitted,
            GROUP,
            comments.judge_submitted,
            batch_size=64,
            max_in_flight=128,
            give_up=comments.give_up,
            fair=True,
            # One may be an essay, or wait for a rule to be learned.
            apart=True,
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
            fair=True,
        )
    )
    subscribe(
        Subscription(
            ImagesSubmitted,
            GROUP,
            comments.judge_escalated,
            max_in_flight=2,
            give_up=comments.give_up,
            fair=True,
        )
    )
    subscribe(
        Subscription(ExplanationRequested, GROUP, comments.explain, max_in_flight=4, fair=True)
    )
    subscribe(Subscription(ShadowEscalated, GROUP, shadows.handle, max_in_flight=2, fair=True))
    subscribe(
        Subscription(RulesetChanged, GROUP, learn, batch_size=64, max_in_flight=128, fair=True)
    )
    wire_authoring(service, judge, rulesets, escalation)
    await service.signals.send(JudgeStarted(model=judge.fingerprint))
