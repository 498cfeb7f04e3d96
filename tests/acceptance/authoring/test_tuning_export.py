"""Exporting rulings. The LLM, where there is one, is a scripted stand-in."""

import json

import pytest

from comity_core.domain.splits import split_of
from tests.support import scripted_llm as script
from tests.support.launcher import wait_for
from tests.support.stack import problem

PLOT = {"id": "plot", "text": "Do not reveal the plot."}
FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}


def texts(pattern, split, count):
    numbered = (pattern.format(number) for number in range(200))
    return [text for text in numbered if split_of(text) == split][:count]


def export(community, **params):
    response = community.http.get("/rulings.jsonl", params=params)
    assert response.status_code == 200, response.text
    return [json.loads(line) for line in response.text.splitlines()]


def shown(line):
    return "\n".join(message["content"] for message in line["messages"])


@pytest.fixture(scope="module")
def ruled(stack):
    """A community, and each of its ruled comments by id: the text, and whether it is a spoiler."""
    community, comments = stack.community(PLOT, FRUIT), {}
    for pattern, spoils in ("The duke dies in part {}.", True), ("I read chapter {} twice.", False):
        for text in texts(pattern, "train", 3) + texts(pattern, "test", 1):
            comment = community.rule_on(community.post(text)["id"], *["plot"] * spoils)
            comments[comment["id"]] = text, spoils
    community.post("Nobody ruled on this one.")
    return community, comments


def test_each_ruling_is_answered_on_both_tracks(ruled):
    community, comments = ruled

    answers = {
        (line["metadata"]["comment"], line["metadata"]["track"]): line["messages"][-1]["content"]
        for line in export(community)
    }

    assert len(answers) == 2 * len(comments)
    for comment, (_, spoils) in comments.items():
        explained = json.loads(answers[comment, "explained"])
        assert list(explained) == ["summary", "keywords", "reason", "verdict"]
        assert (answers[comment, "fast"], explained["verdict"]) == (str(int(spoils)), spoils)


def test_no_prompt_gives_away_its_answer_or_a_test_text(ruled):
    community, comments = ruled
    test_texts = [text for text, _ in comments.values() if split_of(text) == "test"]

    lines = export(community, track="fast")

    assert len(lines) == len(comments)
    for line in lines:
        instructions = line["messages"][0]["content"]
        assert "An example that" in instructions
        own, _ = comments[line["metadata"]["comment"]]
        assert not [text for text in (own, *test_texts) if text in instructions]


def test_the_splits_divide_the_rulings(ruled):
    train, test = (export(ruled[0], split=split, track="fast") for split in ("train", "test"))

    assert [line["metadata"]["split"] for line in train + test] == ["train"] * 6 + ["test"] * 2
    assert export(ruled[0], ruled_by="scouts") == []


def test_a_text_never_changes_sides():
    assert [n for n in range(20) if split_of(f"Comment {n}") == "test"] == [3, 13, 16]
    assert all(split_of(f"Comment {n}") == split_of(f" COMMENT  {n}!") for n in range(50))


def test_variants_are_refused_where_they_cannot_be_had(ruled):
    http = ruled[0].http

    assert "need an LLM" in problem(http.get("/rulings.jsonl?variants=1"), 409)
    assert "train split" in problem(http.get("/rulings.jsonl?variants=1&split=test"), 422)


def test_exported_prompts_are_the_ones_that_the_llm_was_sent(llm_stack, stand_in):
    stand_in.respond = lambda r: script.digit(1) if r.track == "fast" else script.explanation()
    rule = PLOT | {"action": "review", "allowed": texts("I liked book {}.", "train", 1)}
    community = llm_stack.community(rule, FRUIT, description="A book club")
    community.http.post("/facts", json={"text": "The duke is the hero."})
    (text,) = texts(community.id + ": the duke dies on page {}", "test", 1)
    comment = community.post(text, context={"parent": "How does it end?"})
    wait_for(lambda: community.events("explanation"), "the explanation")
    community.rule_on(comment["id"], "plot")

    exported = {line["metadata"]["track"]: line["messages"][:-1] for line in export(community)}

    live = {r.track: r.body["messages"] for r in stand_in.requests if r.comment == text}
    assert exported == live
    assert "The duke is the hero." in exported["fast"][0]["content"]


def test_variants_are_marked_and_come_from_the_train_split_alone(llm_stack, stand_in):
    def respond(request):
        if '"variants"' in request.texts[0]:
            return script.json_reply(
                {"variants": [f"Reworded: {request.comment}", request.comment]}
            )
        return script.digit(0)

    stand_in.respond = respond
    community, pattern = llm_stack.community(PLOT), "The duke dies in part {}."
    train = texts(pattern, "train", 2)
    for text in train + texts(pattern, "test", 1):
        community.rule_on(community.post(text)["id"], "plot")

    def generated(count):
        return [line for line in export(community, variants=count) if line["metadata"]["generated"]]

    assert len(generated(1)) == 1
    variants = generated(5)
    assert [sum(f"Reworded: {text}" in shown(line) for line in variants) for text in train] == [
        1,
        1,
    ]
    assert [(v["metadata"]["split"], v["messages"][-1]["content"]) for v in variants] == [
        ("train", "1")
    ] * 2
