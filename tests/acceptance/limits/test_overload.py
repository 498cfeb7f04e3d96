"""Two gateways in front of a judge that cannot keep up."""

import os
import signal
from contextlib import contextmanager

import pytest

from tests.support.launcher import wait_for
from tests.support.limits import ONE_REQUEST, limit, told_to_wait
from tests.support.stack import Stack, free_ports, ok, unique

FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"]}
CAPACITY = 150


@pytest.fixture(scope="module")
def own_stack(servers, tmp_path_factory):
    logs, services = tmp_path_factory.mktemp("logs"), ("gateway", "judge")
    environment = {"COMITY_LIMIT_ALL_WAITING_COMMENTS": str(CAPACITY)}
    with servers.installation() as urls, Stack(urls, logs, services, environment) as running:
        port, grpc_port = map(str, free_ports(2))
        running.start("gateway", "--port", port, "--grpc-port", grpc_port)
        running.second_url = f"http://127.0.0.1:{port}"
        yield running.ready()


@contextmanager
def frozen_judge(stack):
    (judge,) = stack.processes["judge"]
    os.kill(judge.pid, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(judge.pid, signal.SIGCONT)
    wait_for(lambda: not stack.sql("SELECT FROM comments WHERE verdict IS NULL"), "every verdict")
    empty = 'comity_waiting_places{queue="comments"} 0.0'
    wait_for(lambda: stack.metrics("gateway").count(empty) == 2, "the gateways to notice")


def submit(community, comment_id=None, text="a pear", url=""):
    comment_id = comment_id or unique("comment")
    body = {"id": comment_id, "author": "ann", "text": f"{text} {comment_id}"}
    return community.stack.admin.post(f"{url}{community.path}/comments", json=body)


def test_a_flood_is_shed_at_its_communitys_limit_and_what_was_accepted_is_judged(own_stack):
    flooded, quiet = limit(own_stack.community(FRUIT), waiting_comments=5), own_stack.community()
    with frozen_judge(own_stack):
        for number in range(5):
            ok(submit(flooded, f"early-{number}"), 202)

        assert "its limit is 5" in told_to_wait(submit(flooded, "late"), 429)
        told_to_wait(flooded.http.put("/comments/early-0", json={"text": "a plum"}), 429)
        ok(submit(flooded, "early-0"), 202)
        ok(submit(quiet), 202)
        assert flooded.http.get("/comments/late").status_code == 404
        wait_for(lambda: submit(flooded, url=own_stack.second_url).status_code == 429, "the other")
    ok(submit(flooded, "late"))


def test_a_full_installation_sheds_the_busy_and_keeps_room_for_the_quiet(own_stack):
    busy, quiet = own_stack.community(FRUIT), own_stack.community(FRUIT)
    # 50 places each.
    essay = "pear " * 19_800
    with frozen_judge(own_stack):
        for _ in range(CAPACITY // 50):
            ok(submit(busy, text=essay), 202)

        assert "too many comments" in told_to_wait(submit(busy), 503)
        ok(submit(quiet), 202)


def test_what_a_key_spends_on_one_gateway_counts_on_the_other(own_stack):
    community = limit(own_stack.community(FRUIT), key_rate=ONE_REQUEST)
    http, path = own_stack.client(community.key("moderator")), f"{community.path}/limits"
    ok(http.get(path))

    def wait_on_the_second():
        return int(http.get(own_stack.second_url + path).headers.get("Retry-After", 0))

    # The second may let one through before it hears, and then the key owes for both.
    if not wait_on_the_second():
        wait_for(lambda: wait_on_the_second() > 1 / ONE_REQUEST, "the debt to be shared")
