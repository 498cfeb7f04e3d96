"""When a text that resembles an example should take its label."""

from collections.abc import Mapping

from comity_judge.assessment import Assessment
from comity_judge.learning.adapted_preset import AdaptedPreset
from comity_judge.learning.custom_rule import CustomRule
from comity_judge.learning.example_index import NearCopy
from comity_judge.learning.features import ReadText

# An edit that moves the score this far against the example's label has changed the meaning.
_MAX_DRIFT_LOG_ODDS = 2.0
_OFFENSIVE_EDIT_LOG_ODDS = -0.5


def texts_to_check(copy: NearCopy) -> list[str]:
    """What the model must read, besides the text, before `follow` can decide."""
    if not copy.difference.added and not copy.difference.removed:
        return []
    return [text for text in (copy.example.text, _telling_edit(copy)) if text]


def follow(
    copy: NearCopy,
    learner: AdaptedPreset | CustomRule,
    text: ReadText,
    checked: Mapping[str, ReadText],
) -> Assessment | None:
    """The example's label, or None if the edit may be the very thing that matters."""
    violates = copy.example.violates
    if texts_to_check(copy):
        drift = learner.log_odds(text) - learner.log_odds(checked[copy.example.text])
        if (-drift if violates else drift) > _MAX_DRIFT_LOG_ODDS:
            return None
        # A score that is already near 1 cannot rise, so an added insult is also read by itself.
        edit = _telling_edit(copy)
        is_head = isinstance(learner, AdaptedPreset)
        if edit and is_head and learner.log_odds(checked[edit]) > _OFFENSIVE_EDIT_LOG_ODDS:
            return None
    if copy.pasted and isinstance(learner, CustomRule) and learner.on_topic:
        return None
    if copy.difference.edits and text.language == "other":
        return None
    swapped = copy.difference.edits > 0 and bool(copy.difference.removed)
    sure = not swapped and not copy.pasted
    return Assessment(float(violates), violates, sure, "model", (copy.span,) if violates else ())


def _telling_edit(copy: NearCopy) -> str:
    """The words taken out of a violation, or put into an allowed text."""
    return " ".join(copy.difference.removed if copy.example.violates else copy.difference.added)
