"""`--local-llm`: llama.cpp as one more child, and the settings that point the services at it."""

import os
import secrets
import socket
import sys
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from importlib.util import find_spec
from pathlib import Path

from comity_cli.up.model_file import find_model_file
from comity_cli.up.program import Program
from comity_cli.up.relay import LogRelay
from comity_core.domain.errors import StartupError

HOST = "127.0.0.1"
_FAST_SLOTS = 2
_BACKGROUND_SLOTS = 1
SLOTS = _FAST_SLOTS + _BACKGROUND_SLOTS
_HEALTH_TIMEOUT_S = 1
# Unless the user says otherwise. A CPU is slow rather than flaky, so a request is never cut short
# to leave time for another.
_DEFAULTS = {
    "COMITY_LLM_CONCURRENCY": str(_FAST_SLOTS),
    "COMITY_LLM_BACKGROUND_CONCURRENCY": str(_BACKGROUND_SLOTS),
    "COMITY_LLM_ATTEMPT_SECONDS": "30",
}


class LocalLlm:
    def __init__(self, file: Path) -> None:
        self._file = file
        # The name goes into JSON, which the bytes of a file's name need not fit.
        self.model = file.stem.encode(errors="replace").decode().strip() or "local"
        with socket.create_server((HOST, 0)) as free:
            self._port: int = free.getsockname()[1]
        self.environment = {
            **{name: os.environ.get(name) or value for name, value in _DEFAULTS.items()},
            "COMITY_LLM_BASE_URL": f"http://{HOST}:{self._port}/v1",
            "COMITY_LLM_MODEL": self.model,
            "COMITY_LLM_API_KEY": secrets.token_urlsafe(32),
        }

    def program(self, pid_files: Path, relay: LogRelay) -> Program:
        return Program(
            "llama.cpp",
            [sys.executable, "-P", "-m", "comity_cli.local_llm", str(self._file), str(self._port)],
            environment={**os.environ, **self.environment},
            pid_files=pid_files,
            relay=relay,
            is_ready=self._is_ready,
        )

    def _is_ready(self) -> bool:
        connection = HTTPConnection(HOST, self._port, timeout=_HEALTH_TIMEOUT_S)
        try:
            connection.request("GET", "/health")
            with connection.getresponse() as response:
                return response.status == HTTPStatus.OK
        except (OSError, HTTPException):
            return False
        finally:
            connection.close()


def prepare_local_llm(file_or_hub_name: str) -> LocalLlm:
    """Find the model, downloading it if need be. Starts nothing."""
    if os.environ.get("COMITY_LLM_BASE_URL", "").strip():
        raise StartupError(
            "--local-llm and COMITY_LLM_BASE_URL each choose an LLM; drop one or unset the other"
        )
    if not (find_spec("xllamacpp") and find_spec("huggingface_hub")):
        raise StartupError(
            "--local-llm needs the local-llm extra; in Comity's directory, run"
            " `uv sync --inexact --extra local-llm` or `pip install '.[local-llm]'`"
        )
    return LocalLlm(find_model_file(file_or_hub_name))
