"""HTTP routes for a community's limits."""

from pydantic import Field

from comity_core.domain.fields import Frozen, Input
from comity_core.llm.budget import TODAY
from comity_core.runtime.limits import Limits
from comity_gateway.api.http.routing import AsModerator, CommunityContext, community_router
from comity_gateway.base import audit
from comity_gateway.community.directory import CommunityChanged

router = community_router("limits")


class LimitsInput(Input, Limits):
    """A limit that is left out follows the installation's."""


class LlmUsage(Frozen):
    calls: int = 0
    tokens: int = 0
    refused: int = Field(0, description="Questions that the budget kept from the LLM.")


class LimitsView(Limits):
    llm_today: LlmUsage = Field(description="Since 00:00 UTC.")
    llm_budget_spent: bool


@router.get("/limits")
async def get_limits(context: AsModerator) -> LimitsView:
    """The limits in force, and how much of the LLM budget is used."""
    return await _view(context, context.community.limits)


@router.put("/limits")
async def put_limits(context: AsModerator, wanted: LimitsInput) -> LimitsView:
    """Set where this community differs from the installation's limits. Needs the admin key."""
    context.caller.require("admin")
    community, overrides = context.community.id, wanted.model_dump(exclude_unset=True)
    async with context.app.database.transaction() as tx:
        query = "UPDATE communities SET limits = $2 WHERE id = $1"
        await tx.sql.execute(query, community, overrides)
        await audit.record(tx, community, context.caller.name, "limits.set", limits=overrides)
        tx.broadcast(CommunityChanged(community=community))
    return await _view(context, overrides)


async def _view(context: CommunityContext, overrides: dict[str, float]) -> LimitsView:
    limits = context.app.limits.for_community(overrides)
    query = f"SELECT calls, tokens, refused FROM llm_usage WHERE community = $1 AND day = {TODAY}"
    row = await context.app.pool.fetchrow(query, context.community.id)
    used = LlmUsage(**row) if row else LlmUsage()
    return LimitsView(
        **limits.model_dump(include=set(Limits.model_fields)),
        llm_today=used,
        llm_budget_spent=used.calls >= limits.llm_calls or used.tokens >= limits.llm_tokens,
    )
