"""One member's answer, as the stages read it."""

from dataclasses import dataclass

from comity_core.domain.aces.results import Group


@dataclass(frozen=True, slots=True)
class Answer:
    """One member's answer. Each stage fills only the fields that it asks for."""

    member: str
    group: Group
    trust: str | None = None
    reasons: tuple[str, ...] = ()
    declaration: str | None = None
    # Ids of declarations, in the order that the member saw them.
    shown: tuple[str, ...] = ()
    pick: str | None = None
