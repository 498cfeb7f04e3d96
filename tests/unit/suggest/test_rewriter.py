"""The rounds of editing, against a stand-in judge that marks what a test tells it to."""

import re

import pytest

from comity_core.domain.verdicts import Span, Unassessed, Verdict, Violation
from comity_core.events.judging import Subject
from comity_core.events.suggesting import WarnedText
from comity_core.presets import load_presets
from comity_suggest.editing.table import Table
from comity_suggest.rewriter import Case, offer_edits

TABLE, RULES = Table.load(), load_presets()


def verdict(rule, match, score=0.0, **parts):
    spans = (Span(start=match.start(), end=match.end()),) if match else ()
    return Verdict(
        decision="warn" if match else "allow",
        scores={rule: 1.0 if match else score},
        violations=(Violation(rule=rule, reason="", spans=spans),) if match else (),
        decided_by="model",
        ruleset_version=1,
        **parts,
    )


async def offer(text, judge):
    async def check(texts):
        return [judge(each) for each in texts]

    case = Case(WarnedText.of(Subject(text=text), judge(text)), RULES)
    return await offer_edits(TABLE, case, check)


async def test_a_word_that_the_first_marks_missed_goes_in_a_later_round():
    made = await offer(
        "The fucking bus has a smegging flat tyre.",
        lambda text: verdict("profanity", re.search("fucking|smegging", text)),
    )

    assert made.suggestions[0] == "The bus has a flat tyre."


async def test_an_edit_that_uncovers_a_threat_is_not_edited_further():
    def judge(text):
        if swearing := re.search("fucking", text):
            return verdict("profanity", swearing)
        return verdict("threats", re.search("hurt", text))

    made = await offer("Good game, well played, nice goals. I will fucking hurt Sam.", judge)

    assert not any("Sam" in each for each in made.suggestions)


async def test_a_draft_on_which_the_llm_is_late_is_not_offered_and_the_offer_is_not_kept():
    made = await offer(
        "The fucking bus is late.",
        lambda text: verdict("profanity", re.search("fucking", text), provisional=True),
    )

    assert (made.suggestions, made.complete) == ((), False)


async def test_with_no_sentence_marked_one_is_left_out_only_if_the_scores_single_it_out():
    text = "Lovely music. The captain dies."

    def judge(telling_score):
        return lambda each: verdict(
            "spoilers", re.fullmatch(re.escape(text), each), telling_score * ("dies" in each)
        )

    assert (await offer(text, judge(0.4))).suggestions == ("Lovely music.",)
    assert (await offer(text, judge(0.02))).suggestions == ()


async def test_advice_says_whether_there_was_a_point_to_keep():
    def judge(text):
        return verdict("civility", re.search("idiot|budget", text))

    assert "nothing of your point" in (await offer("You idiot.", judge)).advice
    assert "No small change" in (await offer("The budget grew, idiot.", judge)).advice


@pytest.mark.parametrize(
    ("unassessed", "languages", "is_offered"),
    [
        ("threats", ("en", "und"), False),
        # A rule that is not ready would otherwise stop every rewrite.
        ("spoilers", ("en",), True),
    ],
)
async def test_no_rewrite_keeps_a_part_that_nothing_assessed(unassessed, languages, is_offered):
    parts = {"unassessed": [Unassessed(rule=unassessed, cause="")], "languages": languages}
    made = await offer(
        "Fuck. The bus is late again. Tapan sinut huomenna.",
        lambda text: verdict("profanity", re.search("Fuck", text), **parts),
    )

    assert bool(made.suggestions) == is_offered


@pytest.mark.parametrize(
    ("language", "text", "rude", "rewrites"),
    [
        ("es", "Eres un idiota y no sabes jugar", "idiota", ()),
        ("de", "Das ist an so einem Tag shit gelaufen", "shit", ()),
        ("es", "Idiota, eso no funciona así.", "Idiota", ("Eso no funciona así.",)),
        ("fr", "Quel con. Le train part demain à midi.", "con", ("Le train part demain à midi.",)),
        ("zh", "你是白痴。火车明天中午出发。", "白痴", ("火车明天中午出发。",)),
        ("hi", "तुम गधे हो। ट्रेन कल दोपहर को जाएगी।", "गधे", ("ट्रेन कल दोपहर को जाएगी।",)),
    ],
)
async def test_another_language_loses_only_whole_clauses(language, text, rude, rewrites):
    made = await offer(
        text, lambda t: verdict("civility", re.search(rude, t), languages=[language])
    )

    assert made.suggestions == rewrites
