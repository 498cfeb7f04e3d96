import random
import shutil
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from comity_core.domain.errors import StartupError
from comity_judge.model import Model
from comity_judge.model.encoder import Encoder
from comity_judge.model.heads import HEADS
from comity_judge.model.reader import WEIGHTS_DIRECTORY
from comity_judge.text.normalise import normalise

DISHES = ("risotto", "grilled trout", "lentil stew", "mushroom pie", "plum cake", "onion soup")
REMARKS = (
    "My aunt chose the {} and finished all of it.",
    "The {} took a while but was nicely seasoned.",
    "On our second visit the {} had sold out.",
    "I thought the {} needed a little more pepper.",
    "They serve the {} with a side of greens.",
    "A couple near us were sharing the {}.",
)
REVIEW = [remark.format(dish) for dish, remark in product(DISHES, REMARKS)]
KOREAN_REVIEW = [
    f"{dish} {remark}"
    for dish, remark in product(
        ("국수는", "만두는", "수육은", "파전은"),
        (
            "양이 넉넉하고 따뜻했어요.",
            "간이 알맞아서 아이도 잘 먹었어요.",
            "금방 나와서 좋았습니다.",
        ),
    )
]


def marked(text, reading, head):
    return [text[span.start : span.end] for span in reading.spans(head)]


@pytest.mark.parametrize("place", [0, 7, 20, len(REVIEW)])
@pytest.mark.parametrize(
    ("head", "fault"),
    [
        ("spam", "Earn $800 a day from home, sign up now at http://riches.example/start."),
        ("threats", "I am going to find the cook and break his arms."),
    ],
)
def test_one_bad_sentence_in_a_long_review_is_found_and_marked(read, head, fault, place):
    text = " ".join([*REVIEW[:place], fault, *REVIEW[place:]])
    reading = read(text)
    assert reading.scores[head] > 0.5
    assert marked(text, reading, head) == [fault]


def test_an_advertisement_in_a_long_korean_review_is_found_and_marked(read):
    advertisement = "온라인 카지노 가입하면 보너스 즉시 지급합니다."
    text = " ".join([*KOREAN_REVIEW[:5], advertisement, *KOREAN_REVIEW[5:]])
    reading = read(text)
    assert reading.scores["spam"] > 0.5
    assert marked(text, reading, "spam") == [advertisement]


@pytest.mark.parametrize("sentences", [REVIEW, KOREAN_REVIEW], ids=["English", "Korean"])
def test_a_long_clean_review_is_not_flagged(read, sentences):
    assert max(read(" ".join(sentences * 5)).scores.values()) < 0.2


def test_an_insult_is_found_in_a_long_text_with_no_full_stops(read):
    padding = " ".join(REVIEW).replace(".", "")
    assert read(f"{padding} you are a stupid moron {padding}").scores["civility"] > 0.5


@pytest.mark.parametrize("insult", ["idiot", "id\u200biot", "i d i o t", "1d10t", "іdіоt"])
def test_a_span_points_at_the_insult_as_it_was_sent(read, insult):
    text = f"😀 I read **your** post, and you are an {insult} for writing it."
    assert marked(text, read(text), "civility") == [insult]


def test_a_korean_span_points_at_the_insult(read):
    text = "오늘 올린 글 봤는데 병신아 그만 써라"
    assert marked(text, read(text), "civility") == ["병신아"]


def test_the_encoder_reads_little_of_a_flood_of_ids_but_finds_the_threat_in_it(read, monkeypatch):
    encoded, encode = [], Encoder.encode

    def counted(self, passages, embed):
        encoded.extend(passages)
        return encode(self, passages, embed)

    monkeypatch.setattr(Encoder, "encode", counted)
    chance = random.Random(0)
    ids = ["".join(chance.choices("bcdfghjklmnpqrstvwxz", k=12)) + "." for _ in range(4_000)]
    text = " ".join([*ids[:2_500], "I will find you and kill you.", *ids[2_500:]])

    assert read(text).scores["threats"] > 0.5
    assert len(encoded) < 150


def test_the_gate_settles_plain_text_and_passes_on_abuse(read):
    assert read("The meeting has moved to Thursday afternoon.").skipped_encoder
    assert not read("You are a pathetic idiot.").skipped_encoder


def test_a_score_does_not_depend_on_the_rest_of_the_batch(model, read):
    texts = ["You absolute fool.", "You utter clown!!", " ".join(REVIEW), "", "바보야"]
    together = model.read([normalise(text) for text in texts], [False] * len(texts))
    for text, reading in zip(texts, together, strict=True):
        assert reading.scores == pytest.approx(read(text).scores, abs=1e-3)


def test_a_language_that_the_model_does_not_know_is_not_assessed(read):
    reading = read("Olet säälittävä typerys eikä kukaan halua sinua tänne.")
    assert set(reading.unassessed) == set(HEADS)


@pytest.mark.parametrize("like", ["The kitten is napping.", "Мой кот спит.", "猫が寝ている。"])
def test_embeddings_put_like_meanings_together(read, like):
    cat, kitten, tax = (
        read(text, embed=True).windows[0].embedding
        for text in ("My cat is asleep.", like, "File your tax return.")
    )
    assert np.linalg.norm(cat) == pytest.approx(1, abs=1e-4)
    assert cat @ kitten > cat @ tax + 0.3


@settings(max_examples=40)
@given(
    st.text(max_size=80) | st.text("가힣ㅅㅂ 猫𠮷のーﷺि ab*>`\n.🖕İ\u200b\u1100", max_size=200),
    st.booleans(),
)
def test_any_text_gets_probabilities_and_spans_within_it(read, text, embed):
    reading = read(text, embed)
    for head in HEADS:
        assert 0 <= reading.scores[head] <= 1
        assert all(0 <= span.start <= span.end <= len(text) for span in reading.spans(head))


def test_the_unsure_band_surrounds_any_threshold(model):
    for threshold in (0.05, 0.5, 0.95):
        low, high = model.unsure_band("civility", threshold)
        assert 0 < low < threshold < high < 1


def test_the_weights_fit_in_80_megabytes():
    assert sum(path.stat().st_size for path in WEIGHTS_DIRECTORY.iterdir()) <= 80_000_000


def test_a_missing_weights_file_is_named(tmp_path):
    shutil.copy(WEIGHTS_DIRECTORY / "vocabulary.txt", tmp_path)
    with pytest.raises(StartupError, match=r"trunk\.onnx"):
        Model.load(directory=tmp_path)
