"""The data that is being erased, and how to remove it from an event. No I/O."""

from collections.abc import Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from typing import Any

Json = dict[str, Any]

_BARE_VERDICT = ("decision", "scores", "decided_by", "ruleset_version")


@dataclass(frozen=True, slots=True)
class Traces:
    community: str
    comment_keys: AbstractSet[int]
    member: str | None = None
    # Of those comments, in every revision.
    texts: AbstractSet[str] = frozenset()
    # The member's, by evaluation.
    declarations: Mapping[int, str] = field(default_factory=dict)

    def cleaned(self, event: Json) -> Json | None:
        """The event without the erased data, or None if the whole event is to be deleted."""
        if event.get("community") != self.community:
            return event
        if "member" in event:
            # Another member's answer about an erased comment must still be paid for.
            return None if event["member"] == self.member else event
        if event.get("comment_key") in self.comment_keys:
            return None
        return event | self._changes(event)

    def _changes(self, event: Json) -> Json:
        match event:
            case {"subject": dict(subject)}:
                return {"subject": self._without_parent(subject)}
            case {"warned": dict(warned)}:
                return {"warned": self._without_parent(warned)}
            case {"agreed": dict(agreed)}:
                return {"agreed": {m: a for m, a in agreed.items() if m != self.member}}
            case {"evaluation": int(key), "result": {"declaration": str(text)}}:
                if text == self.declarations.get(key):
                    return {"result": event["result"] | {"declaration": None}}
            # A backtest's step keeps its keys, which tell the next step where to begin.
            case {"backtest": _, "comments": list(comments)}:
                return {"comments": [self._step_comment(each) for each in comments]}
            case {"backtest": _, "verdicts": list(verdicts)}:
                return {"verdicts": [self._step_verdict(each) for each in verdicts]}
        return {}

    def _without_parent(self, subject: Json) -> Json:
        # An earlier comment is carried as its start alone.
        if any(text.startswith(each) for each in subject.get("earlier", ()) for text in self.texts):
            subject = subject | {"earlier": []}
        return subject | {"parent": None} if subject.get("parent") in self.texts else subject

    def _step_comment(self, comment: Json) -> Json:
        if comment["key"] in self.comment_keys:
            return comment | {"text": "", "parent": None, "circumstances": {}}
        return self._without_parent(comment)

    def _step_verdict(self, judged: Json) -> Json:
        if judged["key"] in self.comment_keys:
            return judged | {"verdict": {name: judged["verdict"][name] for name in _BARE_VERDICT}}
        return judged
