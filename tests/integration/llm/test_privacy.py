"""Comments and keys go to the server in COMITY_LLM_BASE_URL, and nowhere else."""

import os
import subprocess
import sys

import pytest

from comity_core.llm import FAST_TRACK, LlmClient, LlmError, user
from tests.support.scripted_llm import ScriptedLlm, error, in_turn


@pytest.fixture
def other(monkeypatch):
    """A second server, which the variables of OpenAI's own tools point at."""
    for name in list(os.environ):
        if name.startswith("COMITY_LLM_") or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    with ScriptedLlm() as scripted:
        monkeypatch.setenv("OPENAI_BASE_URL", scripted.url)
        monkeypatch.setenv("OPENAI_CUSTOM_HEADERS", "X-Token: ambient")
        for name in "API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID":
            monkeypatch.setenv(f"OPENAI_{name}", "ambient")
        yield scripted


def ask(client):
    return client.ask_probability([user("Is it?")], track=FAST_TRACK)


def test_openai_variables_alone_set_no_llm(other):
    assert LlmClient.from_environment() is None


@pytest.mark.parametrize(("key", "header"), [(None, None), ("ours", "Bearer ours")])
async def test_only_comitys_own_key_is_sent(other, server, connect, key, header):
    await ask(connect(api_key=key))
    (request,) = server.requests
    assert request.headers.get("authorization") == header
    assert "ambient" not in str(request.headers)
    assert other.requests == []
    assert os.environ["OPENAI_API_KEY"] == "ambient"


async def test_redirect_is_not_followed(other, server, connect):
    server.respond = in_turn(error(307, headers={"Location": f"{other.url}/chat/completions"}))
    with pytest.raises(LlmError, match="COMITY_LLM_BASE_URL"):
        await ask(connect(api_key="ours"))
    assert other.requests == []


async def test_server_on_loopback_is_reached_past_a_proxy(other, server, connect, monkeypatch):
    monkeypatch.setenv("HTTP_PROXY", other.url.removesuffix("/v1"))
    await ask(connect())
    assert (len(server.requests), other.requests) == (1, [])


def test_process_with_no_llm_never_imports_the_sdk(other):
    code = (
        "import sys, comity_judge.extract, comity_judge.llm.explained, comity_judge.llm.fast\n"
        "from comity_core.llm import LlmClient\n"
        "print(LlmClient.from_environment(), 'openai' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "None False\n"
