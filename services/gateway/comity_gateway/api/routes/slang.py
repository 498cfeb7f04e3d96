"""HTTP routes for slang."""

from comity_core.domain.fields import ExternalId
from comity_gateway.api.http.routing import AsModerator, Moderator, community_router
from comity_gateway.base.pages import Page
from comity_gateway.moderation.review import slang
from comity_gateway.moderation.review.slang import Proposal, SlangDecision
from comity_gateway.tools.slang import adoption
from comity_gateway.tools.slang.adoption import Adoption

router = community_router("slang")


@router.get("/slang")
async def list_proposed_slang(context: AsModerator) -> Page[Proposal]:
    """Words that are newly frequent in violations and rare elsewhere, the most used first."""
    return Page(items=await slang.proposals(context.app.pool, context.community.id))


@router.get("/slang/decisions")
async def list_slang_decisions(context: AsModerator) -> Page[SlangDecision]:
    return Page(items=await slang.decisions(context.app.pool, context.community.id))


@router.post("/slang/{word}/adopt")
async def adopt_slang(
    context: AsModerator, word: ExternalId, moderator: Moderator, choice: Adoption | None = None
) -> SlangDecision:
    """Add the word to the rule's word list, or to that of a companion rule, `RULE-slang`."""
    async with context.app.database.transaction() as tx:
        return await adoption.adopt(
            tx, context.community.id, moderator, word, choice or Adoption(), context.app.presets
        )


@router.post("/slang/{word}/dismiss")
async def dismiss_slang(
    context: AsModerator, word: ExternalId, moderator: Moderator
) -> SlangDecision:
    async with context.app.database.transaction() as tx:
        return await adoption.dismiss(tx, context.community.id, moderator, word)
