"""Why a comment waits for a moderator, how urgently, and what ends the wait. No I/O."""

import math
from collections.abc import Collection
from typing import Literal, get_args

from comity_gateway.comments.changes import Change
from comity_gateway.comments.models import StoredComment

Source = Literal[
    "held",
    "sent_anyway",
    "reported",
    "appealed",
    "jury_failed",
    "evaluation_escalated",
    "evaluation_appealed",
    "raid",
    "edited",
    "trusted",
]
Outcome = Literal["published", "removed", "withdrawn", "edited"]

SOURCES: frozenset[Source] = frozenset(get_args(Source))

# What members can see already comes before what is hidden from them.
_SOURCE_POINTS: dict[Source, int] = {
    "sent_anyway": 30,
    "reported": 30,
    "raid": 30,
    "evaluation_escalated": 30,
    "appealed": 25,
    "evaluation_appealed": 25,
    "jury_failed": 20,
    "held": 15,
    "edited": 15,
    "trusted": 15,
}
_URGENT_POINTS = 100
_SCORE_POINTS = 20
_POINTS_FOR_TWICE_THE_REPORTS = 10
_APPROVED_POINTS = -20

_WAITS_SECONDS = {"1m": 60, "10m": 600, "1h": 3_600, "6h": 21_600, "1d": 86_400}

_ABOUT_ONE_REVISION: frozenset[Source] = frozenset(
    {"held", "sent_anyway", "jury_failed", "trusted"}
)
_FOR_A_MODERATOR: frozenset[Source] = frozenset(
    {"appealed", "evaluation_escalated", "evaluation_appealed", "raid"}
)


def priority(
    comment: StoredComment, sources: Collection[Source], reports: int, urgent_rules: Collection[str]
) -> int:
    """An item's priority in the queue. Higher is sooner."""
    points: float = max(_SOURCE_POINTS[source] for source in sources)
    points += _POINTS_FOR_TWICE_THE_REPORTS * math.log2(max(reports, 1))
    if verdict := comment.verdict:
        points += _SCORE_POINTS * max(verdict.scores.values(), default=0)
        if comment.status != "removed" and any(v.rule in urgent_rules for v in verdict.violations):
            points += _URGENT_POINTS
        if verdict.decided_by == "moderator" and comment.status == "published":
            points += _APPROVED_POINTS
    return round(points)


def answered(change: Change) -> frozenset[Source]:
    """The reasons for review that a change to a comment resolves."""
    after = change.after
    if after.status == "withdrawn":
        return SOURCES
    if after.status == "pending":
        # Reports outlive an edit, or an author could edit their way out of one.
        return _ABOUT_ONE_REVISION
    moot: frozenset[Source] = frozenset({"appealed"} if after.status == "published" else ())
    if change.cause == "ruling" and after.verdict is not None:
        by_moderator = after.verdict.decided_by == "moderator"
        return SOURCES if by_moderator else (SOURCES - _FOR_A_MODERATOR) | moot
    return moot


def is_edit_of_held(change: Change) -> bool:
    return (change.before.status, change.after.status, change.cause) == ("held", "pending", None)


def is_published_on_trust(change: Change) -> bool:
    verdict = change.after.verdict
    is_doubtful = verdict is not None and verdict.decision == "review"
    return is_doubtful and (change.before.status, change.after.status) == ("pending", "published")


def outcome_of(comment: StoredComment) -> Outcome:
    match comment.status:
        case "published" | "removed" | "withdrawn":
            return comment.status
        case _:
            return "edited"


def why_held(comment: StoredComment) -> str:
    verdict = comment.verdict
    assert verdict is not None, "only a verdict holds a comment"
    if any("hash" in image.assessed_by for image in verdict.images):
        return "An image resembles one that a moderator removed."
    if verdict.violations:
        return f"It may break: {', '.join(each.rule for each in verdict.violations)}."
    if verdict.lockdown:
        return "Its author's account is new, and new accounts are being held."
    if cause := next((image.unassessed for image in verdict.images if image.unassessed), None):
        return f"An image could not be judged: {cause}."
    causes = (each.cause for each in verdict.unassessed if each.rule not in verdict.deferred_rules)
    cause = verdict.failure or next(causes, None)
    return f"It could not be judged: {cause}." if cause else "It waits for a person's decision."


def wait_label(seconds: float) -> str:
    """The statistics bucket that a waiting time falls in."""
    return next((label for label, bound in _WAITS_SECONDS.items() if seconds < bound), "longer")
