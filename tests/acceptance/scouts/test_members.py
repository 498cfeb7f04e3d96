"""Syncing members, their tokens, and the answers that a task refuses."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.juries import community_with_juries, open_ballots
from tests.support.launcher import wait_for
from tests.support.members import add_members, answer, as_member, inbox
from tests.support.stack import ok, problem

# What any member may read, and an appeal that checks for the author by itself.
OPEN_TO_MEMBERS = {
    ("get", "/catalogue"),
    ("get", "/members/{member}/profile"),
    ("get", "/comments/{comment_id}/banner"),
    ("post", "/comments/{comment_id}/evaluation/appeal"),
}


def sync(community, *items):
    return community.http.put("/members", json={"items": items})


def test_a_sync_adds_members_and_changes_only_the_fields_that_it_sends(stack):
    community = stack.community()
    first = {"id": "안나", "clusters": ["cats"], "time_zone": "Asia/Seoul", "opted_out": True}
    assert ok(sync(community, first, {"id": "안나", "joined_at": "2020-05-01"}))["added"] == 1
    assert ok(sync(community, {"id": "안나", "volunteer": True}, {"id": "bob"})) == {
        "added": 1,
        "updated": 1,
    }
    assert ok(community.http.get("/members/안나")) == {
        **first,
        "volunteer": True,
        "joined_at": "2020-05-01T00:00:00Z",
        "last_seen_at": None,
        "name": None,
        "roles": [],
    }
    ok(sync(community, {"id": "안나", "clusters": []}))
    page = ok(community.http.get("/members", params={"limit": 1}))
    rest = ok(community.http.get("/members", params={"cursor": page["next"]}))
    assert {m["id"]: m["clusters"] for m in page["items"] + rest["items"]} == {
        "bob": [],
        "안나": [],
    }


@pytest.mark.parametrize(
    ("item", "field"),
    [
        ({"id": "a/b"}, "id"),
        ({"id": "ann", "clusters": ["\x00"]}, "clusters[0]"),
        ({"id": "ann", "time_zone": "Seoul"}, "time_zone"),
        ({"id": "ann", "joined_at": "0001-01-01T00:00:00+14:00"}, "joined_at"),
        ({"id": "ann", "voluntear": True}, "voluntear"),
    ],
)
def test_a_bad_member_is_named_and_nobody_of_its_batch_is_stored(stack, item, field):
    community = stack.community()
    assert problem(sync(community, {"id": "bob"}, item), 422).startswith(f"items[1].{field}")
    problem(community.http.get("/members/bob"), 404)


def test_a_sync_takes_up_to_a_thousand_members(stack):
    community = stack.community()
    items = [{"id": str(number)} for number in range(1_001)]
    assert "1000" in problem(sync(community, *items), 422)
    assert ok(sync(community, *items[1:]))["added"] == 1_000
    assert ok(sync(community))["added"] == 0


def test_overlapping_syncs_and_presence_reports_all_succeed(stack):
    community = stack.community()

    def work(turn):
        ids = [str(number) for number in range(turn * 20, turn * 20 + 200)][:: (-1) ** turn]
        added = ok(sync(community, *({"id": member} for member in ids)))["added"]
        assert ok(community.http.post("/presence", json={"members": ids}))["seen"] == 200
        return added

    with ThreadPoolExecutor(6) as threads:
        assert sum(threads.map(work, range(6))) == 300


def test_presence_is_noted_and_strangers_are_named(stack):
    community = stack.community()
    (member,) = add_members(community, 1)
    noted = ok(community.http.post("/presence", json={"members": [member, "ghost", member]}))
    assert noted == {"seen": 1, "unknown": ["ghost"]}
    assert ok(community.http.get(f"/members/{member}"))["last_seen_at"]


def test_a_token_answers_its_members_tasks_and_nobody_elses(stack):
    community, elsewhere = community_with_juries(stack), community_with_juries(stack)
    (member, task), (other, other_task), _ = open_ballots(community, community.post("a turnip"))
    client, body = as_member(community, member), {"publish": True}
    problem(client.get(f"/members/{other}/tasks"), 403)
    problem(client.post(f"/members/{other}/tasks/{other_task}/answer", json=body), 403)
    problem(client.get(f"{stack.url}{elsewhere.path}/members/{member}/tasks"), 403)
    assert [each["id"] for each in ok(client.get(f"/members/{member}/tasks"))["items"]] == [task]
    ok(client.post(f"/members/{member}/tasks/{task}/answer", json=body))
    assert inbox(community, member) == []


def test_a_token_is_refused_by_every_route_that_is_neither_its_members_own_nor_public(stack):
    community = stack.community()
    member, other = add_members(community, 2)
    client = as_member(community, member)
    statuses = {}
    for path, methods in ok(stack.admin.get("/openapi.json"))["paths"].items():
        if path.startswith("/v1/"):
            filled = path.replace("{community}", community.id).replace("{member}", other)
            url = stack.url + re.sub(r"\{\w+\}", "1", filled)
            statuses |= {(m, path): client.request(m, url).status_code for m in methods}
    assert len(statuses) > 30
    assert {
        (method, path.removeprefix("/v1/communities/{community}"))
        for (method, path), status in statuses.items()
        if status != 403
    } == OPEN_TO_MEMBERS
    problem(client.post(f"/members/{member}/tokens"), 403)


def test_a_token_expires_and_can_be_revoked(stack):
    community = stack.community()
    (member,) = add_members(community, 1)
    brief, lasting = as_member(community, member, seconds=1), as_member(community, member)
    wait_for(lambda: brief.get(f"/members/{member}").status_code == 401, "the token to expire")
    ok(lasting.get(f"/members/{member}"))
    ok(community.http.delete(f"/members/{member}/tokens"))
    problem(lasting.get(f"/members/{member}"), 401)
    problem(community.http.post("/members/ghost/tokens"), 404)


def test_an_invalid_answer_names_its_fault_and_leaves_the_task_open(stack):
    community = community_with_juries(stack)
    ballot, *_ = open_ballots(community, community.post("a turnip"))
    for sent, field in (
        ({}, "publish"),
        ({"publish": "no"}, "publish"),
        ({"publish": True, "trust": "yes"}, "trust"),
        ({"publish": True, "rule": "doubtful"}, "rule"),
        ({"publish": False, "rule": "unheard-of"}, "rule"),
    ):
        assert problem(answer(community, *ballot, **sent), 422).startswith(field)
    problem(answer(community, ballot[0], "not-an-id", publish=True), 422)
    ok(answer(community, *ballot, publish=False, rule="doubtful"))


@pytest.mark.parametrize(
    "scouts",
    [{"when": "never"}, {"size": 0}, {"quorum": 21}, {"mode": "sequential", "max_size": 5}],
)
def test_a_jury_that_could_not_work_is_refused(stack, scouts):
    response = stack.admin.put("/v1/communities/unworkable", json={"rules": [], "scouts": scouts})
    assert problem(response, 422).startswith("scouts")
