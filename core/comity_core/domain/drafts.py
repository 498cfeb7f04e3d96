"""Rules that are not saved, and the ruleset that saving them would make."""

from typing import Annotated

from comity_core.domain.definitions import Definition
from comity_core.domain.fields import Frozen, LetOthersRun
from comity_core.domain.rules import Example


class Draft(Frozen):
    # The saved version whose learned examples and facts apply.
    version: int
    definition: Definition
    written: dict[str, Annotated[list[Example], LetOthersRun]]
    # In place of the saved ones.
    facts: tuple[str, ...] | None = None
