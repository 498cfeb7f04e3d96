import pytest

from comity_core.domain.communities import CommunitySettings
from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Explanation, ImageFinding, Span
from comity_gateway.comments.outcomes import human_verdict, lessons, status_after
from tests.support.values import comment, verdict, violation

RUDE, SPAM = (
    Rule(id="rude", text="Be kind."),
    Rule(id="spam", text="No spam.", reason="No adverts."),
)
FRUIT = Rule(id="fruit", text="No fruit.", words=("apple",))


@pytest.mark.parametrize(
    ("scouts", "statuses"),
    [
        (None, ["published", "warned", "held", "removed"]),
        ({"when": "review"}, ["published", "warned", "held", "removed"]),
        ({"when": "all"}, ["held", "held", "held", "removed"]),
    ],
)
def test_a_decision_gives_a_status(scouts, statuses):
    settings = CommunitySettings.model_validate({"scouts": scouts})
    decisions = ["allow", "warn", "review", "block"]

    assert [status_after(verdict(each), settings) for each in decisions] == statuses


@pytest.mark.parametrize(
    ("violates", "flagged", "taught"),
    [
        ([], [], {"rude": False, "spam": False}),
        ([], ["rude"], {"rude": False, "spam": False}),
        (["spam"], [], {"spam": True}),
        (["spam"], ["spam"], {"spam": True}),
        (["spam"], ["rude"], {"rude": False, "spam": True}),
        (["fruit"], [], {}),
        (["fruit"], ["spam", "fruit"], {"spam": False}),
    ],
)
def test_a_ruling_teaches_the_rules_that_it_speaks_of_and_no_matcher(violates, flagged, taught):
    found = lessons("Hello", [RUDE, SPAM, FRUIT], violates, flagged)

    assert found == [(rule, "Hello", label) for rule, label in taught.items()]


@pytest.mark.parametrize(("publish", "decision"), [(True, "allow"), (False, "block")])
@pytest.mark.parametrize("ruler", ["scouts", "moderator"])
def test_a_ruling_needs_no_earlier_verdict(ruler, publish, decision):
    ruled = human_verdict(comment("pending"), ruler, publish, [], [], 7)

    assert (ruled.decision, ruled.decided_by, ruled.ruleset_version) == (decision, ruler, 7)
    assert (ruled.scores, ruled.violations, ruled.unassessed) == ({}, (), ())


def test_a_ruling_keeps_the_machines_marks_where_it_was_right_and_else_marks_all():
    earlier = verdict("warn", "rude", "fruit")

    ruled = human_verdict(comment("warned", earlier), "moderator", False, [RUDE, SPAM], [], 1)

    kept, added = ruled.violations
    assert kept == violation("rude")
    assert (added.rule, added.reason, added.spans) == (
        "spam",
        "No adverts.",
        (Span(start=0, end=5),),
    )


def test_beside_an_image_a_ruling_marks_no_text():
    pictured = comment().model_copy(update={"images": ("an image",)})

    (added,) = human_verdict(pictured, "moderator", False, [SPAM], [], 1).violations

    assert added.spans == ()


def test_a_ruling_keeps_the_evidence_and_drops_the_machines_offers_and_doubts():
    explanation = Explanation(summary="s", keywords=(), reason="r", violates=True, source="llm")
    evidence = {
        "scores": {"rude": 0.6},
        "explanation": explanation,
        "images": (ImageFinding(id="i"),),
    }
    earlier = verdict("review", "rude", suggestions=("Hi",), failure="timeout", **evidence)

    ruled = human_verdict(comment("held", earlier), "moderator", True, [], [SPAM], 1)

    assert {field: getattr(ruled, field) for field in evidence} == evidence
    assert (ruled.violations, ruled.suggestions, ruled.failure) == ((), (), None)
    assert [each.rule for each in ruled.unassessed] == ["spam"]
