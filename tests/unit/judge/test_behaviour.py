"""What one text shows by itself, and which texts are near-copies."""

import pytest

from comity_core.domain.near_copies import Sketch
from comity_core.presets import load_presets
from comity_judge.conditions.behaviour import assess_behaviour
from comity_judge.learning.example_index import Query
from comity_judge.text.normalise import normalise

PRESETS = load_presets()
PITCH = "Join our new server for free nitro and daily giveaways"


@pytest.mark.parametrize(
    ("preset", "fields", "text", "breaks"),
    [
        ("mentions", {"most": 2}, "@a <@12> u/c", True),
        ("mentions", {"most": 2}, "@a @b, write to c@d.com or see e.com/@f", False),
        ("shouting", {}, "WHY IS NOBODY ANSWERING ME", True),
        ("shouting", {}, "ПОЧЕМУ НИКТО НЕ ОТВЕЧАЕТ", True),
        ("shouting", {}, "NASA and ESA chose the USB standard together", False),
        ("shouting", {}, "KEKW KEKW KEKW KEKW KEKW", False),
        ("shouting", {}, "Try `SELECT NAME FROM MEMBERS WHERE TRUE`", False),
        ("language", {}, "No entiendo por qué nadie me responde aquí", True),
        ("language", {}, "오늘 날씨가 정말 좋네요", True),
        ("language", {}, "We had paella and tapas at a little place in Madrid", False),
        ("language", {"languages": ("ko",)}, "lol ok gg https://docs.example/a-long-path", False),
        ("language", {"languages": ("ko",)}, "Does anybody here speak English?", True),
        ("language", {"languages": ("el",)}, "Γιατί δεν μου απαντάει κανείς εδώ", False),
    ],
)
def test_a_text_shows_its_behaviour(preset, fields, text, breaks):
    rule = PRESETS[preset].model_copy(update=fields)

    assert assess_behaviour(rule, Query(text, normalise(text))).violates == breaks


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (PITCH, PITCH.upper() + "!!! 🎉"),
        (PITCH, f"@ann {PITCH} x7k2q"),
        (PITCH, PITCH.replace("daily", "weekly")),
        (PITCH, PITCH.replace("o", "\u043e").replace("e", "3")),
        (PITCH, "\u200b".join(PITCH)),
        (f"{PITCH} https://a.example/1", f"{PITCH} https://a.example/2"),
        (
            "지금 가입하면 무료 포인트를 드립니다 빨리 오세요",
            "지금 가입하면 무료 포인트를 드립니다 어서 오세요",
        ),
    ],
)
def test_a_near_copy_survives_small_changes_and_is_found_by_a_band(one, other):
    one, other = Sketch.of(one), Sketch.of(other)

    assert one.is_near(other)
    assert set(one.bands) & set(other.bands)
    assert not one.is_chorus


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (PITCH, "Our server has been slow daily, is there a new fix?"),
        ("https://www.youtube.com/watch?v=abcdef", "https://www.youtube.com/watch?v=uvwxyz"),
        (f"> {PITCH}\nNo thanks", f"> {PITCH}\nReported"),
        ("🎉", "😢"),
    ],
)
def test_other_texts_are_no_near_copies(one, other):
    assert not Sketch.of(one).is_near(Sketch.of(other))


@pytest.mark.parametrize(
    "text",
    [
        "gg",
        "LOOOOL",
        "KEKW " * 9,
        "<:pog:12> :a: :b:",
        "🎉🎉",
        "Happy birthday to you!",
        "ㅋㅋㅋㅋ",
    ],
)
def test_a_cheer_is_a_chorus(text):
    assert Sketch.of(text).is_chorus
