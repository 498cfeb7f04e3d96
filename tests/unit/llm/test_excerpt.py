import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comity_core.domain.verdicts import Span
from comity_judge.llm.excerpt import CUT, estimate_tokens, excerpt

DISHES = ["soup", "bread", "salad", "pasta", "steak", "wine", "cake", "coffee", "fish", "rice"]
PRAISE = ["warm", "fresh", "lovely", "rich", "light", "tender", "simple", "generous"]


def review(seed, sentences=400):
    pick = random.Random(seed).choice
    return " ".join(
        f"The {pick(DISHES)} was {pick(PRAISE)} and the {pick(DISHES)} was {pick(PRAISE)}."
        for _ in range(sentences)
    )


def span_of(part, text):
    return Span(start=text.index(part), end=text.index(part) + len(part))


def test_text_that_fits_is_untouched():
    text = "Ha ha ha ha ha ha.\n\n  So   there."
    assert excerpt(text, 100) == text


def test_marked_sentence_comes_with_its_neighbours_in_order():
    middle = "The soup was warm. The cake was the cake. The wine was rich."
    text = f"{review(1)} {middle} {review(2)}"
    shown = excerpt(text, 100, [span_of("The cake was the cake.", text)])
    assert f"{middle} {CUT}" in shown or f"{CUT} {middle}" in shown


@pytest.mark.parametrize(
    "sentence",
    [
        "Order the cake at www.cake.example now.",
        "Earn thousands weekly from home, message me.",
        "카지노 가입하면 보너스 지급합니다.",
    ],
)
def test_one_odd_sentence_in_a_long_review_is_kept_unmarked(sentence):
    assert sentence in excerpt(f"{review(1)} {sentence} {review(2)}", 100)


def test_sentence_with_the_rules_words_is_kept_in_varied_text():
    pick = random.Random(0).choices
    varied = [" ".join("".join(pick("bdfgaeiou", k=6)) for _ in range(8)) + "." for _ in range(400)]
    text = " ".join([*varied[:200], "So the captain is dead.", *varied[200:]])
    assert "captain" not in excerpt(text, 100)
    assert "So the captain is dead." in excerpt(text, 100, about="Say nothing of the captain.")


@pytest.mark.parametrize(
    "padding",
    [
        "Great place. " * 2_000,
        "a" * 30_000,
        "ha " * 9_000,
        "\u200b" * 30_000,
        "\n" * 30_000,
        "ㅋ" * 9_000,
    ],
    ids=["sentence", "letter", "word", "invisible", "lines", "jamo"],
)
def test_padding_is_squeezed_and_hides_nothing(padding):
    shown = excerpt(f"{padding} I know where you live. {padding}", 1_500)
    assert "I know where you live." in shown
    assert estimate_tokens(shown) < 400


def test_squeezed_repetition_is_counted():
    assert excerpt("Buy now! " * 1_000, 100).startswith("Buy now! [×1000]")


pieces = st.sampled_from(["word", "다른 말", "😀", " ", "\n", ". ", "!", "7", "\u0301", "x" * 50])
texts = st.lists(st.tuples(pieces, st.integers(1, 60)), min_size=1, max_size=30).map(
    lambda runs: "".join(piece * count for piece, count in runs)
)
spans = st.builds(Span, start=st.integers(0, 3_000), end=st.integers(0, 3_000))


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(texts, st.integers(100, 300), st.lists(spans, max_size=3))
def test_excerpt_never_exceeds_its_budget_or_loses_everything(text, budget, focus):
    shown = excerpt(text, budget, focus)
    assert estimate_tokens(shown) <= budget
    assert bool(shown.replace(CUT, "").strip()) == bool(text.strip())
