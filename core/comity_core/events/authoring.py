"""Events of the tools for writing rules: the playground, backtests, facts and tuning data."""

from typing import Literal

from pydantic import Field

from comity_core.domain.drafts import Draft
from comity_core.domain.fields import Frozen
from comity_core.domain.rules import Readiness
from comity_core.domain.verdicts import Verdict
from comity_core.events.base import Event, Request
from comity_core.events.judging import Subject

Track = Literal["fast", "explained"]


class TrialRequested(Request):
    """A moderator is trying a draft on one text. The answer is a `Trial`."""

    name = "trial.requested"
    groups = ("judge",)
    at_once = 4

    draft: Draft
    subject: Subject
    # How long the LLM is awaited; None leaves it out.
    llm_seconds: float | None


class Trial(Frozen):
    verdict: Verdict
    seconds: float = Field(description="What the verdict took in the judge, the LLM included.")
    learning_seconds: float = Field(description="What learning the draft took before that.")
    readiness: dict[str, Readiness] = Field(description="Of each of the draft's rules.")


class PastComment(Subject):
    key: int
    revision: int


class BacktestStepRequested(Event):
    """The next few comments of a backtest need the draft's verdicts."""

    name = "backtest.step.requested"
    groups = ("judge",)

    backtest: int
    comments: tuple[PastComment, ...]


class DraftVerdict(Frozen):
    key: int
    revision: int
    verdict: Verdict


class BacktestStepJudged(Event):
    name = "backtest.step.judged"
    groups = ("gateway",)

    backtest: int
    # None when the judge gave the step up.
    verdicts: tuple[DraftVerdict, ...] | None


class FactsRequested(Request):
    """Published posts are to be read for facts. The answer is `FactsFound`."""

    name = "facts.requested"
    groups = ("judge",)

    ruleset_version: int
    posts: tuple[PastComment, ...]


class FoundFact(Frozen):
    text: str
    comment_key: int


class FactsFound(Frozen):
    facts: tuple[FoundFact, ...]


class RuledComment(Subject):
    id: str
    ruling: Verdict
    # What the ruling says about each rule that the LLM can be asked about: broken or not.
    labels: dict[str, bool]
    # The rules that the explained track lists. Empty means all.
    at_issue: tuple[str, ...]


class TuningRequested(Request):
    """Rulings are to be written as conversations with an LLM. The answer is `Conversations`."""

    name = "tuning.requested"
    groups = ("judge",)

    ruleset_version: int
    comments: tuple[RuledComment, ...]
    tracks: tuple[Track, ...]
    # Refuse now if there is no LLM, not at the end of the export.
    needs_llm: bool = False


class VariantsRequested(Request):
    """The LLM is to reword a ruled comment. The answer is `Conversations`."""

    name = "variants.requested"
    groups = ("judge",)

    ruleset_version: int
    comment: RuledComment
    rule: str


class Turn(Frozen):
    role: str
    content: str


class Conversation(Frozen):
    messages: tuple[Turn, ...]
    comment: str
    track: Track
    rule: str | None = None
    generated: bool = False
    # How far from the rule's threshold the embedded tier scores the text, having never seen it.
    margin: float | None = None


class Conversations(Frozen):
    items: tuple[Conversation, ...]
