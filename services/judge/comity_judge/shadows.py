"""Asking the LLM about a comment's shadow rules, after its verdict has gone out."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import ShadowEscalated
from comity_core.runtime.bus.outbox import is_owed
from comity_core.runtime.database import Database
from comity_judge import store
from comity_judge.comments import GROUP
from comity_judge.escalation import Escalation
from comity_judge.judge import Judge
from comity_judge.prepared_rulesets import PreparedRulesets
from comity_judge.teaching import confident_answers, pass_on


class ShadowHandler:
    def __init__(
        self, database: Database, judge: Judge, rulesets: PreparedRulesets, escalation: Escalation
    ) -> None:
        self._database = database
        self._judge = judge
        self._rulesets = rulesets
        self._escalation = escalation

    async def handle(self, events: Sequence[ShadowEscalated]) -> None:
        for event in events:
            if await is_owed(self._database.pool, GROUP, event):
                await self._ask(event)

    async def _ask(self, event: ShadowEscalated) -> None:
        prepared = await self._rulesets.for_judging(event.community, event.ruleset_version)
        case = await self._judge.examine(prepared, event.subject)
        case = replace(case, doubts=[rule for rule in case.doubts if rule.shadow])
        late = await self._escalation.resolve(case)
        revision = event.comment_key, event.revision
        async with self._database.transaction() as tx:
            if await tx.claim(GROUP, [event]) and (
                recorded := await store.judgement(tx.sql, *revision)
            ):
                # The rules may have been edited meanwhile.
                shadows = {rule.id for rule in prepared.ruleset.rules if rule.shadow}
                completed = _complete(recorded, late, shadows.intersection(recorded.deferred_rules))
                await store.amend_judgement(tx.sql, *revision, completed)
                pass_on(tx, event, confident_answers(case, late))


def _complete(recorded: Verdict, late: Verdict, rules: Collection[str]) -> Verdict:
    """Take these rules' findings from `late`, but keep violations that were found in images."""
    in_images = {each.rule for each in recorded.shadow_violations if not each.spans}
    taken = {rule for rule in rules if rule not in in_images}
    return recorded.model_copy(
        update={
            "scores": recorded.scores | {rule: late.scores[rule] for rule in taken},
            "shadow_violations": (
                *(each for each in recorded.shadow_violations if each.rule not in taken),
                *(each for each in late.shadow_violations if each.rule in taken),
            ),
            "unassessed": (
                *(each for each in recorded.unassessed if each.rule not in rules),
                *(each for each in late.unassessed if each.rule in rules),
            ),
        }
    )
