import os

import pytest

from comity_core.domain.errors import StartupError
from comity_core.llm import LlmSettings
from comity_core.runtime.settings import read_settings

WHOLE = {"BASE_URL": "http://127.0.0.1:1/v1", "MODEL": "m"}


@pytest.fixture
def read(monkeypatch):
    def read(variables):
        kept = {name: value for name, value in os.environ.items() if "COMITY_" not in name}
        given = {f"COMITY_LLM_{name}": value for name, value in variables.items()}
        monkeypatch.setattr(os, "environ", kept | given)
        return read_settings(LlmSettings)

    return read


@pytest.mark.parametrize(
    ("variables", "complaint"),
    [
        ({"MODEL": "m"}, "set COMITY_LLM_BASE_URL"),
        ({"BASE_URL": WHOLE["BASE_URL"]}, "set COMITY_LLM_MODEL"),
        ({"API_KEY": "secret"}, "set COMITY_LLM_BASE_URL and COMITY_LLM_MODEL"),
        (WHOLE | {"BASE_URL": "localhost:11434"}, "COMITY_LLM_BASE_URL: must be an http"),
        (WHOLE | {"BASE_URL": "http://localhost:secret"}, "COMITY_LLM_BASE_URL: must be an http"),
        (WHOLE | {"API_KEY": "secret\nkey"}, "COMITY_LLM_API_KEY: must be one line"),
        (WHOLE | {"TIMEOUT_SECONDS": "31"}, "COMITY_LLM_TIMEOUT_SECONDS: .* 30"),
        (WHOLE | {"CONCURRENCY": "0"}, "COMITY_LLM_CONCURRENCY"),
    ],
)
def test_wrong_setting_is_named_and_never_quoted(read, variables, complaint):
    with pytest.raises(StartupError, match=complaint) as raised:
        read(variables)
    assert "secret" not in str(raised.value)


def test_empty_variables_set_no_llm(read):
    assert read({"BASE_URL": "", "MODEL": "", "API_KEY": ""}).base_url is None


@pytest.mark.parametrize("ending", ["/", " ", "/chat/completions"])
def test_base_url_is_read_as_people_paste_it(read, ending):
    assert read(WHOLE | {"BASE_URL": WHOLE["BASE_URL"] + ending}).base_url == WHOLE["BASE_URL"]
