"""A community's settings: all that moderators choose, apart from the rules."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from comity_core.domain.aces.settings import AcesSettings
from comity_core.domain.fields import Input, Label, Paragraph
from comity_core.domain.rewards.settings import RewardSettings
from comity_core.domain.scouts.settings import ScoutSettings
from comity_core.domain.strikes import StrikeSettings

MAX_RETENTION_DAYS = 36_500

_NullIsDefault = BeforeValidator(lambda value: {} if value is None else value)


class CommunitySettings(Input):
    name: Label | None = None
    description: Paragraph | None = Field(None, description="What it is about. The LLM reads it.")
    simulated: bool = Field(
        False, description="Its members are made up, so the console offers to open their pages."
    )
    send_anyway: bool = Field(True, description="Whether a warned author may publish regardless.")
    warning_lifetime_seconds: int = Field(
        86_400,
        ge=1,
        le=30 * 86_400,
        description="An unanswered warning then withdraws its comment.",
    )
    fail_open: bool = Field(
        False, description="When the LLM fails, go by the embedded model instead of holding."
    )
    hold_unassessed: bool = Field(
        False,
        description="Hold a text that nothing could assess under a rule, as when there is no LLM "
        "and the language is unknown, or the rule is not ready.",
    )
    propose_facts: bool = Field(
        False, description="Have the LLM read new posts for facts, for moderators to approve."
    )
    unassessed_images: Literal["allow", "review", "block"] = Field(
        "review", description="The decision on an image that nothing could assess."
    )
    tasks_per_day: int = Field(
        10, ge=1, le=10_000, description="The most tasks that a member is offered in 24 hours."
    )
    retention_days: int | None = Field(
        None,
        ge=1,
        le=MAX_RETENTION_DAYS,
        strict=True,
        description="Settled comments are deleted for good after this long. Null keeps them.",
    )
    scouts: ScoutSettings | None = Field(None, description="Without it, there are no juries.")
    strikes: StrikeSettings | None = Field(
        None, description="Without it, only juries' penalties lead to suspensions."
    )
    aces: Annotated[AcesSettings, _NullIsDefault] = AcesSettings()
    rewards: Annotated[RewardSettings, _NullIsDefault] = RewardSettings()
