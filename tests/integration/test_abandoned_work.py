"""Between an asker and a worker: one community's share of a stream, and work that is given up."""

import asyncio
import socket
from collections import Counter
from contextlib import asynccontextmanager

import pytest

from comity_core.domain.errors import UnavailableError
from comity_core.events.judging import CheckItem, CheckRequested
from comity_core.rpc.checks import JudgeClient, PendingCheck
from comity_core.runtime.bus.streams import PAYLOAD_FIELD, stream_key
from comity_core.runtime.crash_guard import MAX_DEATHS, KeepsCrashingError, crash_guard
from comity_core.runtime.work_context import WorkContext, set_work_context
from tests.support.workers import announce, connect, eventually, worker


@asynccontextmanager
async def asking(installation):
    async with connect(installation) as service:
        client = JudgeClient(service.bus, service.redis, service.instance)
        client.register(service)

        async def in_stream():
            entries = await service.redis.xrange(stream_key(CheckRequested.name))
            sent = (CheckRequested.model_validate_json(each[PAYLOAD_FIELD]) for _, each in entries)
            return [request.items[0].text for request in sent]

        with socket.create_server(("127.0.0.1", 0)) as listener:
            async with service.running(listener):
                yield client, in_stream


async def test_a_flood_waits_at_its_sender_where_what_is_abandoned_is_never_sent(
    installation, monkeypatch
):
    monkeypatch.setattr(CheckRequested, "at_once", 2)
    async with asking(installation) as (client, in_stream):
        pending = {text: [PendingCheck(None)] for text in ("a", "b", "c", "d", "quiet")}
        for text, check in pending.items():
            await client.send(
                "quiet" if text == "quiet" else "loud", 1, [CheckItem(text=text)], check
            )
        assert await in_stream() == ["a", "b", "quiet"]

        for text in ("c", "a"):
            with pytest.raises(UnavailableError):
                await client.wait(pending[text], 0)

        async def sent_later():
            return (await in_stream())[3:]

        assert await eventually(sent_later, "the next to be sent") == ["d"]


async def test_a_check_is_kept_while_anyone_waits_for_it(installation):
    async with asking(installation) as (client, _):
        await client.send("town", 1, [CheckItem(text="a")], shared := [PendingCheck(None)])
        patient = asyncio.create_task(client.wait(shared, 60))
        with pytest.raises(UnavailableError):
            await client.wait(shared, 0.01)
        assert not shared[0].closed.done()

        patient.cancel()
        await shared[0].closed


async def test_a_slow_event_does_not_hold_the_slots_of_its_batch_mates(installation):
    applied, may_end = [], asyncio.Event()

    async def before(notes):
        if notes == ["slow"]:
            await may_end.wait()

    options = {"before": before, "batch_size": 4, "max_in_flight": 4, "apart": True}
    async with worker(installation, applied, **options) as service:
        await announce(service, "slow", *["quick"] * 11)
        await eventually(lambda: len(applied) == 11, "the quick ones")
        may_end.set()
        await eventually(lambda: len(applied) == 12, "the slow one")
    assert Counter(applied) == {"slow": 1, "quick": 11}


async def test_work_is_given_up_only_once_it_has_killed_several_processes(installation):
    async with connect(installation) as service:
        for number in range(MAX_DEATHS):
            service.instance = f"failed-{number}"
            with pytest.raises(MemoryError):
                async with crash_guard(service, "rules"):
                    raise MemoryError
        # A process that is killed never leaves the block.
        killed = [crash_guard(service, "rules") for _ in range(MAX_DEATHS)]
        for number, guard in enumerate(killed):
            service.instance = f"killed-{number}"
            await guard.__aenter__()

        with pytest.raises(KeepsCrashingError):
            async with crash_guard(service, "rules"):
                pass
        async with crash_guard(service, "other rules"):
            pass
        for guard in killed:
            await guard.__aexit__(None, None, None)


async def test_a_community_whose_transactions_hang_leaves_connections_for_another(installation):
    async with connect(installation) as service:
        holding, may_end = [], asyncio.Event()

        async def hang():
            set_work_context(WorkContext("loud"))
            async with service.database.transaction() as tx:
                holding.append(tx)
                await may_end.wait()

        flood = asyncio.gather(*(hang() for _ in range(30)))
        await eventually(lambda: len(holding) >= 7, "the flood to take its share")
        set_work_context(WorkContext("quiet"))
        assert await service.database.pool.fetchval("SELECT 1") == 1
        assert len(holding) == 7
        may_end.set()
        await flood
