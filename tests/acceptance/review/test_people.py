"""Suspending, warning and trusting members, and strikes."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.support.erasure import erase, places_with, wait_until_quiet
from tests.support.juries import community_with_juries, decide, open_ballots, standing
from tests.support.launcher import wait_for
from tests.support.members import answer, as_member, inbox
from tests.support.review import RULES, edit, notices, queue, report, undo
from tests.support.stack import ok, problem, unique

LADDER = [{"strikes": 2, "seconds": 3_600}, {"strikes": 4, "seconds": None}]


def suspend(community, member="ann", seconds=3_600, **fields):
    body = {"seconds": seconds, "reason": "Spam.", **fields}
    return ok(community.http.put(f"/members/{member}/suspension", json=body))


def try_to_post(community):
    return community.http.post("/comments", json={"id": unique("c"), "author": "ann", "text": "Hi"})


def listed(community, what, member="ann"):
    return ok(community.http.get(f"/members/{member}/{what}"))["items"]


def strikes(community):
    """Ann's strikes, and the whole hours that her suspension has left."""
    found = standing(community, "ann")
    if (suspension := found["suspension"]) is None or suspension["for_good"]:
        return found["strikes"], suspension and "for good"
    left = datetime.fromisoformat(suspension["ends_at"]) - datetime.now(UTC)
    return found["strikes"], round(left / timedelta(hours=1))


def test_a_suspension_refuses_the_next_comment_until_it_is_lifted(community):
    earlier = community.post("Hello.")
    first = suspend(community, seconds=None, note="Seen on other sites.")
    assert suspend(community, seconds=None, note="Seen on other sites.") == first

    refusal = try_to_post(community)
    assert problem(refusal, 403) == 'member "ann" is suspended for good: Spam.'
    problem(community.http.put(f"/comments/{earlier['id']}", json={"text": "Buy!"}), 403)
    suspend(community, seconds=7_200)
    assert strikes(community) == (0, 2)
    ok(community.as_role("reviewer").delete("/members/ann/suspension"))

    ok(try_to_post(community))
    assert [each["for_good"] for each in notices(community, "member.suspended")] == [True, False]
    assert notices(community, "member.reinstated") == [{"member": "ann"}]
    assert "other sites" not in refusal.text + str(community.events())


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"reason": "Spam."}, "seconds"),
        ({"seconds": 0, "reason": "Spam."}, "seconds"),
        ({"seconds": 1e18, "reason": "Spam."}, "seconds"),
        ({"seconds": 60}, "reason"),
    ],
)
def test_a_bad_suspension_names_its_field(community, body, field):
    assert field in problem(community.http.put("/members/ann/suspension", json=body), 422)


def test_a_member_sees_why_appeals_once_and_cannot_reach_the_moderators_side(community):
    ok(community.http.put("/members", json={"items": [{"id": "ann"}]}))
    own, path = as_member(community, "ann"), "/members/ann/suspension/appeal"
    problem(own.put(path), 404)
    suspend(community, note="Private.")
    ok(community.http.post("/members/ann/warnings", json={"reason": "Calm.", "note": "Private."}))

    seen = [own.get(f"/members/ann/{what}").text for what in ("standing", "warnings")]
    assert ("Spam." in seen[0], "Calm." in seen[1], "Private" in str(seen)) == (True, True, False)
    for client in (own, community.as_role("platform")):
        problem(client.get("/members/ann/record"), 403)
        problem(client.get("/members/ann/actions"), 403)
        problem(client.put("/members/ann/trust"), 403)
        problem(client.post(f"{path}/ruling", json={"grant": True}), 403)
    for _retry in range(2):
        assert ok(own.put(path, json={"reason": "I was hacked."}))["appeal"] == "open"
    (waiting,) = ok(community.http.get("/suspensions?appealed=true"))["items"]
    assert waiting["appeal_reason"] == "I was hacked."

    ok(community.http.post(f"{path}/ruling", json={"grant": False}))
    assert "denied" in problem(own.put(path), 409)
    suspend(community, seconds=60)
    ok(own.put(path))
    ok(community.http.post(f"{path}/ruling", json={"grant": True}))
    ok(try_to_post(community))
    decided = notices(community, "member.appeal.decided")
    assert [each["status"] for each in decided] == ["denied", "granted"]


def test_a_suspended_scout_loses_their_seat_to_another(stack):
    community = community_with_juries(stack, members=4)
    comment = community.post("a turnip")
    member, task = open_ballots(community, comment, 3)[0]

    suspend(community, member)

    assert inbox(community, member) == []
    problem(answer(community, member, task, publish=True), 409)
    assert len(open_ballots(community, comment, 4)) == 3


def test_a_warning_is_told_once_and_can_be_undone(community):
    for _retry in range(2):
        warning = ok(community.http.post("/members/ann/warnings", json={"reason": "Calm down."}))
    assert [each["reason"] for each in notices(community, "member.warned")] == ["Calm down."]
    problem(community.http.delete(f"/members/bob/actions/{warning['id']}"), 404)

    ok(community.http.delete(f"/members/ann/actions/{warning['id']}"))

    assert listed(community, "warnings") == []
    assert notices(community, "member.warning.undone") == [{"member": "ann", "id": warning["id"]}]


