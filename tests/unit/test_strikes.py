import pytest
from pydantic import ValidationError

from comity_core.domain.rules import Rule
from comity_core.domain.strikes import Offence, StrikeSettings, offence_in
from comity_core.domain.verdicts import Unassessed, Verdict, Violation

RULES = [
    Rule(id="threats", text="No threats.", action="block"),
    Rule(id="rude", text="Be kind."),
    Rule(id="care", text="No self-harm.", action="block", head="self-harm", penalise=True),
    Rule(id="topic", text="Stay on topic.", action="block", penalise=False),
    Rule(id="free", text="No links.", action="block"),
]
SETTINGS = StrikeSettings(weights={"threats": 3, "care": 5, "free": 0})


def blocked(tier, scores, named=None, **fields):
    violations = [Violation(rule=rule, reason="") for rule in (scores if named is None else named)]
    return Verdict(
        decision="block",
        scores=scores,
        violations=violations,
        decided_by=tier,
        ruleset_version=1,
        **fields,
    )


CASES = {
    "a sure block": (blocked("model", {"threats": 0.95}), Offence("blocks", "threats", 3)),
    "a doubtful block": (blocked("model", {"threats": 0.7, "rude": 1}), None),
    "a guess": (
        blocked("model", {"threats": 1}, unassessed=[Unassessed(rule="threats", cause="?")]),
        None,
    ),
    "a block for an image alone": (blocked("model", {}), None),
    "the heaviest rule": (
        blocked("moderator", {"rude": 0, "threats": 0}),
        Offence("rulings", "threats", 3),
    ),
    "no rule named": (blocked("scouts", {}), Offence("juries", None, 1)),
    "a rule that carries none": (blocked("moderator", {"topic": 1, "free": 1}), None),
    "self-harm, whatever the settings": (blocked("moderator", {"care": 1}), None),
    "self-harm taken for a threat": (blocked("model", {"care": 0.6, "threats": 1}), None),
    "self-harm removed with no rule": (blocked("moderator", {"care": 0.9}, named=[]), None),
    "a threat that a person told from self-harm": (
        blocked("moderator", {"care": 0.9}, named=["threats"]),
        Offence("rulings", "threats", 3),
    ),
}


@pytest.mark.parametrize(("verdict", "offence"), CASES.values(), ids=CASES)
def test_what_a_removal_earns(verdict, offence):
    assert offence_in(verdict, RULES, SETTINGS) == offence


@pytest.mark.parametrize("steps", [[(2, 60), (2, 90)], [(1, 60), (2, 30)], [(1, None), (2, 60)]])
def test_a_ladder_must_rise(steps):
    with pytest.raises(ValidationError, match="each step"):
        StrikeSettings(ladder=[{"strikes": count, "seconds": time} for count, time in steps])
