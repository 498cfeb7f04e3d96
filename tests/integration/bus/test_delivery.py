"""Every announced event is applied once, whatever happens to Redis or to a worker."""

import asyncio
import json
from contextlib import suppress

import pytest

from comity_core.runtime.bus import streams
from tests.support.workers import STREAM, Noted, announce, eventually, worker


class Shared(Noted):
    groups = ("one", "two")


async def is_drained(service):
    return not await service.redis.xlen(STREAM)


async def until_only_a_subscriber_is_blamed(service):
    """On a busy machine, a server's probe can run out of time too."""

    async def blamed():
        return await service.problems() == ["a subscriber is not running"]

    await eventually(blamed, "readiness to name the subscriber")


async def test_entries_from_before_the_first_start_are_read_and_later_starts_work(
    installation, sender
):
    applied = []
    for note in ("before the first start", "before the second"):
        await announce(sender, note)
        # Too long for the outbox to send it again: the group itself must find the entry.
        async with worker(installation, applied, reclaim_seconds=3600):
            await eventually(lambda note=note: note in applied, note)
    assert len(applied) == 2


async def test_an_entry_is_plain_json_whatever_its_text(sender):
    (event,) = await announce(sender, "안녕 🐝")

    ((_, fields),) = await sender.redis.xrange(STREAM)
    assert list(fields) == [b"event"]
    payload = json.loads(fields[b"event"])
    assert (payload["id"], payload["schema_version"]) == (str(event.id), 1)
    assert payload["note"] == "안녕 🐝"


async def test_a_rolled_back_change_announces_nothing(sender):
    async def fail_after_announcing():
        async with sender.database.transaction() as tx:
            tx.publish_event(Noted(note="never"))
            await tx.sql.execute("SELECT 1 / 0")

    with pytest.raises(Exception, match="division by zero"):
        await fail_after_announcing()
    assert await is_drained(sender)
    assert await sender.database.pool.fetchval("SELECT count(*) FROM outbox") == 0


async def test_an_event_delivered_under_several_entry_ids_is_applied_once(installation, sender):
    (event,) = await announce(sender, "once")
    await streams.append(sender.redis, [(event.name, event.model_dump_json())] * 5)
    applied = []

    async with worker(installation, applied, batch_size=2):
        await eventually(lambda: is_drained(sender), "every copy to be handled")
    assert applied == ["once"]


async def test_a_dead_workers_entry_is_taken_over(installation, sender):
    await announce(sender, "orphan")
    await sender.redis.xgroup_create(STREAM, "one", id="0")
    assert await sender.redis.xreadgroup("one", "dead", {STREAM: ">"})
    applied = []

    async with worker(installation, applied):
        await eventually(lambda: is_drained(sender), "the entry to be reclaimed")
    assert applied == ["orphan"]


async def test_a_busy_worker_leaves_the_backlog_to_others_and_keeps_its_own(installation, sender):
    release, stuck, slow, quick = asyncio.Event(), [], [], []

    async def block(notes):
        stuck.extend(notes)
        await release.wait()

    notes = [str(number) for number in range(20)]
    await announce(sender, *notes)
    options = {"batch_size": 2, "max_in_flight": 2, "reclaim_seconds": 1.5}
    async with worker(installation, slow, before=block, **options):
        await eventually(lambda: stuck, "the first fetch")
        async with worker(installation, quick, **options):
            await eventually(lambda: len(quick) == 18, "the rest of the backlog")
            await asyncio.sleep(2.5)  # Past the time at which silent work is reclaimed.
            release.set()
            await eventually(lambda: is_drained(sender), "the slow work")
    assert slow == stuck == notes[:2]
    assert sorted(quick) == sorted(notes[2:])


async def test_trimming_spares_what_a_group_that_never_ran_has_not_read(installation, sender):
    notes = [str(number) for number in range(300)]
    first, second = [], []
    await announce(sender, *notes, kind=Shared)

    async with worker(installation, first, kind=Shared, batch_size=100):
        await eventually(lambda: len(first) == 300, "the first group")
        await streams.GroupStream(sender.redis, Shared.name, "one", "test").trim()
        assert await sender.redis.xlen(STREAM) == 300
        async with worker(installation, second, kind=Shared, group="two", batch_size=100):
            await eventually(lambda: is_drained(sender), "the stream to be trimmed")
    assert sorted(first) == sorted(second) == sorted(notes)


async def test_after_redis_is_wiped_the_worker_subscribes_again_and_nothing_is_lost(
    installation, sender
):
    applied = []
    await announce(sender, "wiped unread")
    await sender.redis.flushdb()

    async with worker(installation, applied) as service:
        await eventually(lambda: applied, "the outbox to send it again")
        await sender.redis.flushdb()
        await announce(sender, "sent with no group")
        await eventually(lambda: len(applied) == 2, "the group to be made again")
        assert await service.problems() == []
    assert applied == ["wiped unread", "sent with no group"]


async def test_readiness_sees_a_subscriber_whose_group_is_gone(installation, sender):
    async with worker(installation, [], reclaim_seconds=3600) as service:
        # Its first upkeep would repair the group; the next is twenty minutes away.
        await eventually(lambda: sender.redis.keys("comity:alive:test"), "its first beat")
        assert await service.problems() == []
        await sender.redis.flushdb()
        await until_only_a_subscriber_is_blamed(service)


async def test_readiness_sees_a_subscriber_whose_reads_redis_refuses(installation, sender):
    async with worker(installation, [], reclaim_seconds=3600) as service:
        await eventually(lambda: sender.redis.keys("comity:alive:test"), "its first beat")
        assert await service.problems() == []
        await sender.redis.set(STREAM, "no longer a stream")
        await until_only_a_subscriber_is_blamed(service)


async def test_a_stop_lets_work_in_flight_finish(installation, sender):
    started, applied = asyncio.Event(), []

    async def outlast_the_signal(_):
        started.set()
        await service.stopping.wait()
        await asyncio.sleep(0.1)

    async with worker(installation, applied, before=outlast_the_signal) as service:
        await announce(sender, "last")
        await started.wait()
    assert applied == ["last"]
    assert (await sender.redis.xpending(STREAM, "one"))["pending"] == 0


async def test_a_stop_ends_work_that_swallows_a_cancellation(installation, sender):
    applied, started = [], asyncio.Event()

    async def stubborn(_notes):
        started.set()
        with suppress(asyncio.CancelledError):
            await asyncio.Event().wait()
        await asyncio.Event().wait()

    async with worker(installation, applied, before=stubborn):
        await announce(sender, "late")
        await started.wait()
    assert applied == []
    async with worker(installation, applied):
        await eventually(lambda: applied == ["late"], "the next worker")


async def test_more_commands_at_once_than_the_pool_has_connections_all_succeed(sender):
    answers = await asyncio.gather(*(sender.redis.blpop("empty", 0.05) for _ in range(200)))
    assert answers == [None] * 200
