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


@pytest.mark.parametrize(
    ("example", "copy", "denial"),
    [
        (
            "船长在最后一集死了，他的女儿接管了船",
            "哈哈 船长在最后一集死了 他的女儿接管了船啊",
            "船长在最后一集没死，他的女儿接管了船",
        ),
        (
            "आखिरी एपिसोड में कप्तान मर जाता है",
            "यार आखिरी एपिसोड में कप्तान मर जाता है!",
            "आखिरी एपिसोड में कप्तान नहीं मर जाता है",
        ),
        (
            "El capitán muere en el último episodio",
            "jaja el capitán muere en el último episodio",
            "El capitán nunca muere en el último episodio",
        ),
        (
            "Kaptan dizinin son bölümünde ölüyor",
            "selam, kaptan dizinin son bölümünde ölüyor",
            "Kaptan dizinin son bölümünde ölmüyor",
        ),
    ],
    ids=["zh", "hi", "es", "tr"],
)
def test_in_other_languages_a_filler_makes_a_copy_and_a_denial_none(learn, example, copy, denial):
    assert learn("Do not reveal the plot.", violating=[example]).flagged(copy, denial) == [copy]
