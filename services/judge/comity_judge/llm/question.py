"""What the fast track is asked."""

from collections.abc import Sequence
from dataclasses import dataclass

from comity_core.domain.rules import Example, Rule
from comity_core.domain.verdicts import Span


@dataclass(frozen=True, slots=True)
class Question:
    """Does this text break this rule?"""

    rule: Rule
    text: str
    # The comment that the text replies to: context, never the thing judged.
    parent: str | None = None
    # The rule's examples that are most like the text, the most similar first.
    examples: Sequence[Example] = ()
    # What the judge must know, the most relevant first.
    facts: Sequence[str] = ()
    # What the community is about.
    description: str | None = None
    # Suspicious passages, which guide the excerpt of a long text.
    focus: Sequence[Span] = ()
    # The comments before the parent, oldest first.
    earlier: Sequence[str] = ()
