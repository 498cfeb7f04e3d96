"""The parts of learning that need no model."""

import numpy as np
import pytest

from comity_core.domain.rules import Example
from comity_judge.learning.features import Passage, Table, grams
from comity_judge.learning.intent import read_intent
from comity_judge.learning.ridge import fit_ridge
from comity_judge.learning.selection import select
from comity_judge.learning.validation import auc, calibrate
from comity_judge.learning.wording import words_of


@pytest.mark.parametrize(
    ("text", "stance", "subject"),
    [
        ("Posts must be about gardening.", "on-topic", "gardening"),
        ("Chess only, please.", "on-topic", "Chess"),
        ("No posts that aren't about cycling.", "on-topic", "cycling"),
        ("Stay on topic.", "on-topic", "model trains"),
        ("No talk about politics.", "forbids", "politics"),
        ("Don’t discuss religion. History is fine.", "forbids", "religion"),
        ("정치 금지", "forbids", "정치"),
    ],
)
def test_a_rules_text_gives_its_subject_and_stance(text, stance, subject):
    intent = read_intent(text, "A forum about model trains.")

    assert (intent.stance, intent.subject) == (stance, subject)


def test_cross_validation_equals_fitting_again_without_the_rows():
    random = np.random.default_rng(0)
    texts = ["red apples", "green apples", "a red bus", "the last bus", "apple pie", "bus stop"]
    meanings = random.normal(size=(len(texts), 4)).astype(np.float32)
    targets = np.array([1, 1, -1, -1, 1, -1], np.float32)
    noise, freedom = random.uniform(0.5, 2, len(texts)).astype(np.float32), np.eye(5)

    def table(rows):
        passages = [Passage(meanings[row], grams(texts[row]), None) for row in rows]
        return Table.of(passages, meanings[rows], np.zeros((len(rows), 0), np.float32))

    def residual(row, *also_left_out):
        rest = [other for other in range(len(texts)) if other not in (row, *also_left_out)]
        linear, _ = fit_ridge(table(rest), freedom, targets[rest], noise[rest])
        return targets[row] - linear.predict(table([row]))[0]

    _, residuals = fit_ridge(table(list(range(len(texts)))), freedom, targets, noise)
    apples, buses = np.flatnonzero(targets > 0), np.flatnonzero(targets < 0)

    assert residuals.alone() == pytest.approx(list(map(residual, range(len(texts)))), abs=0.002)
    assert residuals.in_pairs(apples, buses) == pytest.approx(
        [np.mean([residual(apple, bus) for bus in buses]) for apple in apples], abs=0.002
    )


@pytest.mark.parametrize(("text", "words"), [("किताबें पढ़ो", 2), ("我们看书", 4), ("good books", 2)])
def test_marks_stay_in_their_words_and_unspaced_text_is_taken_apart(text, words):
    table = Table.of([Passage(None, grams(text), None)], np.zeros((1, 0)), np.zeros((1, 0)))
    _, counts = np.unique(table.values, return_counts=True)

    assert len(words_of(text)) == words
    # Each word, and each pair of neighbours.
    assert 2 * words - 1 in counts


def test_auc_counts_a_tie_as_half():
    assert auc([3, 2], [2, 1]) == 0.875


def test_the_boundary_does_not_move_with_the_share_of_violations():
    scores = np.array([1, 2, 3] + [-1, 0, 1] * 20, np.float32)
    violates = (np.arange(len(scores)) < 3).astype(np.float32)

    _, boundary = calibrate(scores, violates, np.ones_like(scores))

    assert boundary == pytest.approx(1, abs=0.01)


def test_a_flood_of_approvals_crowds_out_no_violation():
    allowed = [Example(text=f"fine {n}", violates=False) for n in range(4_000)]
    violating = [Example(text=f"bad {n}", violates=True) for n in range(50)]

    chosen = select(allowed + violating)

    assert len(chosen) == 1_000
    assert {*violating, *allowed[:100]} <= set(chosen)
