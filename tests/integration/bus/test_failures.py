"""An event that fails is retried, then kept as a dead letter. It never harms its neighbours."""

from comity_core.runtime.bus import dead_letters, streams
from comity_core.runtime.bus.consumer import MAX_DELIVERIES
from tests.support.workers import STREAM, Noted, announce, eventually, worker


def failing(note, times, error=RuntimeError):
    async def before(notes):
        if note in notes and before.failures < times:
            before.failures += 1
            raise error("it broke")

    before.failures = 0
    return before


def letters(service):
    return dead_letters.list_all(service.database.pool)


async def test_a_failed_event_is_tried_again(installation, sender):
    applied = []
    async with worker(installation, applied, before=failing("flaky", 2)):
        await announce(sender, "flaky")
        await eventually(lambda: applied, "the third try")
    assert (applied, await letters(sender)) == (["flaky"], [])


async def test_a_poison_event_becomes_a_dead_letter_that_can_be_replayed(installation, sender):
    applied, given_up = [], []

    async def give_up(_, event):
        given_up.append(event.note)

    before = failing("poison", MAX_DELIVERIES)
    async with worker(installation, applied, before=before, give_up=give_up):
        (event,) = await announce(sender, "poison")
        (letter,) = await eventually(lambda: letters(sender), "the dead letter")
        assert (letter.event_id, letter.cause) == (event.id, "RuntimeError: it broke")
        assert (applied, given_up) == ([], ["poison"])

        assert await dead_letters.replay(sender.database.pool, [letter.id]) == [letter.id]
        await eventually(lambda: applied, "the replay")
    assert (applied, await letters(sender)) == (["poison"], [])


async def test_an_event_that_kills_every_worker_is_not_handled_again(installation, sender):
    await announce(sender, "fatal")
    entry_id = (await sender.redis.xrange(STREAM))[0][0]
    await sender.redis.xgroup_create(STREAM, "one", id="0")
    await sender.redis.xreadgroup("one", "dead", {STREAM: ">"})
    await sender.redis.xclaim(STREAM, "one", "dead", 0, [entry_id], retrycount=MAX_DELIVERIES)
    applied = []

    async with worker(installation, applied):
        (letter,) = await eventually(lambda: letters(sender), "the dead letter")
    assert "deliveries ended with no result" in letter.cause
    assert applied == []


async def test_bad_entries_do_not_fail_their_batch(installation, sender):
    await announce(sender, "first", "poison")
    await sender.redis.xadd(STREAM, {"event": b"\xff\x00 not JSON"})
    await sender.redis.xadd(STREAM, {"other": "field"})
    newer = Noted(note="from the future", schema_version=2)
    await streams.append(sender.redis, [(newer.name, newer.model_dump_json())])
    await announce(sender, "last")
    applied = []

    async def all_four():
        return len(await letters(sender)) == 4

    async with worker(installation, applied, before=failing("poison", 1000), batch_size=10):
        await eventually(all_four, "the dead letters")
    assert applied == ["first", "last"]
    causes = sorted(letter.cause.split()[0] for letter in await letters(sender))
    assert causes == ["RuntimeError:", "its", "unreadable:", "unreadable:"]


async def test_an_outage_costs_an_event_none_of_its_deliveries(installation, sender):
    applied = []
    before = failing("patient", MAX_DELIVERIES + 1, ConnectionRefusedError)
    async with worker(installation, applied, before=before):
        await announce(sender, "patient")
        await eventually(lambda: applied, "the server to come back")
    assert await letters(sender) == []
