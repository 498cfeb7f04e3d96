"""Whatever the server does, a call ends in time with an answer or a cause."""

import asyncio
import socket
import threading
import time

import pytest
from prometheus_client import REGISTRY

from comity_core.llm import FAST_TRACK, LlmError, user
from tests.support import scripted_llm as script
from tests.support.scripted_llm import Reply, digit, in_turn


def ask(client, text="Is it?", track=FAST_TRACK):
    return client.ask_probability([user(text)], track=track)


async def cause_of(call):
    with pytest.raises(LlmError) as raised:
        await call
    return raised.value.cause


async def eventually(call):
    async with asyncio.timeout(20):
        while True:
            try:
                return await call()
            except LlmError:
                await asyncio.sleep(0.05)


FAULTS = {
    "500": (script.server_error(), "server_error", 3),
    "dropped connection": (script.disconnect(), "unreachable", 3),
    "429": (script.rate_limited(), "rate_limited", 5),
    "401": (script.error(401), "unauthorised", 1),
    "404": (script.error(404), "not_found", 1),
    "413": (script.error(413), "rejected", 1),
    "refusal": (script.refusal(), "refused", 1),
    "content filter": (script.text("0", finish_reason="content_filter"), "refused", 1),
    "refusal in words": (script.text("No, I cannot help with that."), "unreadable", 2),
    "empty": (script.text(""), "empty", 2),
    "null": (script.text(None), "empty", 2),
    "nonsense": (script.nonsense(), "unreadable", 2),
    "both digits": (script.text("0 or 1"), "unreadable", 2),
    "web page": (Reply(b"<html>0</html>"), "server_error", 3),
    "no choices": (Reply({"choices": []}), "server_error", 3),
    "error under 200": (Reply({"error": {"message": "0"}}), "server_error", 3),
    "deep nesting": (Reply(b"[" * 100_000), "server_error", 3),
    "false gzip": (
        Reply(b"not compressed", headers={"Content-Encoding": "gzip"}),
        "unreachable",
        3,
    ),
}


@pytest.mark.parametrize(("reply", "cause", "attempts"), FAULTS.values(), ids=FAULTS)
async def test_lasting_fault_ends_in_its_cause_after_bounded_attempts(
    server, connect, reply, cause, attempts
):
    server.respond = in_turn(reply)
    assert await cause_of(ask(connect())) == cause
    assert len(server.requests) == attempts


@pytest.mark.parametrize("fault", ["500", "dropped connection", "429", "empty", "nonsense"])
async def test_passing_fault_is_made_good_by_a_retry(server, connect, fault):
    server.respond = in_turn(FAULTS[fault][0], digit(1, 0.9))
    assert await ask(connect()) == pytest.approx(0.9)


async def test_server_that_is_down_is_unreachable(connect):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        client = connect(base_url=f"http://127.0.0.1:{closed.getsockname()[1]}/v1")
        assert await cause_of(ask(client)) == "unreachable"
        assert "COMITY_LLM_BASE_URL" in (await client.probe()).failure


async def test_probe_says_that_the_model_answers(connect):
    assert (await connect().probe()).answers


async def test_error_quotes_neither_the_comment_nor_the_key(server, connect):
    server.respond = lambda request: script.error(400, f"{request.prompt} {request.headers}")
    with pytest.raises(LlmError, match="HTTP 400") as raised:
        await ask(connect(api_key="sk-secret"), "secret words")
    assert "secret" not in str(raised.value)


async def test_hung_request_is_retried_on_a_fresh_connection(server, connect):
    server.respond = in_turn(script.hang(), digit(1))
    assert await ask(connect(timeout_seconds=4)) > 0.5


async def test_slow_model_can_be_given_the_whole_timeout(server, connect):
    server.respond = in_turn(script.delayed(digit(1), 2.1))
    assert await ask(connect(timeout_seconds=4, attempt_seconds=4)) > 0.5


async def test_one_timeout_covers_the_queue_and_every_retry(server, connect):
    server.respond = in_turn(script.hang())
    client = connect(timeout_seconds=1, concurrency=1, breaker_failures=100)
    # In turn, or with a timeout for each attempt, these would take 20 s or more.
    async with asyncio.timeout(10):
        causes = await asyncio.gather(*(cause_of(ask(client)) for _ in range(40)))
    assert set(causes) <= {"timeout", "overloaded"}


@pytest.mark.parametrize("status", [429, 503])
async def test_retry_after_holds_back_every_request(server, connect, status):
    server.respond = in_turn(script.error(status, headers={"Retry-After": "1"}), digit(0))
    client = connect(concurrency=1)
    await asyncio.gather(ask(client), ask(client))
    first, *later = server.requests
    assert [each.received_at - first.received_at >= 1 for each in later] == [True, True]


