"""The shipped table, with marks given by hand, so that no score of the model's is involved."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comity_core.domain.verdicts import Span
from comity_suggest.editing.drafts import Marks, drafts
from comity_suggest.editing.seams import Cut, apply
from comity_suggest.editing.table import Table

TABLE = Table.load()


def unmark(marked):
    """The text without its brackets, and the spans that they were around."""
    spans = [
        Span(start=match.start() - 2 * count, end=match.end() - 2 * count - 2)
        for count, match in enumerate(re.finditer(r"\[.*?\]", marked))
    ]
    return re.sub(r"[\[\]]", "", marked), spans


def edits(marked, kind="rude"):
    text, spans = unmark(marked)
    return [draft.text for draft in drafts(TABLE, text, Marks(**{kind: spans}))]


@pytest.mark.parametrize(
    ("marked", "edited"),
    [
        ("This is a [fucking] awful idea.", "This is an awful idea."),
        ("[Fucking] brilliant goal!", "Brilliant goal!"),
        ("What the [fuck] is this?", "What is this?"),
        ("I don't give a [shit] about the score.", "I don't care about the score."),
        ("They [fucked] up the release.", "They messed up the release."),
        ("That ending was [shit].", "That ending was bad."),
        ("These tacos are the [shit]!", "These tacos are great!"),
        ("This piece of [shit] laptop died.", "This laptop died."),
        ("Holy [shit], that goal was amazing!", "That goal was amazing!"),
        ("It ignores the budget, you [idiot].", "It ignores the budget."),
        ("[Shut] up, [moron]. It opened in 1932.", "It opened in 1932."),
        ("You are an [idiot] and the sums are off.", "The sums are off."),
        ("You're an [idiot] if you think so.", "You're wrong if you think so."),
        ("The mayor is a complete [moron] who raised taxes.", "The mayor raised taxes."),
        ("Stop being an [asshole] and answer.", "Stop being unkind and answer."),
        ("This **[fucking]** printer jammed ([damn] it).", "This printer jammed."),
        ("It is [f*cking] cold, [fuuuucking] cold.", "It is cold, cold."),
        ("I DON'T GIVE A [SHIT] ABOUT RAIN", "I DON'T CARE ABOUT RAIN"),
        ("이 [씨발] 게임 서버가 또 터졌네", "이 게임 서버가 또 터졌네"),
        ("See  this:\n\n- a [fucking] list 🙂\n- b", "See  this:\n\n- a list 🙂\n- b"),
    ],
)
def test_the_first_draft_is_a_small_fluent_edit(marked, edited):
    assert edits(marked)[0] == edited


@pytest.mark.parametrize(
    "marked",
    [
        "[Idiot].",
        "You are a [fucking idiot].",
        "[Fuck] you!",
        "You [muppet].",
        "What a load of [crap].",
    ],
)
def test_pure_abuse_has_no_draft(marked):
    assert edits(marked) == []


@pytest.mark.parametrize(
    "marked",
    ["[The fucking game is late.]", "The [game] is fucking late.", "The fu[ck]ing game is late."],
)
def test_marks_that_are_too_wide_misplaced_or_too_narrow_still_find_the_word(marked):
    assert edits(marked)[0] == "The game is late."


@pytest.mark.parametrize("marked", ["They continue to [fuck] the city.", "Voters [disgust] me."])
def test_a_verb_is_neither_deleted_nor_swapped_for_a_noun(marked):
    assert not {"They continue to the city.", "Voters me.", "Voters person me."} & set(
        edits(marked)
    )


def test_an_unmarked_swear_word_goes_only_in_a_later_draft():
    assert edits("The fucking printer is broken, you [idiot].")[:2] == [
        "The fucking printer is broken.",
        "The printer is broken.",
    ]


@pytest.mark.parametrize(
    ("marked", "edited"),
    [
        ("I baked an [apple] pie.", ["I baked a pie."]),
        ("I love [apples].", []),
        ("Good bike, new tyres. Call [+1 202 555 0178].", ["Good bike, new tyres."]),
    ],
)
def test_a_listed_word_goes_alone_only_if_its_sentence_stands_without_it(marked, edited):
    assert edits(marked, "exact") == edited


def test_a_passage_takes_its_whole_sentence_and_never_the_whole_text():
    assert edits("Fine film. Then Dr. Lee [dies] at sea! Go.", "passages") == ["Fine film. Go."]
    assert edits("Then Lee [dies] at sea!", "passages") == []


@pytest.mark.parametrize(
    ("marked", "replacement", "mended"),
    [
        ("An [ugly] unicorn", "", "A unicorn"),
        ("a [damn] hour", "", "an hour"),
        ("a [shit] idea", "awful", "an awful idea"),
        ("Yes, [fool], it is", "", "Yes, it is"),
        ("It is late ( [idiot] ) again", "", "It is late again"),
        ("It is late [dammit]!", "", "It is late!"),
        ("Fine. [Damn], iPhones cost a lot.", "", "Fine. iPhones cost a lot."),
        ("[Shit] www.example.org is down", "", "www.example.org is down"),
        ("[Shit] happens", "stuff", "Stuff happens"),
        ("i don 't [fucking] know", "", "i don't know"),
    ],
)
def test_a_cut_leaves_articles_capitals_and_punctuation_right(marked, replacement, mended):
    text, (span,) = unmark(marked)

    assert apply(text, [Cut(span.start, span.end, replacement)]) == mended


PIECES = st.sampled_from(
    [
        *[
            "fucking",
            "shit",
            "you",
            "a",
            "an",
            "idiot",
            "and",
            "the",
            "is",
            "oh",
            "'s",
            "씨발",
            "🙂",
            "f**k",
        ],
        *" \n.,(*)",
    ]
)


@settings(max_examples=150)
@given(st.lists(PIECES, min_size=1, max_size=12), st.sampled_from(["", " "]), st.data())
def test_any_marks_on_any_text_give_drafts_that_differ_and_are_not_blank(pieces, joint, data):
    text = joint.join(pieces)
    start, end = sorted(data.draw(st.tuples(*[st.integers(0, len(text))] * 2)))
    kind = data.draw(st.sampled_from(["rude", "exact", "passages"]))

    for draft in drafts(TABLE, text, Marks(**{kind: [Span(start=start, end=end)]})):
        assert draft.text.strip() not in ("", text)
