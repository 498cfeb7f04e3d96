"""Checks as the API takes and gives them."""

from typing import Annotated

from pydantic import Field

from comity_core.checks import MAX_WAIT_SECONDS
from comity_core.events.judging import CheckItem
from comity_core.fields import MAX_BATCH_ITEMS, Frozen, Input, Text, TextOrEmpty
from comity_core.verdicts import Verdict

Deadline = Annotated[
    float | None,
    Field(
        gt=0,
        le=MAX_WAIT_SECONDS,
        description="Seconds to wait for the LLM, 2 by default. Then the verdict is provisional.",
    ),
]


class Context(Input):
    parent: TextOrEmpty | None = Field(None, description="The text replied to. It is not judged.")


class InContext(Input):
    text: Text = Field(examples=["You are an idiot and nobody wants you here."])
    context: Context | None = None

    @property
    def parent(self) -> str | None:
        return (self.context.parent or None) if self.context else None


class Check(InContext):
    suggest: bool = Field(False, description="Offer rewrites, if the text is warned.")
    explain: bool = Field(False, description="Add a summary, keywords and a reason.")
    deadline: Deadline = None

    @property
    def item(self) -> CheckItem:
        return CheckItem(text=self.text, parent=self.parent, explain=self.explain)


class CheckBatch(Input):
    items: list[Check] = Field(max_length=MAX_BATCH_ITEMS)
    deadline: Deadline = None

    @property
    def earliest_deadline(self) -> float | None:
        deadlines = (self.deadline, *(check.deadline for check in self.items))
        return min(filter(None, deadlines), default=None)


class BatchResults(Frozen):
    results: list[Verdict]
