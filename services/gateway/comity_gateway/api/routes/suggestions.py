"""The HTTP route that refines a draft rule."""

from comity_core.domain.refinements import DraftRule, Refinement
from comity_core.events.suggesting import RefinementRequested
from comity_core.rpc.checks import MAX_WAIT_SECONDS
from comity_gateway.api.http.disconnects import droppable
from comity_gateway.api.http.routing import AsModerator, community_router

router = community_router("rules")


@router.post("/rules/refine")
@droppable
async def refine_rule(context: AsModerator, draft: DraftRule) -> Refinement:
    """Say what is weak in a draft rule, and propose better ones. Nothing is saved."""
    request = RefinementRequested(
        community=context.community.id,
        ruleset_version=context.community.ruleset_version,
        draft=draft,
    )
    return await context.app.rpc.ask(request, Refinement, MAX_WAIT_SECONDS)
