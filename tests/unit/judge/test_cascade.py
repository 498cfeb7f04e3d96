from dataclasses import replace

import pytest

from comity_core.domain.rules import Rule, Ruleset
from comity_core.domain.verdicts import Span
from comity_judge.assessment import Assessment
from comity_judge.cascade import conclude, doubtful_rules

CLEAN = Assessment(0.01, violates=False, sure=True, tier="model")
BROKEN = Assessment(0.99, violates=True, sure=True, tier="model")
LEANS_CLEAN = Assessment(0.3, violates=False, sure=False, tier="model")
LEANS_BROKEN = Assessment(0.6, violates=True, sure=False, tier="model")
GUESS = Assessment(0.2, violates=False, sure=False, tier="model", unassessed="too few examples")


def llm(score):
    return Assessment(score, violates=score >= 0.5, sure=True, tier="llm")


def ruleset(*, fail_open=False, **actions):
    rules = [Rule(id=name, text=f"No {name}.", action=action) for name, action in actions.items()]
    return Ruleset(community="c", version=3, rules=rules, fail_open=fail_open)


@pytest.mark.parametrize(
    ("found", "state", "fail_open", "decision"),
    [
        (LEANS_CLEAN, {}, False, "allow"),
        (LEANS_BROKEN, {}, False, "block"),
        (GUESS, {}, False, "allow"),
        (LEANS_CLEAN, {"awaited": ["a"]}, False, "allow"),
        (GUESS, {"awaited": ["a"]}, False, "review"),
        (GUESS, {"awaited": ["a"]}, True, "allow"),
        (LEANS_CLEAN, {"failures": {"a": "timed out"}}, False, "review"),
        (LEANS_BROKEN, {"failures": {"a": "timed out"}}, False, "review"),
        (LEANS_CLEAN, {"failures": {"a": "timed out"}}, True, "allow"),
        (LEANS_BROKEN, {"failures": {"a": "timed out"}}, True, "block"),
        (llm(0.4), {}, False, "allow"),
        (llm(0.45), {}, False, "review"),
        (llm(0.55), {}, False, "review"),
        (llm(0.6), {}, False, "block"),
    ],
)
def test_doubt_is_resolved_by_what_the_llm_did(found, state, fail_open, decision):
    verdict = conclude(ruleset(a="block", fail_open=fail_open), "text", {"a": found}, **state)

    assert verdict.decision == decision
    assert verdict.cacheable == (not state)


def test_a_failure_does_not_soften_a_block():
    verdict = conclude(
        ruleset(a="block", b="warn"), "text", {"a": llm(0.9), "b": GUESS}, failures={"b": "down"}
    )

    assert (verdict.decision, verdict.decided_by, verdict.failure) == ("block", "llm", "down")


def test_a_rule_that_nothing_could_judge_is_named_in_the_verdict():
    verdict = conclude(ruleset(a="warn", b="warn"), "text", {"a": CLEAN, "b": GUESS})

    assert [(each.rule, each.cause) for each in verdict.unassessed] == [("b", "too few examples")]


def test_a_violation_always_has_a_reason_and_a_span():
    (violation,) = conclude(ruleset(cats="warn"), "Meow", {"cats": llm(0.9)}).violations

    assert "No cats." in violation.reason
    assert [(span.start, span.end) for span in violation.spans] == [(0, 4)]


@pytest.mark.parametrize(("action", "asked"), [("warn", ["b"]), ("review", ["b"]), ("block", [])])
def test_the_llm_is_spared_only_once_the_text_is_surely_blocked(action, asked):
    doubts = doubtful_rules(ruleset(a=action, b="warn"), {"a": BROKEN, "b": GUESS})

    assert [rule.id for rule in doubts] == asked


@pytest.mark.parametrize(
    ("found", "changes", "state", "decision"),
    [
        (GUESS, {}, {}, "review"),
        (GUESS, {}, {"failures": {"a": "down"}}, "review"),
        (GUESS, {"shadow": True}, {}, "allow"),
        (replace(GUESS, violates=True), {}, {}, "review"),
        (replace(GUESS, violates=True), {"action": "block"}, {}, "block"),
        (LEANS_CLEAN, {}, {}, "allow"),
        (LEANS_CLEAN, {}, {"failures": {"a": "down"}}, "allow"),
    ],
)
def test_a_community_can_hold_what_nothing_could_assess(found, changes, state, decision):
    rules = [Rule(id="a", text="No a.", **changes)]
    holding = Ruleset(community="c", version=1, rules=rules, fail_open=True, hold_unassessed=True)

    assert conclude(holding, "text", {"a": found}, **state).decision == decision


@pytest.mark.parametrize(("rules", "kept"), [(10, 100), (100, 10)])
def test_a_text_that_breaks_many_rules_keeps_the_first_spans_of_each(rules, kept):
    actions = dict.fromkeys((f"r{number}" for number in range(rules)), "warn")
    spans = tuple(Span(start=at, end=at + 1) for at in range(100))
    found = dict.fromkeys(actions, replace(BROKEN, spans=spans))

    verdict = conclude(ruleset(**actions), "a" * 100, found)
    assert [each.spans for each in verdict.violations] == [spans[:kept]] * rules
