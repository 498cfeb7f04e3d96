"""Redis holds a bounded number of events for a stopped service, and none is lost."""

import pytest

from comity_core.domain.errors import UnavailableError
from comity_core.events.base import Request
from comity_core.rpc.requests import RpcClient
from comity_core.runtime.bus import overflow, streams
from tests.support.workers import STREAM, Noted, announce, eventually, worker

LIMIT = 20


class Fleeting(Noted):
    durable = False


class Asked(Request):
    name = Noted.name
    groups = ("one",)


@pytest.mark.parametrize("wiped", [False, True])
async def test_a_backlog_waits_in_postgres_and_is_applied_in_order_before_newer_events(
    installation, sender, monkeypatch, wiped
):
    monkeypatch.setattr(overflow, "MAX_ENTRIES", LIMIT)
    backlog, applied, lengths = [str(number) for number in range(4 * LIMIT)], [], []
    await announce(sender, *backlog)
    assert await sender.redis.xlen(STREAM) == LIMIT
    await sender.database.pool.execute("UPDATE outbox SET created_at = created_at - interval '1d'")
    if wiped:
        await sender.redis.flushdb()

    async def meanwhile(notes):
        lengths.append(await sender.redis.xlen(STREAM))
        if backlog[LIMIT] in notes:
            await announce(sender, "newer")

    async def is_open():
        return not (await overflow.survey(sender.redis, []))[1]

    async with worker(installation, applied, before=meanwhile, batch_size=10, max_in_flight=1):
        await eventually(lambda: len(applied) > len(backlog), "the backlog")
        await eventually(is_open, "the stream to take new events")
    assert applied == [*backlog, "newer"]
    assert max(lengths) <= LIMIT
    (live,) = await announce(sender, "live")
    assert str(live.id) in str(await sender.redis.xrevrange(STREAM, count=1))


async def test_the_oldest_fleeting_events_give_way(sender, monkeypatch):
    monkeypatch.setattr(streams, "MAX_FLEETING_ENTRIES", LIMIT)
    sent = [await sender.bus.send(Fleeting(note="a check")) for _ in range(300)]

    assert await sender.redis.xlen(STREAM) <= LIMIT + 100  # Redis trims a hundred at a time.
    assert await streams.gone(sender.redis, Noted.name, [sent[0], sent[-LIMIT]]) == {sent[0]}


async def test_an_inquiry_for_a_stopped_service_is_refused_unsent(sender):
    with pytest.raises(UnavailableError, match="no one is running"):
        await RpcClient(sender.bus, sender.redis, sender.instance).ask(
            Asked(community="c"), Noted, seconds=5
        )
    assert await sender.redis.xlen(STREAM) == 0
