"""The HTTP route for statistics."""

from typing import Annotated

from fastapi import Query

from comity_gateway.api.http.routing import AsModerator, community_router
from comity_gateway.comments.statistics.overview import Overview, Period, overview

router = community_router("statistics")


@router.get("/statistics")
async def get_statistics(context: AsModerator, period: Annotated[Period, Query()]) -> Overview:
    """Counts of stored comments over time. Checks are not stored, so they are not counted."""
    return await overview(context.app.pool, context.community.id, period)
