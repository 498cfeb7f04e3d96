"""The stored form of a community's rules."""

from comity_core.domain.fields import Frozen
from comity_core.domain.rule_specs import RuleSpec
from comity_core.domain.rules import Rule


class Definition(Frozen):
    """The stored part of a ruleset that moderators write, less the examples."""

    specs: tuple[RuleSpec, ...]
    # Presets are filled in when the version is made, so editing a preset never rewrites history.
    rules: tuple[Rule, ...]
    description: str | None = None
    fail_open: bool = False
