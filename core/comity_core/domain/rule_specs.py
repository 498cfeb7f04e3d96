"""Rules as moderators write them, in the API and in YAML files."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from comity_core.domain.behaviour import COUNTED, OWN_FIELDS, Count, Languages, Most, Seconds
from comity_core.domain.conditions import Condition, Part
from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import (
    MAX_EXAMPLES_PER_RULE,
    MAX_PARAGRAPH_CHARS,
    MAX_RULES,
    Input,
    Label,
    Paragraph,
    Slug,
    Text,
)
from comity_core.domain.patterns import MAX_PROGRAM_SIZE, PatternError, program_size
from comity_core.domain.rules import Action, Example, Rule

MAX_LIST_ENTRIES = 10_000
MAX_PATTERNS = 200


def _compiles(pattern: str) -> str:
    program_size(pattern)
    return pattern


def _patterns_fit(specs: Any) -> Any:
    """Before each rule's own checks, which would compile every pattern however many there are."""
    total = 0
    with suppress(PatternError, UnicodeError):  # Those checks say where it is.
        for spec in specs[:MAX_RULES] if isinstance(specs, list) else ():
            patterns = spec.get("patterns") if isinstance(spec, dict) else None
            for pattern in patterns[:MAX_PATTERNS] if isinstance(patterns, list) else ():
                if isinstance(pattern, str) and len(pattern) <= MAX_PARAGRAPH_CHARS:
                    total += program_size(pattern)
                if total > MAX_PROGRAM_SIZE:
                    raise ValueError(
                        f"the patterns compile to more than {MAX_PROGRAM_SIZE:,} instructions in "
                        r"all; a class such as \pL takes 1,200 for each repeat, so use \pL+ in "
                        r"place of \pL{3,40}"
                    )
    return specs


def _bare_domain(domain: str) -> str:
    labels = domain.strip().removeprefix("*.").strip(".").split(".")
    if not all(label and not set(label) & set(" \t\n/:@?#*") for label in labels):
        raise ValueError('must be a bare domain such as "example.com", with no scheme or path')
    return ".".join(labels)


Pattern = Annotated[Paragraph, AfterValidator(_compiles)]
Domain = Annotated[Label, AfterValidator(_bare_domain)]


class RuleSpec(Input):
    """A preset with any field overridden, or a rule of the community's own."""

    preset: Slug | None = None
    id: Slug | None = Field(None, description="Defaults to the preset's name.")
    text: Paragraph | None = Field(None, description="The rule, in plain language.")
    action: Action | None = Field(None, description="Defaults to the preset's, or to `warn`.")
    threshold: float | None = Field(None, gt=0, le=1)
    reason: Paragraph | None = Field(None, description="What an author who breaks it is told.")
    penalise: bool | None = None
    rewrites: bool | None = None
    shadow: bool | None = None
    violating: list[Text] = Field([], max_length=MAX_EXAMPLES_PER_RULE)
    allowed: list[Text] = Field([], max_length=MAX_EXAMPLES_PER_RULE)
    words: list[Label] | None = Field(None, max_length=MAX_LIST_ENTRIES)
    domains: list[Domain] | None = Field(None, max_length=MAX_LIST_ENTRIES)
    patterns: list[Pattern] | None = Field(None, max_length=MAX_PATTERNS)
    ignored_words: list[Label] | None = Field(
        None,
        max_length=MAX_LIST_ENTRIES,
        description="Words that a preset must not learn, as slurs or as jargon.",
    )
    when: Condition | None = Field(None, description="It applies only where this holds.")
    unless: Condition | None = Field(None, description="It does not apply where this holds.")
    allowed_domains: list[Domain] | None = Field(
        None, max_length=MAX_LIST_ENTRIES, description="It does not see links to these."
    )
    allowed_words: list[Label] | None = Field(
        None, max_length=MAX_LIST_ENTRIES, description="It does not see these words and phrases."
    )
    reads: list[Part] | None = Field(
        None, min_length=1, max_length=3, description="What it judges. By default, the text."
    )
    messages: Count | None = Field(None, description="The most that pass within `seconds`.")
    authors: Count | None = Field(None, description="The most who pass within `seconds`.")
    seconds: Seconds | None = Field(None, description="How far back messages are counted.")
    most: Most | None = Field(None, description="The most mentions that pass.")
    languages: Languages | None = Field(None, description="Those that pass, by ISO 639-1 code.")

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.preset is None and (self.id is None or self.text is None):
            raise ValueError('needs "preset", or both "id" and "text"')
        if len(self.violating) + len(self.allowed) > MAX_EXAMPLES_PER_RULE:
            raise ValueError(f"may have at most {MAX_EXAMPLES_PER_RULE} examples")
        lists = [self.words, self.domains, self.patterns]
        if any(entries is not None for entries in lists) and not any(lists):
            raise ValueError('"words", "domains" and "patterns" are empty; fill one or omit them')
        return self

    @property
    def examples(self) -> tuple[Example, ...]:
        return (
            *(Example(text=text, violates=True) for text in dict.fromkeys(self.violating)),
            *(Example(text=text, violates=False) for text in dict.fromkeys(self.allowed)),
        )


RuleSpecs = Annotated[list[RuleSpec], Field(max_length=MAX_RULES), BeforeValidator(_patterns_fit)]


def resolve(specs: Sequence[RuleSpec], presets: Mapping[str, Rule]) -> tuple[Rule, ...]:
    """Fill in each rule from its preset."""
    rules = tuple(_resolve(spec, presets, f"rules[{i}]") for i, spec in enumerate(specs))
    for rule_id, count in Counter(rule.id for rule in rules).items():
        if count > 1:
            raise InvalidInputError("rules", f'the id "{rule_id}" is used by {count} rules')
    return rules


def _resolve(spec: RuleSpec, presets: Mapping[str, Rule], field: str) -> Rule:
    overrides = spec.model_dump(exclude_none=True, exclude={"violating", "allowed"})
    if spec.preset is None:
        _refuse_foreign_fields(spec, None, field)
        return Rule(**overrides, examples=spec.examples)
    if spec.preset not in presets:
        known = ", ".join(sorted(presets))
        raise InvalidInputError(
            f"{field}.preset", f'unknown preset "{spec.preset}"; choose from {known}'
        )
    preset = presets[spec.preset]
    if spec.words or spec.domains or spec.patterns:
        overrides["behaviour"] = None  # Lists alone decide a rule that has them.
    rule = Rule(**{**dict(preset), **overrides, "examples": preset.examples + spec.examples})
    _refuse_foreign_fields(spec, rule.behaviour, field)
    return rule


def _refuse_foreign_fields(spec: RuleSpec, behaviour: str | None, field: str) -> None:
    for name, owners in OWN_FIELDS.items():
        if getattr(spec, name) is not None and behaviour not in owners:
            raise InvalidInputError(
                f"{field}.{name}", f"is only for the presets {', '.join(owners)}"
            )
    if behaviour in COUNTED and spec.reads not in (None, ["text"]):
        raise InvalidInputError(f"{field}.reads", f'"{behaviour}" counts texts alone')
