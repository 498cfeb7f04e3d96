import threading

import grpc
import pytest

from comity_gateway.rpc import moderation_pb2 as pb
from comity_gateway.rpc.moderation_pb2_grpc import ModerationStub
from tests.support import scripted_llm as llm
from tests.support.stack import ADMIN_KEY, ok, unique

SWEARING = {"id": "swearing", "text": "No swearing.", "words": ["fucking", "shit", "idiot"]}
RUDE = "This is a fucking awful idea."
POLITE = "This is an awful idea."


def script(stand_in, reply):
    stand_in.respond = lambda request: (
        reply if '"rewrites"' in request.prompt else llm.allow_everything(request)
    )


def rewrites(*texts):
    return llm.json_reply({"rewrites": texts})


def asked_about(stand_in, text):
    return [r for r in stand_in.requests if '"rewrites"' in r.prompt and r.comment == text]


def test_a_check_that_asks_gets_rewrites_that_pass_under_the_presets(stack):
    community = stack.community("civility", "profanity")

    verdict = community.check("Why is the fucking train late again?", suggest=True)

    assert verdict["suggestions"][0] == "Why is the train late again?"
    assert {community.check(text)["decision"] for text in verdict["suggestions"]} == {"allow"}


def test_only_warned_checks_that_ask_get_rewrites_in_a_batch_and_from_the_cache(stack):
    community = stack.community(SWEARING)
    items = [{"text": RUDE, "suggest": True}, {"text": RUDE}, {"text": POLITE, "suggest": True}]

    for _ in range(2):
        results = ok(community.http.post("/checks/batch", json={"items": items}))["results"]
        assert [result["suggestions"][:1] for result in results] == [[POLITE], [], []]
    assert results[0]["decided_by"] == "cache"


def test_grpc_checks_get_rewrites_and_advice(stack):
    community = stack.community(SWEARING)
    options = {"metadata": [("authorization", f"Bearer {ADMIN_KEY}")], "timeout": 60}

    with grpc.insecure_channel(stack.grpc_target, [("grpc.enable_http_proxy", 0)]) as channel:
        rewritten, advised = (
            ModerationStub(channel).Check(
                pb.CheckRequest(community=community.id, text=text, suggest=True), **options
            )
            for text in (RUDE, "You idiot!")
        )

    assert rewritten.suggestions[0] == POLITE
    assert not advised.suggestions
    assert "nothing of your point" in advised.advice


def test_a_rewrite_must_pass_every_rule_and_a_change_of_rules_is_not_hidden_by_the_cache(stack):
    community = stack.community(SWEARING)
    assert community.check(RUDE, suggest=True)["suggestions"][0] == POLITE

    community.save(SWEARING, {"id": "gloom", "text": "No.", "patterns": ["is an? awful"]})

    assert POLITE not in community.check(RUDE, suggest=True)["suggestions"]


@pytest.mark.parametrize("preset", ["spam", "hate", "threats"])
def test_evasion_is_not_coached_unless_the_community_asks(stack, preset):
    rule = {"preset": preset, "action": "warn", "words": ["fucking"]}
    community = stack.community(rule)

    verdict = community.check(RUDE, suggest=True)
    community.save(rule | {"rewrites": True})

    assert (verdict["decision"], verdict["suggestions"]) == ("warn", [])
    assert "No rewrite is offered" in verdict["advice"]
    assert community.check(RUDE, suggest=True)["suggestions"][0] == POLITE


def test_a_spoilers_sentence_is_left_out(stack):
    spoiler = "The captain was the traitor all along, and he poisons the queen."
    community = stack.community({"preset": "spoilers", "violating": [spoiler]})

    verdict = community.check(f"What a lovely score. {spoiler} Go and see it!", suggest=True)

    assert verdict["suggestions"] == ["What a lovely score. Go and see it!"]


def test_a_text_too_long_to_rewrite_gets_advice_that_names_the_limit(stack):
    verdict = stack.community(SWEARING).check("Fine. " * 2_000 + RUDE, suggest=True)

    assert "10,000 characters" in verdict["advice"]


def test_the_llm_writes_the_rewrites_and_only_those_that_pass_are_offered(llm_stack, stand_in):
    community = llm_stack.community(SWEARING)
    text = f"{unique('Plan')} is shit."
    failing, linking = "Still shit.", "See https://ads.example"
    script(stand_in, rewrites(failing, linking, text, "I dislike it.", "It is poor.", "No."))

    verdicts = [community.check(text, suggest=True, deadline=60) for _ in range(2)]
    community.post(text, id="c")
    warning = ok(community.http.get("/comments/c/warning?wait=60"))

    for each in (*verdicts, warning):
        assert each["suggestions"] == ["I dislike it.", "It is poor."]
    (request,) = asked_about(stand_in, text)
    assert request.fenced("marked") == "shit"


@pytest.mark.parametrize("reply", [llm.error(401), rewrites("Still shit.")])
def test_edits_stand_in_when_the_llm_gives_nothing_that_passes(llm_stack, stand_in, reply):
    script(stand_in, reply)

    verdict = llm_stack.community(SWEARING).check(RUDE, suggest=True, deadline=60)

    assert verdict["suggestions"][0] == POLITE


def test_a_slow_llm_delays_no_verdict_and_its_rewrites_follow(llm_stack, stand_in):
    community, release = llm_stack.community(SWEARING), threading.Event()
    script(stand_in, llm.hang(release, then=rewrites("I dislike this idea.")))

    assert community.post(RUDE, id="c")["status"] == "warned"
    assert community.check(RUDE, suggest=True)["suggestions"][0] == POLITE
    assert ok(community.http.get("/comments/c/warning"))["rewrites_pending"]
    release.set()

    warning = ok(community.http.get("/comments/c/warning?wait=60"))
    assert warning["suggestions"] == ["I dislike this idea."]
    assert community.check(RUDE, suggest=True)["suggestions"] == warning["suggestions"]


def test_verdicts_go_out_while_suggest_is_down_and_rewrites_follow_when_it_is_back(stack):
    with stack.with_copies("suggest", 0):
        community = stack.community(SWEARING)
        community.post(RUDE, id="c")
        verdict = community.check(RUDE, suggest=True)
        assert (verdict["decision"], verdict["suggestions"]) == ("warn", [])
        assert community.http.post("/rules/refine", json={"text": "No."}).status_code == 503

    assert ok(community.http.get("/comments/c/warning?wait=60"))["suggestions"][0] == POLITE
    assert community.check(RUDE, suggest=True)["suggestions"][0] == POLITE
