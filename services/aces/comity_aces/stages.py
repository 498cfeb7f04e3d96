"""What stages 1 and 2 conclude, and what stage X makes of it. No I/O."""

from collections import Counter
from collections.abc import Sequence

from comity_aces.answers import Answer
from comity_core.domain.aces.results import (
    Action,
    Group,
    GroupTally,
    Outcome,
    ReasonCount,
    Tally,
    Trust,
)
from comity_core.domain.aces.settings import Checklists, Policy

# The answer that agrees with each outcome. Where the groups differ there is no consensus.
CONSENSUS: dict[Outcome, Trust] = {
    "trusted": "yes",
    "distrusted": "no",
    "not_applicable": "not_applicable",
}


def count(answers: Sequence[Answer], checklists: Checklists) -> Tally:
    def of(group: Group) -> GroupTally:
        own = [answer for answer in answers if answer.group == group]
        said = Counter(answer.trust for answer in own)
        ticks = Counter((answer.trust, reason) for answer in own for reason in answer.reasons)
        reasons = [
            ReasonCount(trust=trust, id=reason, label=label, count=ticks[trust, reason])
            for trust, labels in checklists.labels.items()
            for reason, label in labels.items()
            if ticks[trust, reason]
        ]
        return GroupTally(
            yes=said["yes"],
            no=said["no"],
            not_applicable=said["not_applicable"],
            reasons=tuple(sorted(reasons, key=lambda reason: -reason.count)),
        )

    return Tally(natives=of("natives"), volunteers=of("volunteers"))


def after_first_look(tally: Tally) -> Outcome | None:
    """The outcome if the evaluation ends at stage 1, or None if it goes on."""
    skipped = sum(group.not_applicable for group in tally.groups)
    if skipped > sum(group.yes + group.no for group in tally.groups):
        return "not_applicable"
    # A split goes on: so few answers cannot settle it.
    if any(group.no and group.no >= group.yes for group in tally.groups):
        return None
    return "trusted" if tally.consensus == "yes" else "not_applicable"


def after_reasons(tally: Tally) -> Outcome:
    """The outcome, which stage 2 decides. Stages 3 and 4 only choose the banner's text."""
    if tally.consensus is None:
        return "mixed"
    return "trusted" if tally.consensus == "yes" else "distrusted"


def actions_for(outcome: Outcome, policy: Policy, *, has_media: bool) -> tuple[Action, ...]:
    wanted = {"distrusted": policy.distrusted, "mixed": policy.mixed}.get(outcome, ())
    return tuple(action for action in wanted if has_media or action != "no_media_reuse")
