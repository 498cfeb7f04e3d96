"""The llama.cpp server, as the process that `comity up --local-llm` runs. Arguments: FILE PORT."""

import os
import signal
import sys

import psutil
import xllamacpp

from comity_cli.up.llama import HOST, SLOTS
from comity_cli.up.program import refuse
from comity_core.domain.errors import StartupError
from comity_core.llm import LlmSettings
from comity_core.runtime.settings import read_settings

_CONTEXT_TOKENS_PER_SLOT = 4_096
_PROMPT_CACHE_MIB = 1_024
_LOG_ERRORS_ONLY = 1


def serve(file: str, port: int, settings: LlmSettings) -> None:
    assert settings.api_key, "any web page can reach loopback, so the server needs a key"
    params = xllamacpp.CommonParams()
    params.model.path = file
    params.hostnames = [HOST]
    params.port = port
    params.api_keys = [settings.api_key.get_secret_value()]
    params.ui = params.endpoint_slots = False
    params.verbosity = _LOG_ERRORS_ONLY
    params.cpuparams.n_threads = params.cpuparams_batch.n_threads = _threads()
    params.n_parallel = SLOTS
    params.kv_unified = True  # so that a long prompt can borrow from an idle slot
    thinking_tokens = settings.reasoning_tokens if settings.reasoning else 0
    params.n_ctx = SLOTS * (_CONTEXT_TOKENS_PER_SLOT + thinking_tokens)
    params.cache_ram_mib = _PROMPT_CACHE_MIB
    if not settings.reasoning:
        params.enable_reasoning = 0
    try:
        _server = xllamacpp.Server(params)  # It serves for as long as it is referred to.
    except RuntimeError:
        raise StartupError(
            f"it could not load {file}, which may be incomplete, too large for this machine's"
            " memory, or of a kind that it does not know"
        ) from None
    # It holds nothing worth saving, and a graceful end would first finish every answer.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    while True:
        signal.pause()


def _threads() -> int:
    """All cores but one. Its threads wait for each other, so one that shares a core slows all."""
    cores = psutil.cpu_count(logical=False) or 1
    if hasattr(os, "sched_getaffinity"):
        cores = min(cores, len(os.sched_getaffinity(0)))
    return max(1, cores - 1)


if __name__ == "__main__":
    try:
        serve(sys.argv[1], int(sys.argv[2]), read_settings(LlmSettings))
    except StartupError as error:
        refuse(error)
