"""Asks the LLM, sharing the answers to identical questions between workers."""

from redis.asyncio import Redis

from comity_core.domain.rules import Rule, Ruleset
from comity_core.domain.verdicts import Explanation, Verdict
from comity_core.events.judging import Subject
from comity_judge.assessment import Assessment
from comity_judge.judge import Case, Judge
from comity_judge.shared_answers import SharedAnswers


class Escalation:
    def __init__(self, judge: Judge, redis: Redis) -> None:
        self._judge = judge
        self._assessments = SharedAnswers(redis, Assessment)
        self._explanations = SharedAnswers(redis, Explanation)

    async def resolve(self, case: Case, *, is_draft: bool = False) -> Verdict:
        # A draft has no version of its own, so nothing tells its answers from another draft's.
        return await self._judge.resolve(case, None if is_draft else self._ask)

    async def explain(
        self, ruleset: Ruleset, subject: Subject, verdict: Verdict, *, is_draft: bool = False
    ) -> Explanation:
        if is_draft or not self._judge.has_llm:
            return await self._judge.explain(ruleset, subject, verdict)
        return await self._explanations.ask(
            ruleset.community,
            (self._answer_key(ruleset, subject), verdict.violations, verdict.unassessed),
            lambda: self._judge.explain(ruleset, subject, verdict),
        )

    async def _ask(self, case: Case, rule: Rule) -> Assessment:
        ruleset = case.prepared.ruleset
        question = self._answer_key(ruleset, case.subject), rule.id
        return await self._assessments.ask(
            ruleset.community, question, lambda: self._judge.ask(case, rule)
        )

    def _answer_key(self, ruleset: Ruleset, subject: Subject) -> tuple[object, ...]:
        """What an LLM answer depends on. Images are asked about separately."""
        model = self._judge.fingerprint
        return model, ruleset.community, ruleset.version, subject.digest(with_images=False).hex()
