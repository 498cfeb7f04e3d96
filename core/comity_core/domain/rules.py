"""Rules as the judge reads them: presets filled in, examples attached."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from comity_core.domain.behaviour import COUNTED, Behaviour
from comity_core.domain.conditions import Circumstances, Condition, Part, Situation
from comity_core.domain.fields import Frozen

Action = Literal["warn", "review", "block"]
# The fields of a rule that can be long. Only the judge needs them.
LIST_FIELDS = (
    "words",
    "ignored_words",
    "domains",
    "patterns",
    "examples",
    "allowed_domains",
    "allowed_words",
)
ExampleOrigin = Literal["preset", "written", "moderator", "scouts", "llm"]


class Example(Frozen):
    text: str
    violates: bool
    origin: ExampleOrigin = "written"
    weight: float = 1.0


class Rule(Frozen):
    id: str
    text: str
    action: Action = "warn"
    threshold: float = Field(0.5, description="A score at or above it is a violation.")
    reason: str | None = Field(None, description="What an author who breaks the rule is told.")
    preset: str | None = None
    head: str | None = Field(None, description="The built-in detector that scores this rule.")
    penalise: bool = Field(True, description="Whether breaking it may cost the author karma.")
    rewrites: bool = Field(True, description="Whether authors are offered rewrites.")
    shadow: bool = Field(False, description="Scored and recorded, but never acted on.")
    words: tuple[str, ...] = ()
    domains: tuple[str, ...] = ()
    patterns: tuple[str, ...] = ()
    ignored_words: tuple[str, ...] = Field((), description="Words that it must not learn.")
    examples: tuple[Example, ...] = ()
    when: Condition | None = None
    unless: Condition | None = None
    allowed_domains: tuple[str, ...] = ()
    allowed_words: tuple[str, ...] = ()
    reads: tuple[Part, ...] = ("text",)
    behaviour: Behaviour | None = Field(None, description="What it finds, in place of a meaning.")
    messages: int | None = None
    authors: int | None = None
    seconds: float | None = None
    most: int | None = None
    languages: tuple[str, ...] = ()

    @property
    def learns(self) -> bool:
        """Whether examples and the LLM have a say in it."""
        return not self.has_matchers and self.behaviour is None

    @property
    def conditions(self) -> list[Condition]:
        return [each for each in (self.when, self.unless) if each is not None]

    @property
    def is_situated(self) -> bool:
        """Whether judging it takes more than a text."""
        return bool(self.conditions) or self.reads != ("text",) or self.behaviour in COUNTED

    def applies_in(self, situation: Situation) -> bool:
        if self.when is not None and not self.when.holds(situation):
            return False
        return self.unless is None or not self.unless.holds(situation)

    def applies_under(self, circumstances: Circumstances) -> bool:
        """Where they say nothing of this rule, nothing is known of the author or the channel."""
        if self.id in circumstances.exempt:
            return False
        return self.id in circumstances.applying or self.applies_in(Situation())

    @property
    def has_matchers(self) -> bool:
        return bool(self.words or self.domains or self.patterns)

    @property
    def reason_for_authors(self) -> str:
        return self.reason or f"This goes against the community's rule: “{self.text}”"


def circumstances_of(rules: Sequence[Rule], situation: Situation) -> Circumstances:
    applies = {rule.id: rule.applies_in(situation) for rule in rules if rule.conditions}
    read = {part for rule in rules if applies.get(rule.id, True) for part in rule.reads}
    return Circumstances(
        applying=tuple(rule for rule, does in applies.items() if does),
        exempt=tuple(rule for rule, does in applies.items() if not does),
        title=situation.title if "title" in read else None,
        name=situation.name if "name" in read else None,
    )


class Ruleset(Frozen):
    """One numbered version of all that decides a community's verdicts."""

    community: str
    version: int
    rules: tuple[Rule, ...]
    description: str | None = None
    facts: tuple[str, ...] = ()
    fail_open: bool = False
    hold_unassessed: bool = False


class LearnedWord(Frozen):
    """A word that a preset has taken from a community's examples."""

    word: str
    kind: Literal["slur", "jargon"] = Field(
        description="A slur counts against a text. Jargon is excused."
    )


class Readiness(Frozen):
    """Whether the embedded tiers can judge a rule by themselves."""

    ready: bool
    basis: Literal["matchers", "preset", "examples", "topic", "near-copies"]
    violating_examples: int
    allowed_examples: int
    auc: float | None = Field(None, description="Cross-validated on the rule's examples.")
    advice: str | None = Field(None, description="What the rule does now, and what would help.")
    learned_words: tuple[LearnedWord, ...] = ()