def test_a_trusted_members_doubtful_comment_is_published_and_then_reviewed(stack):
    community = stack.community(*RULES, {"preset": "threats", "words": ["smite"]})
    ok(community.http.put("/members/ann/trust"))

    texts = ("maybe", "a turnip", "an oaf", "I will smite you")
    posted = [community.post(text)["status"] for text in texts]

    assert posted == ["published", "removed", "warned", "held"]
    assert [list(item["reasons"]) for item in queue(community)] == [["held"], ["trusted"]]
    assert community.post("maybe", author="bob")["status"] == "held"
    ok(community.http.delete("/members/ann/trust"))
    assert community.post("maybe")["status"] == "held"


def test_removals_earn_no_strike_until_strikes_are_turned_on(community):
    for _ in range(3):
        community.rule_on(community.post("a turnip")["id"], "banned")
    assert strikes(community) == (0, None)


def test_strikes_climb_the_ladder_and_refunds_come_down_it(stack):
    community = stack.community(*RULES, strikes={"ladder": LADDER, "weights": {"rude": 3}})
    missed = community.post("Hello.")
    blocked = community.post("a turnip")
    community.rule_on(blocked["id"], "banned")
    assert strikes(community) == (1, None), "a ruling that confirms a block adds none"

    community.rule_on(missed["id"], "rude")
    assert strikes(community) == (4, "for good")
    problem(try_to_post(community), 403)
    community.rule_on(blocked["id"])
    assert strikes(community) == (3, 1)
    assert notices(community, "member.suspended")[-1]["for_good"] is False
    ok(undo(community, missed))
    assert strikes(community) == (0, None)
    ok(undo(community, blocked))
    assert strikes(community) == (1, None)


def test_editing_or_deleting_keeps_a_strike_and_only_time_or_a_moderator_ends_it(stack):
    community = stack.community(*RULES, strikes={"ladder": []})
    edited, deleted, _ = (community.post("a turnip") for _ in range(3))
    edit(community, edited, "a carrot")
    community.rule_on(edited["id"])
    ok(community.http.delete(f"/comments/{deleted['id']}"))
    assert strikes(community) == (3, None)

    newest, older, _ = listed(community, "strikes")
    ok(community.http.delete(f"/members/ann/strikes/{newest['id']}"))
    stack.sql("UPDATE strikes SET expires_at = now() WHERE id = $1", older["id"])

    assert strikes(community) == (1, None)


def test_a_refund_leaves_a_moderators_own_suspension(stack):
    community = stack.community(*RULES, strikes={"ladder": LADDER})
    first, _ = community.post("a turnip"), community.post("a turnip")
    suspend(community, seconds=5 * 3_600)

    community.rule_on(first["id"])

    assert strikes(community) == (1, 5)


def test_the_ladder_takes_the_place_of_the_juries_limit(stack):
    community = community_with_juries(stack, penalties={"strikes": 1})
    ok(stack.admin.patch(community.path, json={"strikes": {"ladder": LADDER}}))

    decide(community, community.post("a turnip"), publish=False)

    assert standing(community, "ann") == {"karma": -10, "strikes": 1, "suspension": None}
    assert listed(community, "strikes")[0]["source"] == "juries"


def fill_record(community, member):
    comment = community.post("Hello.", author=member)
    ok(report(community, comment))
    community.rule_on(comment["id"], "rude")
    said = {"reason": f"Stop, {member}.", "note": f"Watch {member}."}
    ok(community.http.post(f"/members/{member}/warnings", json=said))
    ok(community.http.put(f"/members/{member}/trust", json=said))
    ok(community.http.post(f"/members/{member}/notes", json={"note": said["note"]}))
    suspend(community, member, **said)
    ok(community.http.put(f"/members/{member}/suspension/appeal", json={"reason": f"I, {member}."}))
    return comment


def test_a_members_record_has_it_all_and_erasure_leaves_none_of_it(stack):
    community, member = stack.community(*RULES, strikes={}), "quillcanary"
    comment = fill_record(community, member)
    ok(report(community, community.post("Hi.", author="cy")))

    record = ok(community.http.get(f"/members/{member}/record"))
    assert (record["details"], record["comments"], record["strikes"]) == (None, {"removed": 1}, 1)
    assert record["trust"]["note"] == record["suspensions"][0]["note"] == f"Watch {member}."
    assert [each["comment"] for each in listed(community, "rulings", member)] == [comment["id"]]
    about = ok(community.http.get("/reports", params={"author": member}))["items"]
    assert [each["comment"] for each in about] == [comment["id"]]
    wait_until_quiet(stack, community.id)
    assert places_with(stack, member) >= {"strikes", "member_actions", "suspensions", "audit_log"}

    erase(community, member)

    assert places_with(stack, member) == set()


def test_retention_takes_old_warnings_notes_and_strikes_and_leaves_what_is_in_force(stack):
    community = stack.community(*RULES, strikes={})
    fill_record(community, "ann")
    for table, column in (("member_actions", "created_at"), ("strikes", "expires_at")):
        age = f"UPDATE {table} SET {column} = now() - interval '9 days' WHERE community = $1"
        stack.sql(age, community.id)

    ok(stack.admin.patch(community.path, json={"retention_days": 7}))

    wait_for(lambda: len(listed(community, "actions")) == 1, "retention")
    assert (listed(community, "actions")[0]["kind"], listed(community, "strikes")) == ("trust", [])
    assert strikes(community) == (0, 1)
