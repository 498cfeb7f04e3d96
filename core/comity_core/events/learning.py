"""Events by which one tier teaches another."""

from comity_core.domain.fields import Frozen
from comity_core.events.judging import CommentEvent


class LlmAnswer(Frozen):
    rule: str
    rule_text: str
    violates: bool


class LlmAnswered(CommentEvent):
    """The LLM was confident about a stored comment, so the embedded model may learn from it."""

    name = "llm.answered"
    groups = ("gateway",)

    answers: tuple[LlmAnswer, ...]
