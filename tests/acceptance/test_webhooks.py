"""Webhooks on the running stack, sent to the test's own receiver."""

import json
import threading

import pytest
from standardwebhooks import WebhookVerificationError

from tests.support.launcher import wait_for
from tests.support.receiver import ALLOW_RECEIVERS, Receiver
from tests.support.stack import Stack, free_ports, ok, problem

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"], "action": "block"}


class Hook:
    def __init__(self, community, url, types=("verdict",)):
        made = ok(community.http.post("/webhooks", json={"url": url, "types": types}), 201)
        self.id, self.secret = made["id"], made["secret"]
        self.path = f"/webhooks/{self.id}"
        self._http = community.http

    def get(self, path="", **params):
        return ok(self._http.get(self.path + path, params=params))

    def post(self, path, **body):
        return ok(self._http.post(self.path + path, json=body or None))

    def change(self, **changes):
        return ok(self._http.patch(self.path, json=changes))

    def latest_once_tried(self, times):
        def tried():
            return [d for d in self.get("/deliveries")["items"][:1] if len(d["attempts"]) >= times]

        return wait_for(tried, f"attempt {times}")[0]


@pytest.fixture
def receiver():
    with Receiver() as running:
        yield running


@pytest.fixture
def community(stack, receiver):
    made = stack.community(FRUIT)
    yield made
    # Retries must not go on to a port that the receiver has given back.
    stack.sql("DELETE FROM webhooks WHERE community = $1", made.id)


def make_due(stack, hook, tries="tries"):
    query = f"UPDATE webhook_deliveries SET next_attempt_at = now(), tries = {tries}"
    stack.sql(f"{query} WHERE webhook = $1 AND status = 'pending'", hook.id)


def test_a_verdict_arrives_signed_and_is_logged(stack, community, receiver):
    community.post("From before the webhook")
    hook = Hook(community, f"{receiver.url}/comity?token=t0ken")
    stack.community(FRUIT).post("From another community")
    community.post("An apple", id="댓글 1")

    logged = hook.latest_once_tried(1)

    (post,) = receiver.posts
    event = post.verified(hook.secret)
    assert (post.path, event["type"]) == ("/comity?token=t0ken", "verdict")
    assert (event["community"], event["subject"]) == (community.id, "댓글 1")
    assert event["data"] == community.events("verdict")[-1]["data"]
    assert (logged["status"], logged["message_id"]) == ("delivered", post.id)
    assert hook.secret not in str(ok(community.http.get("/webhooks"))) + stack.log
    assert "t0ken" not in str(stack.sql("SELECT * FROM audit_log")) + stack.log
    assert stack.sample("gateway", "comity_webhook_attempts_total", outcome="delivered") > 0


def test_an_endpoint_gets_its_own_types_and_its_own_pings(community, receiver):
    community.save(FRUIT | {"action": "review"})
    reviews = Hook(community, f"{receiver.url}/reviews", ["review.*"])
    everything = Hook(community, f"{receiver.url}/all", None)

    def types(path):
        return {post.event["type"] for post in receiver.posts if post.path == path}

    reviews.post("/ping")
    community.post("An apple")

    wait_for(lambda: types("/all") >= {"verdict", "review.queued"}, "every type")
    wait_for(lambda: len(types("/reviews")) >= 2, "the chosen types")
    assert {each["type"] for each in reviews.get("/deliveries")["items"]} == types("/reviews")
    assert types("/reviews") == {"ping", "review.queued"}
    assert "ping" not in {each["type"] for each in everything.get("/deliveries")["items"]}


def test_a_failure_is_retried_with_its_id_then_given_up_then_replayed(stack, community, receiver):
    receiver.respond = lambda post: (307, {"Location": f"{receiver.url}/elsewhere"})
    hook = Hook(community, receiver.url)
    hook.post("/ping")
    assert hook.latest_once_tried(1)["status"] == "pending"

    receiver.respond = lambda post: 500
    make_due(stack, hook, tries=11)
    (failed,) = wait_for(lambda: hook.get("/deliveries", status="failed")["items"], "giving up")
    assert (failed["next_attempt_at"], hook.get()["failing_since"] is None) == (None, False)

    receiver.respond = lambda post: 200
    hook.post("/replay")
    delivered = hook.latest_once_tried(3)
    assert [attempt["status"] for attempt in delivered["attempts"]] == [307, 500, 200]
    hook.post(f"/deliveries/{delivered['cursor']}/replay")
    assert {(post.path, post.id) for post in receiver.wait_for(4)} == {("/", failed["message_id"])}


