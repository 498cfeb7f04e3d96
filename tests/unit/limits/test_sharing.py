"""Buckets and fair queues."""

import asyncio

from hypothesis import given
from hypothesis import strategies as st

from comity_core.runtime.batching import Batcher
from comity_core.runtime.fairness import FairQueue, FairSlots
from comity_gateway.community.limits.buckets import BURST_SECONDS, Buckets


@given(st.floats(0.1, 5), st.lists(st.sampled_from([0, 0, 0, 0.01, 0.3, 4]), max_size=120))
def test_a_bucket_admits_no_more_than_its_rate_and_burst_and_its_wait_is_enough(rate, gaps):
    buckets, now, admitted = Buckets(), 0.0, []
    for gap in gaps:
        now += gap
        buckets.forget_full(now)
        if wait := buckets.wait_seconds("key", 1 / rate, now):
            assert not buckets.wait_seconds("key", 1 / rate, now + wait)
        else:
            buckets.spend("key", 1 / rate, now)
            admitted.append(now)
    for index, start in enumerate(admitted):
        assert len(admitted) - index <= rate * (admitted[-1] - start + BURST_SECONDS) + 1e-3


def test_a_quiet_caller_may_send_its_whole_burst_at_once():
    buckets, admitted = Buckets(), 0
    while not buckets.wait_seconds("key", 1 / 30, 5.0):
        buckets.spend("key", 1 / 30, 5.0)
        admitted += 1
    assert admitted == 300


@given(st.lists(st.sampled_from("abc")))
def test_nobody_has_a_second_turn_before_everyone_has_had_a_first(owners):
    queue, taken = FairQueue(), []
    for index, owner in enumerate(owners):
        queue.put(owner, (owners[:index].count(owner), owner))
    while queue:
        taken.append(queue.take())
    assert [turn for turn, _ in taken] == sorted(turn for turn, _ in taken)
    assert len(set(taken)) == len(owners)


async def test_owners_share_a_batch_and_large_items_fill_it_sooner():
    batches = []

    async def run(items):
        batches.append("".join(items))
        return items

    batcher = Batcher(run, 4)
    flood = [batcher.submit("a", "loud") for _ in range(5)]
    await asyncio.gather(*flood, batcher.submit("B", "quiet", size=2))
    assert batches == ["aBa", "aaa"]


async def test_a_batch_gathers_only_after_a_crowd(monkeypatch):
    monkeypatch.setattr("comity_core.runtime.batching._BUSY_SECONDS", 3_600)
    batches = []

    async def run(items):
        batches.append("".join(items))
        return items

    batcher = Batcher(run, 4, gather_seconds=0.01)

    async def one_after_the_other(first, second):
        early = batcher.submit(first)
        await asyncio.sleep(0)
        await asyncio.gather(early, batcher.submit(second))

    await one_after_the_other("a", "b")
    await asyncio.gather(batcher.submit("c"), batcher.submit("d"))
    await one_after_the_other("e", "f")
    assert batches == ["a", "b", "cd", "ef"]


async def test_slots_go_round_and_outlive_waiters_that_give_up():
    slots, served = FairSlots(1), []

    async def use(owner):
        async with slots.held_by(owner):
            served.append(owner)

    async with slots.held_by("first"):
        tasks = [asyncio.create_task(use(owner)) for owner in "xyaaab"]
        await asyncio.sleep(0)
        tasks[0].cancel()
    # This one has just been given the slot.
    tasks[1].cancel()
    await asyncio.wait_for(asyncio.gather(*tasks, return_exceptions=True), 60)
    assert served == list("abaa")
