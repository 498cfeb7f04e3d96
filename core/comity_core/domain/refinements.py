"""A moderator's draft of a rule, and what is proposed for it."""

from typing import Literal

from pydantic import Field

from comity_core.domain.fields import Frozen, Input, Paragraph, Slug
from comity_core.domain.rule_specs import RuleSpec

_MAX_DRAFT_EXAMPLES = 50


class DraftRule(Input):
    text: Paragraph = Field(examples=["Don't be mean."])
    id: Slug | None = Field(None, description="The saved rule that it would replace, if any.")
    violating: list[Paragraph] = Field([], max_length=_MAX_DRAFT_EXAMPLES)
    allowed: list[Paragraph] = Field([], max_length=_MAX_DRAFT_EXAMPLES)


class Finding(Frozen):
    kind: Literal["vague", "compound", "contradictory", "few_examples"]
    message: str = Field(description="What is wrong, and what would mend it.")
    quote: str | None = Field(None, description="The words or the example at fault.")


class Proposal(Frozen):
    source: Literal["llm", "preset"]
    note: str = Field(description="Where it comes from, to show beside it.")
    text: str
    violating: tuple[str, ...]
    allowed: tuple[str, ...]
    rule: RuleSpec = Field(description="To accept it, put this among the community's rules.")


class Refinement(Frozen):
    findings: tuple[Finding, ...]
    proposals: tuple[Proposal, ...] = Field(description="The LLM's first, then the presets.")
    failure: str | None = Field(None, description="Why the LLM proposed nothing.")
