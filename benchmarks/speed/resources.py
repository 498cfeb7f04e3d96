"""What the stack uses: time to start, CPU at rest, and memory under full load."""

import asyncio
import tempfile
import time
from statistics import mean

from benchmarks.speed.bench import CLIENTS, Bench, listed, report
from benchmarks.speed.installation import installed

_SETTLE_SECONDS = 3
_SOAK_SECONDS = 600
_SOAK_READINGS = 60
_CHECKING_CLIENTS = 4
_JUDGE_MB, _WHOLE_MB = 400, 1_200
_FLAT_GROWTH = 0.05


async def start(bench: Bench) -> None:
    with tempfile.TemporaryDirectory() as empty:
        # Harsher than any installer, since it hides the standard library's bytecode too.
        uncompiled = {"PYTHONPYCACHEPREFIX": empty, "PYTHONDONTWRITEBYTECODE": "1"}
        for row, variables in (("first start", {}), ("first start, no bytecode", uncompiled)):
            with installed(bench.stack.texts, variables) as stack:
                seconds = stack.ready_seconds
            report(row, f"{seconds:.1f} s", "", "≤ 10 s", seconds <= 10)


async def idle(bench: Bench, row: str = "idle") -> None:
    await asyncio.sleep(_SETTLE_SECONDS)
    before, started = bench.stack.cpu_seconds(), time.perf_counter()
    await asyncio.sleep(12 * bench.scale)
    spent, seconds = bench.stack.cpu_seconds_since(before), time.perf_counter() - started
    shares = {name: used / seconds for name, used in spent.items()}
    whole = sum(shares.values())
    report(row, f"{whole:.1%} of a core: {listed(shares, '.1%')}", "", "< 5%", whole < 0.05)


async def soak(bench: Bench) -> None:
    stack = bench.stack
    community = await stack.community()
    load = asyncio.gather(
        bench.clients(stack.comments(community), CLIENTS, _SOAK_SECONDS),
        bench.clients(stack.checks(community), _CHECKING_CLIENTS, _SOAK_SECONDS),
    )
    readings = []
    while not load.done():
        await asyncio.wait([load], timeout=_SOAK_SECONDS * bench.scale / _SOAK_READINGS)
        readings.append(await asyncio.to_thread(stack.memory_mb))
    comments, checks = load.result()
    row = f"soak of {comments.seconds:.0f} s"
    report(row, f"{len(comments.latencies):,} stored comments and {len(checks.latencies):,} checks")
    judge = max(rss["judge"] for rss, _ in readings)
    report(f"{row}: judge", f"peak RSS {judge:.0f} MB", "", f"≤ {_JUDGE_MB} MB", judge <= _JUDGE_MB)
    for name, series in zip(("RSS", "PSS"), zip(*readings, strict=True), strict=True):
        peak = max(series, key=lambda reading: sum(reading.values()))
        whole = sum(peak.values())
        measured = f"peak {name} {whole:,.0f} MB: {listed(peak, '.0f')}"
        report(f"{row}: all", measured, "", f"≤ {_WHOLE_MB:,} MB", whole <= _WHOLE_MB)
    totals = [sum(rss.values()) for rss, _ in readings]
    size = len(totals) // 5
    fifths = [mean(totals[part * size : (part + 1) * size]) for part in range(5)]
    growth = fifths[-1] / fifths[1] - 1
    measured = f"RSS by fifths {', '.join(f'{each:,.0f}' for each in fifths)} MB"
    beside = f"last fifth {growth:+.1%} on the second"
    report(f"{row}: growth", measured, beside, f"< {_FLAT_GROWTH:.0%}", growth < _FLAT_GROWTH)
