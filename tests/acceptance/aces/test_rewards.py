from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from tests.support.aces import CLUSTER, Post, say
from tests.support.launcher import wait_for
from tests.support.members import add_members, answer, as_member, inbox
from tests.support.stack import ok, problem

NATIVE = "native-0"
OWN = f"/members/{NATIVE}"
GIFT = {"id": "gift", "name": "A gift for a friend", "price": 4}
REWARDS = {
    "coins": {"trust": 10},
    "catalogue": [GIFT, {"id": "ad-free", "name": "An hour with no ads", "price": 1}],
    "quests": [
        {"id": "two", "name": "Any two", "tasks": 2, "coins": 100},
        {"id": "write", "name": "Write one", "kind": "declare", "tasks": 1, "coins": 1_000},
    ],
}


def zone_at_noon():
    """A time zone in which the day will not end during a test."""
    return f"Etc/GMT{datetime.now(UTC).hour - 12:+d}"


@pytest.fixture
def community(stack):
    """One native and one volunteer, who therefore get every stage 1 task."""
    community = stack.community(aces={"panel": 1}, rewards=REWARDS)
    add_members(community, 1, "native", clusters=[CLUSTER], time_zone=zone_at_noon())
    add_members(community, 1, "volunteer", volunteer=True)
    return community


def read(community, what, member=NATIVE):
    return ok(community.http.get(f"/members/{member}/{what}"))


def do_task(community):
    """Have both trust a new post. Returns the native's receipt, once they are paid."""
    done = read(community, "profile")["overall"]["tasks"]
    post = Post(community).start()
    receipts = {asked.member: ok(post.answer(asked, trust="yes")) for asked in post.asked()}
    wait_for(lambda: read(community, "profile")["overall"]["tasks"] > done, "the payment")
    return receipts[NATIVE]


def redeem(community, **body):
    return community.http.post(f"{OWN}/redemptions", json=body)


def test_coins_are_private_and_statistics_public(community):
    do_task(community)
    ledger = ok(as_member(community, NATIVE).get(f"{OWN}/coins"))
    assert (ledger["balance"], ledger["items"][0]["name"]) == (10, "trust")
    other = as_member(community, "volunteer-0")
    for response in (
        other.get(f"{OWN}/coins"),
        other.get(f"{OWN}/quests"),
        other.post(f"{OWN}/redemptions", json={"item": "gift"}),
    ):
        problem(response, 403)
    profile = other.get(f"{OWN}/profile")
    assert "coins" not in profile.text
    assert [each["id"] for each in ok(profile)["achievements"] if each["earned_at"]] == [
        "first-task"
    ]
    assert ok(other.get("/catalogue"))["items"][0]["price"] == 4


def test_concurrent_redemptions_never_overdraw(community):
    do_task(community)
    with ThreadPoolExecutor(8) as pool:
        responses = list(pool.map(lambda _: redeem(community, item="gift"), range(8)))
    assert Counter(response.status_code for response in responses) == {201: 2, 409: 6}
    ledger = read(community, "coins")
    assert (ledger["balance"], [each["coins"] for each in ledger["items"]]) == (2, [-4, -4, 10])
    assert [event["data"]["item"] for event in community.events("redemption")] == ["gift"] * 2


def test_retried_redemption_is_charged_once_and_a_bad_one_never(community):
    do_task(community)
    assert ok(redeem(community, item="gift", id="r1")) == ok(
        redeem(community, item="gift", id="r1")
    )
    assert "another item" in problem(redeem(community, item="ad-free", id="r1"), 409)
    assert "is now 4" in problem(redeem(community, item="gift", price=3), 409)
    assert "no item" in problem(redeem(community, item="yacht"), 422)
    assert read(community, "coins")["balance"] == 6


def test_quest_counts_its_own_kind_from_acceptance_and_pays_once(community):
    do_task(community)
    for quest in ("two", "two", "write"):
        ok(community.http.post(f"{OWN}/quests/{quest}/accept"))
    problem(community.http.post(f"{OWN}/quests/none/accept"), 404)
    do_task(community)
    assert {q["id"]: q["done"] for q in read(community, "quests")["items"]} == {
        "two": 1,
        "write": 0,
    }
    do_task(community)
    do_task(community)
    assert read(community, "coins")["balance"] == 4 * 10 + 100
    assert [q["id"] for q in read(community, "quests")["items"] if q["accepted"]] == ["write"]
    assert len(community.events("quest.completed")) == 1


