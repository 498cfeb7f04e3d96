import pytest

from comity_core.domain.refinements import DraftRule
from comity_core.domain.rules import Rule
from comity_core.presets import load_presets
from comity_suggest.refining.findings import examine
from comity_suggest.refining.nearest import nearest_presets

PRESETS = load_presets()
EXAMPLES = {"violating": list("abcde"), "allowed": list("vwxyz")}


def kinds(text, others=(), **examples):
    return [each.kind for each in examine(DraftRule(text=text, **EXAMPLES | examples), others)]


def nearest(text, presets=PRESETS):
    return [each.rule.preset for each in nearest_presets(DraftRule(text=text), presets, [])]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("don't be mean", ["vague"]),
        ("Nothing offensive", ["vague"]),
        ("Cats", ["vague"]),
        ("No spam, no politics and no swearing", ["compound"]),
        ("No memes, no screenshots, no polls", ["compound"]),
        ("Links are allowed. No links.", ["contradictory"]),
        ("Swearing is fine but do not swear", ["contradictory"]),
        ("No links. Links to Wikipedia are fine.", []),
        ("No advertising or self-promotion.", []),
        ("Do not give legal advice.", []),
        ("Posts must be about gardening", []),
    ],
)
def test_the_wording_is_examined(text, found):
    assert kinds(text) == found


@pytest.mark.parametrize("preset", PRESETS)
def test_a_presets_own_text_has_no_fault_and_is_nearest_to_itself(preset):
    assert kinds(PRESETS[preset].text) == []
    assert nearest(PRESETS[preset].text)[0] == preset


def test_a_draft_can_contradict_its_examples_or_another_rule():
    assert kinds("No memes.", allowed=[*"vwxy", "A!"]) == ["contradictory"]
    assert kinds("Memes are welcome here.", [Rule(id="r", text="No memes.")])[0] == "contradictory"


def test_missing_examples_are_counted_without_their_copies():
    (finding,) = examine(DraftRule(text="No memes.", violating=["a", "A.", "b"]), [])

    assert "3 more violating and 5 more allowed" in finding.message


def test_no_preset_is_offered_when_none_is_near_and_an_operators_own_can_be():
    own = PRESETS | {"legal-advice": Rule(id="legal-advice", text="Do not advise on the law.")}

    assert nearest("Do not give legal advice.") == []
    assert nearest("Do not give legal advice.", own) == ["legal-advice"]
