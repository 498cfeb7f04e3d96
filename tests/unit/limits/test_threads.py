"""One community's blocking work, and its steps on the event loop, leave room for another's."""

import asyncio
import threading
from contextlib import suppress
from itertools import count

import pytest

from comity_core.domain.checkpoints import stoppable
from comity_core.runtime.fairness import FairSlots
from comity_core.runtime.loop_share import LoopShare, Rests, wait_turn
from comity_core.runtime.threads import FairThreads
from comity_core.runtime.work_context import WorkContext, set_work_context
from tests.support.workers import eventually


def start_for(community, work):
    async def run():
        set_work_context(WorkContext(community))
        return await work

    return asyncio.create_task(run())


async def test_an_owner_holds_no_more_than_its_share_even_when_its_waiters_give_up():
    slots = FairSlots(3, each=2)
    loud = [asyncio.create_task(slots.acquire("loud")) for _ in range(5)]
    await asyncio.sleep(0)
    await slots.acquire("quiet")
    assert [task.done() for task in loud] == [True, True, False, False, False]

    loud[2].cancel()
    slots.release("quiet")
    slots.release("loud")
    await loud[3]
    assert not loud[4].done()
    slots.release("loud")
    await loud[4]


async def test_a_community_cannot_take_every_thread_and_its_abandoned_work_never_starts():
    threads, may_end, started = FairThreads("test", threads=2, each=1), threading.Event(), []

    def block(name):
        started.append(name)
        may_end.wait()

    loud = [start_for("loud", threads.run(block, name)) for name in "abc"]
    try:
        await eventually(lambda: started, "the first to start")
        loud[0].cancel()
        loud[1].cancel()
        assert await start_for("quiet", threads.run(len, "four")) == 4
        # The first is abandoned, but still has its thread.
        assert started == ["a"]
    finally:
        may_end.set()
    await loud[2]
    assert started == ["a", "c"]


async def test_abandoned_work_ends_at_its_next_checkpoint():
    threads, running = FairThreads("test", threads=1, each=1), threading.Event()

    def endless():
        for _ in stoppable(count()):
            running.set()

    work = asyncio.create_task(threads.run(endless))
    await eventually(running.is_set, "it to start")
    work.cancel()
    assert await threads.run(len, "four") == 4


class Cpu:
    """A clock that moves only when a step says so."""

    seconds = 0.0

    def __call__(self):
        return self.seconds


async def test_a_crowd_of_short_steps_lets_another_community_in_between():
    cpu, order = Cpu(), []
    share = LoopShare(Rests(), cpu)

    async def step(name):
        await wait_turn()
        cpu.seconds += 0.011
        order.append(name)

    crowd = [start_for("loud", share.run(step("loud"))) for _ in range(50)]
    await asyncio.gather(*crowd, start_for("quiet", share.run(step("quiet"))))
    assert order.index("quiet") == 2
    assert len(order) == 51


async def test_a_long_step_is_followed_by_a_rest_in_which_the_work_can_be_cancelled():
    cpu, order = Cpu(), []
    share = LoopShare(Rests(), cpu)

    async def steps(name, seconds):
        try:
            for _ in range(3):
                await wait_turn()
                cpu.seconds += seconds
                order.append(name)
                await asyncio.sleep(0)
        finally:
            order.append(f"{name} ended")

    loud = start_for("loud", share.run(steps("loud", 3_600)))
    await start_for("quiet", share.run(steps("quiet", 0)))
    loud.cancel()
    with suppress(asyncio.CancelledError):
        await loud
    assert order == ["loud", "quiet", "quiet", "quiet", "quiet ended", "loud ended"]


async def test_shared_work_hears_of_the_errors_of_what_it_awaits():
    failing = asyncio.get_running_loop().create_future()
    asyncio.get_running_loop().call_soon(failing.set_exception, KeyError("lost"))

    async def work():
        await failing

    with pytest.raises(KeyError, match="lost"):
        await LoopShare().run(work())
