"""HTTP routes for slang."""

from comity_core.fields import ExternalId
from comity_gateway.http.routing import AsModerator, Moderator, community_router
from comity_gateway.pages import Page
from comity_gateway.slang import adoption, proposals
from comity_gateway.slang.adoption import Adoption
from comity_gateway.slang.proposals import Proposal, SlangDecision

router = community_router("slang")


@router.get("/slang")
async def list_proposed_slang(at: AsModerator) -> Page[Proposal]:
    """Words that are newly frequent in violations and rare elsewhere, the most used first."""
    return Page(items=await proposals.proposals(at.app.pool, at.community.id))


@router.get("/slang/decisions")
async def list_slang_decisions(at: AsModerator) -> Page[SlangDecision]:
    return Page(items=await proposals.decisions(at.app.pool, at.community.id))


@router.post("/slang/{word}/adopt")
async def adopt_slang(
    at: AsModerator, word: ExternalId, moderator: Moderator, choice: Adoption | None = None
) -> SlangDecision:
    """Add the word to the rule's word list, or to that of a companion rule, `RULE-slang`."""
    async with at.app.database.transaction() as tx:
        return await adoption.adopt(
            tx, at.community.id, moderator, word, choice or Adoption(), at.app.presets
        )


@router.post("/slang/{word}/dismiss")
async def dismiss_slang(at: AsModerator, word: ExternalId, moderator: Moderator) -> SlangDecision:
    async with at.app.database.transaction() as tx:
        return await adoption.dismiss(tx, at.community.id, moderator, word)
