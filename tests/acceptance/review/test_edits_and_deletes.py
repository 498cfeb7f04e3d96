"""Rulings that name no rule or teach nothing, deleted comments, and edits under review."""

import pytest

from tests.support.aces import CLUSTER, Post
from tests.support.images import encoded, scenery
from tests.support.juries import closed_jury, community_with_juries, open_ballots
from tests.support.members import add_members, answer
from tests.support.review import RULES, appeal, edit, queue, report, undo
from tests.support.stack import ok, problem

LEARNED = {"id": "tone", "text": "Keep to a friendly tone."}


def rule(client, comment, **ruling):
    return client.post(f"/comments/{comment['id']}/ruling", json=ruling)


def delete(community, comment):
    return ok(community.as_role("platform").delete(f"/comments/{comment['id']}"))


def examples(community):
    query = "SELECT violates FROM examples WHERE community = $1 AND removed_in IS NULL"
    return [row["violates"] for row in community.stack.sql(query, community.id)]


def test_a_comment_is_removed_with_no_rule_named_even_just_after_its_approval(stack):
    community = stack.community(LEARNED)
    comment = community.post("The harvest is in.")
    community.rule_on(comment["id"])
    assert examples(community) == [False]

    removed = ok(rule(community.http, comment, remove=True))

    assert (removed["status"], removed["verdict"]["violations"]) == ("removed", [])
    assert examples(community) == []
    assert ok(undo(community, comment))["status"] == "published"
    assert examples(community) == [False]


@pytest.mark.parametrize("ruling", [{}, {"remove": False}, {"teach": False}])
def test_a_ruling_that_decides_nothing_is_refused(community, ruling):
    assert "violates" in problem(rule(community.http, community.post("maybe"), **ruling), 422)


def test_a_ruling_that_does_not_teach_makes_no_version_and_bars_no_image(stack):
    community = stack.community(LEARNED, unassessed_images="allow")
    comment = community.post("Look at the hay.", images=[encoded(scenery(1301, (64, 48)))])

    removed = ok(rule(community.http, comment, violates=["tone"], teach=False))

    assert removed["status"] == "removed"
    assert ok(stack.admin.get(community.path))["ruleset_version"] == 1
    assert stack.sql("SELECT FROM removed_images WHERE community = $1", community.id) == []
    ok(rule(community.http, comment, violates=["tone"]))
    assert len(stack.sql("SELECT id FROM removed_images WHERE community = $1", community.id)) == 1


def test_a_reviewer_key_relays_rulings_and_cannot_touch_the_rules(stack, community):
    comment, key = community.post("maybe"), community.key("reviewer")
    reviewer = stack.client(key, community.path)

    ok(reviewer.post(f"/comments/{comment['id']}/ruling?moderator=sam", json={"remove": True}))

    (entry,) = ok(community.http.get("/audit", params={"action": "comment.ruled"}))["items"]
    assert entry["actor"].startswith("sam via reviewer")
    problem(stack.client(key).put(community.path, json={"rules": []}), 403)
    problem(reviewer.post("/keys", json={"role": "moderator"}), 403)
    problem(reviewer.post("/rules/rude/examples", json={"text": "Hi", "violates": True}), 403)
    problem(rule(community.as_role("platform"), comment, violates=[]), 403)


def test_a_deleted_comment_leaves_the_queue_and_nothing_publishes_it(community):
    held, removed = community.post("maybe"), community.post("Hello.")
    community.rule_on(removed["id"], "rude")
    ok(appeal(community, removed))

    for comment in (held, removed, held):
        assert delete(community, comment)["status"] == "withdrawn"

    assert queue(community) == []
    problem(undo(community, removed), 409)
    problem(community.http.put(f"/comments/{held['id']}", json={"text": "Hello."}), 409)
    assert community.rule_on(held["id"])["status"] == "withdrawn"
    assert ok(undo(community, held))["status"] == "withdrawn"
    assert community.post("maybe", id=held["id"])["status"] == "withdrawn"
    problem(community.http.delete("/comments/never-sent"), 404)


def test_a_delete_closes_the_jury(stack):
    community = community_with_juries(stack)
    comment = community.post("a turnip")
    ballot = open_ballots(community, comment)[0]

    delete(community, comment)

    assert closed_jury(community, comment)["state"] == "dismissed"
    problem(answer(community, *ballot, publish=True), 409)


def test_a_delete_stops_the_evaluation(stack):
    community = stack.community(*RULES, aces={"panel": 1, "first_panel": 1})
    add_members(community, 4, "native", clusters=[CLUSTER])
    add_members(community, 4, "volunteer", volunteer=True)
    post = Post(community)
    post.start()

    ok(community.http.delete(post.path))

    assert ok(community.http.get(f"{post.path}/evaluation"))["stage"] is None


def test_a_held_comment_that_is_edited_stays_before_the_moderators(community):
    comment = community.post("maybe")
    (held,) = queue(community)

    edit(community, comment, "Certainly.")
    assert edit(community, comment, "Quite certainly.")["status"] == "published"

    (item,) = queue(community)
    assert (item["id"], list(item["reasons"])) == (held["id"], ["edited"])
    (earlier,) = item["earlier_texts"]
    assert (earlier["text"], earlier["verdict"]["decision"]) == ("maybe", "review")
    community.rule_on(comment["id"])
    assert queue(community) == []


def test_an_edit_that_escapes_a_jury_goes_to_the_moderators(stack):
    community = community_with_juries(stack)
    edit(community, community.post("a turnip"), "a carrot")

    (item,) = queue(community)
    assert [each["text"] for each in item["earlier_texts"]] == ["a turnip"]


def test_each_reported_text_is_shown_and_a_member_can_report_again_after_an_edit(community):
    comment = community.post("First.")
    first = ok(report(community, comment))
    edit(community, comment, "Second.")
    second = ok(report(community, comment))
    assert ok(report(community, comment)) == second != first
    edit(community, comment, "Third.")

    (item,) = queue(community)
    assert [each["text"] for each in item["earlier_texts"]] == ["First.", "Second."]
    assert [each["revision"] for each in item["reports"]] == [2, 1]
    assert item["reasons"] == {"reported": "A member reported it."}


def test_whole_numbers_are_taken_for_ids(community):
    snowflake = 1_234_567_890_123_456_789
    comment = community.post("Hello.", id=snowflake, author=7)

    assert (comment["id"], comment["author"]) == (str(snowflake), "7")
    assert ok(report(community, comment, 8))["member"] == "8"
    assert ok(community.http.put("/members", json={"items": [{"id": 7}]}))["added"] == 1
    for bad in (True, 1.5):
        body = {"id": bad, "author": "ann", "text": "Hi"}
        assert problem(community.http.post("/comments", json=body), 422).startswith("id")


def test_a_sticker_needs_no_text(stack):
    community = stack.community("civility", "spam", LEARNED, *RULES)

    comment = community.post("", attachments=["wave.webp"])

    assert (comment["status"], comment["attachments"]) == ("published", ["wave.webp"])
    assert edit(community, comment, "Hello.")["attachments"] == ["wave.webp"]
    assert edit(community, comment, "Hello.", attachments=[])["attachments"] == []
    assert community.check("", attachments=["wave.webp"])["decision"] == "allow"
