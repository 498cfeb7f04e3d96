"""Rate limits, on every way in."""

import grpc
import pytest

from comity_gateway.rpc import moderation_pb2 as pb
from comity_gateway.rpc.moderation_pb2_grpc import ModerationStub
from tests.support.limits import ONE_REQUEST, limit, limits_of, told_to_wait
from tests.support.members import add_members, as_member
from tests.support.stack import ok, problem

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
CHECK = {"text": "a pear"}


def test_a_key_over_its_rate_waits_while_other_keys_and_the_admin_go_on(stack):
    community = limit(stack.community(FRUIT), key_rate=ONE_REQUEST)
    busy, other = community.as_role("platform"), community.as_role("platform")
    ok(busy.post("/checks", json=CHECK))

    refused = busy.post("/checks", json=CHECK)
    assert "0.01 requests a second" in told_to_wait(refused, 429)
    assert int(refused.headers["Retry-After"]) <= 100
    ok(other.post("/checks", json=CHECK))
    assert [community.check("a pear")["decision"] for _ in range(3)] == ["allow"] * 3
    assert 'comity_requests_shed_total{limit="key_rate"}' in stack.metrics("gateway")


def test_more_keys_gain_a_community_nothing(stack):
    community = limit(stack.community(FRUIT), community_rate=ONE_REQUEST)
    ok(community.as_role("platform").post("/checks", json=CHECK))

    refused = community.as_role("platform").post("/checks", json=CHECK)
    assert "this community" in told_to_wait(refused, 429)
    ok(stack.community(FRUIT).as_role("platform").post("/checks", json=CHECK))


def test_a_member_has_one_rate_for_all_their_tokens_and_cannot_use_up_the_platforms(stack):
    community = limit(stack.community(FRUIT), member_rate=ONE_REQUEST, community_rate=ONE_REQUEST)
    (member,) = add_members(community, 1)
    ok(as_member(community, member).get(f"/members/{member}/tasks"))

    refused = as_member(community, member).get(f"/members/{member}/tasks")
    assert "this member" in told_to_wait(refused, 429)
    ok(community.as_role("platform").post("/checks", json=CHECK))


def test_grpc_and_the_drop_in_apis_draw_on_the_same_rate(stack):
    community = limit(stack.community(FRUIT), key_rate=ONE_REQUEST)
    key = community.key("platform")
    http = stack.client(key)
    ok(http.post(f"{community.path}/checks", json=CHECK))

    analysis = {"comment": CHECK, "requestedAttributes": {"TOXICITY": {}}}
    form = {"api_key": key, "blog": "https://blog.example", "user_ip": "192.0.2.1"}
    for refused in (
        http.post("/v1/moderations", json={"input": "a pear"}),
        http.post("/v1alpha1/comments:analyze", params={"key": key}, json=analysis),
        http.post("/1.1/comment-check", data=form),
    ):
        assert (refused.status_code, "Retry-After" in refused.headers) == (429, True), refused.text
    with (
        grpc.insecure_channel(stack.grpc_target, [("grpc.enable_http_proxy", 0)]) as channel,
        pytest.raises(grpc.RpcError) as caught,
    ):
        ModerationStub(channel).Check(
            pb.CheckRequest(community=community.id, **CHECK),
            metadata=[("authorization", f"Bearer {key}")],
            timeout=60,
        )
    assert caught.value.code() == grpc.StatusCode.RESOURCE_EXHAUSTED
    assert int(dict(caught.value.trailing_metadata())["retry-after"]) >= 1


def test_a_moderator_reads_the_limits_and_only_the_admin_sets_them(stack):
    community = limit(stack.community(FRUIT), llm_calls=7)
    moderator = community.as_role("moderator")

    assert "admin key" in problem(moderator.put("/limits", json={"llm_calls": 8}), 403)
    problem(
        stack.client(community.key("moderator")).patch(community.path, json={"limits": {}}), 422
    )
    community.save(FRUIT, name="Saved again")
    assert ok(moderator.get("/limits"))["llm_calls"] == 7

    for bad in ({"key_rate": 0}, {"llm_calls": -1}, {"llm_calls": None}, {"typo": 1}):
        assert next(iter(bad)) in problem(community.http.put("/limits", json=bad), 422)
    assert limits_of(limit(community)) == limits_of(stack.community())
