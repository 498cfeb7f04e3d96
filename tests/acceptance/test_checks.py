import json

import pytest

from tests.support.stack import ok, problem

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}


@pytest.fixture
def community(stack):
    return stack.community(FRUIT)


def test_a_check_stores_nothing(community):
    assert community.check("An apple")["decided_by"] == "matcher"
    assert not community.stack.sql("SELECT 1 FROM comments WHERE community = $1", community.id)


def test_a_batch_is_answered_in_order_whatever_is_cached_or_repeated(community):
    community.check("apple 3")
    texts = [f"{'apple' if n % 3 == 0 else 'pear'} {n % 60}" for n in range(100)]

    batch = ok(community.http.post("/checks/batch", json={"items": [{"text": t} for t in texts]}))
    assert [v["decision"] == "warn" for v in batch["results"]] == ["apple" in t for t in texts]


def test_the_cache_tells_contexts_apart(community):
    def tier(**options):
        return community.check("An apple", **options)["decided_by"]

    parent = {"context": {"parent": "What is that?"}}
    assert [tier(), tier(), tier(**parent), tier(**parent)] == ["matcher", "cache"] * 2


def test_a_parent_is_never_the_thing_judged(community):
    assert community.check("Yes", context={"parent": "An apple?"})["decision"] == "allow"


def test_a_shadow_rule_is_recorded_but_does_not_act(stack):
    verdict = stack.community(FRUIT | {"shadow": True}).check("An apple")

    assert (verdict["decision"], verdict["violations"]) == ("allow", [])
    assert [each["rule"] for each in verdict["shadow_violations"]] == ["fruit"]


def test_metrics_count_cache_hits_and_time_each_tier(community):
    community.check("An apple")
    community.check("An apple")

    sample = community.stack.sample
    assert sample("gateway", "comity_cache_lookups_total", result="hit") > 0
    assert sample("gateway", "comity_verdict_seconds_count", kind="check", tier="cache") > 0
    assert sample("judge", "comity_judging_seconds_count", tier="matcher") > 0


def read_events(response, count):
    events, event = [], {}
    for line in response.iter_lines():
        name, _, value = line.partition(": ")
        event[name] = value
        if not line:
            events += [event] if "data" in event else []
            event = {}
        if len(events) == count:
            break
    return [(each["id"], json.loads(each["data"])["data"]["id"]) for each in events]


def test_verdicts_can_be_followed_live_and_resumed(community):
    community.post("Before", id="before")
    with community.http.stream("GET", "/events/stream") as live:
        community.post("One", id="one")
        ((cursor, first),) = read_events(live, 1)
    community.post("Two", id="two")
    community.post("Three", id="three")

    assert first == "one"
    with community.http.stream("GET", "/events/stream", headers={"Last-Event-ID": cursor}) as rest:
        assert [name for _, name in read_events(rest, 2)] == ["two", "three"]


def test_revoking_a_key_ends_its_stream(community):
    issued = ok(community.http.post("/keys", json={"role": "platform"}))
    client = community.stack.client(issued["key"], community.path)

    with client.stream("GET", "/events/stream") as live:
        ok(community.http.delete(f"/keys/{issued['id']}"))
        community.post("Secret")
        assert read_events(live, 1) == []


def test_with_no_judge_comments_wait_and_a_human_is_not_overturned(stack):
    with stack.with_copies("judge", 0):
        community = stack.community(FRUIT)
        assert "no judge" in problem(stack.admin.get("/readyz"), 503)
        assert "no judge" in problem(community.http.post("/checks", json={"text": "Hi"}), 503)
        assert community.post("An apple", id="ruled", wait=0.1)["status"] == "pending"
        community.rule_on("ruled")
        community.post("An apple too", id="edited", wait=0)
        ok(community.http.put("/comments/edited", json={"text": "A pear"}), 202)
        community.post("One more apple", id="last", wait=0)

    assert community.comment("last", wait=60)["status"] == "warned"
    assert community.comment("edited", wait=60)["status"] == "published"
    assert community.comment("ruled")["verdict"]["decided_by"] == "moderator"
