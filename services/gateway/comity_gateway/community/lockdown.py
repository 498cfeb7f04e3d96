"""Holding all new accounts' comments for a while, as during a raid."""

from datetime import UTC, datetime
from typing import Annotated

from pydantic import Field

from comity_core.domain.conditions import AccountDays, Circumstances, Numeric, Situation
from comity_core.domain.fields import Frozen, Input
from comity_core.domain.verdicts import Verdict

_MAX_SECONDS = 30 * 86_400


class LockdownRequest(Input):
    seconds: Annotated[float, Field(gt=0, le=_MAX_SECONDS, examples=[3_600]), Numeric]
    account_days_under: AccountDays = Field(7, description="What counts as a new account.")


class Lockdown(Frozen):
    until: datetime
    account_days_under: float

    @property
    def is_on(self) -> bool:
        return datetime.now(UTC) < self.until

    def holds(self, situation: Situation) -> bool:
        days = situation.account_days
        return days is not None and days < self.account_days_under


def held(verdict: Verdict, circumstances: Circumstances) -> Verdict:
    """A warning is held too, or its author could send it anyway."""
    if not circumstances.locked_down or verdict.decision == "block":
        return verdict
    return verdict.model_copy(update={"decision": "review", "lockdown": True})
