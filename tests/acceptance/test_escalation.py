"""The cascade's LLM tier, on the running stack. The LLM is a scripted stand-in."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from redis import Redis

from comity_core.events.judging import CommentEscalated, Subject
from comity_core.runtime.bus.streams import stream_key
from tests.support import scripted_llm as script
from tests.support.launcher import wait_for
from tests.support.stack import unique

PLOT = {"id": "plot", "text": "Do not reveal the plot."}
CAST = {"id": "cast", "text": "Do not reveal the cast.", "action": "block"}
FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"], "action": "block"}


@pytest.fixture
def text():
    return f"The butler did it, {unique('episode')}"


def asked(llm, text, track="fast"):
    return [request for request in llm.on_track(track) if request.comment == text]


def on_fast_track(reply):
    return lambda request: reply if request.track == "fast" else script.explanation()


def test_every_rule_that_the_llm_finds_broken_is_reported(llm_stack, stand_in, text):
    both_asked = threading.Barrier(2, timeout=30)

    def respond(request):
        if request.comment == text:
            both_asked.wait()
        return script.digit(1, 0.9)

    stand_in.respond = respond
    verdict = llm_stack.community(PLOT, CAST).check(text, deadline=60)

    assert (verdict["decision"], verdict["decided_by"]) == ("block", "llm")
    assert verdict["scores"] == pytest.approx({"plot": 0.9, "cast": 0.9})
    assert [each["rule"] for each in verdict["violations"]] == ["plot", "cast"]
    assert PLOT["text"] in verdict["violations"][0]["reason"]


@pytest.mark.parametrize(
    ("examiner", "tier"), [("this model", "model"), ("another model", "llm"), (None, "llm")]
)
def test_an_escalated_comment_is_examined_again_only_if_it_must_be(
    llm_stack, stand_in, text, examiner, tier
):
    community = llm_stack.community(PLOT)
    community.post(text, id="c")
    (judged,) = llm_stack.sql(
        "UPDATE comments SET status = 'pending' FROM judgements"
        " WHERE key = comment_key AND community = $1 RETURNING key, model",
        community.id,
    )
    event = CommentEscalated(
        community=community.id,
        comment_key=judged["key"],
        revision=1,
        ruleset_version=1,
        subject=Subject(text=text),
    ).model_dump(mode="json", exclude={"examination"})
    if examiner:
        # No examination of this rule is sure, so a sure one can only have come with the event.
        event["examination"] = {
            "model": judged["model"] if examiner == "this model" else "other",
            "ruleset_version": 1,
            "assessments": {"plot": {"score": 0, "violates": False, "sure": True, "tier": "model"}},
        }

    llm_stack.sql(
        "INSERT INTO outbox (event_id, consumer_group, event_name, payload)"
        " VALUES ($1, 'judge', 'comment.escalated', $2)",
        event["id"],
        json.dumps(event),
    )
    with Redis.from_url(llm_stack.urls.redis) as redis:
        redis.xadd(stream_key(CommentEscalated.name), {"event": json.dumps(event)})

    assert community.comment("c", wait=60)["verdict"]["decided_by"] == tier


def test_what_a_cheaper_tier_is_sure_of_costs_no_call(llm_stack, stand_in):
    thanks, blocked = "Thanks, that was a helpful answer!", f"An apple, {unique('n')}"

    assert llm_stack.community("civility").check(thanks)["decided_by"] == "model"
    assert llm_stack.community(FRUIT, PLOT).check(blocked)["decided_by"] == "matcher"
    assert not asked(stand_in, thanks) + asked(stand_in, blocked)


def test_a_late_llm_gives_a_provisional_verdict_that_is_not_cached(llm_stack, stand_in, text):
    release = threading.Event()
    stand_in.respond = on_fast_track(script.hang(release, then=script.digit(1)))
    community = llm_stack.community(PLOT)

    late = [community.check(text), community.check(text, deadline=0.1)]
    release.set()
    final = community.check(text, deadline=60)

    assert [(v["provisional"], v["decision"]) for v in late] == [(True, "review")] * 2
    assert (final["provisional"], final["decision"]) == (False, "warn")
    assert len(asked(stand_in, text)) == 1


def test_a_hanging_llm_holds_up_nothing_that_the_model_can_settle(llm_stack, stand_in, text):
    release = threading.Event()
    stand_in.respond = on_fast_track(script.hang(release, then=script.digit(0)))
    community = llm_stack.community(PLOT, FRUIT)
    waiting = [community.post(f"{text} {n}", wait=0)["id"] for n in range(40)]

    assert community.post("An apple")["status"] == "removed"
    assert community.comment(waiting[0])["status"] == "pending"
    release.set()
    assert {community.comment(each, wait=60)["status"] for each in waiting} == {"published"}


FAILURES = {
    "error": script.server_error(),
    "refusal": script.refusal(),
    "empty": script.text(""),
    "nonsense": script.nonsense(),
}


@pytest.mark.parametrize("reply", FAILURES.values(), ids=FAILURES)
def test_a_failed_llm_holds_the_comment_and_is_asked_again(llm_stack, stand_in, text, reply):
    stand_in.respond = on_fast_track(reply)
    community = llm_stack.community(PLOT)

    held = community.post(text)
    assert held["status"] == "held"
    assert "LLM" in held["verdict"]["failure"]
    stand_in.respond = script.allow_everything
    assert community.post(text)["verdict"]["decided_by"] == "llm"


def test_a_community_can_choose_to_fail_open(llm_stack, stand_in, text):
    stand_in.respond = on_fast_track(script.refusal())

    comment = llm_stack.community(PLOT, fail_open=True).post(text)
    assert comment["status"] == "published"
    assert comment["verdict"]["failure"]


def test_a_held_comment_is_explained_after_its_verdict(llm_stack, stand_in, text):
    release = threading.Event()
    explained = script.hang(release, then=script.explanation(keywords=["butler", "invented"]))
    stand_in.respond = lambda request: script.digit(1) if request.track == "fast" else explained
    community = llm_stack.community(PLOT | {"action": "review"})

    assert community.post(text, id="c")["verdict"]["explanation"] is None
    release.set()
    explanation = wait_for(lambda: community.comment("c")["verdict"]["explanation"], "it")
    assert (explanation["source"], explanation["keywords"]) == ("llm", ["butler"])


def test_a_check_is_explained_on_request_only(llm_stack, stand_in, text):
    stand_in.respond = on_fast_track(script.digit(1))
    community = llm_stack.community(PLOT)

    assert community.check(text, deadline=60)["explanation"] is None
    assert not asked(stand_in, text, "explained")
    assert community.check(text, explain=True, deadline=60)["explanation"]["source"] == "llm"
    assert 'track="explained"' in llm_stack.metrics("judge")


def test_a_flood_costs_one_call_across_workers(llm_stack, stand_in, text):
    release = threading.Event()
    stand_in.respond = on_fast_track(script.hang(release, then=script.digit(1)))
    with llm_stack.with_copies("judge", 2):
        community = llm_stack.community(PLOT)
        with ThreadPoolExecutor(16) as pool:
            checks = [pool.submit(community.check, text, deadline=60) for _ in range(8)]
            posted = list(pool.map(lambda _: community.post(text, wait=0)["id"], range(60)))
            release.set()

        assert {check.result()["decision"] for check in checks} == {"warn"}
        assert {community.comment(each, wait=60)["status"] for each in posted} == {"warned"}
        assert len(asked(stand_in, text)) == 1


def test_no_verdict_waits_for_a_shadow_rule_and_its_answer_is_recorded(llm_stack, stand_in, text):
    release = threading.Event()
    stand_in.respond = lambda _: script.hang(release, script.digit(1, 0.9))
    community = llm_stack.community(PLOT | {"shadow": True}, FRUIT)

    # The check fills the cache, which must not keep the comment from the LLM.
    verdict = community.check(text, deadline=60)
    comment = community.post(text)
    assert (verdict["decision"], verdict["provisional"]) == ("allow", False)
    assert (comment["status"], comment["verdict"]["failure"]) == ("published", None)

    def flagged():
        return [each["score"] for each in community.http.get("/shadow/plot").json()["items"]]

    release.set()
    wait_for(lambda: flagged() == pytest.approx([0.9]), "the LLM's answer")
