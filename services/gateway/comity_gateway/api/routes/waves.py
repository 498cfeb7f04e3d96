"""HTTP routes for ruling on many comments at once."""

from typing import Annotated

from fastapi import Path, Query

from comity_gateway.api.http.routing import AsReviewer, Moderator, community_router
from comity_gateway.base.pages import MAX_BIGINT, Page, Paging
from comity_gateway.moderation.review.items import QueueScope
from comity_gateway.moderation.waves import groups, selection
from comity_gateway.moderation.waves import ruling as waves
from comity_gateway.moderation.waves.groups import QueueGroups
from comity_gateway.moderation.waves.ruling import Wave, WaveRuled, WaveUndone
from comity_gateway.moderation.waves.selection import WavePreview, WaveRuling

router = community_router("waves")

WaveId = Annotated[int, Path(ge=0, le=MAX_BIGINT)]


@router.get("/queue/groups")
async def group_queue(context: AsReviewer, scope: Annotated[QueueScope, Query()]) -> QueueGroups:
    """The near-copies among the open items, the largest group first."""
    return await groups.in_queue(context.app.pool, context.community.id, scope)


@router.post("/rulings/preview")
async def preview_wave(context: AsReviewer, ruling: WaveRuling) -> WavePreview:
    """The comments that this ruling would cover. Nothing changes."""
    return await selection.preview(context.app.pool, context.community.id, ruling)


@router.post("/rulings")
async def rule_on_wave(context: AsReviewer, moderator: Moderator, ruling: WaveRuling) -> WaveRuled:
    """Rule on a list of comments, on an author's, or on one and all like it."""
    app = context.app
    return await waves.rule(app.database, app.settlement, context.community, moderator, ruling)


@router.get("/rulings")
async def list_waves(context: AsReviewer, paging: Annotated[Paging, Query()]) -> Page[Wave]:
    """Rulings on many comments, newest first."""
    return await waves.latest(context.app.pool, context.community.id, paging)


@router.delete("/rulings/{wave_id}")
async def undo_wave(context: AsReviewer, wave_id: WaveId, moderator: Moderator) -> WaveUndone:
    """Take back a ruling on many comments, and what the judge learned from it."""
    app = context.app
    return await waves.undo(
        app.database, app.settlement, app.intake, context.community, moderator, wave_id
    )
