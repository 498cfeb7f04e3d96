"""Backtests as the API takes and gives them."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_gateway.tools.authoring.drafts import DraftInput
from comity_gateway.tools.backtests.comparison import Outcome, Summary

MAX_COMMENTS = 50_000

Shown = Literal["changed", "disagreeing", "all"]


class BacktestInput(DraftInput):
    comments: int = Field(1_000, ge=1, le=MAX_COMMENTS, description="How many of the latest.")
    only_ruled: bool = Field(False, description="Take only comments that a person ruled on.")


class Backtest(Frozen):
    id: int
    status: Literal["running", "finished", "cancelled", "failed"]
    total: int
    done: int
    summary: Summary = Field(description="Of the comments done so far.")
    ruleset_version: int = Field(description="Whose learned examples and facts the draft has.")
    use_llm: bool
    created_by: str
    created_at: datetime
    ended_at: datetime | None


class BacktestResult(Outcome):
    cursor: int
    id: str = Field(description="The comment's.")
    author: str
    text: str = Field(description="As it was when the draft judged it.")
