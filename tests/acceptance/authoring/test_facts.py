"""Facts on the running stack. The LLM is a scripted stand-in."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.support import scripted_llm as script
from tests.support.launcher import wait_for
from tests.support.stack import ok, problem, unique

RIVALS = {"id": "rivals", "text": "Do not praise rival players."}
SIGNING = "Okafor has joined our team."
TOMORROW = (datetime.now(UTC) + timedelta(days=1)).isoformat()


def add(community, text, **fields):
    return ok(community.http.post("/facts", json={"text": text, **fields}), 201)


def listed(community, *statuses):
    return ok(community.http.get("/facts", params={"status": statuses}))["items"]


def decision(community):
    verdict = community.check(f"Okafor is brilliant, {community.id}", deadline=60)
    return verdict["decision"], verdict["decided_by"]


def knows_of_the_signing(request):
    if '"facts"' in request.texts[0] and request.track == "other":
        found = [(1, SIGNING), (1, SIGNING.upper()), (9, "From no post."), (1, " ")]
        return script.json_reply({"facts": [{"post": n, "fact": fact} for n, fact in found]})
    is_praise = "brilliant" in (request.comment or "")
    return script.digit(is_praise and SIGNING not in request.prompt)


@pytest.fixture
def club(llm_stack, stand_in):
    stand_in.respond = knows_of_the_signing
    return llm_stack.community(RIVALS)


def test_only_relevant_facts_enter_the_prompt(club, stand_in):
    add(club, SIGNING)
    add(club, "The canteen shuts early in August.")

    assert decision(club) == ("allow", "llm")
    (asked,) = (each for each in stand_in.on_track("fast") if each.comment.endswith(club.id))
    assert "canteen" not in asked.prompt


def test_adding_removing_and_expiry_each_empty_the_cache(club):
    assert [decision(club), decision(club)] == [("warn", "llm"), ("warn", "cache")]
    fact = add(club, SIGNING)
    assert decision(club) == ("allow", "llm")
    ok(club.http.delete(f"/facts/{fact['id']}"))
    assert decision(club) == ("warn", "llm")
    fact = add(club, SIGNING, expires_at=TOMORROW)
    assert [decision(club), decision(club)] == [("allow", "llm"), ("allow", "cache")]

    club.stack.sql("UPDATE facts SET expires_at = now() WHERE id = $1", fact["id"])

    wait_for(lambda: decision(club)[0] == "warn", "the fact to expire")
    assert [each["id"] for each in listed(club, "expired")] == [fact["id"]]
    assert [ok(club.http.get(f"/rulesets/{n}"))["facts"] for n in (4, 5)] == [[SIGNING], []]


def test_a_proposal_counts_only_once_approved(club):
    post = club.post(f"Official: we signed Okafor. {unique('n')}")

    (proposal,) = ok(club.http.post("/facts/proposals"))["items"]

    assert (proposal["text"], proposal["status"]) == (SIGNING, "proposed")
    assert (proposal["origin"], proposal["comment"]) == ("llm", post["id"])
    assert decision(club)[0] == "warn"
    path = f"/facts/{proposal['id']}/approval"
    problem(club.as_role("platform").post(path), 403)
    assert ok(club.http.post(path)) == ok(club.http.post(path))
    assert decision(club)[0] == "allow"


def test_a_dismissed_proposal_is_not_made_again(club):
    club.post(f"Official: we signed Okafor. {unique('n')}")
    (proposal,) = ok(club.http.post("/facts/proposals"))["items"]

    ok(club.http.delete(f"/facts/{proposal['id']}"))

    assert ok(club.http.post("/facts/proposals"))["items"] == listed(club) == []
    assert "dismissed" in problem(club.http.post(f"/facts/{proposal['id']}/approval"), 409)


def test_only_published_posts_are_read(club):
    warned = club.post(f"Okafor is brilliant {unique('n')}")

    assert ok(club.http.post("/facts/proposals"))["items"] == []
    named = club.http.post("/facts/proposals", json={"comments": [warned["id"]]})
    assert "not published" in problem(named, 409)


def test_a_community_can_have_new_posts_read_unasked(club):
    club.post(f"Official: we signed Okafor. {unique('n')}")
    club.save(RIVALS, propose_facts=True)

    (proposal,) = wait_for(lambda: listed(club), "a proposal")

    assert (proposal["text"], proposal["status"]) == (SIGNING, "proposed")


def test_proposing_with_no_llm_says_so(stack):
    assert "needs an LLM" in problem(stack.community().http.post("/facts/proposals"), 409)


def test_adding_a_fact_again_only_moves_its_expiry(stack):
    community = stack.community()
    first, again = add(community, SIGNING), add(community, SIGNING, expires_at=TOMORROW)
    path = f"/facts/{first['id']}"

    assert (again["id"], again["expires_at"] is None) == (first["id"], False)
    assert ok(community.http.patch(path, json={"expires_at": None})) == first
    assert len(ok(community.http.get("/rulesets"))["items"]) == 2
    problem(stack.community().http.delete(path), 404)


@pytest.mark.parametrize(
    "moment", ["2001-01-01T00:00:00Z", "2999-01-01T00:00:00", "9999-12-31T23:59:59-12:00"]
)
def test_an_expiry_is_a_future_moment_with_a_zone(stack, moment):
    sent = {"text": SIGNING, "expires_at": moment}

    assert "expires_at" in problem(stack.community().http.post("/facts", json=sent), 422)
