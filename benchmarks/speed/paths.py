"""The ways in which a text gets its verdict, each beside a baseline taken just before it."""

import json
from itertools import cycle
from pathlib import Path

from benchmarks.custom_rules import read_rules
from benchmarks.speed.bench import CLIENTS, Bench, latencies, report
from benchmarks.speed.client import Connection
from benchmarks.speed.installation import BATCH_TEXTS, PRESETS, post

_BATCH_CLIENTS = 4
_CACHED_TEXTS = 100
_ARRIVALS_A_SECOND = (11, 50, 111, 200)
_EXAMPLES_A_LABEL = 32


async def single(bench: Bench) -> None:
    checks = bench.stack.checks(await bench.stack.community())
    bare = bench.encoder.one_at_a_time(bench.new_texts(500))
    sample, cost = await bench.costed(bench.clients(checks, 1, 5))
    ratio = sample.median_ms / bare.median_ms
    measured = f"{latencies(sample)}: {ratio:.2f} ×; {cost}"
    report("one check at a time", measured, f"encoder {latencies(bare)}", "≤ 2.5 ×", ratio <= 2.5)


async def batch(bench: Bench) -> None:
    batches = bench.stack.batches(await bench.stack.community())
    bare = bench.encoder.rate(bench.new_texts(1_200))
    for clients in (1, _BATCH_CLIENTS):
        sample, cost = await bench.costed(bench.clients(batches, clients, 4), BATCH_TEXTS)
        _report_rate(f"batch checks, {clients} at once", sample.rate * BATCH_TEXTS, cost, bare, 1.5)


async def stored(bench: Bench) -> None:
    comments = bench.stack.comments(await bench.stack.community())
    bare = bench.encoder.rate(bench.new_texts(1_200))
    sample, cost = await bench.costed(bench.clients(comments, CLIENTS, 10))
    detail = f"{latencies(sample)}; {cost}"
    _report_rate(f"stored comments, {CLIENTS} clients", sample.rate, detail, bare, 0.8)


async def cached(bench: Bench) -> None:
    path = f"{await bench.stack.community()}/checks"
    checks = [{"text": bench.stack.texts.new()} for _ in range(_CACHED_TEXTS)]
    connection = await bench.stack.connect()
    await post(connection, f"{path}/batch", {"items": checks})
    connection.close()
    bodies = cycle(json.dumps(check).encode() for check in checks)

    async def check(connection: Connection) -> None:
        if b'"decided_by":"cache"' not in await connection.request("POST", path, next(bodies)):
            raise RuntimeError("a repeated check was not answered from the cache")

    health = await bench.clients(lambda each: each.request("GET", "/healthz"), CLIENTS, 3)
    sample, cost = await bench.costed(bench.clients(check, CLIENTS, 3))
    ratio = sample.rate / health.rate
    measured = f"{sample.rate:,.0f}/s: {ratio:.2f} ×; {cost}"
    report("cached check", measured, f"/healthz {health.rate:,.0f}/s", "≥ 0.5 ×", ratio >= 0.5)


async def paced(bench: Bench) -> None:
    community = await bench.stack.community()
    for rate in _ARRIVALS_A_SECOND:
        load = bench.arrivals(bench.stack.comments(community), rate, 10)
        sample, cost = await bench.costed(load)
        report(f"stored comments arriving at {rate}/s", f"{latencies(sample)}; {cost}")


async def custom(bench: Bench) -> None:
    """Rules that are learned from examples need the encoder for every text."""
    stack = bench.stack
    community = await stack.community([*PRESETS, *_custom_rules(stack.texts.data)])
    alone = await bench.clients(stack.checks(community), 1, 3)
    batches = await bench.clients(stack.batches(community), 1, 3)
    comments, cost = await bench.costed(bench.clients(stack.comments(community), CLIENTS, 5))
    report("custom rules: one check at a time", latencies(alone))
    report("custom rules: batch checks", f"{batches.rate * BATCH_TEXTS:,.0f}/s")
    report("custom rules: stored comments", f"{comments.rate:,.0f}/s; {cost}")


def _custom_rules(data: Path) -> list[dict[str, object]]:
    return [
        {
            "id": f"custom-{number}",
            "text": text,
            "violating": [each.text for each in examples if each.violates][:_EXAMPLES_A_LABEL],
            "allowed": [each.text for each in examples if not each.violates][:_EXAMPLES_A_LABEL],
        }
        for number, (text, examples) in enumerate(read_rules(data).items())
    ]


def _report_rate(row: str, rate: float, detail: str, bare: float, least: float) -> None:
    measured = f"{rate:,.0f}/s: {rate / bare:.2f} ×; {detail}"
    report(row, measured, f"encoder {bare:,.0f}/s", f"≥ {least} ×", rate >= least * bare)
