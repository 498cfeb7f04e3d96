"""A jury's life, from a held comment to its decision, on the real stack."""

import json
from collections import Counter

import pytest

from tests.support.juries import (
    DOUBTFUL,
    closed_jury,
    community_with_juries,
    decide,
    jury_of,
    jury_when,
    open_ballots,
    vote,
    waiting_for_moderators,
)
from tests.support.members import add_members, answer, inbox
from tests.support.review import appeal, edit, report, undo
from tests.support.stack import ok, problem

BANNED = {"id": "banned", "text": "No swedes.", "words": ["swede"], "action": "block"}
CARE = {**DOUBTFUL, "id": "care", "words": ["hopeless"], "penalise": False}


def test_by_default_twenty_scouts_are_asked_and_eleven_publish(stack):
    community = stack.community(DOUBTFUL, scouts={"when": "review"})
    author, *others = add_members(community, 21)
    comment = community.post("a turnip", author=author)
    assert comment["status"] == "held"
    ballots = open_ballots(community, comment)
    assert sorted(member for member, _ in ballots) == sorted(others)
    assert waiting_for_moderators(community, comment) == {}

    vote(community, ballots[:9], publish=False)
    vote(community, ballots[9:], publish=True)

    jury = closed_jury(community, comment)
    assert (jury["state"], jury["publish"], jury["discard"]) == ("published", 11, 9)
    decided = community.comment(comment["id"])
    assert (decided["status"], decided["verdict"]["decided_by"]) == ("published", "scouts")
    assert len(community.events("task")) == 20


def test_a_scout_sees_the_comment_and_the_rules_and_nothing_else(stack):
    community = community_with_juries(stack, {**BANNED, "shadow": True})
    comment = community.post("a turnip", author="secret-author", context={"parent": "Dinner?"})
    first, (second, _), _ = open_ballots(community, comment)
    vote(community, [first], publish=False)

    (task,) = inbox(community, second)

    assert task.keys() == {"id", "kind", "comment", "rules", "created_at", "deadline"}
    assert task["comment"] == {"id": comment["id"], "text": "a turnip", "parent": "Dinner?"}
    assert task["rules"] == [{"id": "doubtful", "text": DOUBTFUL["text"]}]
    assert "secret-author" not in json.dumps(task)


def test_a_tie_discards(stack):
    community = community_with_juries(stack, size=4)
    comment = community.post("a turnip")
    ballots = open_ballots(community, comment)
    vote(community, ballots[:2], publish=True)
    vote(community, ballots[2:], publish=False)
    assert closed_jury(community, comment)["state"] == "discarded"
    assert community.comment(comment["id"])["status"] == "removed"


def test_a_stranger_a_second_vote_and_a_late_one_are_refused(stack):
    community = community_with_juries(stack)
    comment = community.post("a turnip")
    first, second, third = open_ballots(community, comment)
    assert "was not given" in problem(answer(community, "ann", first[1], publish=True), 404)
    assert "was not given" in problem(answer(community, second[0], first[1], publish=True), 404)
    vote(community, [first], publish=False)
    assert "already answered" in problem(answer(community, *first, publish=True), 409)

    vote(community, [second], publish=False)

    assert closed_jury(community, comment)["voted"] == 2
    assert inbox(community, third[0]) == []
    assert "closed" in problem(answer(community, *third, publish=True), 409)


def test_all_mode_sends_scouts_whatever_is_not_blocked(stack):
    community = community_with_juries(stack, BANNED, when="all")
    blocked, harmless = community.post("a swede"), community.post("good morning")
    assert (blocked["status"], jury_of(community, blocked)) == ("removed", None)
    assert harmless["status"] == "held"
    assert decide(community, harmless, publish=True)["status"] == "published"
    from_the_cache = community.post("good morning")
    assert len(open_ballots(community, from_the_cache)) == 3


def test_without_the_setting_a_held_comment_goes_to_the_moderators(stack):
    community = stack.community(DOUBTFUL)
    add_members(community, 30)
    comment = community.post("a turnip")
    assert jury_of(community, comment) is None
    assert "held" in waiting_for_moderators(community, comment)


