"""The tiers at work on one text: the embedded ones in micro-batches, then the LLM."""

import asyncio
import hashlib
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, replace
from importlib.metadata import version
from typing import Self

import structlog
from pydantic import TypeAdapter

from comity_core.domain.rules import Rule, Ruleset
from comity_core.domain.verdicts import SHADOW_DEFERRED, Explanation, Verdict
from comity_core.events.judging import Examination, LlmProbed, Subject
from comity_core.llm import Budget, LlmClient, LlmError
from comity_core.runtime.threads import FairThreads, offload
from comity_judge import cascade
from comity_judge.assessment import KEPT, Assessment
from comity_judge.conditions.scope import in_circumstances
from comity_judge.embedded import EmbeddedJudge, Findings, Prepared
from comity_judge.extract import extract_explanation
from comity_judge.lanes import Lanes
from comity_judge.llm.explained import ask_explained
from comity_judge.llm.facts import relevant_facts
from comity_judge.llm.fast import ask_fast
from comity_judge.llm.question import Question

_EXAMPLES_IN_PROMPT = 6
_ASSESSMENTS = TypeAdapter(dict[str, Assessment])

log = structlog.get_logger()


@dataclass(frozen=True, slots=True)
class Case:
    """A text that the embedded tiers have examined."""

    prepared: Prepared
    subject: Subject
    assessments: cascade.Assessments
    # What the LLM is to be asked. Empty when there is no doubt, or no LLM.
    doubts: Sequence[Rule]
    languages: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        """The best answer so far: provisional while there are doubts."""
        awaited = [rule.id for rule in self.doubts]
        return cascade.conclude(
            self.prepared.ruleset,
            self.subject.text,
            self.assessments,
            awaited=awaited,
            languages=self.languages,
        )

    def deferring_shadows(self) -> Self:
        """The case without its doubts on shadow rules, which must not delay or fail a verdict."""
        deferred = {
            rule.id: replace(self.assessments[rule.id], unassessed=SHADOW_DEFERRED)
            for rule in self.doubts
            if rule.shadow
        }
        if not deferred:
            return self
        doubts = [rule for rule in self.doubts if not rule.shadow]
        return replace(self, assessments={**self.assessments, **deferred}, doubts=doubts)


