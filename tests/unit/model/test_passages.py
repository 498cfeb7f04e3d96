import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comity_judge.model.passages import CODE, MAX_PASSAGE_TOKENS, PLAIN, QUOTED, cut
from comity_judge.model.reader import WEIGHTS_DIRECTORY
from comity_judge.model.vocabulary import Vocabulary
from comity_judge.text.normalise import normalise

VOCABULARY = Vocabulary(WEIGHTS_DIRECTORY / "vocabulary.txt")
WORDS = st.sampled_from(
    [
        "tea ",
        "Done. ",
        "qzxv" * 20,
        "한국어 ",
        "今天很好𠮷",
        "ﷺ" * 30,
        "\n\n",
        "!!!!",
        "🎉",
        "don't ",
    ]
)


@settings(max_examples=40)
@given(st.lists(WORDS, min_size=40, max_size=200).map("".join))
def test_every_letter_is_in_a_passage_that_the_encoder_can_read_whole(text):
    normalised = normalise(text)
    passages = cut(normalised, VOCABULARY)
    covered = {at for passage in passages for at in range(passage.start, passage.end)}
    assert all(at in covered or c.isspace() for at, c in enumerate(normalised.text))
    assert all(len(passage.token_ids()) <= MAX_PASSAGE_TOKENS + 2 for passage in passages)


@pytest.mark.parametrize("unit", ["The bus was late again. ", "and so on "])
def test_ten_times_the_text_is_about_ten_times_the_tokens(unit):
    short, long = (
        sum(len(passage.token_ids()) for passage in cut(normalise(unit * count), VOCABULARY))
        for count in (100, 1000)
    )
    assert long <= 11 * short


def test_passages_end_where_sentences_do():
    passages = cut(normalise("The bus was late again this morning. " * 40), VOCABULARY)
    assert len(passages) > 1
    assert all(passage.text.endswith("morning.") for passage in passages)


def test_the_encoder_is_told_which_words_are_quoted_or_code():
    normalised = normalise("> quoted\n\nplain `code`")
    (passage,) = cut(normalised, VOCABULARY)
    words = [normalised.text[start:end] for start, end in passage.words]
    roles = dict(zip(words, passage.roles, strict=True))
    assert (roles["quoted"], roles["plain"], roles["code"]) == (QUOTED, PLAIN, CODE)


@pytest.mark.parametrize(
    ("written", "plain"), [("GŁUPI", "glupi"), ("Şerefsiz", "serefsiz"), ("Ёлка", "елка")]
)
def test_capitals_and_latin_accents_make_no_difference(written, plain):
    assert VOCABULARY.ids(written) == VOCABULARY.ids(plain)


def test_a_hindi_word_keeps_its_vowel_signs():
    (passage,) = cut(normalise("किसी की शादी"), VOCABULARY)
    assert passage.words == [(0, 4), (5, 7), (8, 12)]


def test_an_emoji_is_read_as_its_name():
    assert VOCABULARY.ids("🐀") == VOCABULARY.ids("rat")
