"""Collecting the LLM's answers as examples, and sampling how often it disagrees with the model."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random

from prometheus_client import Counter

from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import CommentSubmitted
from comity_core.events.learning import LlmAnswer, LlmAnswered
from comity_core.runtime.database import Transaction
from comity_core.runtime.service import Service
from comity_core.runtime.work_context import WorkContext, set_work_context
from comity_judge.escalation import Escalation
from comity_judge.judge import Case
from comity_judge.learning.reader import MAX_EXAMPLE_CHARS

_CONFIDENT = 0.9
# A shorter reply takes its meaning from its parent, which an example does not keep.
_MIN_REPLY_CHARS = 60
_MAX_SAMPLES_IN_FLIGHT = 2

_SAMPLES = Counter(
    "comity_drift_samples",
    "Sure answers of the embedded model that were put to the LLM anyway, by what it said.",
    ["outcome"],
)
_AGREED, _MISSED, _FALSE_ALARM, _UNDECIDED = map(
    _SAMPLES.labels, ("agreed", "missed", "false_alarm", "undecided")
)


def confident_answers(case: Case, verdict: Verdict) -> list[LlmAnswer]:
    """The LLM's answers on a case's doubtful rules, where it was confident."""
    if verdict.failure:
        return []
    scores = [(rule, verdict.scores[rule.id]) for rule in case.doubts]
    return [
        LlmAnswer(rule=rule.id, rule_text=rule.text, violates=score >= rule.threshold)
        for rule, score in scores
        if (score if score >= rule.threshold else 1 - score) >= _CONFIDENT
    ]


def pass_on(tx: Transaction, event: CommentSubmitted, answers: Sequence[LlmAnswer]) -> None:
    """Offer the answers as examples, if the text alone accounts for them."""
    shortest = _MIN_REPLY_CHARS if event.subject.parent else 0
    if answers and shortest <= len(event.subject.text) <= MAX_EXAMPLE_CHARS:
        tx.publish_event(
            LlmAnswered(
                correlation_id=event.correlation_id,
                community=event.community,
                comment_key=event.comment_key,
                revision=event.revision,
                answers=tuple(answers),
            )
        )


class DriftSampler:
    """Asks the LLM about a few comments that needed no LLM. Their verdicts do not wait for it."""

    def __init__(
        self, service: Service, escalation: Escalation, share: float, random: Random
    ) -> None:
        self._service = service
        self._escalation = escalation
        self._share = share
        self._random = random
        self._in_flight = 0

    def consider(self, event: CommentSubmitted, case: Case) -> None:
        if self._random.random() >= self._share or self._in_flight >= _MAX_SAMPLES_IN_FLIGHT:
            return
        if rules := _settled_by_the_model(case):
            self._in_flight += 1
            self._service.spawn(self._examine(event, case, self._random.choice(rules)))

    async def _examine(self, event: CommentSubmitted, case: Case, rule: Rule) -> None:
        set_work_context(WorkContext(event.community))
        doubted = replace(case, doubts=[rule])
        try:
            answers = confident_answers(doubted, await self._escalation.resolve(doubted))
        finally:
            self._in_flight -= 1
        if not answers:
            _UNDECIDED.inc()
        elif answers[0].violates == case.assessments[rule.id].violates:
            _AGREED.inc()
        else:
            (_MISSED if answers[0].violates else _FALSE_ALARM).inc()
            async with self._service.database.transaction() as tx:
                pass_on(tx, event, answers)


def _settled_by_the_model(case: Case) -> list[Rule]:
    found = [(rule, case.assessments[rule.id]) for rule in case.prepared.ruleset.rules]
    found = [(rule, own) for rule, own in found if rule.learns and own.in_text]
    return [rule for rule, own in found if own.sure and own.tier == "model" and not own.by_human]
