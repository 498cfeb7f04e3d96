"""A warning as the API gives it."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.domain.verdicts import Violation

Choice = Literal["rewrite", "withdraw", "send_anyway"]
Outcome = Literal["rewritten", "withdrawn", "sent_anyway", "expired", "overruled"]


class StoredWarning(Frozen):
    revision: int = Field(description="The revision of the comment that was warned.")
    warned_at: datetime
    expires_at: datetime
    outcome: Outcome | None = Field(description="Null while the warning is open.")
    took_suggestion: bool = Field(description="The new text was a suggestion, word for word.")
    closed_at: datetime | None


class WarningView(StoredWarning):
    text: str = Field(description="The text that was warned, which the spans point into.")
    violations: tuple[Violation, ...]
    suggestions: tuple[str, ...]
    advice: str | None = Field(description="Given when there is no rewrite to offer.")
    rewrites_pending: bool = Field(description="Suggestions or advice are still on their way.")
    choices: tuple[Choice, ...] = Field(description="What the author may do now.")
