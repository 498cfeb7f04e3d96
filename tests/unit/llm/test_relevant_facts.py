"""Choosing the facts for a prompt. Similarity of meaning is scripted."""

import pytest

from comity_judge.llm.facts import relevant_facts

SIGNING, FINALE, KOREAN = (
    "Okafor has joined us.",
    "The finale aired in May.",
    "손흥민은 우리 팀이다.",
)
FACTS = [SIGNING, FINALE, KOREAN]


def unrelated(text, others):
    return [0.0] * len(others)


@pytest.mark.parametrize(
    ("text", "context", "chosen"),
    [
        ("OKAFOR’s goal!", [], [SIGNING]),
        ("Оkafоr again", [], [SIGNING]),
        ("손흥민이 최고", [], [KOREAN]),
        ("It has been in the post", [None], []),
        ("Okafor was in it", ["Did you see the finale?"], [SIGNING, FINALE]),
    ],
)
def test_a_fact_is_found_by_a_telling_word(text, context, chosen):
    assert relevant_facts(FACTS, text, context, unrelated) == chosen


def test_a_fact_is_found_by_its_meaning():
    def similarity(text, others):
        return [0.6 if other == FINALE else 0.1 for other in others]

    assert relevant_facts(FACTS, "Last episode was great", [], similarity) == [FINALE]


def test_a_rare_word_outranks_a_word_that_many_facts_share():
    facts = ["Okafor is a player.", *(f"Number {n} is a player." for n in range(100, 400))]

    chosen = relevant_facts(facts, "Okafor is my favourite player", [], unrelated)

    assert (len(chosen), chosen[:2]) == (8, [facts[0], facts[-1]])


@pytest.mark.parametrize(
    ("fact", "text"),
    [
        ("孙兴慜已经加入我们的球队。", "昨天孙兴慜进球了"),
        ("最終回は五月に放送された。", "昨日やっと最終回を見た"),
        ("ตอนจบฉายไปแล้ว", "ชอบตอนจบมาก"),
        ("कोहली हमारे कप्तान हैं।", "कोहली ने शतक लगाया"),
    ],
)
def test_a_fact_is_found_by_a_word_in_any_script(fact, text):
    others = ["禁止发布广告。", "広告は禁止された。", "विज्ञापन मना है।"]

    assert relevant_facts([*others, fact], text, [], unrelated) == [fact]
