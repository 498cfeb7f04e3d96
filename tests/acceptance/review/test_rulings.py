"""Rulings stand against machines, can be undone, and are on record."""

import threading

import asyncpg
import pytest

from tests.support import scripted_llm
from tests.support import scripted_llm as script
from tests.support.launcher import wait_for
from tests.support.members import add_members, inbox
from tests.support.review import RULES, appeal, edit, notices, queue, queued, report, undo
from tests.support.stack import ok, problem

LEARNED = {"id": "tone", "text": "Keep to a friendly tone."}


def taught(community):
    rows = community.stack.sql(
        "SELECT rule, violates FROM examples WHERE community = $1 AND removed_in IS NULL",
        community.id,
    )
    return [(row["rule"], row["violates"]) for row in rows]


def test_approved_text_stays_approved_through_edits(community):
    comment = community.post("A turnip.")
    community.rule_on(comment["id"])
    moved = edit(community, comment, "A turnip.", context={"parent": "What is this?"})
    assert (moved["status"], moved["verdict"]["decided_by"]) == ("published", "moderator")
    assert edit(community, comment, "Another turnip.")["status"] == "removed"
    assert edit(community, comment, "A turnip.")["status"] == "published"
    assert community.post("A turnip.", id=comment["id"])["status"] == "published"


def test_author_cannot_shake_off_a_report_by_editing_an_approved_comment(community):
    comment = community.post("Hello.")
    community.rule_on(comment["id"])
    ok(report(community, comment))
    edit(community, comment, "Hello.", context={"parent": "Anything."})
    assert queued(community) == [comment["id"]]


def test_undo_restores_the_comment_and_its_place_in_the_queue(community):
    first, second = community.post("maybe one"), community.post("maybe two")
    before = [(item["id"], item["opened_at"]) for item in queue(community)]
    for _attempt in range(2):
        community.rule_on(first["id"], "doubtful")
    assert queued(community) == [second["id"]]
    restored = ok(undo(community, first))
    assert (restored["status"], restored["verdict"]["decided_by"]) == ("held", "matcher")
    assert [(item["id"], item["opened_at"]) for item in queue(community)] == before
    assert "already" in problem(undo(community, first), 409)
    problem(undo(community, second), 409)


def test_undo_takes_back_what_was_taught_and_restores_what_that_replaced(stack):
    community = stack.community(LEARNED, *RULES)
    comment, other = community.post("The harvest is in."), community.post("So is the hay.")
    community.rule_on(other["id"], "tone")
    ok(undo(community, other))
    assert taught(community) == []
    assert community.check("So is the hay.")["decision"] == "allow"
    community.rule_on(comment["id"], "tone")
    community.rule_on(comment["id"])
    assert taught(community) == [("tone", False)]
    assert ok(undo(community, comment))["status"] == "removed"
    assert taught(community) == [("tone", True)]


def test_undo_reopens_the_appeal_and_tells_its_author(community):
    comment = community.post("A turnip.")
    ok(appeal(community, comment))
    community.rule_on(comment["id"], "banned")
    ok(undo(community, comment))
    assert queue(community)[0]["appeal"]["status"] == "open"
    assert [each["member"] for each in notices(community, "appeal.reopened")] == ["ann"]
    community.rule_on(comment["id"])
    assert [each["status"] for each in notices(community, "appeal.decided")] == [
        "denied",
        "granted",
    ]


def test_undo_keeps_a_report_that_came_after_the_ruling(community):
    comment = community.post("maybe")
    community.rule_on(comment["id"])
    ok(report(community, comment))
    ok(undo(community, comment))
    (item,) = queue(community)
    assert item["reasons"].keys() == {"held", "reported"}


def test_ruling_cannot_be_undone_once_the_text_has_changed(community):
    comment = community.post("maybe")
    community.rule_on(comment["id"])
    edit(community, comment, "Certainly.")
    assert "changed" in problem(undo(community, comment), 409)


def test_undoing_a_ruling_on_an_unjudged_comment_has_it_judged(stack, community):
    stack.sql(
        "INSERT INTO comments (community, id, author, text) VALUES ($1, 'early', 'ann', 'maybe')",
        community.id,
    )
    ok(undo(community, community.rule_on("early")))
    assert community.comment("early", wait=60)["status"] == "held"
    assert ok(community.http.get("/statistics"))["totals"]["tiers"] == {"matcher": 1}


def test_audit_log_tells_who_did_what_and_why(community):
    comment = community.post("maybe")
    ruling = {"violates": ["doubtful"], "reason": "Too vague."}
    path = f"/comments/{comment['id']}/ruling"
    ok(community.http.post(path, params={"moderator": "sam"}, json=ruling))
    ok(undo(community, comment))
    page = ok(community.http.get("/audit", params={"subject": comment["id"], "limit": 1}))
    assert [entry["action"] for entry in page["items"]] == ["ruling.undone"]
    params = {"actor": "sam via admin", "cursor": page["next"], "since": "2020-01-01"}
    (entry,) = ok(community.http.get("/audit", params=params))["items"]
    assert (entry["action"], entry["reason"]) == ("comment.ruled", "Too vague.")
    assert entry["detail"] == {"violates": ["doubtful"], "was": "held", "now": "removed"}


@pytest.mark.parametrize("change", ["DELETE FROM audit_log", "UPDATE audit_log SET actor = ''"])
def test_audit_log_cannot_be_changed(stack, community, change):
    with pytest.raises(asyncpg.RaiseError, match="append-only"):
        stack.sql(f"{change} WHERE community = $1", community.id)


def test_undoing_a_ruling_that_dismissed_a_jury_puts_the_comment_in_the_queue(stack):
    community = stack.community(*RULES, scouts={"when": "review", "size": 3})
    (member, *_) = add_members(community, 3, volunteer=True)
    comment = community.post("maybe")
    wait_for(lambda: inbox(community, member), "the jury")
    community.rule_on(comment["id"])
    ok(undo(community, comment))
    assert queued(community) == [comment["id"]]


def test_verdict_that_is_delivered_after_a_ruling_changes_nothing(llm_stack, stand_in):
    release = threading.Event()
    stand_in.respond = lambda _: scripted_llm.hang(release, then=scripted_llm.digit(1))
    community = llm_stack.community(LEARNED | {"action": "block"})
    comment = community.post("The well is dry.", wait=0)
    wait_for(lambda: any("well is dry" in r.prompt for r in stand_in.requests), "the question")
    community.rule_on(comment["id"])
    release.set()
    revisions = f"/comments/{comment['id']}/revisions"
    wait_for(lambda: ok(community.http.get(revisions))["items"][0]["machine_verdict"], "the judge")
    owed = "SELECT FROM outbox WHERE event_name = 'verdict.reached'"
    wait_for(lambda: not llm_stack.sql(owed), "the gateway")
    assert community.comment(comment["id"])["status"] == "published"


def test_undo_keeps_an_explanation_that_came_after_the_ruling(llm_stack, stand_in):
    release = threading.Event()
    stand_in.respond = lambda _: script.hang(release, script.explanation())
    community = llm_stack.community(*RULES)
    comment = community.rule_on(community.post("Maybe later")["id"])
    release.set()
    wait_for(lambda: community.events("explanation"), "the explanation")

    restored = ok(undo(community, comment))
    assert (restored["status"], restored["verdict"]["explanation"]["source"]) == ("held", "llm")
