"""Which measure each of Perspective's attributes is, and what feedback on them means. No I/O."""

from collections.abc import Mapping

from comity_core.domain.errors import InvalidInputError
from comity_gateway.api.drop_in.measures import Measure, Measures
from comity_gateway.api.drop_in.perspective.models import AttributeScores

ATTRIBUTES = {
    "TOXICITY": "toxicity",
    "SEVERE_TOXICITY": "severe-toxicity",
    "IDENTITY_ATTACK": "hate",
    "INSULT": "civility",
    "PROFANITY": "profanity",
    "THREAT": "threats",
    "SEXUALLY_EXPLICIT": "sexual",
    "SPAM": "spam",
}
# Coral reports a moderator's decision under these names, and does not say which rule was broken.
APPROVED, DELETED = "APPROVED", "DELETED"


def find(measures: Measures, attribute: str, *, foreign: bool = False) -> Measure | None:
    # A version, as in TOXICITY@6, named one of Perspective's own models.
    name = attribute.partition("@")[0]
    if known := ATTRIBUTES.get(name.removesuffix("_EXPERIMENTAL")):
        return measures.named(known, foreign=foreign)
    exact = [rule for rule in measures.rules if rule.id == name]
    alike = [rule for rule in measures.rules if _shouted(rule.id) == _shouted(name)]
    return next(map(measures.custom, exact or alike), None)


def unknown(field: str, attribute: str, measures: Measures) -> InvalidInputError:
    known = dict.fromkeys([*ATTRIBUTES, *(_shouted(rule.id) for rule in measures.rules)])
    return InvalidInputError(
        field, f"Unknown requested attribute: {attribute[:100]}; choose from {', '.join(known)}"
    )


def read_feedback(
    measures: Measures, suggested: Mapping[str, AttributeScores]
) -> tuple[dict[str, bool], bool]:
    """Which of the community's rules the comment breaks or keeps, and whether it is removed."""
    labels: dict[str, bool] = {}
    said = {attribute: _says_yes(attribute, scores) for attribute, scores in suggested.items()}
    approved, deleted = said.pop(APPROVED, None), said.pop(DELETED, None)
    if approved:
        labels = {rule.id: False for rule in measures.rules}
    for attribute, yes in said.items():
        if (measure := find(measures, attribute)) is None:
            raise unknown("attributeScores", attribute, measures)
        if measure.own is not None:
            labels[measure.own.id] = yes or labels.get(measure.own.id, False)
    if not labels and approved is None and deleted is None:
        raise InvalidInputError(
            "attributeScores", f"the community has no rule that {min(said)} could teach; add one"
        )
    return labels, bool(deleted) or approved is False or any(said.values())


def _says_yes(attribute: str, scores: AttributeScores) -> bool:
    given = [scores.summary_score] if scores.summary_score else []
    if not (given := given or [span.score for span in scores.span_scores or ()]):
        raise InvalidInputError("attributeScores", f"{attribute[:100]} has no score")
    return max(score.value for score in given) >= 0.5


def _shouted(name: str) -> str:
    return name.upper().replace("-", "_").replace(".", "_")
