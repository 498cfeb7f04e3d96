"""Input that is costly, on the running services. benchmarks/awkward measures how long it takes."""

import json
from random import Random

import httpx
import pytest

from tests.support.launcher import wait_for
from tests.support.members import add_members, as_member
from tests.support.stack import ok, problem

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
TASK = "00000000-0000-0000-0000-000000000000"


def essay(seed):
    """It takes the model several seconds."""
    return "".join(Random(seed).choices("abcdefghijklmnopqrstuvwxyz    ", k=100_000))


def dropped(stack):
    return stack.sample("judge", "comity_checks_dropped_total")


def test_a_check_is_dropped_when_its_deadline_passes_or_its_client_leaves(stack):
    community, before = stack.community("civility"), dropped(stack)

    problem(community.http.post("/checks", json={"text": essay(1), "deadline": 0.05}), 503)
    with pytest.raises(httpx.ReadTimeout):
        community.http.post("/checks", json={"text": essay(2)}, timeout=httpx.Timeout(60, read=0.3))

    wait_for(lambda: dropped(stack) == before + 2, "the judge to drop both")
    assert community.check("You are an idiot.")["decision"] == "warn"


def test_a_members_routes_take_small_bodies_and_the_longest_valid_one(stack):
    community = stack.community(FRUIT)
    (member,) = add_members(community, 1)
    http, comment = as_member(community, member), community.post("a pear")["id"]
    unknown = json.dumps(dict.fromkeys(range(50_000), 0))

    for path in (f"/members/{member}/reports/{comment}", f"/members/{member}/preferences"):
        assert "this route" in problem(http.put(path, content=unknown), 413)
    problem(http.post(f"/members/{member}/tasks/{TASK}/answer", content=unknown), 413)
    longest = json.dumps({"rule": "fruit", "reason": "😀" * 2_000}, indent=8)
    ok(http.put(f"/members/{member}/reports/{comment}", content=longest))


def test_a_large_bad_body_is_refused_for_its_role_first_and_then_for_its_field(stack):
    community = stack.community(FRUIT)
    body = {"text": "a" * 50_000, "violates": "perhaps"}

    problem(community.as_role("platform").post("/rules/fruit/examples", json=body), 403)
    assert "violates" in problem(community.http.post("/rules/fruit/examples", json=body), 422)


def test_a_saved_pattern_that_would_freeze_the_judge_holds_only_its_own_communitys_texts(stack):
    community, other = stack.community(FRUIT), stack.community(FRUIT)
    rule = FRUIT | {"patterns": ["a{0,1000}" * 200 + "b"]}
    # As an earlier release could have saved it.
    stack.sql(
        """
        WITH bumped AS (UPDATE communities SET ruleset_version = 2 WHERE id = $1)
        INSERT INTO rulesets (community, version, definition, note, created_by)
        VALUES ($1, 2, $2::text::jsonb, '', '')
        """,
        community.id,
        json.dumps({"specs": [rule], "rules": [rule]}),
    )

    failure = wait_for(lambda: community.check("a pear")["failure"], "the new version")
    assert "a saved pattern cannot be used: its ranges" in failure
    assert community.post("a plum")["status"] == "held"
    assert ok(stack.admin.get(community.path))["rules"][0]["patterns"] == rule["patterns"]
    assert other.check("an apple")["decision"] == "warn"
    community.save(FRUIT)
    assert community.check("an apple")["decision"] == "warn"


def test_akismet_takes_no_codec_that_is_not_a_character_set(stack):
    key = stack.community("spam").key("platform")
    form = f"api_key={key}&blog=b&user_ip=1&blog_charset=punycode&comment_content=%ff-a"

    assert "not a known text encoding" in stack.admin.post("/1.1/comment-check", content=form).text
