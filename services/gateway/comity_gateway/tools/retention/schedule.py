"""When old data is deleted: every hour, and as soon as a community's period changes."""

import time

import structlog
from prometheus_client import Counter
from pydantic import Field

from comity_core.domain.communities import MAX_RETENTION_DAYS
from comity_core.runtime.database import Database
from comity_core.runtime.outages import is_outage
from comity_core.runtime.service import Service
from comity_core.runtime.settings import Environment, read_settings
from comity_gateway.community.directory import CommunityChanged
from comity_gateway.tools.retention.expiry import expire

_SWEEP_SECONDS = 3_600
# A look at two fields in memory, with no query.
_LOOK_SECONDS = 1.0

_DELETED = Counter("comity_retention_deleted", "Rows deleted for their age.", ["table"])

log = structlog.get_logger()


class RetentionSettings(Environment):
    retention_days: int | None = Field(None, ge=1, le=MAX_RETENTION_DAYS)


class Retention:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._longest = read_settings(RetentionSettings).retention_days
        self._next_sweep = time.monotonic()
        self._changed: set[str] = set()
        # The period that each community was swept with in this hour.
        self._swept: dict[str, int] = {}

    def register(self, service: Service) -> None:
        service.signals.on(CommunityChanged, lambda signal: self._changed.add(signal.community))
        service.every(_LOOK_SECONDS, self._sweep_what_is_due)

    async def _sweep_what_is_due(self) -> None:
        if time.monotonic() >= self._next_sweep:
            self._swept.clear()
            await self._sweep(None)
            self._next_sweep = time.monotonic() + _SWEEP_SECONDS
        elif self._changed:
            changed, self._changed = list(self._changed), set()
            await self._sweep(changed)

    async def _sweep(self, among: list[str] | None) -> None:
        for community in await self._periods(among):
            # Read again: the period may have been lengthened while others were swept.
            days = (await self._periods([community])).get(community)
            if days is None or self._swept.get(community) == days:
                continue
            try:
                deleted = await expire(self._database, community, days)
            except Exception as error:
                if is_outage(error):
                    raise
                log.error("old data could not be deleted", community=community, exc_info=error)
                continue
            self._swept[community] = days
            for table, rows in deleted.items():
                _DELETED.labels(table).inc(rows)

    async def _periods(self, among: list[str] | None) -> dict[str, int]:
        """Each community's retention in days: the shorter of its own and the operator's."""
        rows = await self._database.pool.fetch(
            """
            SELECT id, days
            FROM communities, least((settings ->> 'retention_days')::integer, $1) AS days
            WHERE days IS NOT NULL AND ($2::text[] IS NULL OR id = ANY($2))
            """,
            self._longest,
            among,
        )
        return {row["id"]: row["days"] for row in rows}
