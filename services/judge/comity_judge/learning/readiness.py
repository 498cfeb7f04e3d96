"""Whether a custom rule can be judged without an LLM, and what to tell its moderators."""

import math
from collections.abc import Sequence

from comity_core.rules import Example, Readiness
from comity_judge.learning.validation import auc_error

MIN_EXAMPLES_EACH_WAY = 6
_MIN_AUC = 0.8
_MIN_AUC_LESS_ERROR = 0.75
_GOOD_AUC = 0.95
_LOPSIDED_RATIO = 3
_UNTIL_READY = (
    "Until then it goes to the LLM, if one is set; with none, it acts only on near-copies of its "
    "violating examples."
)


def count_labels(examples: Sequence[Example]) -> dict[str, int]:
    violating = sum(example.violates for example in examples)
    return {"violating_examples": violating, "allowed_examples": len(examples) - violating}


def evidence(examples: Sequence[Example]) -> tuple[float, float]:
    """The weight of the community's own violating and allowed examples."""
    own = [example for example in examples if example.origin != "preset"]
    return (
        sum(min(example.weight, 1) for example in own if example.violates),
        sum(min(example.weight, 1) for example in own if not example.violates),
    )


def assess_readiness(
    examples: Sequence[Example], auc: float | None, *, on_topic: bool, has_subject: bool
) -> Readiness:
    violating, allowed = evidence(examples)
    ready = False
    if auc is None or min(violating, allowed) < MIN_EXAMPLES_EACH_WAY:
        advice = f"Not ready: add at least {_missing(violating, allowed)}. {_UNTIL_READY}"
    elif auc < _MIN_AUC or auc - auc_error(auc, violating, allowed) < _MIN_AUC_LESS_ERROR:
        advice = (
            f"Not ready: its examples are not yet told apart reliably (AUC {auc:.2f}). "
            f"{_what_to_add(violating, allowed)} Check for mislabelled ones, and split a rule "
            f"that covers several things. {_UNTIL_READY}"
        )
    else:
        ready = True
        advice = "Ready. Rulings on its mistakes will keep improving it."
        if auc < _GOOD_AUC:
            advice = (
                f"Ready, but expect mistakes on close cases. {_what_to_add(violating, allowed)}"
            )
    if on_topic and not has_subject:
        advice += " Name the topic in the rule's text or in the community's description."
    learned_from = "topic" if on_topic else "examples"
    return Readiness.model_validate(
        {
            "ready": ready,
            "basis": learned_from if ready else "near-copies",
            "auc": None if auc is None else round(auc, 3),
            "advice": advice,
            **count_labels(examples),
        }
    )


def _missing(violating: float, allowed: float) -> str:
    counts = {
        label: math.ceil(MIN_EXAMPLES_EACH_WAY - weight)
        for label, weight in (("violating", violating), ("allowed", allowed))
    }
    return " and ".join(
        f"{count} more {label} example{'s' * (count > 1)}"
        for label, count in counts.items()
        if count > 0
    )


def _what_to_add(violating: float, allowed: float) -> str:
    if allowed > _LOPSIDED_RATIO * violating:
        return "Add more violating examples, in varied words."
    if violating > _LOPSIDED_RATIO * allowed:
        return "Add more allowed examples, above all ones that look like violations."
    return "Add examples of both kinds that lie close to the line."
