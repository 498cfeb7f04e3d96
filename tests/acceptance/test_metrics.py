"""The gauges of the whole installation."""

import re

import redis

from comity_core import SERVICES
from comity_gateway.base.collector import MetricsCollector
from tests.support.aces import Post, crowd
from tests.support.juries import DOUBTFUL, community_with_juries
from tests.support.launcher import wait_for
from tests.support.workers import connect


def agrees(stack, metric, query, **labels):
    """Other tests share the stack, so a gauge is compared with the rows, which must exist."""

    def same():
        rows = len(stack.sql(query))
        return rows > 0 and stack.sample("gateway", metric, **labels) == rows

    return wait_for(same, metric)


def test_the_gateway_counts_what_waits_for_people(stack):
    stack.community(DOUBTFUL).post("A turnip")
    community_with_juries(stack).post("A turnip")
    post = Post(crowd(stack))
    post.start()
    post.reach(2)

    assert agrees(
        stack, "comity_review_queue_depth", "SELECT FROM review_items WHERE outcome IS NULL"
    )
    assert stack.sample("gateway", "comity_review_oldest_age_seconds") > 0
    assert agrees(stack, "comity_open_juries", "SELECT FROM referrals WHERE outcome IS NULL")
    at_stage_2 = """
        SELECT FROM evaluation_progress JOIN evaluations ON key = evaluation
        WHERE stage = 2 AND finished_at IS NULL
    """
    assert agrees(stack, "comity_running_evaluations", at_stage_2, stage="2")


def test_a_dead_letter_shows_until_it_is_dealt_with(stack):
    def shown():
        return stack.sample("gateway", "comity_dead_letters", stream="referral.withdrawn")

    with redis.Redis.from_url(stack.urls.redis) as streams:
        streams.xadd("comity:referral.withdrawn", {"event": "not JSON"})

    assert wait_for(shown, "the dead letter") == 1
    stack.sql("DELETE FROM dead_letters WHERE event_name = 'referral.withdrawn'")
    wait_for(lambda: shown() == 0, "the gauge to fall")


def test_no_label_holds_anything_that_a_user_chose(stack):
    community = stack.community(DOUBTFUL | {"id": "chosen-rule"})
    community.post("A turnip", id="chosen-id", author="chosen-author")
    community.http.get("/chosen-path")

    metrics = "".join(map(stack.metrics, SERVICES))

    assert "comity_verdict_seconds" in metrics
    assert not re.search(f"chosen-|{community.id}", metrics)


async def test_gauges_that_cannot_be_read_are_left_out_and_the_rest_stay(installation):
    async with connect(installation) as service:
        await service.database.pool.close()
        collector = MetricsCollector(service)
        await collector.refresh()

    gauges = {gauge.name: gauge.samples for gauge in collector.collect()}
    up = {each.labels["server"]: each.value for each in gauges["comity_server_up"]}
    assert up == {"postgres": 0, "redis": 1}
    assert "comity_dead_letters" not in gauges
    assert {each.value for each in gauges["comity_stream_lag"]} == {0}