def test_a_rule_without_penalties_goes_to_a_moderator_and_never_to_a_jury(stack):
    community = community_with_juries(stack, CARE, reports=1)
    held, published = community.post("a hopeless turnip"), community.post("goodbye")
    ok(report(community, published, rule="care"))
    for comment in held, published:
        assert jury_of(community, comment) is None
        assert waiting_for_moderators(community, comment)

    noticed = community.post("a turnip")
    assert decide(community, noticed, publish=False, rule="care")["status"] == "held"
    assert "only a moderator" in waiting_for_moderators(community, noticed)["jury_failed"]


@pytest.mark.parametrize("obstacle", [{"members": 2}, {"min_account_days": 1}])
def test_too_small_a_pool_sends_the_comment_to_the_moderators(stack, obstacle):
    community = community_with_juries(stack, **obstacle)
    comment = community.post("a turnip")
    jury = closed_jury(community, comment)
    assert (jury["state"], jury["asked"]) == ("failed", 0)
    assert "pool is too small" in waiting_for_moderators(community, comment)["jury_failed"]
    assert "daily limit" not in jury["reason"]
    assert community.comment(comment["id"])["status"] == "held"


def test_silent_scouts_are_replaced_until_the_deadline_finds_no_quorum(stack):
    community = community_with_juries(stack, members=60, answer_seconds=0.2, deadline_seconds=4)
    comment = community.post("a turnip")
    jury = closed_jury(community, comment)
    assert jury["asked"] > 3
    assert "no quorum by the deadline" in waiting_for_moderators(community, comment)["jury_failed"]


def test_a_scout_who_skips_or_opts_out_is_replaced(stack):
    community = community_with_juries(stack)
    comment = community.post("a turnip")
    (skipper, task), (leaver, _), stayer = open_ballots(community, comment)
    ok(community.http.post(f"/members/{skipper}/tasks/{task}/skip"))
    ok(community.http.put(f"/members/{leaver}/preferences", json={"opted_out": True}))

    ballots = open_ballots(community, comment, asked=5)

    assert (len(ballots), ballots[0]) == (3, stayer)
    assert not {skipper, leaver} & {member for member, _ in ballots}
    assert "skipped" in problem(answer(community, skipper, task, publish=True), 409)


def test_a_quorum_decides_when_nobody_is_left_to_ask(stack):
    community = community_with_juries(stack, members=4, size=4)
    comment = community.post("a turnip")
    (skipper, task), *ballots = open_ballots(community, comment)
    ok(community.http.post(f"/members/{skipper}/tasks/{task}/skip"))
    vote(community, ballots[:2], publish=True)
    vote(community, ballots[2:], publish=False)
    assert closed_jury(community, comment)["state"] == "published"


def test_no_member_is_asked_more_often_than_the_daily_limit(stack):
    community = community_with_juries(stack, members=3, tasks_per_day=2)
    comments = [community.post(f"turnip {number}", wait=0) for number in range(5)]
    juries = [jury_when(community, c, lambda j: j["asked"] or j["closed_at"]) for c in comments]
    assert Counter(jury["state"] for jury in juries) == {"open": 2, "failed": 3}
    assert all("daily limit" in jury["reason"] for jury in juries if jury["closed_at"])
    assert [len(inbox(community, f"member-{number}")) for number in range(3)] == [2, 2, 2]


def test_a_moderators_ruling_closes_the_jury_at_once_and_undoing_it_loses_nothing(stack):
    community = community_with_juries(stack)
    comment = community.post("a turnip")
    first, second, _ = open_ballots(community, comment)
    vote(community, [first], publish=False)

    community.rule_on(comment["id"])

    problem(answer(community, *second, publish=False), 409)
    assert jury_of(community, comment)["state"] == "dismissed"
    assert community.comment(comment["id"])["verdict"]["decided_by"] == "moderator"

    assert ok(undo(community, comment))["status"] == "held"
    assert "was undone" in waiting_for_moderators(community, comment)["jury_failed"]


def test_an_edit_calls_a_new_jury_but_not_without_end(stack):
    community = community_with_juries(stack)
    comment = community.post("a turnip")
    stale = open_ballots(community, comment)[0]
    for text in ("one turnip", "this turnip", "that turnip"):
        assert waiting_for_moderators(community, comment) == {}
        edit(community, comment, text)
    problem(answer(community, *stale, publish=True), 409)
    assert ok(community.http.get("/juries"))["items"] == []
    assert "held" in waiting_for_moderators(community, comment)


