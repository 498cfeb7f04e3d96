"""The stored form of a community's rules."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from comity_core.domain.fields import Frozen, LetOthersRun
from comity_core.domain.rule_specs import RuleSpec
from comity_core.domain.rules import Rule


def _as_saved(spec: Any) -> Any:
    """It was checked when it was written. Checking it again would compile its patterns."""
    return RuleSpec.model_construct(**spec) if isinstance(spec, dict) else spec


class Definition(Frozen):
    """A ruleset's rules and description, as stored. Examples are stored separately."""

    specs: tuple[Annotated[RuleSpec, BeforeValidator(_as_saved)], ...]
    # Presets are filled in when the version is made, so editing a preset never rewrites history.
    rules: tuple[Annotated[Rule, LetOthersRun], ...]
    description: str | None = None
    fail_open: bool = False
    hold_unassessed: bool = False
