from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.launcher import wait_for
from tests.support.stack import ok, problem

RULES = (
    {"id": "fruit", "text": "No fruit.", "words": ["apple"]},
    {"id": "links", "text": "No shop links.", "domains": ["shop.example"], "action": "review"},
    {"id": "codes", "text": "No codes.", "patterns": [r"SAVE\d+"], "action": "block"},
)


@pytest.fixture
def community(stack):
    return stack.community(*RULES)


def test_an_insult_travels_to_the_judge_and_comes_back_with_a_reason(stack):
    community = stack.community("civility", "spam")
    text = "You are an idiot and nobody wants you here."
    comment = community.post(text, id="first")

    verdict = comment["verdict"]
    assert (comment["status"], verdict["decision"]) == ("warned", "warn")
    assert (verdict["decided_by"], verdict["ruleset_version"]) == ("model", 1)
    assert verdict["scores"].keys() == {"civility", "spam"}
    (violation,) = verdict["violations"]
    assert "attack on a person" in violation["reason"]
    assert any("idiot" in text[span["start"] : span["end"]] for span in violation["spans"])
    assert community.comment("first") == comment


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("A pineapple is no problem.", "published"),
        ("Have an apple.", "warned"),
        ("An apple from https://shop.example/a", "held"),
        ("An apple with SAVE20 at shop.example", "removed"),
    ],
)
def test_the_strictest_broken_rule_sets_the_status(community, text, status):
    assert community.post(text)["status"] == status


def test_a_comment_is_stored_before_it_is_accepted(community):
    response = community.http.post("/comments", json={"id": "c", "author": "a", "text": "Hello"})

    assert (response.status_code, response.json()["verdict"]) == (202, None)
    assert community.stack.sql("SELECT text FROM comments WHERE community = $1", community.id) == [
        {"text": "Hello"}
    ]
    assert community.comment("c", wait=60)["status"] == "published"


def test_the_same_id_and_text_give_the_same_comment_however_they_race(community):
    with ThreadPoolExecutor(8) as pool:
        copies = list(pool.map(lambda _: community.post("Use SAVE10", id="c"), range(16)))

    assert all(copy == copies[0] for copy in copies)
    assert len(community.events("verdict")) == 1


def test_the_same_id_with_another_text_is_a_conflict(community):
    community.post("Hello", id="c")
    response = community.http.post("/comments", json={"id": "c", "author": "ann", "text": "Bye"})

    assert "another text" in problem(response, 409)
    assert community.comment("c")["text"] == "Hello"


def test_an_edit_is_judged_again_and_the_old_text_is_kept(community):
    community.post("Hello", id="c")
    edited = ok(community.http.put("/comments/c?wait=60", json={"text": "An apple"}))

    assert (edited["status"], edited["revision"]) == ("warned", 2)
    history = ok(community.http.get("/comments/c/revisions"))["items"]
    assert [(each["text"], each["verdict"]["decision"]) for each in history] == [
        ("Hello", "allow"),
        ("An apple", "warn"),
    ]
    assert community.post("Hello", id="c")["text"] == "An apple"


def test_repeated_text_is_settled_from_the_cache(community):
    first, second = community.post("An apple"), community.post("An apple", wait=0)

    assert second["verdict"] == first["verdict"] | {"decided_by": "cache"}
    assert community.check("An apple")["decided_by"] == "cache"


def test_a_held_comment_gets_an_explanation_with_no_llm(community):
    community.post("Great prices at shop.example today", id="c")

    explanation = wait_for(lambda: community.comment("c")["verdict"]["explanation"], "it")
    assert explanation["source"] == "extracted"
    assert "shop.example" in explanation["keywords"]


def test_a_ruling_overrules_the_machine_whose_verdict_stays_on_record(community):
    community.post("Use SAVE20", id="c")
    ruled = community.rule_on("c")

    assert (ruled["status"], ruled["verdict"]["decided_by"]) == ("published", "moderator")
    (revision,) = ok(community.http.get("/comments/c/revisions"))["items"]
    assert revision["machine_verdict"]["decision"] == "block"


def test_an_edit_cannot_undo_a_moderators_removal(community):
    community.post("Hello", id="c")
    assert community.rule_on("c", "fruit")["status"] == "removed"

    assert "appeal" in problem(community.http.put("/comments/c", json={"text": "Hi"}), 409)


def test_a_ruling_on_an_unknown_rule_changes_nothing(community):
    community.post("Hello", id="c")
    response = community.http.post("/comments/c/ruling", json={"violates": ["nuts"]})

    assert 'unknown rule "nuts"' in problem(response, 422)
    assert community.comment("c")["status"] == "published"


def test_a_reply_shows_no_internal_field(community):
    assert not {"key", "parent", "community"} & community.post("Hello").keys()
