"""Logs are JSON, follow a comment from service to service, and keep its text to themselves."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support import scripted_llm as script
from tests.support.juries import community_with_juries
from tests.support.launcher import wait_for
from tests.support.stack import ADMIN_KEY, ok, unique

CANARY = "marmalade-canary"
FRUIT = {"id": "fruit", "text": "No fruit.", "words": ["apple"], "action": "warn"}
PLOT = {"id": "plot", "text": "Do not reveal the plot."}


def trail(stack, request_id):
    """The service and the stream of each line about a request."""
    return {
        (line["service"], line.get("stream", "").removeprefix("comity:"))
        for line in stack.log_lines
        if request_id in (line.get("correlation_id"), *line.get("correlation_ids", ()))
    }


def send(community, request_id, text):
    body = {"id": request_id, "author": "ann", "text": text}
    response = community.http.post("/comments", json=body, headers={"X-Request-Id": request_id})
    assert response.headers["x-request-id"] == request_id
    return ok(response)


def test_each_comment_of_a_burst_keeps_its_own_id_through_every_service(stack):
    community = community_with_juries(stack, FRUIT)
    judged = {("judge", "comment.submitted"), ("gateway", "verdict.reached")}
    routes = {
        "apple": judged | {("suggest", "author.warned"), ("gateway", "suggestions.ready")},
        "turnip": judged
        | {("judge", "explanation.requested"), ("gateway", "explanation.written")}
        | {("scouts", "comment.referred")},
        "walk": judged,
    }
    words = {unique("request"): word for word in [*routes] * 4}

    with ThreadPoolExecutor(len(words)) as clients:
        list(clients.map(lambda id: send(community, id, f"My {words[id]} today, {id}"), words))

    for request_id, word in words.items():
        wait_for(lambda: trail(stack, request_id) >= routes[word], word)  # noqa: B023
    assert all(trail(stack, id) == judged for id, word in words.items() if word == "walk")


def test_no_text_or_key_is_logged_when_things_go_wrong(llm_stack, stand_in):
    community = llm_stack.community(PLOT, FRUIT)
    key = community.key("platform")
    stand_in.respond = lambda request: script.error(400, request.prompt)
    llm_stack.sql(
        f"ALTER TABLE comments ADD CONSTRAINT canary CHECK (text <> '{CANARY}') NOT VALID"
    )
    try:
        # Postgres quotes the whole row in this error.
        body = {"id": "refused", "author": "ann", "text": CANARY}
        failed = llm_stack.client(key, community.path).post("/comments", json=body)
    finally:
        llm_stack.sql("ALTER TABLE comments DROP CONSTRAINT canary")
    held = unique("request")
    send(community, held, f"An apple for the {CANARY}")
    community.http.post("/checks", json={"text": [CANARY]})
    llm_stack.client(CANARY).get(f"{community.path}?key={key}")
    wait_for(lambda: ("gateway", "explanation.written") in trail(llm_stack, held), "the LLM")

    assert failed.status_code == 500
    lines = [json.loads(line) for line in llm_stack.log.splitlines()]
    (report,) = (e for e in lines if e.get("correlation_id") == failed.headers["x-request-id"])
    assert (report["error"], report["sqlstate"]) == ("CheckViolationError", "23514")
    assert all({"event", "level", "service", "timestamp"} <= line.keys() for line in lines)
    assert [secret for secret in (CANARY, key, ADMIN_KEY) if secret in llm_stack.log] == []


FAULTS = """
import asyncio, os, threading, warnings
import redis, structlog
from comity_core.domain.errors import InvalidInputError
from comity_core.runtime.logs import configure_logs

configure_logs("test", os.environ["LEVEL"])
text = os.environ["TEXT"]

def fail(*_):
    raise ValueError(text)

async def forgotten():
    fail()

async def forget():
    asyncio.create_task(forgotten())
    await asyncio.sleep(0)

asyncio.run(forget())
thread = threading.Thread(target=fail)
thread.start()
thread.join()
type("Doomed", (), {"__del__": fail})()
warnings.warn("old")
refusal = redis.ResponseError("OOM")
redis.Redis().pipeline().annotate_exception(refusal, 1, ["PUBLISH", "verdicts", text])
for error in (refusal, InvalidInputError("text", text)):
    structlog.get_logger().error("it failed", exc_info=error)
fail()
"""


@pytest.mark.parametrize(("level", "quotes"), [("info", 0), ("debug", 6)])
def test_errors_that_nobody_catches_are_json_and_quote_text_only_for_debugging(level, quotes):
    environment = {"LEVEL": level, "TEXT": CANARY}
    ended = subprocess.run(
        [sys.executable, "-c", FAULTS], env=environment, capture_output=True, text=True
    )

    lines = [json.loads(line) for line in ended.stderr.splitlines()]
    assert (ended.returncode, len(lines)) == (1, 7)
    assert sum(CANARY in str(line) for line in lines) == quotes
