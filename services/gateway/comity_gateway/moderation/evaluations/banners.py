"""The words that readers see on an evaluated post. No I/O."""

from comity_core.domain.aces.results import Action, Result
from comity_gateway.moderation.evaluations.models import Overruling

NOTICE = (
    "This is the perspective of members drawn at random from the community. It is not a fact check."
)
_MODERATORS_NOTICE = "The moderators changed this result. It is not a fact check."
_EDITED = "The post was edited after it was evaluated."
# For when no declaration got past the judge.
_WITHOUT_DECLARATION = {
    "distrusted": "Most of the members who were asked did not trust this post.",
    "mixed": "The members who were asked disagreed on whether to trust this post.",
}
_BY_MODERATORS = "The moderators ask you to read this post with care."


def actions_in_force(result: Result | None, overruling: Overruling | None) -> tuple[Action, ...]:
    ruling = overruling or result
    return ruling.actions if ruling else ()


def banner_text(
    result: Result | None, overruling: Overruling | None, *, edited: bool
) -> str | None:
    if result is None or "banner" not in actions_in_force(result, overruling):
        return None
    text = (
        (overruling.banner if overruling else None)
        or result.declaration
        or without_declaration(result)
    )
    return f"{text}\n\n{_EDITED}" if edited else text


def without_declaration(result: Result) -> str:
    return _WITHOUT_DECLARATION.get(result.outcome, _BY_MODERATORS)


def notice(overruling: Overruling | None) -> str:
    return _MODERATORS_NOTICE if overruling else NOTICE


def why_escalated(result: Result) -> str:
    """For the moderators: each group's count, and the reasons most ticked against the post."""
    parts = [f"Its evaluation ended as {result.outcome}."]
    for name, group in result.tally or ():
        against = [f"{r.label} ({r.count})" for r in group.reasons if r.trust == "no"]
        reasons = f": {'; '.join(against[:3])}" if against else ""
        parts.append(f"Of the {name}, {group.yes} trust it and {group.no} do not{reasons}.")
    return " ".join(parts)
