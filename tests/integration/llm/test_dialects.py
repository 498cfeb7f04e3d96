"""Servers that refuse or ignore a part of the API, and models that think first."""

import pytest
from pydantic import BaseModel

from comity_core.llm import FAST_TRACK, Image, LlmError, system, user
from tests.support.scripted_llm import digit, error, in_turn, json_reply, text


class Colour(BaseModel):
    name: str


def ask(client, prompt="Is it?"):
    return client.ask_probability([user(prompt)], track=FAST_TRACK)


def ask_json(client):
    return client.ask_json([system("Name a colour."), user("Now.")], Colour, track="other")


def refusing(parameter, complaint, otherwise):
    return lambda request: complaint if parameter in request.body else otherwise


async def test_fast_request_asks_for_one_token_and_its_logprobs(server, connect):
    await ask(connect())
    (body,) = [request.body for request in server.requests]
    assert (body["max_tokens"], body["temperature"], body["logprobs"]) == (1, 0, True)


@pytest.mark.parametrize("value", [0, 1])
async def test_digit_without_logprobs_is_the_score(server, connect, value):
    server.respond = in_turn(digit(value, None))
    assert await ask(connect()) == value


@pytest.mark.parametrize(
    ("parameter", "complaint"),
    [
        ("logprobs", error(400, "Unknown parameter: 'logprobs'")),
        ("logprobs", error(403, "You are not allowed to request logprobs from this model")),
        ("logprobs", error(422, "Extra inputs are not permitted")),
        ("temperature", error(400, "'temperature' does not support 0")),
        ("max_tokens", error(400, "'max_tokens' is not supported. Use 'max_completion_tokens'")),
    ],
)
async def test_refused_parameter_is_dropped_and_stays_dropped(
    server, connect, parameter, complaint
):
    server.respond = refusing(parameter, complaint, digit(1, None))
    client = connect()
    assert [await ask(client), await ask(client)] == [1, 1]
    assert [parameter in request.body for request in server.requests] == [True, False, False]
    body = server.requests[-1].body
    assert body.get("max_tokens", body.get("max_completion_tokens")) == 1


async def test_rejected_comment_that_mentions_a_parameter_does_not_switch_it_off(server, connect):
    server.respond = lambda r: error(400, r.prompt) if "logprobs" in r.prompt else digit(1)
    client = connect()
    with pytest.raises(LlmError):
        await ask(client, "logprobs temperature max_tokens max_completion_tokens")
    await ask(client)
    assert {"logprobs", "temperature", "max_tokens"} <= set(server.requests[-1].body)


async def test_json_is_asked_for_under_a_strict_schema(server, connect):
    server.respond = in_turn(json_reply({"name": "red"}))
    assert await ask_json(connect()) == Colour(name="red")
    asked = server.requests[0].body["response_format"]["json_schema"]
    assert asked["strict"]
    assert asked["schema"]["required"] == ["name"]
    assert asked["schema"]["additionalProperties"] is False


@pytest.mark.parametrize("accepted", ["json_object", None])
async def test_refused_schema_moves_into_the_prompt(server, connect, accepted):
    def respond(request):
        if request.body.get("response_format", {}).get("type") != accepted:
            return error(400, "this response_format is unavailable")
        return json_reply({"name": "red"})

    server.respond = respond
    assert await ask_json(connect()) == Colour(name="red")
    last = server.requests[-1]
    assert [message["role"] for message in last.body["messages"]] == ["system", "user"]
    assert '"required": ["name"]' in last.texts[0]


async def test_ignored_schema_is_spelt_out_in_the_retry(server, connect):
    server.respond = lambda r: json_reply({"name" if "required" in r.prompt else "hue": "red"})
    assert await ask_json(connect()) == Colour(name="red")


async def test_cut_off_json_is_asked_for_again_with_more_room(server, connect):
    server.respond = in_turn(text('{"name": "r', finish_reason="length"), text('{"name": "red"}'))
    assert await ask_json(connect()) == Colour(name="red")
    assert [request.body["max_tokens"] for request in server.requests] == [500, 1000]


@pytest.mark.parametrize("content", ["", None, "<think>"])
async def test_reasoning_model_without_the_setting_names_the_setting(server, connect, content):
    server.respond = in_turn(text(content, finish_reason="length"))
    with pytest.raises(LlmError, match="COMITY_LLM_REASONING=true"):
        await ask(connect())


@pytest.mark.parametrize(
    "reply",
    [
        text("<think>It could be 0.</think>\n\n1"),
        text("It could be 0.</think>1"),
        text("[THINK]0[/THINK]**1**"),
        text("1", reasoning_content="It could be 0."),
    ],
)
async def test_reasoning_model_gets_room_and_only_its_answer_counts(server, connect, reply):
    server.respond = in_turn(reply)
    assert await ask(connect(reasoning=True, reasoning_tokens=99, reasoning_effort="low")) == 1
    body = server.requests[0].body
    assert (body["max_completion_tokens"], body["reasoning_effort"]) == (100, "low")
    assert not {"max_tokens", "temperature", "logprobs"} & set(body)


@pytest.mark.parametrize("content", ["<think>So the answer is 0", "<think>x</think>0"])
async def test_thought_that_is_cut_off_is_no_answer(server, connect, content):
    server.respond = in_turn(text(content, finish_reason="length"))
    with pytest.raises(LlmError, match="COMITY_LLM_REASONING_TOKENS"):
        await ask(connect(reasoning=True))


async def test_image_travels_in_the_request(server, connect):
    await connect().ask_probability([user("See.", [Image(b"abc", "image/png")])], track=FAST_TRACK)
    part = server.requests[0].body["messages"][0]["content"][1]
    assert part["image_url"]["url"] == "data:image/png;base64,YWJj"
