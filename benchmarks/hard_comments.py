"""Model-labelled comments. The tests judge the hard ones; the others are only measured."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import yaml

from comity_core.presets import load_presets
from comity_judge.model import Model
from comity_judge.text.normalise import normalise


@dataclass(frozen=True, slots=True)
class Case:
    preset: str
    kind: str
    text: str
    flagged: bool


def cases(name: str = "hard_comments") -> list[Case]:
    presets = yaml.safe_load(Path(__file__).with_name(f"{name}.yaml").read_text(encoding="utf-8"))
    return [
        Case(preset, kind, text, outcome == "flagged")
        for preset, kinds in presets.items()
        for kind, outcomes in kinds.items()
        for outcome, texts in outcomes.items()
        for text in texts
    ]


def misjudged(model: Model, some: Sequence[Case]) -> list[Case]:
    readings = model.read([normalise(case.text) for case in some], [False] * len(some))
    presets = load_presets()
    return [
        case
        for case, reading in zip(some, readings, strict=True)
        if (reading.scores[case.preset] >= presets[case.preset].threshold) != case.flagged
    ]
