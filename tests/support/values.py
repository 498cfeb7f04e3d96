"""Verdicts and comments for tests of pure functions, with only what a case is about spelled out."""

from datetime import UTC, datetime

from comity_core.domain.verdicts import Span, Verdict, Violation
from comity_gateway.comments.models import StoredComment

_THEN = datetime(2026, 1, 1, tzinfo=UTC)


def violation(rule):
    return Violation(rule=rule, reason=f"It breaks {rule}.", spans=(Span(start=1, end=3),))


def verdict(decision="allow", *broken, by="model", **fields):
    fields = {"scores": {}, "violations": tuple(map(violation, broken))} | fields
    return Verdict(decision=decision, decided_by=by, ruleset_version=1, **fields)


def comment(status="published", verdict=None, **fields):
    plain = {"key": 1, "community": "town", "id": "c", "author": "ann", "text": "Hello"}
    rest = {"parent": None, "revision": 1, "created_at": _THEN, "updated_at": _THEN}
    return StoredComment(status=status, verdict=verdict, **plain | rest | fields)
