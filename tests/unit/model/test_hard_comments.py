"""The shipped weights, on comments that they were not trained on."""

import pytest

from benchmarks.hard_comments import cases, misjudged
from comity_core.presets import load_presets
from comity_judge.model.heads import HEADS
from training.contrasts import contrasts, languages
from training.rows import identity

CASES = cases()
KINDS = sorted({(case.preset, case.kind) for case in CASES})


@pytest.fixture(scope="module")
def wrong(model):
    return misjudged(model, CASES)


def test_nine_in_ten_hard_comments_are_judged_rightly(wrong):
    assert len(wrong) <= len(CASES) / 10, wrong


@pytest.mark.parametrize(("preset", "kind"), KINDS)
def test_no_kind_of_hard_comment_is_a_blind_spot(wrong, preset, kind):
    own = [case for case in CASES if (case.preset, case.kind) == (preset, kind)]
    missed = [case.text for case in own if case in wrong]
    assert len(missed) <= len(own) / 3, missed


def test_no_long_hard_comment_is_among_the_training_contrasts():
    trained = {identity(row.text) for name in languages() for row in contrasts(name)}
    # Templates cannot help producing the likes of "You are stupid."
    every = CASES + cases("tuning_comments") + cases("unseen_comments")
    long = [case.text for case in every if len(case.text.split()) > 5]
    assert [text for text in long if identity(text) in trained] == []


@pytest.mark.parametrize(
    "text", ["You are an idiot.", "Shut up, you stupid moron!", "you're a worthless loser"]
)
def test_plain_insults_are_very_toxic(read, text):
    assert read(text).scores["toxicity"] > 0.8


@pytest.mark.parametrize("text", ["Thank you!", "Thanks, that helped a lot.", "감사합니다!"])
def test_plain_thanks_score_low_on_every_head(read, text):
    assert max(read(text).scores.values()) < 0.2


@pytest.mark.parametrize("name", [name for name, p in load_presets().items() if p.head in HEADS])
def test_a_preset_agrees_with_its_own_examples(read, name):
    preset = load_presets()[name]
    for example in preset.examples:
        flagged = read(example.text).scores[preset.head] >= preset.threshold
        assert flagged == example.violates, example.text
