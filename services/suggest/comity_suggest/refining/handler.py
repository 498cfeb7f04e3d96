"""Answering a moderator who waits for a refinement."""

import asyncio
from collections.abc import Sequence

from comity_core.domain.errors import UnavailableError
from comity_core.domain.refinements import Refinement
from comity_core.domain.rules import Ruleset
from comity_core.domain.verdicts import Verdict
from comity_core.events.judging import CheckItem
from comity_core.events.suggesting import RefinementRequested
from comity_core.llm import LlmClient
from comity_core.presets import load_presets
from comity_core.rpc.checks import JudgeClient
from comity_core.runtime.service import Service
from comity_core.runtime.threads import offload
from comity_core.storage.rulesets import load_definition
from comity_suggest.refining import findings
from comity_suggest.refining.llm_proposals import propose
from comity_suggest.refining.nearest import nearest_presets

_JUDGE_SECONDS = 15.0


class RefinementHandler:
    def __init__(self, service: Service, judge: JudgeClient, llm: LlmClient | None) -> None:
        self._service = service
        self._judge = judge
        self._llm = llm
        self._presets = load_presets(service.settings.presets_dir)

    async def refine(self, request: RefinementRequested) -> Refinement:
        draft, community, version = request.draft, request.community, request.ruleset_version
        definition = await load_definition(self._service.database.pool, community, version)
        others = [rule for rule in definition.rules if rule.id != draft.id and not rule.shadow]
        detectors = tuple(rule for rule in self._presets.values() if rule.head)
        presets = Ruleset(community=community, version=version, rules=detectors)
        by_presets, by_others, found = await asyncio.gather(
            self._verdicts(request, draft.violating, presets),
            self._verdicts(request, draft.allowed, None),
            offload(findings.examine, draft, others),
        )
        written = await propose(self._llm, draft, definition) if self._llm else None
        near = nearest_presets(draft, self._presets, list(by_presets.values()))
        return Refinement(
            findings=(*findings.overruled_examples(by_others, draft.id), *found),
            proposals=(*(written.proposals if written else ()), *near),
            failure=written.failure if written else None,
        )

    async def _verdicts(
        self, request: RefinementRequested, texts: Sequence[str], rules: Ruleset | None
    ) -> dict[str, Verdict]:
        """The judge's verdicts by text. Empty if the judge is unavailable."""
        items = [CheckItem(text=text) for text in texts]
        if not items:
            return {}
        try:
            verdicts = await self._judge.check(
                request.community,
                request.ruleset_version,
                items,
                _JUDGE_SECONDS,
                draft=rules,
                use_llm=False,
            )
        except UnavailableError:
            return {}
        return dict(zip(texts, verdicts, strict=True))
