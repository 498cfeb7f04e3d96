"""Rules that are not saved, and the ruleset that saving them would make."""

from comity_core.domain.definitions import Definition
from comity_core.domain.fields import Frozen
from comity_core.domain.rules import Example


class Draft(Frozen):
    # The saved version whose learned examples and facts apply.
    version: int
    definition: Definition
    written: dict[str, list[Example]]
    # In place of the saved ones.
    facts: tuple[str, ...] | None = None
