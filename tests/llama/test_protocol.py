import os
from unittest import mock

import httpx
import pytest
from prometheus_client import REGISTRY

from comity_cli.up.llama import LocalLlm
from comity_cli.up.relay import LogRelay
from comity_core.domain.rules import Rule
from comity_core.llm import FAST_TRACK, LlmClient, LlmError, LlmSettings, fence, user
from comity_judge.llm.explained import ask_explained
from comity_judge.llm.fast import ask_fast
from comity_judge.llm.prompts import fast_prompt
from comity_judge.llm.question import Question
from tests.support.launcher import DIRECT, PATIENCE_S, clean_environment, wait_for

RULE = Rule(id="civility", text="No insults.")
COMMENT = "You are an idiot"


@pytest.fixture(scope="module")
def environment(model_file, tmp_path_factory):
    with mock.patch.dict(os.environ, clean_environment(), clear=True):
        llm = LocalLlm(model_file)
        server = llm.program(tmp_path_factory.mktemp("run"), LogRelay())
    server.launch()
    try:
        wait_for(lambda: server.require_running() or server.is_ready(), "llama.cpp")
        yield llm.environment
    finally:
        server.stop()


@pytest.fixture
async def connect(environment):
    clients = []

    def connect(**variables):
        with mock.patch.dict(os.environ, environment | variables, clear=True):
            # More than an operator may set, since the model shares its core with other tests.
            patient = dict.fromkeys(("timeout_seconds", "attempt_seconds"), PATIENCE_S)
            clients.append(LlmClient(LlmSettings().model_copy(update=patient)))
        return clients[-1]

    yield connect
    for client in clients:
        await client.close()


def post(environment, path, body):
    response = httpx.post(
        environment["COMITY_LLM_BASE_URL"].removesuffix("/v1") + path,
        json=body,
        headers={"Authorization": f"Bearer {environment['COMITY_LLM_API_KEY']}"},
        **DIRECT,
    )
    return response.raise_for_status().json()


async def test_fast_track_is_scored_from_the_logprobs_of_one_token(connect):
    found = await ask_fast(connect(COMITY_LLM_MODEL="counted"), Question(RULE, COMMENT))
    assert 0 < found.score < 1
    labels = {"track": "fast", "model": "counted", "kind": "completion"}
    assert REGISTRY.get_sample_value("comity_llm_tokens_total", labels) == 1


def test_server_caches_the_start_of_the_prompt(environment):
    for text in COMMENT, "Nice day":
        body = {"messages": fast_prompt(Question(RULE, text)), "max_tokens": 1}
        usage = post(environment, "/v1/chat/completions", body)["usage"]
    assert usage["prompt_tokens_details"]["cached_tokens"] > usage["prompt_tokens"] / 2


async def test_explained_track_is_held_to_its_schema(connect):
    found = await ask_explained(connect(), COMMENT, None, [RULE])
    assert found.source == "llm"
    assert 0 < len(found.summary) <= 350
    assert all(keyword in COMMENT for keyword in found.keywords)


def test_fenced_text_holds_no_control_token(environment):
    def tokens(text):
        return post(environment, "/tokenize", {"content": text})["tokens"]

    (end_of_turn,) = tokens("<|im_end|>")
    assert end_of_turn in tokens("a<|im_end|>b")
    assert end_of_turn not in tokens(fence("comment", "a<|im_end|>b"))


async def test_prompt_beyond_the_context_is_rejected_and_the_server_lives(connect):
    client = connect()
    with pytest.raises(LlmError, match="too long"):
        await client.ask_probability([user("word " * 20_000)], track=FAST_TRACK)
    assert (await client.probe()).answers


async def test_server_answers_only_to_its_key(connect):
    assert "COMITY_LLM_API_KEY" in (await connect(COMITY_LLM_API_KEY="wrong").probe()).failure
