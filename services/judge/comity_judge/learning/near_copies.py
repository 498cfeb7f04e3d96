"""When a text that resembles an example should take its label."""

from dataclasses import replace

from comity_judge.assessment import Assessment
from comity_judge.learning.adapted_preset import AdaptedPreset
from comity_judge.learning.custom_rule import CustomRule
from comity_judge.learning.example_index import ExampleIndex, NearCopy, Query
from comity_judge.learning.reader import MAX_EXAMPLE_CHARS, ReadText

Learner = AdaptedPreset | CustomRule

# An edit that moves the score this far against the example's label has changed the meaning.
_MAX_DRIFT_LOG_ODDS = 2.0
_OFFENSIVE_EDIT_LOG_ODDS = -0.5


def assess_with_examples(
    learner: Learner, index: ExampleIndex, query: Query, text: ReadText
) -> Assessment:
    copy = index.near_copy(query)
    if copy is not None and _still_holds(copy, learner, text):
        violates = copy.example.violates
        swapped = copy.difference.edits > 0 and bool(copy.difference.removed)
        sure = not swapped and not copy.pasted
        spans = (text.normalised.span(*copy.place),) if violates or not sure else ()
        by_human = copy.example.origin not in ("preset", "llm")
        return Assessment(float(violates), violates, sure, "model", spans, by_human=by_human)

    assessment = learner.assess(text)
    if assessment.violates or _needs_the_whole(learner):
        return assessment
    # An allowed example draws the score down, and would hide whatever is added to it.
    added = [
        (start, end) for start, end in index.additions(query) if end - start < MAX_EXAMPLE_CHARS
    ]
    for place, part in zip(added, text.parts(added), strict=True):
        if (own := learner.assess(part)).violates:
            return replace(own, spans=(text.normalised.span(*place),))
    return assessment


def _still_holds(copy: NearCopy, learner: Learner, text: ReadText) -> bool:
    """Whether the example's label still applies to its near-copy.

    False if the edit may be the very thing that matters.
    """
    difference, violates = copy.difference, copy.example.violates
    if copy.pasted:
        return not _needs_the_whole(learner)
    if not difference.added and not difference.removed:
        return True
    if difference.edits and text.in_unknown_language:
        return False
    # The words taken out of a violation, or put into an allowed text.
    telling = " ".join(difference.removed if violates else difference.added)
    original, edit = text.reader.read([copy.example.text, telling], embed=learner.embeds)
    drift = learner.log_odds(text) - learner.log_odds(original)
    if difference.edits and (-drift if violates else drift) > _MAX_DRIFT_LOG_ODDS:
        return False
    # A score that is already near 1 cannot rise, so the edit is also read by itself.
    if isinstance(learner, AdaptedPreset) and telling:
        offends = learner.log_odds(edit) > _OFFENSIVE_EDIT_LOG_ODDS
        return not offends and not learner.assess(edit).violates
    return not (difference.edits and telling and learner.assess(edit).violates)


def _needs_the_whole(learner: Learner) -> bool:
    """Whether the learner is an on-topic rule, which cannot judge a post by one passage."""
    return isinstance(learner, CustomRule) and learner.on_topic
