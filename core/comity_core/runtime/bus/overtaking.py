"""Fairness between communities: a quiet one's events overtake a busy one's, through the outbox.

While a worker is full, it also takes the oldest events of the communities that are not filling it,
straight from the outbox. Their entries stay in the stream, and by then change nothing. A worker
that keeps up never comes here.
"""

import asyncio
import time
from collections import Counter, defaultdict
from typing import Generic

import structlog

from comity_core.runtime.bus import outbox
from comity_core.runtime.bus.consumer import OVERTAKE_AFTER_SECONDS, Consumer
from comity_core.runtime.bus.outbox import EventT
from comity_core.runtime.postgres import Pool

# A community overtakes with up to this part of a worker's room, unless it already holds as much.
_SHARE_ONE_IN = 4
_SHORTEST_REST_SECONDS = 0.05
# A long outbox is slow to search, so the rest grows with it.
_REST_PER_SECOND_SPENT = 5

log = structlog.get_logger()


class Overtaking(Generic[EventT]):
    def __init__(self, consumer: Consumer[EventT], pool: Pool) -> None:
        self._consumer = consumer
        self._subscription = consumer.subscription
        self._pool = pool
        self._share = max(1, self._subscription.max_in_flight // _SHARE_ONE_IN)
        self._underway = Counter[str]()

    async def run(self) -> None:
        while True:
            await self._consumer.full.wait()
            started, found = time.monotonic(), False
            try:
                found = await self._look()
            except Exception as error:
                # The stream's own upkeep reports an outage.
                log.debug("no overtaking for now", exc_info=error)
            least = _SHORTEST_REST_SECONDS if found or self._underway else OVERTAKE_AFTER_SECONDS
            await asyncio.sleep(max(least, (time.monotonic() - started) * _REST_PER_SECOND_SPENT))

    async def _look(self) -> bool:
        kind, in_hand = self._subscription.event, self._consumer.in_hand
        if (room := self._subscription.max_in_flight - self._underway.total()) <= 0:
            return False
        held = Counter(event.community for event in in_hand.values())
        turns = defaultdict(list)
        for community, payload in await outbox.take_out_of_turn(
            self._pool,
            kind.name,
            self._subscription.group,
            in_hand=[event.id for event in in_hand.values()],
            except_for=[*self._underway, *(name for name in held if held[name] >= self._share)],
            older_than=OVERTAKE_AFTER_SECONDS,
            each=self._share,
            limit=room,
        ):
            turns[community].append(payload)
        for community, payloads in turns.items():
            self._underway[community] = len(payloads)
            self._consumer.spawn(self._take_turn(community, payloads))
        return bool(turns)

    async def _take_turn(self, community: str, payloads: list[str]) -> None:
        size = self._subscription.batch_size
        batches = [payloads[start : start + size] for start in range(0, len(payloads), size)]
        try:
            await asyncio.gather(*map(self._consumer.handle_early, batches))
        finally:
            del self._underway[community]
