"""Whom a jury would be drawn from right now, and how safe that is."""

from collections.abc import Collection
from dataclasses import replace
from datetime import timedelta

from pydantic import Field

from comity_core.domain.fields import Frozen
from comity_core.domain.scouts.odds import odds
from comity_core.domain.scouts.settings import ScoutSettings
from comity_core.runtime.postgres import Queryable
from comity_core.runtime.threads import offload
from comity_core.storage.drawing import Eligibility, count_eligible

# Counting costs time, and a larger pool is only safer.
_COUNTED_MEMBERS = 1_000
# In a quiet hour the window grows by these factors in turn, and is then dropped.
_WIDENINGS = (4, 16, 64)


class ScoutPool(Frozen):
    members: int = Field(description="Who could be drawn. Counting stops at 1,000 or `min_online`.")
    seen_within_seconds: float | None = Field(description="Null when presence plays no part.")
    quiet: bool = Field(description="Fewer than `min_online` are online.")
    waits: bool = Field(description="Nobody is drawn until more are online.")
    risk: float = Field(
        description="The chance that `assumed_trolls`, all in the pool, get a comment published."
    )
    online: int | None = Field(description="Who could be drawn without widening.")
    online_risk: float | None = Field(description="The risk of drawing from them alone.")


def eligibility(
    community: str, settings: ScoutSettings, tasks_per_day: int, excluded: Collection[str] = ()
) -> Eligibility:
    age = timedelta(days=settings.min_account_days) or None
    return Eligibility(community, tasks_per_day, excluded, joined_before=age)


def seen_within(eligible: Eligibility, seconds: float | None) -> Eligibility:
    return replace(eligible, seen_within=None if seconds is None else timedelta(seconds=seconds))


async def survey(source: Queryable, eligible: Eligibility, settings: ScoutSettings) -> ScoutPool:
    enough = max(settings.min_online, settings.smallest_pool)

    async def count(seconds: float | None) -> int:
        at_most = max(enough, _COUNTED_MEMBERS)
        return await count_eligible(source, seen_within(eligible, seconds), at_most)

    usual = window = settings.online_within_seconds
    online = members = await count(window)
    quiet = usual is not None and online < enough
    if quiet and usual is not None and settings.when_quiet == "widen":
        for window in (*(usual * factor for factor in _WIDENINGS), None):
            if (members := await count(window)) >= enough:
                break
    return ScoutPool(
        members=members,
        seen_within_seconds=window,
        quiet=quiet,
        waits=quiet and settings.when_quiet == "wait",
        risk=await offload(_risk, settings, members),
        online=None if usual is None else online,
        online_risk=None if usual is None else await offload(_risk, settings, online),
    )


def _risk(settings: ScoutSettings, members: int) -> float:
    """The odds of a wrong jury. A pool that is too small is taken to be the smallest allowed."""
    members = max(members, settings.smallest_pool)
    return 1 - odds(settings, members, min(settings.assumed_trolls, members)).filtered
