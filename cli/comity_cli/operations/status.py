"""What `comity status` reports."""

import asyncio
from contextlib import suppress

from redis.asyncio import Redis

from comity_cli.operations.columns import columns
from comity_cli.operations.servers import explaining_missing_schema
from comity_core import SERVICES
from comity_core.events.judging import LlmProbed, LlmProbeRequested
from comity_core.runtime import presence
from comity_core.runtime.bus.connection import connect_redis, eviction_warning, ping_redis
from comity_core.runtime.bus.signals import Signals
from comity_core.runtime.health import ServerHealth
from comity_core.runtime.postgres import connect_pool

_PROBE_SECONDS = 15


async def report(database_url: str, redis_url: str) -> tuple[list[str], bool]:
    """The lines to print, and whether the servers, the services and any LLM all work."""
    await ping_redis(redis_url)
    async with await connect_pool(database_url, 1) as pool, connect_redis(redis_url) as redis:
        with explaining_missing_schema():
            # The outbox knows what is owed even when Redis has lost it.
            lag = await pool.fetch(
                """
                SELECT event_name, consumer_group, count(*),
                    extract(epoch FROM now() - min(created_at))::numeric(12, 1)
                FROM outbox GROUP BY 1, 2 ORDER BY 4 DESC
                """
            )
            dead = await pool.fetchval("SELECT count(*) FROM dead_letters")
        problems = await ServerHealth(pool, redis).problems()
        warning = await eviction_warning(redis)
        alive = {service: await presence.alive(redis, service) for service in SERVICES}
        llm, llm_is_well = await _ask_a_judge(redis) if alive["judge"] else ("no judge runs", False)
    faults = [problem for problem in problems.values() if problem]
    services = [
        (service, len(copies) or "DOWN", " ".join(sorted(copy.address for copy in copies)))
        for service, copies in alive.items()
    ]
    lines = [
        *columns(("service", "copies", "addresses"), services),
        "",
        *(
            columns(("stream", "group", "lag", "oldest, s"), map(tuple, lag))
            if lag
            else ["Lag: none"]
        ),
        f"Servers: {'; '.join(faults) or 'Postgres and Redis take writes'}",
        *([f"Warning: {warning}"] if warning else []),
        f"Dead letters: {dead or 'none'}",
        f"LLM: {llm}",
    ]
    return lines, not faults and llm_is_well and all(alive.values())


async def _ask_a_judge(redis: Redis) -> tuple[str, bool]:
    """Have a judge probe the LLM, since its settings and network are the ones that matter."""
    answers = asyncio.Queue[LlmProbed]()
    signals = Signals(redis)
    signals.on(LlmProbed, answers.put_nowait)
    listening = asyncio.create_task(signals.listen())
    try:
        async with asyncio.timeout(_PROBE_SECONDS):
            await signals.connected.wait()
            await signals.send(LlmProbeRequested())
            answer = await answers.get()
    except TimeoutError:
        return f"no judge said within {_PROBE_SECONDS} s", False
    finally:
        listening.cancel()
        with suppress(asyncio.CancelledError):
            await listening
    if answer.model is None:
        return "none is set", True
    if answer.failure is not None:
        return f"{answer.model} does not answer: {answer.failure}", False
    return f"{answer.model} answers in {answer.seconds * 1000:.0f} ms", True
