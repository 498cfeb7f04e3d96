from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.launcher import wait_for
from tests.support.stack import ok, problem

SWEARING = {"id": "swearing", "text": "No swearing.", "words": ["fucking", "shit"]}
RUDE = "This is a fucking awful idea."
POLITE = "This is an awful idea."


@pytest.fixture
def community(stack):
    return stack.community(SWEARING)


@pytest.fixture
def warned(community):
    assert community.post(RUDE, id="c")["status"] == "warned"
    return community


def warning(community, wait=0):
    return ok(community.http.get("/comments/c/warning", params={"wait": wait}))


def choose(community, choice, text=None):
    body = {"text": text} if text else None
    return community.http.post(f"/comments/c/{choice}", params={"wait": 60}, json=body)


def outcomes(community):
    return [event["data"]["outcome"] for event in community.events("warning.closed")]


def queued(community):
    return [event["data"]["sources"] for event in community.events("review.queued")]


def test_a_warning_says_which_rule_why_and_where_and_its_rewrites_follow_the_verdict(warned):
    told = warning(warned, wait=60)

    (violation,) = told["violations"]
    assert (violation["rule"], violation["spans"]) == ("swearing", [{"start": 10, "end": 17}])
    assert "No swearing." in violation["reason"]
    assert told["suggestions"][0] == POLITE
    assert told["choices"] == ["rewrite", "withdraw", "send_anyway"]
    verdict, rewrites = warned.events("verdict", "suggestions")
    assert verdict["data"]["verdict"]["suggestions"] == []
    assert rewrites["data"]["suggestions"] == told["suggestions"]
    assert warned.comment("c")["verdict"]["suggestions"] == told["suggestions"]


def test_posting_a_suggestion_publishes_it_and_records_that_it_was_taken(warned):
    suggestion = warning(warned, wait=60)["suggestions"][0]

    for _ in range(2):
        comment = ok(choose(warned, "rewrite", suggestion), 200)
        assert (comment["status"], comment["text"], comment["revision"]) == ("published", POLITE, 2)
    told = warning(warned)
    assert (told["outcome"], told["took_suggestion"], told["text"]) == ("rewritten", True, RUDE)
    assert told["choices"] == []


def test_an_edited_rewrite_is_judged_again_and_can_be_warned_again(warned):
    assert ok(choose(warned, "rewrite", "This is a shit idea."))["status"] == "warned"

    told = warning(warned)
    assert (told["revision"], told["outcome"]) == (2, None)
    assert outcomes(warned) == ["rewritten"]


def test_a_plain_edit_answers_the_warning_too(warned):
    ok(warned.http.put("/comments/c", json={"text": "I dislike this."}))

    told = warning(warned)
    assert (told["outcome"], told["took_suggestion"]) == ("rewritten", False)


def test_the_warned_text_is_not_a_rewrite(warned):
    assert "send it anyway" in problem(choose(warned, "rewrite", RUDE), 409)
    assert warning(warned)["outcome"] is None


def test_a_withdrawn_comment_stays_withdrawn(warned):
    assert [ok(choose(warned, "withdraw"))["status"] for _ in range(2)] == ["withdrawn"] * 2

    assert "is withdrawn" in problem(choose(warned, "send-anyway"), 409)
    assert "is withdrawn" in problem(choose(warned, "rewrite", POLITE), 409)
    assert outcomes(warned) == ["withdrawn"]


def test_send_anyway_publishes_and_queues_the_comment_once(warned):
    for _ in range(2):
        comment = ok(choose(warned, "send-anyway"))
        assert (comment["status"], comment["verdict"]["decision"]) == ("published", "warn")

    assert queued(warned) == [["sent_anyway"]]
    assert outcomes(warned) == ["sent_anyway"]
    assert warned.rule_on("c", "swearing")["status"] == "removed"
    assert "is removed" in problem(choose(warned, "send-anyway"), 409)


@pytest.mark.parametrize(
    ("action", "settings", "cause"),
    [("warn", {"send_anyway": False}, "turned send anyway off"), ("block", {}, "is now block")],
)
def test_a_community_can_bar_send_anyway_even_after_the_warning(warned, action, settings, cause):
    warned.save(SWEARING | {"action": action}, **settings)

    assert warning(warned)["choices"] == ["rewrite", "withdraw"]
    assert cause in problem(choose(warned, "send-anyway"), 403)
    assert warned.comment("c")["status"] == "warned"


@pytest.mark.parametrize(("action", "status"), [("block", "removed"), ("review", "held")])
def test_only_a_warned_comment_can_be_sent_anyway(stack, action, status):
    community = stack.community(SWEARING | {"action": action})
    community.post(RUDE, id="c")

    assert f"is {status}" in problem(choose(community, "send-anyway"), 409)
    assert "never warned" in problem(community.http.get("/comments/c/warning"), 404)


def test_a_ruling_ends_the_warning_and_the_author_cannot_undo_it(warned):
    warned.rule_on("c", "swearing")

    problem(choose(warned, "send-anyway"), 409)
    assert outcomes(warned) == ["overruled"]


def test_of_two_choices_made_at_once_exactly_one_counts(warned):
    with ThreadPoolExecutor() as pool:
        replies = list(pool.map(lambda name: choose(warned, name), ["withdraw", "send-anyway"]))

    assert sorted(reply.status_code for reply in replies) == [200, 409]
    assert len(outcomes(warned)) == 1


def test_an_unanswered_warning_expires_and_withdraws_its_comment(stack):
    community = stack.community(SWEARING, warning_lifetime_seconds=1)
    community.post(RUDE, id="c")

    wait_for(lambda: community.comment("c")["status"] == "withdrawn", "the warning to expire")
    assert outcomes(community) == ["expired"]
    assert "expired" in problem(choose(community, "send-anyway"), 409)


def test_a_platform_key_reaches_only_its_own_communitys_warnings(stack, warned):
    stranger = stack.client(stack.community().key("platform"), warned.path)

    problem(stranger.post("/comments/c/send-anyway"), 403)
    assert ok(warned.as_role("platform").post("/comments/c/withdraw"))["status"] == "withdrawn"
