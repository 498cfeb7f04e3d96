"""What the members who evaluated a post thought of it."""

from typing import Literal

from pydantic import Field

from comity_core.domain.fields import Frozen

Stage = Literal[1, 2, 3, 4]
Group = Literal["natives", "volunteers"]
Opinion = Literal["yes", "no"]
Trust = Literal["yes", "no", "not_applicable"]
Outcome = Literal[
    "trusted", "mixed", "distrusted", "not_applicable", "no_claim", "inconclusive", "stopped"
]
Action = Literal[
    "banner", "no_sharing", "no_recommendation", "no_download", "no_media_reuse", "escalate"
]

STAGES: tuple[Stage, ...] = (1, 2, 3, 4)
GROUPS: tuple[Group, ...] = ("natives", "volunteers")
# The kind of task that each stage sets.
KINDS: dict[Stage, str] = {1: "trust", 2: "reasons", 3: "declare", 4: "pick"}
MAX_DECLARATION_CHARS = 600


class ReasonCount(Frozen):
    trust: Opinion
    id: str
    label: str
    count: int


class GroupTally(Frozen):
    yes: int
    no: int
    not_applicable: int = 0
    reasons: tuple[ReasonCount, ...] = Field((), description="The most ticked first.")

    @property
    def opinion(self) -> Opinion | None:
        """None when the group is evenly split."""
        return None if self.yes == self.no else "yes" if self.yes > self.no else "no"


class Tally(Frozen):
    natives: GroupTally = Field(description="Members of the post's own topic cluster.")
    volunteers: GroupTally = Field(description="Volunteers from outside it.")

    @property
    def groups(self) -> tuple[GroupTally, GroupTally]:
        return self.natives, self.volunteers

    @property
    def consensus(self) -> Opinion | None:
        """What both groups think, if they think the same."""
        return self.natives.opinion if self.natives.opinion == self.volunteers.opinion else None


class Declaration(Frozen):
    id: str
    text: str


class Result(Frozen):
    """How an evaluation ended."""

    outcome: Outcome
    cause: str | None = Field(None, description="Why it ended with no opinion of the post.")
    tally: Tally | None = Field(None, description="Of stage 2, or of stage 1 if it left there.")
    declaration: str | None = Field(None, description="The winner of stage 4.")
    actions: tuple[Action, ...] = ()
