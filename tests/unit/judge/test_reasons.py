"""A preset's reason comes in the language of the comment."""

import pytest

from comity_core.domain.languages import LANGUAGES
from comity_core.domain.rules import Ruleset
from comity_core.presets import load_presets
from comity_core.presets.translations import translated
from comity_judge.assessment import Assessment
from comity_judge.cascade import conclude
from comity_judge.text.language import languages_of
from comity_judge.text.normalise import normalise

PRESETS = load_presets()


@pytest.mark.parametrize("code", LANGUAGES)
def test_every_preset_has_a_reason_in_every_language(code):
    reasons = [translated(rule.reason, [code]) for rule in PRESETS.values()]

    assert {languages_of(normalise(reason).text)[0] for reason in reasons} == {code}


@pytest.mark.parametrize(
    ("languages", "reason"),
    [
        ([], "This seems to contain personal data. Please take it out. It has a phone number."),
        (
            ["und"],
            "This seems to contain personal data. Please take it out. It has a phone number.",
        ),
        (["und", "es", "en"], "Esto parece contener datos personales. Por favor, quítalos."),
    ],
)
def test_a_reason_is_wholly_in_the_first_language_that_is_read(languages, reason):
    ruleset = Ruleset(community="c", version=1, rules=[PRESETS["personal-data"]])
    found = Assessment(1, True, True, "matcher", detail="It has a phone number.")

    verdict = conclude(ruleset, "text", {"personal-data": found}, languages=languages)

    assert verdict.violations[0].reason == reason


def test_a_communitys_own_reason_is_left_as_it_was_written():
    rule = PRESETS["personal-data"].model_copy(update={"reason": "Nada de datos."})
    ruleset = Ruleset(community="c", version=1, rules=[rule])
    found = Assessment(1, True, True, "matcher", detail="It has a phone number.")

    verdict = conclude(ruleset, "text", {rule.id: found}, languages=["es"])

    assert verdict.violations[0].reason == "Nada de datos."
