"""Whether a custom rule can be judged without an LLM, and what to tell its moderators."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from comity_core.domain.rules import Example, LearnedWord, Readiness
from comity_judge.learning.validation import auc_error

_MIN_EXAMPLES_EACH_WAY = 5
_MIN_AUC = 0.75
_MIN_AUC_LESS_ERROR = 0.7
_MIN_CAUGHT_SHARE = 0.3
_GOOD_AUC = 0.95
_LOPSIDED_RATIO = 3
_UNTIL_READY = (
    "Until then it goes to the LLM, if one is set; with none, it acts only on near-copies of its "
    "violating examples."
)


@dataclass(frozen=True, slots=True)
class Trial:
    """How a rule does on its own examples, when they are left out."""

    auc: float
    # The share of the violating ones that stand out from everyday comments.
    caught: float


def always_ready(
    basis: Literal["matchers", "preset"],
    examples: Sequence[Example],
    words: tuple[LearnedWord, ...] = (),
) -> Readiness:
    violating = sum(example.violates for example in examples)
    allowed = len(examples) - violating
    return Readiness(
        ready=True,
        basis=basis,
        violating_examples=violating,
        allowed_examples=allowed,
        learned_words=words,
    )


def _evidence(examples: Sequence[Example]) -> tuple[float, float]:
    """The weight of the community's own violating and allowed examples."""
    own = [example for example in examples if example.origin != "preset"]
    return (
        sum(min(example.weight, 1) for example in own if example.violates),
        sum(min(example.weight, 1) for example in own if not example.violates),
    )


def assess_readiness(
    examples: Sequence[Example],
    trial: Trial | None,
    *,
    on_topic: bool,
    has_subject: bool,
    preset: str | None,
) -> Readiness:
    """Decide whether a custom rule is ready, and write the advice for its moderators.

    `preset` names a preset that detects much the same as the rule.
    """
    violating, allowed = _evidence(examples)
    obstacle = _obstacle(trial, violating, allowed)
    if obstacle:
        advice = [f"Not ready: {obstacle}", _UNTIL_READY]
        if preset:
            advice.append(f'The "{preset}" preset covers similar ground and needs no examples.')
    elif trial and trial.auc < _GOOD_AUC:
        advice = ["Ready, but expect mistakes on close cases.", _what_to_add(violating, allowed)]
    else:
        advice = ["Ready. Rulings on its mistakes will keep improving it."]
    if on_topic and not has_subject:
        advice.append("Name the topic in the rule's text or in the community's description.")
    return Readiness(
        ready=obstacle is None,
        basis="near-copies" if obstacle else "topic" if on_topic else "examples",
        violating_examples=sum(example.violates for example in examples),
        allowed_examples=sum(not example.violates for example in examples),
        auc=round(trial.auc, 3) if trial else None,
        advice=" ".join(advice),
    )


def _obstacle(trial: Trial | None, violating: float, allowed: float) -> str | None:
    if trial is None or min(violating, allowed) < _MIN_EXAMPLES_EACH_WAY:
        return f"add at least {_missing(violating, allowed)}."
    doubt = auc_error(trial.auc, violating, allowed)
    if trial.auc < _MIN_AUC or trial.auc - doubt < _MIN_AUC_LESS_ERROR:
        return (
            f"its examples are not yet told apart reliably (AUC {trial.auc:.2f}). "
            f"{_what_to_add(violating, allowed)} Check for mislabelled ones, and split a rule "
            "that covers several things."
        )
    if trial.caught < _MIN_CAUGHT_SHARE:
        return (
            "its violating examples look too much like everyday comments. Add more of them, and "
            "some ordinary comments as allowed examples."
        )
    return None


def _missing(violating: float, allowed: float) -> str:
    counts = {
        label: math.ceil(_MIN_EXAMPLES_EACH_WAY - weight)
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