class Judge:
    def __init__(self, embedded: EmbeddedJudge, llm: LlmClient | None) -> None:
        self.embedded = embedded
        self._llm = llm
        self.has_llm = llm is not None
        self.llm_concurrency = llm.settings.concurrency if llm else 1
        self.llm_sample_share = llm.settings.sample_share if llm else 0.0
        self.llm_learning_share = llm.settings.learning_share if llm else 1.0
        self.fingerprint = _fingerprint(embedded, llm)
        self._lanes = Lanes(embedded.examine)
        # Apart from other work, since learning can take minutes.
        self._learning = FairThreads("learning", threads=8, each=2)

    @classmethod
    def load(cls, budget: Budget | None = None) -> Self:
        """Load a judge, with the LLM that the environment names, if any."""
        llm = LlmClient.from_environment(budget)
        return cls(EmbeddedJudge.load(), llm)

    @property
    def llm(self) -> LlmClient | None:
        return self._llm

    async def close(self) -> None:
        if self._llm is not None:
            await self._llm.close()

    async def probe_llm(self) -> LlmProbed:
        if self._llm is None:
            return LlmProbed()
        probe = await self._llm.probe()
        return LlmProbed(model=self._llm.model, seconds=probe.seconds, failure=probe.failure)

    async def prepare(self, ruleset: Ruleset) -> Prepared:
        return await self._learning.run(self.embedded.prepare, ruleset)

    async def judge(self, prepared: Prepared, text: str, parent: str | None = None) -> Verdict:
        return await self.resolve(await self.examine(prepared, Subject(text=text, parent=parent)))

    async def examine(self, prepared: Prepared, subject: Subject, *, use_llm: bool = True) -> Case:
        async def read(text: str) -> Findings:
            if not text:  # It has images alone.
                return Findings(dict.fromkeys(prepared.judges, KEPT), ())
            return await self._lanes.assess(prepared, text)

        found = await in_circumstances(prepared.ruleset.rules, subject, read)
        escalates = use_llm and self.has_llm
        doubts = cascade.doubtful_rules(prepared.ruleset, found.assessments) if escalates else []
        return Case(prepared, subject, found.assessments, doubts, found.languages)

    def serialise(self, case: Case) -> Examination:
        """A case's findings as data, for `restore` in this judge or another."""
        return Examination(
            model=self.fingerprint,
            ruleset_version=case.prepared.ruleset.version,
            assessments=_ASSESSMENTS.dump_python(dict(case.assessments), mode="json"),
            languages=case.languages,
        )

    def restore(self, prepared: Prepared, subject: Subject, examination: Examination) -> Case:
        """Rebuild a case that was serialised under the same fingerprint and rules."""
        assessments = _ASSESSMENTS.validate_python(examination.assessments)
        doubts = cascade.doubtful_rules(prepared.ruleset, assessments)
        return Case(prepared, subject, assessments, doubts, examination.languages)

    async def resolve(
        self, case: Case, ask: Callable[[Case, Rule], Awaitable[Assessment]] | None = None
    ) -> Verdict:
        """The final verdict. `ask` replaces `self.ask`, for a caller that shares answers."""
        assessments = dict(case.assessments)
        failures: dict[str, str] = {}

        async def settle(rule: Rule) -> None:
            try:
                assessments[rule.id] = await (ask or self.ask)(case, rule)
            except LlmError as error:
                failures[rule.id] = str(error)

        await asyncio.gather(*map(settle, case.doubts))
        ruleset = case.prepared.ruleset
        return cascade.conclude(
            ruleset, case.subject.text, assessments, failures=failures, languages=case.languages
        )

    async def ask(self, case: Case, rule: Rule) -> Assessment:
        """Put one of a case's doubts to the LLM."""
        assert self._llm is not None, "a case has doubts only when there is an LLM"
        return await ask_fast(self._llm, await self.question(case, rule))

    async def question(self, case: Case, rule: Rule) -> Question:
        """What the fast track is asked about a case. Tuning data is made from it too."""
        return await offload(self._question, case, rule)

    def _question(self, case: Case, rule: Rule) -> Question:
        ruleset = case.prepared.ruleset
        text = self.embedded.as_read(case.prepared, rule.id, case.subject.text)
        examples = self.embedded.similar_examples(case.prepared, rule.id, text, _EXAMPLES_IN_PROMPT)
        context = case.subject.parent, rule.text
        facts = relevant_facts(ruleset.facts, text, context, self.embedded.similarity)
        return Question(
            rule=rule,
            text=text,
            parent=case.subject.parent,
            earlier=case.subject.earlier,
            examples=examples,
            facts=facts,
            description=ruleset.description,
            focus=case.assessments[rule.id].spans,
        )

    async def explain(self, ruleset: Ruleset, subject: Subject, verdict: Verdict) -> Explanation:
        """The LLM's explanation or, failing that, one extracted from the text."""
        # The explained track reads text alone, so it would overlook what is wrong with an image.
        in_image = any(image.violates for image in verdict.images)
        acting = [
            r for r in ruleset.rules if not r.shadow and r.applies_under(subject.circumstances)
        ]
        if self._llm is not None and acting and subject.text and not in_image:
            at_issue = {each.rule for each in verdict.violations}
            at_issue.update(each.rule for each in verdict.unassessed)
            rules = [rule for rule in acting if rule.id in at_issue] or acting
            focus = [span for violation in verdict.violations for span in violation.spans]
            try:
                return await ask_explained(self._llm, subject.text, subject.parent, rules, focus)
            except LlmError as error:
                log.warning("no explanation from the LLM", exc_info=error)
        return await extracted_explanation(subject, verdict)


async def extracted_explanation(subject: Subject, verdict: Verdict) -> Explanation:
    return await offload(extract_explanation, subject.text, verdict.violations)


def _fingerprint(embedded: EmbeddedJudge, llm: LlmClient | None) -> str:
    """An id of the models, which changes whenever a verdict might."""
    parts = (version("comity"), embedded.fingerprint, llm and (llm.settings.base_url, llm.model))
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]
