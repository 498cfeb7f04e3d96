"""Tells a Postgres that hangs from a statement that is slow, which a timeout alone cannot.

When work waits and none of it finishes, the watchdog asks on a new connection. If that gets no
answer either, it ends every wait, and new work is refused at once until Postgres answers again.
"""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from weakref import WeakSet

import asyncpg
import structlog

from comity_core.runtime.cancelling import cancel_all
from comity_core.runtime.postgres.connection import DirectConnection

# Time is counted in ticks, so that a pause of this process is not held against Postgres.
_TICKS_TO_NOTICE = 2
_TICKS_TO_ANSWER = 3

log = structlog.get_logger()


class Watchdog:
    def __init__(self, connect: Callable[[], Awaitable[DirectConnection]], seconds: float) -> None:
        self._connect = connect
        self._tick_seconds = seconds / (_TICKS_TO_NOTICE + _TICKS_TO_ANSWER)
        self._connections = WeakSet[DirectConnection]()
        self._connecting = 0
        self._progressed = False
        self._hangs = False

    async def connect(self) -> DirectConnection:
        if self._hangs:
            raise asyncpg.ConnectionFailureError("Postgres hangs")
        self._connecting += 1
        try:
            connection = await self._connect()
        except OSError as error:
            raise asyncpg.ConnectionFailureError(str(error) or "no answer") from error
        finally:
            self._connecting -= 1
        self._connections.add(connection)
        return connection

    def note_progress(self) -> None:
        self._progressed = True

    async def watch(self, connections_in_use: Callable[[], int]) -> None:
        while True:
            self._progressed = False
            was_waiting = self._connecting or connections_in_use()
            await asyncio.sleep(self._tick_seconds)
            waiting = was_waiting and (self._connecting or connections_in_use())
            if self._hangs or (waiting and not self._progressed):
                self._conclude(hangs=not (await self._answers() or self._progressed))

    def _conclude(self, *, hangs: bool) -> None:
        if hangs != self._hangs:
            log.warning("Postgres hangs; work is refused" if hangs else "Postgres hangs no longer")
        self._hangs = hangs
        if hangs:
            # Postgres rolls back whatever it had not been told to commit.
            for connection in list(self._connections):
                connection.terminate()

    async def _answers(self) -> bool:
        asking = asyncio.create_task(self._ask())
        try:
            for _ in range(_TICKS_TO_ANSWER):
                await asyncio.wait([asking], timeout=self._tick_seconds)
            return asking.done() and asking.result()
        finally:
            await cancel_all([asking])

    async def _ask(self) -> bool:
        """A refusal is an answer too: work then fails by itself, and with the true cause."""
        try:
            connection = await self._connect()
        except Exception as error:
            return not isinstance(error, TimeoutError)
        try:
            # A pooler lets a client in whether or not Postgres is there.
            with suppress(Exception):
                await connection.execute("SELECT")
            return True
        finally:
            connection.terminate()
