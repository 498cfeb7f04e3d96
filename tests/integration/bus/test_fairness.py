"""Overtaking a backlog, on real servers."""

import asyncio

from tests.support.workers import STREAM, Noted, eventually, worker


async def announce_for(service, community, *notes):
    async with service.database.transaction() as tx:
        for note in notes:
            tx.publish_event(Noted(community=community, note=note))


async def test_a_quiet_community_overtakes_a_flood_and_is_not_handled_again(installation):
    applied, handled, flood_may_go = [], [], asyncio.Event()
    flood = [f"flood {number}" for number in range(30)]

    async def before(notes):
        handled.extend(notes)
        if notes[0].startswith("flood"):
            await flood_may_go.wait()

    async with worker(installation, applied, before=before, fair=True, max_in_flight=4) as service:
        await announce_for(service, "loud", *flood)
        await announce_for(service, "quiet", "one", "two")
        await eventually(lambda: applied == ["one", "two"], "the quiet community's turn")

        flood_may_go.set()
        await eventually(lambda: is_empty(service), "the stream to empty")
    assert sorted(handled) == sorted(applied) == sorted([*flood, "one", "two"])


async def test_an_event_that_fails_out_of_turn_keeps_its_place_and_its_deliveries(
    installation, sender
):
    applied, failures, flood_may_go = [], [], asyncio.Event()

    async def before(notes):
        if notes == ["fragile"] and not flood_may_go.is_set():
            failures.append(notes)
            raise ValueError("not yet")
        if notes == ["flood"]:
            await flood_may_go.wait()

    await announce_for(sender, "loud", *["flood"] * 8)
    await announce_for(sender, "quiet", "fragile", "sound")
    async with worker(installation, applied, before=before, fair=True, max_in_flight=4):
        await eventually(lambda: applied == ["sound"], "the event behind the one that failed")
        flood_may_go.set()
        await eventually(lambda: "fragile" in applied, "its turn in the stream")
    assert len(failures) == 1


async def is_empty(service):
    return not await service.redis.xlen(STREAM)
