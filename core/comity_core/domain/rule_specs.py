"""Rules as moderators write them, in the API and in YAML files."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Annotated, Self

import re2
from pydantic import AfterValidator, Field, model_validator

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import (
    MAX_EXAMPLES_PER_RULE,
    MAX_RULES,
    Input,
    Label,
    Paragraph,
    Slug,
    Text,
)
from comity_core.domain.rules import Action, Example, Rule

MAX_LIST_ENTRIES = 10_000
MAX_PATTERNS = 200


def _compiles(pattern: str) -> str:
    options = re2.Options()
    options.log_errors = False
    try:
        compiled = re2.compile(pattern, options)
    except re2.error as error:
        cause = error.args[0]
        cause = cause.decode(errors="replace") if isinstance(cause, bytes) else cause
        raise ValueError(f"is not a valid RE2 pattern: {cause}") from None
    if compiled.fullmatch(""):
        raise ValueError("matches the empty text; make it require at least one character")
    return pattern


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


RuleSpecs = Annotated[list[RuleSpec], Field(max_length=MAX_RULES)]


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
        return Rule(**overrides, examples=spec.examples)
    if spec.preset not in presets:
        known = ", ".join(sorted(presets))
        raise InvalidInputError(
            f"{field}.preset", f'unknown preset "{spec.preset}"; choose from {known}'
        )
    preset = presets[spec.preset]
    return Rule(**{**dict(preset), **overrides, "examples": preset.examples + spec.examples})