def test_events_that_an_endpoint_refuses_do_not_hold_up_the_rest(stack, community, receiver):
    receiver.respond = lambda post: 200 if post.event["type"] == "verdict" else 400
    hook = Hook(community, receiver.url)
    hook.change(enabled=False)
    stack.sql(
        """
        WITH refused AS (
            INSERT INTO feed (community, type, subject, data)
            SELECT $1, 'task', n, '{}' FROM generate_series(1, 30) AS n RETURNING cursor
        )
        INSERT INTO webhook_deliveries (webhook, community, cursor, tries)
        SELECT $2, $1, cursor, 3 FROM refused
        """,
        community.id,
        hook.id,
    )
    community.post("Hello")

    hook.change(enabled=True)

    assert [post.event["type"] for post in receiver.wait_for(2)[:2]] == ["task", "verdict"]


def test_a_replay_can_reach_back_before_the_webhook(community, receiver):
    ids = [community.post(text)["id"] for text in ("One", "Two", "Three")]
    hook = Hook(community, receiver.url)

    hook.post("/replay", after=community.events("verdict")[0]["cursor"], only_failed=False)

    assert [post.event["subject"] for post in receiver.wait_for(2)] == ids[1:]


def test_410_disables_an_endpoint_and_enabling_it_sends_what_it_missed(community, receiver):
    receiver.respond = lambda post: 410
    hook = Hook(community, receiver.url)
    hook.post("/ping")
    assert "410" in wait_for(lambda: hook.get()["disabled_reason"], "the endpoint to be disabled")
    missed = community.post("While it was away")
    assert "disabled" in problem(community.http.post(f"{hook.path}/ping"), 409)
    assert (len(receiver.posts), len(community.events("webhook.disabled"))) == (1, 1)

    receiver.respond = lambda post: 200
    hook.change(enabled=True)

    wait_for(lambda: missed["id"] in [p.event["subject"] for p in receiver.posts], "the catch-up")


def test_both_secrets_verify_while_a_rotation_overlaps(community, receiver):
    hook = Hook(community, receiver.url)
    second = hook.post("/secret")["secret"]
    hook.post("/ping")
    (during,) = receiver.wait_for(1)
    third = hook.post("/secret", overlap_seconds=0)["secret"]
    hook.post("/ping")
    after = receiver.wait_for(2)[1]

    assert during.verified(hook.secret) == during.verified(second)
    assert after.verified(third)["type"] == "ping"
    for old in hook.secret, second:
        with pytest.raises(WebhookVerificationError):
            after.verified(old)


def test_a_stalled_endpoint_delays_no_other(community, receiver):
    release = threading.Event()
    receiver.respond = lambda post: 200 if post.path == "/quick" or release.wait(60) else 500
    slow, quick = Hook(community, f"{receiver.url}/slow"), Hook(community, f"{receiver.url}/quick")
    try:
        for number in range(5):
            community.post(f"Comment {number}")
        wait_for(lambda: len(quick.get("/deliveries", status="delivered")["items"]) == 5, "five")

        assert slow.get("/deliveries", status="delivered")["items"] == []
    finally:
        release.set()
    wait_for(lambda: len(slow.get("/deliveries", status="delivered")["items"]) == 5, "the rest")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"url": "ftp://forum.example/"}, "scheme"),
        ({"url": "https://ann:pw@forum.example/"}, "password"),
        ({"url": "https://forum.example/\ud800"}, "surrogate"),
        ({"types": ["verdicts"]}, "types[0]: is not an event type"),
        ({"types": []}, "types"),
    ],
)
def test_a_bad_webhook_is_refused(community, receiver, fields, cause):
    sent = json.dumps({"url": receiver.url} | fields)

    assert cause in problem(community.http.post("/webhooks", content=sent), 422)


def test_webhooks_are_for_their_own_communitys_moderators(stack, community, receiver):
    hook = Hook(community, receiver.url)

    problem(community.as_role("platform").get("/webhooks"), 403)
    problem(stack.community().http.post(f"{hook.path}/secret"), 404)
    ok(community.as_role("moderator").delete(hook.path), 204)
    problem(community.http.get(f"{hook.path}/deliveries"), 404)


def test_gateways_share_the_work_and_take_over_from_a_killed_one(installation, receiver, tmp_path):
    quick = {"COMITY_WEBHOOK_TIMEOUT_SECONDS": "3", "COMITY_RECLAIM_SECONDS": "1"}
    release = threading.Event()
    with Stack(installation, tmp_path, ["gateway"], ALLOW_RECEIVERS | quick) as stack:
        hook = Hook(stack.community(), receiver.url)
        receiver.respond = lambda post: 200 if release.wait(60) else 500
        hook.post("/ping")
        (cut_off,) = receiver.wait_for(1)
        stack.kill("gateway")
        release.set()
        port, grpc_port = map(str, free_ports(2))
        stack.start("gateway")
        stack.start("gateway", "--port", port, "--grpc-port", grpc_port)
        stack.ready()

        for _ in range(30):
            hook.post("/ping")
        wait_for(lambda: len(hook.get("/deliveries", status="delivered")["items"]) == 31, "all")

    ids = [post.id for post in receiver.posts]
    assert (len(ids), len(set(ids)), ids.count(cut_off.id)) == (32, 31, 2)