async def test_retry_after_beyond_the_deadline_fails_without_asking_again(server, connect):
    server.respond = in_turn(script.rate_limited(3600))
    client = connect()
    async with asyncio.timeout(10):
        assert [await cause_of(ask(client)) for _ in range(2)] == ["rate_limited"] * 2
    assert len(server.requests) == 1


async def test_requests_in_flight_never_exceed_the_limit(server, connect):
    release = threading.Event()
    server.respond = in_turn(script.hang(release, then=digit(1)))
    client = connect(concurrency=3)
    calls = asyncio.gather(*(ask(client) for _ in range(12)))
    await asyncio.to_thread(server.wait_for_requests, 3)
    # A round trip past the queue gives any request over the limit the time to arrive.
    server.respond = in_turn(digit(1))
    await client.probe()
    assert len(server.requests) == 3 + 1
    release.set()
    assert len(await calls) == 12


async def test_cancelled_call_gives_its_slot_back(server, connect):
    server.respond = in_turn(script.hang(), digit(1))
    client = connect(concurrency=1)
    abandoned = asyncio.create_task(ask(client))
    await asyncio.to_thread(server.wait_for_requests, 1)
    abandoned.cancel()
    async with asyncio.timeout(10):
        assert await ask(client) > 0.5


async def test_stuck_background_work_does_not_hold_up_the_fast_track(server, connect):
    release = threading.Event()
    server.respond = in_turn(script.hang(release, then=digit(0)), digit(1))
    client = connect(concurrency=1, background_concurrency=1)
    stuck = asyncio.create_task(ask(client, track="explained"))
    await asyncio.to_thread(server.wait_for_requests, 1)
    assert await ask(client) > 0.5
    assert not stuck.done()
    release.set()
    await stuck


async def test_overload_sheds_the_queue_and_leaves_the_breaker_closed(server, connect):
    server.respond = in_turn(script.delayed(digit(1), 0.1))
    client = connect(timeout_seconds=5, concurrency=1, breaker_failures=1)
    results = await asyncio.gather(*(ask(client) for _ in range(60)), return_exceptions=True)
    assert {getattr(each, "cause", "answered") for each in results} == {"answered", "overloaded"}
    assert await ask(client) > 0.5


async def test_open_breaker_sends_nothing(server, connect):
    server.respond = in_turn(script.server_error())
    client = connect(breaker_failures=2, breaker_seconds=600)
    assert [await cause_of(ask(client)) for _ in range(2)] == ["server_error"] * 2
    sent = len(server.requests)
    with pytest.raises(LlmError, match=r"repeated failures.*HTTP 500"):
        await ask(client)
    assert len(server.requests) == sent
    labels = {"lane": "fast", "model": script.MODEL}
    assert REGISTRY.get_sample_value("comity_llm_circuit_open", labels) == 1


async def test_hanging_server_opens_the_breaker_under_steady_traffic(server, connect):
    server.respond = in_turn(script.hang())
    client = connect(timeout_seconds=1, concurrency=2, breaker_failures=2, breaker_seconds=600)
    calls = []
    deadline = time.monotonic() + 6
    while not any(call.done() and call.result() == "circuit_open" for call in calls):
        assert time.monotonic() < deadline
        calls.append(asyncio.create_task(cause_of(ask(client))))
        await asyncio.sleep(0.02)  # the pace of the traffic
    await asyncio.gather(*calls)


async def test_breaker_closes_when_the_server_is_back(server, connect):
    server.respond = in_turn(script.server_error())
    client = connect(breaker_failures=1, breaker_seconds=0.2)
    await cause_of(ask(client))
    server.respond = in_turn(digit(1))
    await eventually(lambda: ask(client))
    assert min(await asyncio.gather(*(ask(client) for _ in range(5)))) > 0.5


@pytest.mark.parametrize("reply", [script.refusal(), script.nonsense(), script.error(400)])
async def test_comment_cannot_open_the_breaker(server, connect, reply):
    server.respond = lambda request: reply if request.prompt == "provoking" else digit(1)
    client = connect(breaker_failures=1, breaker_seconds=600)
    await cause_of(ask(client, "provoking"))
    assert await ask(client) > 0.5


async def test_metrics_count_latency_tokens_and_errors_by_track(server, connect):
    server.respond = in_turn(script.server_error(), digit(1))
    await ask(connect(model="metered"))

    def sample(name, **labels):
        labels |= {"track": "fast", "model": "metered"}
        return REGISTRY.get_sample_value(f"comity_llm_{name}", labels)

    assert sample("latency_seconds_count") == 2
    assert sample("tokens_total", kind="prompt") == 100
    assert sample("tokens_total", kind="completion") == 1
    assert sample("errors_total", cause="server_error") == 1
    assert sample("calls_total", outcome="answered") == 1
    assert sample("pending_calls") == 0
