"""HTTP routes for communities and presets."""

from typing import Annotated

from fastapi import Header, Query, Response

from comity_core.domain.communities import CommunitySettings
from comity_core.domain.fields import Slug, parse
from comity_core.domain.rules import Rule
from comity_gateway.api.http.routing import AsAnyone, AsModerator, CommunityId, api_router
from comity_gateway.base.pages import DEFAULT_LIMIT, Limit, Page, page_of
from comity_gateway.community import editing, views
from comity_gateway.community.directory import load_community
from comity_gateway.community.models import CommunityInput, CommunitySummary, CommunityView

router = api_router("communities", "/v1")

IfMatch = Annotated[
    str | None,
    Header(
        pattern=r'^(W/)?"?[0-9]{1,9}"?$',
        description="The revision that was edited; 0 for a new community. 409 if it has moved on.",
    ),
]


@router.get("/communities")
async def list_communities(
    context: AsAnyone,
    cursor: Annotated[Slug | None, Query()] = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[CommunitySummary]:
    """The communities that this key reaches."""
    found = await views.summaries(
        context.app.pool, context.caller.community, cursor or "", limit + 1
    )
    return page_of(found, limit, lambda each: each.id)


@router.put("/communities/{community}")
async def put_community(
    context: AsAnyone,
    community: CommunityId,
    wanted: CommunityInput,
    response: Response,
    if_match: IfMatch = None,
) -> CommunityView:
    """Create a community, or replace its settings and rules. The next check uses them.

    Examples learned from rulings are kept. Sending the same again makes no new version.
    """
    # A moderator's key exists only once its community does, so only the admin key can create.
    context.caller.require("moderator", community)
    async with context.app.database.transaction() as tx:
        await editing.save(
            tx,
            context.caller.name,
            community,
            wanted,
            context.app.presets,
            if_revision=revision_in(if_match),
        )
    return tagged(
        response,
        await views.view_once_learned(
            context.app.pool, context.app.service.redis, context.app.communities, community
        ),
    )


@router.patch("/communities/{community}")
async def patch_community(
    context: AsModerator, changes: CommunitySettings, response: Response, if_match: IfMatch = None
) -> CommunityView:
    """Replace only the settings that are sent."""
    community = context.community.id
    async with context.app.database.transaction() as tx:
        current = await load_community(tx.sql, community, lock=True)
        sent = {name: getattr(changes, name) for name in changes.model_fields_set}
        rules = (await views.view(tx.sql, community)).rules
        wanted = parse(CommunityInput, {**dict(current.settings), **sent, "rules": rules})
        await editing.save(
            tx,
            context.caller.name,
            community,
            wanted,
            context.app.presets,
            if_revision=revision_in(if_match),
        )
    return tagged(
        response,
        await views.view_once_learned(
            context.app.pool, context.app.service.redis, context.app.communities, community
        ),
    )


@router.get("/communities/{community}")
async def get_community(
    context: AsAnyone, community: CommunityId, response: Response
) -> CommunityView:
    context.caller.require("platform", community)
    return tagged(response, await views.view(context.app.pool, community))


@router.get("/presets")
async def list_presets(context: AsAnyone) -> Page[Rule]:
    """Ready-made rules, to use as `{"preset": ID}`."""
    return Page(items=list(context.app.presets.values()))


def revision_in(if_match: str | None) -> int | None:
    return None if if_match is None else int(if_match.strip('W/"'))


def tagged(response: Response, community: CommunityView) -> CommunityView:
    response.headers["ETag"] = f'"{community.revision}"'
    return community
