"""One decision and one penalty, whatever happens to the votes, the events and the workers."""

from concurrent.futures import ThreadPoolExecutor

import pytest
import redis

from comity_core.runtime.bus.streams import PAYLOAD_FIELD, stream_key
from tests.support.juries import (
    closed_jury,
    community_with_juries,
    jury_of,
    open_ballots,
    standing,
    vote,
    waiting_for_moderators,
)
from tests.support.launcher import wait_for
from tests.support.members import answer, inbox
from tests.support.review import notices
from tests.support.stack import Stack


@pytest.fixture(scope="module")
def own_stack(servers, tmp_path_factory):
    logs, services = tmp_path_factory.mktemp("logs"), ("gateway", "judge", "scouts", "scouts")
    with (
        servers.installation() as urls,
        Stack(urls, logs, services, {"COMITY_RECLAIM_SECONDS": "1"}) as running,
    ):
        yield running


def wait_until_applied(stack):
    owed = "SELECT 1 FROM outbox WHERE consumer_group IN ('scouts', 'gateway')"
    wait_for(lambda: not stack.sql(owed), "the events to be applied")


def decisions(community):
    verdicts = notices(community, "verdict")
    return [each["id"] for each in verdicts if each["verdict"]["decided_by"] == "scouts"]


def test_concurrent_votes_on_two_workers_give_each_comment_one_decision_and_one_penalty(own_stack):
    community = community_with_juries(own_stack, size=6, penalties={"strikes": 4})
    comments = [community.post(f"turnip {number}") for number in range(4)]
    ballots = [ballot for comment in comments for ballot in open_ballots(community, comment)]

    def cast(ballot):
        return answer(community, *ballot, publish=False).status_code

    with ThreadPoolExecutor(12) as threads:
        statuses = list(threads.map(cast, [ballot for ballot in ballots for _ in range(2)]))

    wait_until_applied(own_stack)
    assert set(statuses) == {200, 409}
    assert statuses.count(200) == sum(jury_of(community, c)["voted"] for c in comments)
    assert sorted(decisions(community)) == sorted(comment["id"] for comment in comments)
    assert standing(community, "ann")["karma"] == -40
    assert len(notices(community, "member.suspended")) == 1


def test_a_ruling_that_races_the_last_vote_has_the_last_word(own_stack):
    community = community_with_juries(own_stack, size=1)
    comments = [community.post(f"turnip {number}") for number in range(6)]
    ballots = [open_ballots(community, comment)[0] for comment in comments]
    with ThreadPoolExecutor(6) as threads:
        races = [
            race
            for comment, ballot in zip(comments, ballots, strict=True)
            for race in (
                threads.submit(answer, community, *ballot, publish=False),
                threads.submit(community.rule_on, comment["id"]),
            )
        ]
    assert {race.result().status_code for race in races[::2]} <= {200, 409}
    wait_until_applied(own_stack)
    assert {community.comment(comment["id"])["status"] for comment in comments} == {"published"}
    assert standing(community, "ann") == {"karma": 0, "strikes": 0, "suspension": None}


def test_juries_outlive_their_workers_a_wiped_redis_and_repeated_events(own_stack):
    community = community_with_juries(own_stack)
    voted, stranded = community.post("a turnip"), community.post("another turnip")
    first, second, _ = open_ballots(community, voted)
    stranded_scout, _ = open_ballots(community, stranded)[0]
    vote(community, [first], publish=False)
    own_stack.kill("scouts")

    vote(community, [second], publish=False)
    overruled = community.post("a third turnip")
    community.rule_on(overruled["id"])
    own_stack.sql(
        "UPDATE referrals SET deadline = now() - interval '1 hour' WHERE key = $1",
        jury_of(community, stranded)["id"],
    )
    assert closed_jury(community, stranded)["state"] == "failed"
    assert "did not report" in waiting_for_moderators(community, stranded)["jury_failed"]
    assert stranded["id"] not in [t["comment"]["id"] for t in inbox(community, stranded_scout)]

    owed = own_stack.sql("SELECT event_name, payload FROM outbox WHERE consumer_group = 'scouts'")
    with redis.Redis.from_url(own_stack.urls.redis) as client:
        client.flushdb()
        own_stack.start("scouts")
        assert closed_jury(community, voted)["state"] == "discarded"
        wait_until_applied(own_stack)
        streams = {stream_key(event["event_name"]) for event in owed}
        for event in owed:
            client.xadd(stream_key(event["event_name"]), {PAYLOAD_FIELD: event["payload"]})
        wait_for(lambda: not any(map(client.xlen, streams)), "the repeats to be consumed")

    assert decisions(community) == [voted["id"]]
    assert standing(community, "ann")["karma"] == -10
    assert jury_of(community, overruled)["asked"] == 0
