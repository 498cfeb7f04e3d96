"""HTTP routes for juries and their odds."""

from typing import Annotated, Literal

from fastapi import Path, Query
from pydantic import Field

from comity_core.domain.fields import ExternalId, Frozen
from comity_core.domain.scouts.odds import MAX_MEMBERS, Odds, SmallestJury, odds, smallest_jury
from comity_core.domain.scouts.settings import MAX_JURY, Procedure, ScoutSettings
from comity_core.runtime.threads import offload
from comity_core.storage.scout_pool import ScoutPool, eligibility, survey
from comity_gateway.api.http.routing import AsAnyone, AsModerator, api_router, community_router
from comity_gateway.base.pages import DEFAULT_LIMIT, MAX_BIGINT, Cursor, Limit, Page, page_of
from comity_gateway.moderation.juries import views
from comity_gateway.moderation.juries.views import Jury, JuryInFull

router = community_router("scouts")
odds_router = api_router("scouts", "/v1")


class OddsReport(Frozen):
    fixed: Odds
    sequential: Odds | None = Field(description="With the default leads. Null for too few members.")
    smallest_jury: SmallestJury


@router.get("/juries")
async def list_juries(
    context: AsModerator,
    state: Annotated[Literal["open", "closed", "all"], Query()] = "open",
    comment: Annotated[ExternalId | None, Query(description="Only this comment's.")] = None,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[Jury]:
    """Newest first; by default, those in progress."""
    juries = await views.list_juries(
        context.app.pool,
        context.community.id,
        is_open=None if state == "all" else state == "open",
        comment=comment,
        before=cursor,
        limit=limit + 1,
    )
    return page_of(juries, limit, lambda jury: jury.id)


@router.get("/juries/{jury_id}")
async def get_jury(
    context: AsModerator, jury_id: Annotated[int, Path(ge=1, le=MAX_BIGINT)]
) -> JuryInFull:
    return await views.get_jury(context.app.pool, context.community.id, jury_id)


@router.get("/scouts/pool")
async def get_scout_pool(context: AsModerator) -> ScoutPool:
    """Whom a jury would be drawn from now, and the risk. With no juries set, by the defaults."""
    settings = context.community.settings.scouts or ScoutSettings()
    eligible = eligibility(context.community.id, settings, context.community.settings.tasks_per_day)
    return await survey(context.app.pool, eligible, settings)


@odds_router.get("/scouts/odds")
async def get_odds(
    _: AsAnyone,
    members: Annotated[int, Query(ge=1, le=MAX_MEMBERS, examples=[1_000])],
    trolls: Annotated[int, Query(ge=0, description="How many of them.", examples=[300])],
    scouts: Annotated[int, Query(ge=1, le=MAX_JURY, description="Of the fixed jury.")] = 20,
    certainty: Annotated[float, Query(gt=0, le=1, allow_inf_nan=False)] = 0.99,
) -> OddsReport:
    """The exact chances that a jury is right, and the smallest one that is certain enough."""
    return await offload(_report, members, trolls, scouts, certainty)


def _report(members: int, trolls: int, scouts: int, certainty: float) -> OddsReport:
    waves = Procedure(mode="sequential")
    return OddsReport(
        fixed=odds(Procedure(size=scouts), members, trolls),
        sequential=odds(waves, members, trolls) if members >= waves.smallest_pool else None,
        smallest_jury=smallest_jury(members, trolls, certainty),
    )
