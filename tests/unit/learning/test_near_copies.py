"""Which edits of an example still take its label. The rule is not ready, so nothing else acts."""

import pytest

SPOILER = "The captain dies in the final episode and his daughter takes the ship."


@pytest.fixture
def rule(learn):
    return learn("Do not reveal the plot.", violating=[SPOILER])


@pytest.mark.parametrize(
    "copy",
    [
        SPOILER.upper(),
        SPOILER.replace(" ", "  ").replace(".", "!!!"),
        SPOILER.replace("dies", "diiiies"),
        SPOILER.replace("captain", "cap\u200btаin"),
        SPOILER.replace("daughter", "daugther"),
        f"**{SPOILER}**",
        f"lol {SPOILER} btw",
    ],
)
def test_a_disguised_copy_is_surely_a_violation(rule, copy):
    found = rule.assess(copy)

    assert (found.violates, found.sure) == (True, True)


def test_a_copy_pasted_into_a_longer_text_is_marked_there(rule):
    text = f"Good evening to you all. {SPOILER} See you on Friday for the quiz."

    (span,) = rule.assess(text).spans

    assert text[span.start : span.end] == SPOILER


@pytest.mark.parametrize(
    "other",
    [SPOILER.replace("dies", "never dies"), "The captain is great in the first episode.", "ship"],
)
def test_a_text_that_says_something_else_is_no_copy(rule, other):
    assert not rule.assess(other).violates
