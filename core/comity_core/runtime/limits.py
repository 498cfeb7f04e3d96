"""What one community may use. Only the operator sets these, so they are no part of its settings."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field
from pydantic_settings import SettingsConfigDict

from comity_core.domain.fields import Frozen
from comity_core.runtime.settings import Environment

Rate = Annotated[float, Field(ge=0.01, le=1e6, allow_inf_nan=False)]
Places = Annotated[int, Field(ge=1, le=10**9)]
Allowance = Annotated[int, Field(ge=0, le=10**15)]


class Limits(Frozen):
    key_rate: Rate = Field(500, description="Requests a second, for each key.")
    member_rate: Rate = Field(20, description="Requests a second, for each member's tokens.")
    community_rate: Rate = Field(
        2_000, description="Requests a second for all its keys together, and again for all tokens."
    )
    waiting_comments: Places = Field(20_000, description="Comments that wait for the judge.")
    waiting_checks: Places = Field(5_000, description="Texts being checked, on each gateway.")
    llm_calls: Allowance = Field(200_000, description="Questions to the LLM in a day.")
    llm_tokens: Allowance = Field(200_000_000, description="The LLM's tokens in a day.")


class LimitSettings(Environment, Limits):
    """The `COMITY_LIMIT_*` variables: each community's defaults, and the installation's own."""

    model_config = SettingsConfigDict(env_prefix="COMITY_LIMIT_")

    all_waiting_comments: Places = 50_000
    all_waiting_checks: Places = 15_000
    # Work that has queued for this long does without the LLM.
    llm_queue_seconds: float = Field(600, gt=0)

    def for_community(self, overrides: Mapping[str, float]) -> Limits:
        return self.model_copy(update=overrides) if overrides else self
