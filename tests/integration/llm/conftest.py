import pytest

from comity_core.llm import LlmClient, LlmSettings
from tests.support.scripted_llm import MODEL, ScriptedLlm


@pytest.fixture
def server():
    with ScriptedLlm() as scripted:
        yield scripted


@pytest.fixture
async def connect(server):
    """Makes a client of the scripted server, with the settings given."""
    clients = []

    def connect(**settings):
        defaults = {"base_url": server.url, "model": MODEL, "api_key": None}
        clients.append(LlmClient(LlmSettings(**defaults | settings)))
        return clients[-1]

    yield connect
    for client in clients:
        await client.close()
