"""What follows a jury: votes, karma, suspensions, and their undoing."""

from datetime import UTC, datetime, timedelta

from tests.support.juries import (
    DOUBTFUL,
    closed_jury,
    community_with_juries,
    decide,
    jury_of,
    jury_when,
    open_ballots,
    standing,
    vote,
)
from tests.support.review import appeal, edit, notices, report, undo
from tests.support.stack import ok, problem

CLEAN = {"karma": 0, "strikes": 0, "suspension": None}


def cast(community, comment, member, direction):
    path = f"/comments/{comment['id']}/votes/{member}"
    return community.http.put(path, json={"vote": direction})


def discard(community, author="ann"):
    return decide(community, community.post("a turnip", author=author), publish=False)


def try_to_post(community):
    return community.http.post("/comments", json={"id": "new", "author": "ann", "text": "Hello"})


def test_a_published_comment_takes_one_vote_from_each_member(stack):
    community = community_with_juries(stack)
    comment = community.post("a turnip")
    assert "held" in problem(cast(community, comment, "bob", "up"), 409)
    decide(community, comment, publish=True)
    for member, direction in ("bob", "up"), ("bob", "up"), ("cat", "up"), ("cat", "down"):
        counts = ok(cast(community, comment, member, direction))
    assert counts == {"up": 1, "down": 1}
    ok(community.http.delete(f"/comments/{comment['id']}/votes/cat"))
    assert ok(community.http.get(f"/comments/{comment['id']}/votes")) == {"up": 1, "down": 0}
    assert standing(community, "ann") == CLEAN


def test_reports_bring_a_jury_whose_discard_costs_the_author_and_upvoters_alone(stack):
    community = community_with_juries(stack, reports=2)
    comment = community.post("a first draft")
    ok(cast(community, comment, "early-fan", "up"))
    edit(community, comment, "what it became")
    for member, direction in ("fan", "up"), ("ann", "up"), ("critic", "down"):
        ok(cast(community, comment, member, direction))
    ok(report(community, comment, "bob"))
    assert jury_of(community, comment) is None
    for reporter in "cat", "dan":
        ok(report(community, comment, reporter))
    dissenter, *majority = open_ballots(community, comment)
    assert community.comment(comment["id"])["status"] == "published"

    vote(community, [dissenter], publish=True)
    vote(community, majority, publish=False)

    assert closed_jury(community, comment)["cause"] == "reported"
    assert community.comment(comment["id"])["status"] == "removed"
    charged = {entry["member"]: entry["amount"] for entry in notices(community, "karma")}
    assert charged == {"ann": -10, "fan": -2}
    assert len(notices(community, "jury.convened")) == 1
    assert {each["status"] for each in notices(community, "report.decided")} == {"upheld"}


def test_reports_bring_no_jury_against_a_moderators_approval(stack):
    community = community_with_juries(stack, reports=1)
    comment = community.post("good morning")
    community.rule_on(comment["id"])
    ok(report(community, comment))
    assert jury_of(community, comment) is None


def test_repeats_suspend_the_author_until_an_appeal_is_won(stack):
    community = community_with_juries(stack, penalties={"strikes": 2, "suspension_days": 3})
    first = discard(community)
    assert standing(community, "ann") == {"karma": -10, "strikes": 1, "suspension": None}
    discard(community)

    refusal = try_to_post(community)

    assert "suspended until" in problem(refusal, 403)
    assert "2 in 30 days" in refusal.json()["reason"]
    left = datetime.fromisoformat(refusal.json()["ends_at"]) - datetime.now(UTC)
    assert timedelta(days=2, hours=23) < left <= timedelta(days=3)
    assert community.post("Hello", author="bob")["status"] == "published"
    assert community.post(first["text"], id=first["id"])["status"] == "removed", "a retry"

    ok(appeal(community, first))
    community.rule_on(first["id"])

    ok(try_to_post(community))
    assert standing(community, "ann") == {"karma": -10, "strikes": 1, "suspension": None}
    refund, _, penalty = ok(community.http.get("/members/ann/karma"))["items"]
    assert (refund["amount"], refund["reverses"]) == (10, penalty["id"])
    assert notices(community, "member.reinstated") == [{"member": "ann"}]


def test_a_strike_outside_the_window_does_not_count_and_a_suspension_ends(stack):
    community = community_with_juries(stack, penalties={"strikes": 2})
    discard(community)
    stack.sql(
        "UPDATE karma SET created_at = now() - interval '31 days' WHERE community = $1",
        community.id,
    )
    discard(community)
    assert standing(community, "ann") == {"karma": -20, "strikes": 1, "suspension": None}
    discard(community)
    problem(try_to_post(community), 403)
    stack.sql("UPDATE suspensions SET ends_at = now() WHERE community = $1", community.id)
    ok(try_to_post(community))


def test_a_suspended_member_is_not_drawn_until_a_moderator_lifts_it(stack):
    community = community_with_juries(stack, members=4, penalties={"strikes": 1})
    discard(community, author="member-0")
    assert ok(community.http.get("/scouts/pool"))["members"] == 3
    problem(community.as_role("platform").delete("/members/member-0/suspension"), 403)
    ok(community.http.delete("/members/member-0/suspension"))
    assert ok(community.http.get("/scouts/pool"))["members"] == 4
    assert standing(community, "member-0") == {"karma": -10, "strikes": 1, "suspension": None}


def test_moderators_see_each_suspended_member_once_until_it_is_lifted(stack):
    community = community_with_juries(stack, penalties={"strikes": 1})
    # Posted before ann's first suspension, so that she earns a second.
    earlier = community.post("One more turnip")
    discard(community)
    discard(community, author="bob")
    decide(community, earlier, publish=False)

    def listed(**query):
        page = ok(community.http.get("/suspensions", params=query))
        return [each["member"] for each in page["items"]], page["next"]

    newest, cursor = listed(limit=1)
    assert (newest, listed(cursor=cursor)) == (["ann"], (["bob"], None))
    assert ok(stack.community("spam").http.get("/suspensions"))["items"] == []
    problem(community.as_role("platform").get("/suspensions"), 403)
    ok(community.http.delete("/members/ann/suspension"))
    assert listed() == (["bob"], None)


def test_the_ledger_follows_later_rulings_and_their_undoing(stack):
    care = {**DOUBTFUL, "id": "care", "words": ["hopeless"], "penalise": False}
    community = community_with_juries(stack, care)
    comment = discard(community)
    karma = []
    for act in (
        lambda: community.rule_on(comment["id"]),
        lambda: ok(undo(community, comment)),
        lambda: community.rule_on(comment["id"], "doubtful"),
        lambda: community.rule_on(comment["id"], "care"),
    ):
        act()
        karma.append(standing(community, "ann")["karma"])
    assert karma == [0, -10, -10, 0]


def test_undoing_a_mistaken_pardon_brings_the_penalty_back(stack):
    community = community_with_juries(stack)
    comment = discard(community)
    community.rule_on(comment["id"], "doubtful")
    community.rule_on(comment["id"])
    ok(undo(community, comment))
    assert standing(community, "ann")["karma"] == -10


def test_a_moderators_own_removal_and_a_community_without_penalties_cost_nothing(stack):
    community = community_with_juries(stack)
    comment = community.post("a turnip")
    jury_when(community, comment, lambda jury: jury["asked"])
    community.rule_on(comment["id"], "doubtful")
    lenient = community_with_juries(stack, penalties=None)
    assert discard(lenient)["status"] == "removed"
    assert standing(community, "ann") == standing(lenient, "ann") == CLEAN