def test_an_appeal_lapses_when_a_jury_publishes_the_edited_comment(stack):
    community = community_with_juries(stack, BANNED)
    comment = community.post("a swede")
    ok(appeal(community, comment))
    edit(community, comment, "a turnip")
    assert decide(community, comment, publish=True)["status"] == "published"
    assert waiting_for_moderators(community, comment) == {}
    assert ok(community.http.get("/appeals"))["items"][0]["status"] == "lapsed"


def test_a_sequential_jury_counts_in_draw_order(stack):
    community = community_with_juries(
        stack, members=20, mode="sequential", publish_lead=3, discard_lead=2, wave=8
    )
    comment = community.post("a turnip")
    ballots = open_ballots(community, comment)
    vote(community, ballots[2:], publish=True)
    vote(community, ballots[:2], publish=False)
    jury = closed_jury(community, comment)
    assert (jury["state"], jury["publish"], jury["discard"]) == ("discarded", 6, 2)


def test_a_sequential_jury_asks_no_more_scouts_than_it_needs(stack):
    community = community_with_juries(stack, members=50, mode="sequential")
    comment = community.post("a turnip")
    first_wave = open_ballots(community, comment)
    assert len(first_wave) == 4
    vote(community, first_wave, publish=True)
    vote(community, open_ballots(community, comment, asked=6), publish=True)
    jury = closed_jury(community, comment)
    assert (jury["state"], jury["asked"], jury["saw"], jury["voted"]) == ("published", 6, 6, 6)


def online(community, *numbers):
    members = [f"member-{number}" for number in numbers]
    ok(community.http.post("/presence", json={"members": members}))
    return set(members)


def test_a_quiet_hour_widens_the_pool_and_shows_the_risk(stack):
    community = community_with_juries(
        stack, members=40, online_within_seconds=600, min_online=4, assumed_trolls=2
    )
    online(community, 0, 1, 2)
    pool = ok(community.http.get("/scouts/pool"))
    assert (pool["quiet"], pool["online"], pool["online_risk"]) == (True, 3, 1)
    assert (pool["members"], pool["risk"]) == (40, pytest.approx(38 / 9_880))
    assert jury_when(community, community.post("a turnip"), lambda j: j["asked"])["pool"] == pool

    present = online(community, 0, 1, 2, 3)
    assert {member for member, _ in open_ballots(community, community.post("turnip"))} < present


def test_a_quiet_hour_can_make_a_jury_wait(stack):
    community = community_with_juries(
        stack, online_within_seconds=600, min_online=4, when_quiet="wait"
    )
    online(community, 0, 1, 2)
    comment = community.post("a turnip")
    assert jury_when(community, comment, lambda jury: jury["state"] == "waiting")["asked"] == 0
    present = online(community, 0, 1, 2, 3)
    assert {member for member, _ in open_ballots(community, comment)} < present
    assert jury_of(community, comment)["state"] == "open"


def test_a_clear_decision_teaches_the_judge_less_than_a_moderator_and_a_split_one_nothing(stack):
    rule = {"id": "kind", "text": "Be kind."}
    community = community_with_juries(stack, rule, when="all")
    clear, split = community.post("the first remark"), community.post("the second remark")
    removed = decide(community, clear, publish=False, rule="kind")
    assert [violation["rule"] for violation in removed["verdict"]["violations"]] == ["kind"]
    dissenter, *majority = open_ballots(community, split)
    vote(community, [dissenter], publish=True)
    vote(community, majority, publish=False, rule="kind")
    closed_jury(community, split)

    query = "SELECT text, violates, origin, weight FROM examples WHERE community = $1"
    assert stack.sql(query, community.id) == [
        {"text": "the first remark", "violates": True, "origin": "scouts", "weight": 0.5}
    ]


def test_the_api_gives_the_odds(stack):
    query = {"members": 1_000, "trolls": 300, "certainty": 0.999}
    found = ok(stack.admin.get("/v1/scouts/odds", params=query))
    assert round(found["fixed"]["filtered"] * 100, 4) == 98.3796
    assert round(found["sequential"]["votes_on_malicious"], 1) == 9.8
    assert found["smallest_jury"]["to_filter"] < found["smallest_jury"]["to_filter_and_keep"]
    refused = stack.admin.get("/v1/scouts/odds", params={"members": 100, "trolls": 101})
    assert problem(refused, 422).startswith("trolls")
