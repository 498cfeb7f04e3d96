"""The parts of training that need no PyTorch."""

import pytest

from comity_judge.model.heads import HEADS
from training import cues
from training.contrasts import contrasts, languages
from training.relabelled import fingerprint, read_codes, relabelled
from training.rows import Row, distinct


@pytest.mark.parametrize("folder", languages())
def test_every_contrast_is_filled_in_and_labelled_with_known_heads(folder):
    rows = contrasts(folder)
    assert rows == contrasts(folder)
    assert [row.text for row in rows if "{" in row.text or "}" in row.text] == []
    assert {head for row in rows for head in row.labels} == set(HEADS)


def test_copies_of_a_text_are_dropped_but_twins_that_differ_by_an_emoji_are_kept():
    rows = [Row("source", text, {}) for text in ("So nice!", "so  NICE", "So nice 🐀")]
    assert [row.text for row in distinct(rows)] == ["So nice!", "So nice 🐀"]


def test_twins_fall_on_the_same_side_of_the_split():
    sides = [
        {Row("source", f"{text} {n}", {}, family=f"family {n}").held_out for text in "abc"}
        for n in range(100)
    ]
    assert {frozenset(side) for side in sides} == {frozenset([True]), frozenset([False])}


def test_a_label_stays_unknown_where_the_words_leave_it_open():
    assert cues.implied("The bridge opened in May.", harmless=False)["sexual"] == 0
    assert "sexual" not in cues.implied("A film about sex.", harmless=False)


def test_a_models_label_fills_gaps_and_shares_the_say_with_people():
    rated = Row("source", "Rated", {"hate": 0.0, "threats": 0.0}, {"hate": False})
    other = Row("source", "Other", {"hate": 1.0})

    merged, untouched = relabelled([rated, other], {fingerprint("rated!"): "3ht"})

    labels = [merged.labels[head] for head in ("civility", "hate", "threats", "sexual")]
    assert labels == pytest.approx([0.98, 0.475, 0.95, 0])
    assert (merged.gold, merged.held_out, untouched) == (rated.gold, rated.held_out, other)


def test_every_code_of_the_relabelled_rows_can_be_applied():
    row = Row("source", "text", {})
    for code in set(read_codes().values()):
        (merged,) = relabelled([row], {fingerprint(row.text): code})
        assert all(0 <= merged.labels[head] <= 1 for head in ("civility", "hate")), code
