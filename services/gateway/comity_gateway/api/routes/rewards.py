"""HTTP routes for rewards."""

from comity_core.domain.fields import Slug
from comity_core.domain.rewards.settings import CatalogueItem
from comity_gateway.api.http.routing import AsMember, AsReader, MemberId, community_router
from comity_gateway.base.pages import DEFAULT_LIMIT, Cursor, Limit, Page
from comity_gateway.community.members import store as members
from comity_gateway.moderation.rewards import coins, profiles, quests
from comity_gateway.moderation.rewards.coins import Ledger, Redemption, RedemptionRequest
from comity_gateway.moderation.rewards.profiles import Profile
from comity_gateway.moderation.rewards.quests import MemberQuest

router = community_router("rewards")


@router.get("/members/{member}/profile")
async def get_profile(context: AsReader, member: MemberId) -> Profile:
    """A member's statistics, achievements and streak. Any member may read them."""
    return await profiles.profile(context.app.pool, context.community.id, member)


@router.get("/members/{member}/coins")
async def get_coins(
    context: AsMember, cursor: Cursor = None, limit: Limit = DEFAULT_LIMIT
) -> Ledger:
    """The member's balance and ledger, newest first. No other member can read them."""
    await members.get(context.app.pool, context.community.id, context.member)
    return await coins.ledger(context.app.pool, context.community.id, context.member, cursor, limit)


@router.get("/catalogue")
async def get_catalogue(context: AsReader) -> Page[CatalogueItem]:
    """What coins buy."""
    return Page(items=list(context.community.settings.rewards.catalogue))


@router.post("/members/{member}/redemptions", status_code=201)
async def redeem_coins(context: AsMember, request: RedemptionRequest) -> Redemption:
    """Spend coins on an item. The platform gets a `redemption` event, and delivers it."""
    async with context.app.database.transaction() as tx:
        return await coins.redeem(tx, context.community, context.member, request)


@router.get("/members/{member}/quests")
async def list_quests(context: AsMember) -> Page[MemberQuest]:
    await members.get(context.app.pool, context.community.id, context.member)
    return Page(items=await quests.of_member(context.app.pool, context.community, context.member))


@router.post("/members/{member}/quests/{quest}/accept")
async def accept_quest(context: AsMember, quest: Slug) -> MemberQuest:
    """Tasks count towards it from now on."""
    async with context.app.database.transaction() as tx:
        return await quests.accept(tx, context.community, context.member, quest)
