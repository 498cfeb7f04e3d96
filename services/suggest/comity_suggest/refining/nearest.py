"""The presets that come nearest to a draft rule. No I/O."""

from collections.abc import Mapping, Sequence

from comity_core.domain.refinements import DraftRule, Proposal
from comity_core.domain.rule_specs import RuleSpec
from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Verdict
from comity_suggest.refining.findings import subject_words
from comity_suggest.topics import topics_in

_MAX_PRESETS = 3
_MIN_NEARNESS = 0.5


def nearest_presets(
    draft: DraftRule, presets: Mapping[str, Rule], verdicts: Sequence[Verdict]
) -> list[Proposal]:
    """The presets most like a draft. `verdicts` are theirs, on its violating examples."""
    topics, words = topics_in(draft.text), subject_words(draft.text)

    def nearness(name: str) -> float:
        # Its name and its words find a preset that the operator added, which has no cues.
        shared = len(words & subject_words(presets[name].text)) / (len(words) + 1)
        named = name.replace("-", " ") in draft.text.lower().replace("-", " ")
        caught = sum(any(v.rule == name for v in each.violations) for each in verdicts)
        return len(set(topics.get(name, ()))) + named + shared + caught / max(len(verdicts), 1)

    scores = {name: nearness(name) for name in presets}
    near = sorted((n for n in presets if scores[n] > _MIN_NEARNESS), key=lambda n: -scores[n])
    return [_proposal(presets[name], draft) for name in near[:_MAX_PRESETS]]


def _proposal(preset: Rule, draft: DraftRule) -> Proposal:
    return Proposal(
        source="preset",
        note=f'The ready-made "{preset.id}" preset, which is near your draft. It was not written '
        "for it.",
        text=preset.text,
        violating=tuple(example.text for example in preset.examples if example.violates),
        allowed=tuple(example.text for example in preset.examples if not example.violates),
        rule=RuleSpec(preset=preset.id, id=draft.id or preset.id),
    )
