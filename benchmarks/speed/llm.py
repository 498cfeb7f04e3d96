"""Against a stand-in for an LLM, which allows everything after 800 ms.

It shows calls, prompt sizes and waits. It says nothing about any model's accuracy or speed.
"""

import asyncio
import time
from collections.abc import Sequence
from itertools import pairwise
from statistics import mean

from benchmarks.speed.bench import Bench, latencies, report
from benchmarks.speed.client import Connection
from benchmarks.speed.installation import PRESETS, installed
from benchmarks.speed.load import Sample
from comity_core.llm import LlmClient, LlmSettings
from comity_core.presets import load_presets
from comity_judge.llm.explained import ask_explained
from tests.support.scripted_llm import MODEL, Reply, Request, ScriptedLlm, allow_everything

_DELAY_SECONDS = 0.8
_CHARS_A_TOKEN = 4
_COMMENTS = 1_000
_ARRIVALS_A_SECOND = 60
# With no examples, only an LLM can judge it.
_OPEN_RULE = [{"id": "sources", "text": "Do not misquote a published source."}]
# So few that the LLM is the limit on any two cores. At the default, the cores may be.
_FEW_CALLS = 2
_DEFAULT_CALLS = LlmSettings.model_fields["concurrency"].default
_WAITING_CLIENTS = {_FEW_CALLS: 32, _DEFAULT_CALLS: 96}
_LEAST_GAIN = 1.1
# However short the run, or it would measure only the first answer's delay.
_LEAST_SECONDS = 5 * _DELAY_SECONDS


def _answer_slowly(request: Request) -> Reply:
    time.sleep(_DELAY_SECONDS)
    return allow_everything(request)


async def llm(bench: Bench) -> None:
    with ScriptedLlm(_answer_slowly) as server:
        await _full_call_for_each(bench, server)
        with installed(bench.stack.texts, _pointing_at(server)) as stack:
            await _cascade(Bench(stack, bench.scale), server)


async def workers(bench: Bench) -> None:
    """With answers that the rule learns from."""
    for calls in (_FEW_CALLS, _DEFAULT_CALLS):
        with ScriptedLlm(_answer_slowly) as server:
            variables = _pointing_at(server) | {"COMITY_LLM_CONCURRENCY": str(calls)}
            with installed(bench.stack.texts, variables) as stack:
                await _workers(Bench(stack, bench.scale), calls)


def _pointing_at(server: ScriptedLlm) -> dict[str, str]:
    return {"COMITY_LLM_BASE_URL": server.url, "COMITY_LLM_MODEL": MODEL}


async def _full_call_for_each(bench: Bench, server: ScriptedLlm) -> None:
    """The baseline: every rule in one prompt, and an explained answer."""
    settings = LlmSettings(base_url=server.url, model=MODEL, background_concurrency=500)
    client, presets = LlmClient(settings), load_presets()
    rules = [presets[rule["preset"]] for rule in PRESETS]

    async def ask(_: Connection) -> None:
        await ask_explained(client, bench.stack.texts.new(), None, rules)

    sample = await bench.arrivals(ask, _ARRIVALS_A_SECOND, _COMMENTS / _ARRIVALS_A_SECOND / 4)
    await client.close()
    report("stand-in LLM: a full call for each comment", _bill(server.requests, sample))


async def _cascade(bench: Bench, server: ScriptedLlm) -> None:
    comments = bench.stack.comments(await bench.stack.community())
    server.requests.clear()
    sample = await bench.arrivals(comments, _ARRIVALS_A_SECOND, _COMMENTS / _ARRIVALS_A_SECOND)
    # Spot checks of sure verdicts are calls too, and nobody waits for them.
    await asyncio.sleep(_DELAY_SECONDS)
    report("stand-in LLM: Comity", _bill(server.requests, sample))


def _bill(requests: Sequence[Request], sample: Sample) -> str:
    thousands = len(sample.latencies) / 1_000
    tokens = sum(len(request.prompt) for request in requests) / _CHARS_A_TOKEN
    return (
        f"{len(requests) / thousands:,.0f} calls and {tokens / thousands:,.0f} prompt tokens "
        f"per 1,000; wait: mean {mean(sample.latencies) * 1000:.0f} ms, {latencies(sample)}"
    )


async def _workers(bench: Bench, calls: int) -> None:
    stack, waiting = bench.stack, _WAITING_CLIENTS[calls]
    setting = f"stand-in LLM, {calls} calls a judge"
    doubtful = stack.comments(await stack.community(_OPEN_RULE))
    usual = stack.comments(await stack.community())

    async def escalated(connection: Connection) -> None:
        if b'"decided_by":"llm"' not in await doubtful(connection):
            raise RuntimeError("a comment meant for the LLM was settled without it")

    async def settled_by_the_model() -> Sample:
        # Past the moment at which the waiting clients all arrive at once.
        await asyncio.sleep(_DELAY_SECONDS * 2)
        waits = []

        async def timed(connection: Connection) -> None:
            started = time.perf_counter()
            if b'"decided_by":"model"' in await usual(connection):
                waits.append(time.perf_counter() - started)

        return Sample(waits, (await bench.arrivals(timed, 25, 4)).seconds)

    # The first escalation pays for imports and connections.
    await bench.clients(escalated, 1, 0.1)
    calm = await settled_by_the_model()
    _, busy = await asyncio.gather(bench.clients(escalated, waiting, 4), settled_by_the_model())
    row = f"{setting}: what the model settles, while {waiting} wait for the LLM"
    report(row, latencies(busy), f"while none wait: {latencies(calm)}")
    rates = []
    for judges in (1, 2, 4):
        await stack.have_judges(judges)
        clients = judges * calls * 2
        # A new judge learns the rule first.
        await bench.clients(escalated, clients, 5)
        load = bench.clients(escalated, clients, max(10, _LEAST_SECONDS / bench.scale))
        sample, cost = await bench.costed(load)
        rates.append(sample.rate)
        ceiling = f"the LLM's slots allow {judges * calls / _DELAY_SECONDS:.0f}/s"
        row = f"{setting}: judges {judges}, every comment escalated"
        report(row, f"{sample.rate:.1f}/s; {cost}", ceiling)
    gains = [more / fewer for fewer, more in pairwise(rates)]
    measured = ", then ".join(f"{gain:.2f} ×" for gain in gains)
    report(f"{setting}: twice the judges", measured, "", "grows", min(gains) >= _LEAST_GAIN)
