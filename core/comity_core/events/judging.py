"""Events on the way from a text to its verdict."""

import hashlib

from pydantic import Field, JsonValue
from pydantic_core import to_json

from comity_core.domain.conditions import Circumstances
from comity_core.domain.fields import Frozen
from comity_core.domain.images import Attachment
from comity_core.domain.rules import Rule, Ruleset
from comity_core.domain.verdicts import Explanation, Verdict
from comity_core.events.base import WIRE_ALIASES, Event, Request, Signal


class Subject(Frozen):
    """A text to judge. The parent is context, and is never judged itself."""

    text: str
    parent: str | None = None
    # The start of each of the few comments before the parent, oldest first. They are context too.
    earlier: tuple[str, ...] = ()
    images: tuple[Attachment, ...] = ()
    circumstances: Circumstances = Circumstances()

    def digest(self, *, with_images: bool = True) -> bytes:
        """What caches tell subjects apart by. It covers every field above, so a new one counts."""
        fields = {name: getattr(self, name) for name in Subject.model_fields}
        fields["images"] = [image.id for image in self.images] if with_images else []
        return hashlib.sha256(to_json(fields)).digest()


class CheckItem(Subject):
    explain: bool = False


class RuleToScore(Frozen):
    """One rule to score: a `saved` one by its id, a given one, or a given one with its examples."""

    saved: str | None = None
    given: Rule | None = None


class CheckRequested(Request):
    """Someone is waiting for verdicts on texts that are not stored."""

    name = "check.requested"
    groups = ("judge",)
    at_once = 128
    model_config = WIRE_ALIASES

    ruleset_version: int
    # Rules to use in place of the community's saved ones.
    draft: Ruleset | None = None
    # If any, only these are scored.
    rules_to_score: tuple[RuleToScore, ...] = Field(
        (), validation_alias="probes", serialization_alias="probes"
    )
    use_llm: bool = True
    items: tuple[CheckItem, ...]


class CommentEvent(Event):
    comment_key: int
    # Counts edits. An event about an earlier revision changes nothing.
    revision: int


class CommentSubmitted(CommentEvent):
    """A new or edited comment is stored, and needs a verdict."""

    name = "comment.submitted"
    groups = ("judge",)

    ruleset_version: int
    subject: Subject


class Examination(Frozen):
    """What the embedded tiers found. Only a judge with the same `model` can read it."""

    model: str
    ruleset_version: int
    # By rule.
    assessments: dict[str, JsonValue]
    languages: tuple[str, ...] = ()


class CommentEscalated(CommentSubmitted):
    """The embedded tiers were unsure. It has its own stream, so a slow LLM holds up no other."""

    name = "comment.escalated"

    # Without it, the text is examined again.
    examination: Examination | None = None


class ImagesSubmitted(CommentSubmitted):
    """The comment has images. It has its own stream, so slow OCR holds up no plain text."""

    name = "images.submitted"


class ShadowEscalated(CommentSubmitted):
    """The comment has its verdict. The LLM is still to be asked about its shadow rules."""

    name = "shadow.escalated"


class VerdictReached(CommentEvent):
    name = "verdict.reached"
    groups = ("gateway",)

    verdict: Verdict
    model: str


class ExplanationRequested(CommentEvent):
    """A comment was held, and its reviewer would like a summary."""

    name = "explanation.requested"
    groups = ("judge",)

    subject: Subject
    verdict: Verdict


class ExplanationWritten(CommentEvent):
    name = "explanation.written"
    groups = ("gateway",)

    explanation: Explanation


class RulesetChanged(Event):
    """A community's rules or examples have a new version."""

    name = "ruleset.changed"
    groups = ("judge",)

    version: int


class RulesetLearned(Signal):
    """The judge has stored the readiness of a community's rules."""

    name = "ruleset.learned"

    community: str


class LlmProbeRequested(Signal):
    name = "llm.probe-requested"


class LlmProbed(Signal):
    name = "llm.probed"

    # None when no LLM is set.
    model: str | None = None
    seconds: float = 0
    failure: str | None = None
