"""The HTTP route that refines a draft rule."""

from comity_core.checks import MAX_WAIT_SECONDS
from comity_core.events.suggesting import RefinementRequested
from comity_core.refinements import DraftRule, Refinement
from comity_gateway.http.routing import AsModerator, community_router

router = community_router("rules")


@router.post("/rules/refine")
async def refine_rule(at: AsModerator, draft: DraftRule) -> Refinement:
    """Say what is weak in a draft rule, and propose better ones. Nothing is saved."""
    request = RefinementRequested(
        community=at.community.id, ruleset_version=at.community.ruleset_version, draft=draft
    )
    return await at.app.inquirer.ask(request, Refinement, MAX_WAIT_SECONDS)
