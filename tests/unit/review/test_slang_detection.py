"""Which words count as new slang."""

import pytest

from comity_gateway.moderation.review.slang import marks
from comity_judge.slang.detection import Offence, find_slang

GLORPS = ["What a glorp.", "Glorps ruin the forum", "Leave us, glorp", "Typical glorp thinking"]
POTATOES = [text.replace("glorp", "potato").replace("Glorp", "Potato") for text in GLORPS]
ALLOWED = [f"The match starts at {hour}" for hour in range(100)]
OLD_INSULTS = [f"You idiot number {number}" for number in range(60)]


def found(texts, earlier=(), allowed=ALLOWED, known=(), authors=3):
    recent = [Offence(n, f"author {n % authors}", t, ["civility"]) for n, t in enumerate(texts)]
    return [each.word for each in find_slang(recent, earlier, allowed, known)]


def test_coined_word_is_proposed_once_for_all_its_forms():
    assert found(GLORPS) == ["glorp"]


def test_korean_word_is_proposed_without_its_particles():
    assert found(["뿌꾸락이 또 왔네", "저런 뿌꾸락은 나가라", "역시 뿌꾸락들 수준"]) == ["뿌꾸락"]


@pytest.mark.parametrize(
    ("texts", "word"),
    [
        (["这个咕噜怪又来了", "咕噜怪滚出去", "果然是咕噜怪的水平"], "咕噜怪"),
        (["またグロプが来た", "グロプは出ていけ", "さすがグロプだな"], "グロプ"),
    ],
)
def test_a_word_is_found_inside_unspaced_text(texts, word):
    assert found(texts) == [word]


def test_dictionary_word_is_proposed_only_when_the_past_shows_that_it_is_new():
    assert found(POTATOES) == []
    assert found(POTATOES, OLD_INSULTS) == ["potato"]


@pytest.mark.parametrize(
    "circumstances",
    [
        {"allowed": [f"My glorp is level {level}" for level in range(30)] + ALLOWED},
        {"earlier": [f"Old glorp {number}" for number in range(20)] + OLD_INSULTS},
        {"known": ["Glorp"]},
        {"authors": 1},
        {"allowed": []},
    ],
    ids=["common elsewhere", "not new", "listed", "one author", "nothing to compare with"],
)
def test_word_is_not_proposed(circumstances):
    assert found(GLORPS, **circumstances) == []


def test_flood_names_and_links_are_not_slang():
    assert found(["What a glorp."] * 20) == []
    assert found([f"@zorblat {text} https://frobni.example" for text in GLORPS]) == ["glorp"]


def test_marks_point_at_the_text_as_sent():
    text = "🙂 GLORPS, unglorp, 뿌꾸락은"
    marked = [(each.word, text[each.start : each.end]) for each in marks(text, ["glorp", "뿌꾸락"])]
    assert marked == [("glorp", "GLORPS"), ("뿌꾸락", "뿌꾸락은")]