def test_agreement_is_shown_by_topic_beside_the_average(stack):
    community = stack.community(aces={"panel": 1, "first_panel": 3})
    add_members(community, 3, "native", clusters=[CLUSTER])
    add_members(community, 3, "volunteer", volunteer=True)
    Post(community).start().finish(lambda a: say(a, "no" if a.member == NATIVE else "yes"))
    expected = {"tasks": 1, "agreement": 0, "average_tasks": 1, "average_agreement": 5 / 6}
    wait_for(lambda: read(community, "profile")["overall"] == expected, "the statistics")
    assert read(community, "profile")["topics"] == {CLUSTER: expected}
    assert read(community, "profile", "native-1")["overall"]["agreement"] == 1


def test_scouts_are_paid_and_compared_with_their_jury(stack):
    community = stack.community(scouts={"when": "all", "size": 3})
    scouts = add_members(community, 3)
    community.post("Good morning.")
    for scout, publish in zip(scouts, (False, True, True), strict=True):
        (task,) = wait_for(lambda scout=scout: inbox(community, scout), "a task")
        ok(answer(community, scout, task["id"], publish=publish))

    def rewarded():
        agreement = [read(community, "profile", scout)["overall"]["agreement"] for scout in scouts]
        coins = [read(community, "coins", scout)["balance"] for scout in scouts]
        return (agreement, coins) == ([0, 1, 1], [1, 1, 1])

    wait_for(rewarded, "the scouts' rewards")


def turn_back(community, days):
    """Move the native's whole history into the past."""
    ago = f"interval '{days} days'"
    for change in (
        f"UPDATE tasks SET created_at = created_at - {ago}, closed_at = closed_at - {ago}",
        f"UPDATE streaks SET last_day = last_day - {days}",
        f"UPDATE active_days SET day = day - {days}",
    ):
        community.stack.sql(f"{change} WHERE community = $1 AND member = $2", community.id, NATIVE)


def test_streak_is_announced_on_the_days_first_task_and_survives_days_away(community):
    assert do_task(community)["streak"] == {"change": "started", "days": 1}
    assert do_task(community)["streak"] is None
    turn_back(community, 5)
    assert read(community, "profile")["streak"] == {"days": 1, "longest": 1, "done_today": False}
    assert do_task(community)["streak"] == {"change": "continued", "days": 2}
    events = community.events("streak.started", "streak.continued")
    assert [e["data"]["days"] for e in events if e["subject"] == NATIVE] == [1, 2]


@pytest.mark.parametrize(("online", "days"), [(True, 0), (False, 1)])
def test_ignored_task_breaks_the_streak_only_of_a_member_who_was_online(community, online, days):
    do_task(community)
    turn_back(community, 2)
    Post(community).start().asked()
    ok(community.http.post("/presence", json={"members": [NATIVE] * online}))
    assert read(community, "profile")["streak"]["days"] == 1
    turn_back(community, 1)
    assert read(community, "profile")["streak"]["days"] == days
    assert do_task(community)["streak"]["days"] == days + 1


def test_days_are_the_members_own(community):
    # These two are 26 hours apart, so they are never on the same date.
    zones = {NATIVE: "Etc/GMT-14", "volunteer-0": "Etc/GMT+12"}
    items = [{"id": member, "time_zone": zone} for member, zone in zones.items()]
    ok(community.http.put("/members", json={"items": items}))
    do_task(community)
    query = """
        SELECT member, last_day, closed_at FROM streaks JOIN tasks USING (community, member)
        WHERE community = $1
    """
    wait_for(lambda: len(community.stack.sql(query, community.id)) == 2, "both streaks")
    for row in community.stack.sql(query, community.id):
        assert row["last_day"] == row["closed_at"].astimezone(ZoneInfo(zones[row["member"]])).date()
