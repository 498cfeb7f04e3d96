"""Wires the scouts service."""

import structlog

from comity_core.events.scouts import CommentReferred, ReferralWithdrawn
from comity_core.events.tasks import ScoutTaskClosed
from comity_core.runtime.outages import is_outage
from comity_core.runtime.service import Service
from comity_scouts import store
from comity_scouts.sitting import advance

GROUP = "scouts"
_SWEEP_SECONDS = 1.0
_SWEEP_JURIES = 500

log = structlog.get_logger()


async def wire(service: Service) -> None:
    async def advance_those_due() -> None:
        for key in await store.due(service.database.pool, _SWEEP_JURIES):
            try:
                async with service.database.transaction() as tx:
                    await advance(tx, key)
            except Exception as error:
                if is_outage(error):
                    raise
                # One broken jury must not hold up those behind it.
                log.error("a jury could not be moved on", jury=key, exc_info=error)

    service.bus.react(CommentReferred, GROUP, lambda tx, event: advance(tx, event.jury))
    service.bus.react(ReferralWithdrawn, GROUP, lambda tx, event: advance(tx, event.jury))
    service.bus.react(ScoutTaskClosed, GROUP, lambda tx, event: advance(tx, event.owner))
    service.every(_SWEEP_SECONDS, advance_those_due)
