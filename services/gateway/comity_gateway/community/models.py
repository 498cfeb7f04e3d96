"""A community as the API takes and gives it."""

from typing import Any

from pydantic import Field, model_validator

from comity_core.domain.communities import CommunitySettings
from comity_core.domain.fields import Frozen
from comity_core.domain.rule_specs import RuleSpecs
from comity_core.domain.rules import Readiness, Rule

_READ_ONLY = ("id", "revision", "ruleset_version", "effective_rules", "readiness")


class CommunityInput(CommunitySettings):
    rules: RuleSpecs = Field(examples=[[{"preset": "civility"}, {"preset": "spam"}]])

    @model_validator(mode="before")
    @classmethod
    def _drop_read_only(cls, data: Any) -> Any:
        """Ignore read-only fields, so that what GET gave can be edited and PUT back."""
        if isinstance(data, dict):
            return {name: value for name, value in data.items() if name not in _READ_ONLY}
        return data

    @property
    def settings(self) -> CommunitySettings:
        return CommunitySettings(**{name: value for name, value in self if name != "rules"})


class CommunityView(CommunitySettings):
    id: str
    revision: int = Field(description="Counts edits. Send it as `If-Match` to lose nobody's edit.")
    ruleset_version: int
    rules: RuleSpecs = Field(description="As they were written.")
    effective_rules: list[Rule] = Field(description="With presets filled in, and no examples.")
    readiness: dict[str, Readiness] | None = Field(
        description="By rule. Null while the judge is still learning the latest edit."
    )


class CommunitySummary(Frozen):
    id: str
    name: str | None
    ruleset_version: int
