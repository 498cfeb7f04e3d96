"""Feedback through a drop-in API is a ruling, on the rules that it names."""

import json

import pytest

from tests.support.launcher import wait_for
from tests.support.review import undo
from tests.support.stack import ok

INSULT = "You are a stupid idiot and nobody wants you here."


@pytest.fixture
def told_not_spam(stack):
    community = stack.community("spam", "civility")
    form = {"blog": "https://blog.example", "user_ip": "192.0.2.1", "comment_content": INSULT}
    stack.admin.post("/1.1/submit-ham", data=form | {"api_key": community.key("moderator")})
    return community


def examples(community, rule):
    found = ok(community.http.get(f"/rules/{rule}/examples"))["items"]
    return [(each["text"], each["violates"]) for each in found]


def test_undoing_feedback_takes_back_what_it_taught(told_not_spam):
    assert examples(told_not_spam, "spam") == [(INSULT, False)]
    assert examples(told_not_spam, "civility") == []

    (comment,) = ok(told_not_spam.http.get("/comments"))["items"]
    ok(undo(told_not_spam, comment))
    assert examples(told_not_spam, "spam") == []


def test_not_spam_does_not_clear_an_insult_in_tuning_data(told_not_spam):
    fast, explained = map(json.loads, told_not_spam.http.get("/rulings.jsonl").text.splitlines())

    assert (fast["metadata"]["rule"], fast["messages"][-1]["content"]) == ("spam", "0")
    texts = {
        each["id"]: each["text"]
        for each in told_not_spam.save("spam", "civility")["effective_rules"]
    }
    prompt = explained["messages"][0]["content"]
    assert (texts["spam"] in prompt, texts["civility"] in prompt) == (True, False)


def test_not_spam_does_not_make_a_caught_insult_a_false_alarm(told_not_spam):
    path = f"/backtests/{ok(told_not_spam.http.post('/backtests', json={}))['id']}"
    wait_for(lambda: ok(told_not_spam.http.get(path))["status"] == "finished", "the backtest")

    summary = ok(told_not_spam.http.get(path))["summary"]
    assert summary["agreement_after"] == {"rulings": 1, "agreed": 1, "missed": 0, "false_alarms": 0}
    civility = summary["rules"]["civility"]
    assert (civility["flagged_after"], civility["agreement"]["rulings"]) == (1, 0)
