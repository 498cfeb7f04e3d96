"""The judge's two questions, from a comment to an assessment or an explanation."""

import pytest

from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Span
from comity_core.llm import LlmError
from comity_judge.llm.explained import ask_explained
from comity_judge.llm.fast import ask_fast
from comity_judge.llm.question import Question
from tests.support.scripted_llm import digit, explanation, in_turn, json_reply, text

RULE = Rule(id="spoilers", text="No spoilers.", threshold=0.7)
COMMENT = "First class film. The Captain  dies at the end. 선장이 죽어요"


@pytest.mark.parametrize(
    ("reply", "score", "violates"),
    [(digit(1, 0.9), 0.9, True), (digit(1, 0.6), 0.6, False), (digit(0, 0.8), 0.2, False)],
)
async def test_score_is_held_against_the_rules_threshold(server, connect, reply, score, violates):
    server.respond = in_turn(reply)
    focus = (Span(start=18, end=47),)
    found = await ask_fast(connect(), Question(RULE, COMMENT, parent="Any good?", focus=focus))
    assert (found.score, found.violates, found.tier) == (pytest.approx(score), violates, "llm")
    assert found.spans == (focus if violates else ())
    (request,) = server.on_track("fast")
    assert (request.rule, request.comment, request.parent) == (RULE.text, COMMENT, "Any good?")


async def test_both_tracks_keep_a_long_comment_within_the_budget(server, connect):
    padding = " ".join(f"Scene {n} was shot well." for n in range(1_900))
    long = f"{padding} Spoiler: the captain dies. {padding}"
    client = connect(comment_tokens=200)
    await ask_fast(client, Question(RULE, long))
    await ask_explained(client, long, None, [RULE])
    assert [request.track for request in server.requests] == ["fast", "explained"]
    for request in server.requests:
        assert "the captain dies" in request.comment
        assert len(request.comment.encode()) <= 600


async def test_keywords_are_kept_only_if_the_comment_has_them(server, connect):
    keywords = ["captain dies", "ass", "butler", "CAPTAIN DIES", "선장", "", ".*", '"film"']
    server.respond = in_turn(explanation(1, "It tells the end.", keywords, "It is a spoiler."))
    found = await ask_explained(connect(), COMMENT, "Was it the butler?", [RULE])
    assert found.model_dump() == {
        "summary": "It tells the end.",
        "keywords": ("Captain  dies", "선장", "film"),
        "reason": "It is a spoiler.",
        "violates": True,
        "source": "llm",
    }


async def test_malformed_explanation_is_repaired_without_asking_again(server, connect):
    server.respond = in_turn(
        text(
            "Sure!\n```json\n{Summary: 'S', keywords: 'film, x', reason: 'R', verdict: 'Yes',\n```"
        )
    )
    found = await ask_explained(connect(), COMMENT, None, [RULE])
    assert (found.summary, found.keywords, found.violates) == ("S", ("film",), True)
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("reply", "field"),
    [
        (json_reply({"summary": "S", "reason": "R"}), "verdict"),
        *((explanation(verdict), "verdict") for verdict in (None, "", "maybe", 0.4, 2, [], {})),
        (explanation(reason=" "), "reason"),
    ],
)
async def test_explanation_with_a_part_missing_is_refused(server, connect, reply, field):
    server.respond = in_turn(reply)
    with pytest.raises(LlmError, match=field):
        await ask_explained(connect(), COMMENT, None, [RULE])
