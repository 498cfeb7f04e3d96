"""HTTP routes for rewards."""

from comity_core.fields import Slug
from comity_core.rewards.settings import CatalogueItem
from comity_gateway.http.routing import AsMember, AsReader, MemberId, community_router
from comity_gateway.members import store as members
from comity_gateway.pages import DEFAULT_LIMIT, Cursor, Limit, Page
from comity_gateway.rewards import coins, profiles, quests
from comity_gateway.rewards.coins import Ledger, Redemption, RedemptionRequest
from comity_gateway.rewards.profiles import Profile
from comity_gateway.rewards.quests import MemberQuest

router = community_router("rewards")


@router.get("/members/{member}/profile")
async def get_profile(at: AsReader, member: MemberId) -> Profile:
    """A member's statistics, achievements and streak. Any member may read them."""
    return await profiles.profile(at.app.pool, at.community.id, member)


@router.get("/members/{member}/coins")
async def get_coins(at: AsMember, cursor: Cursor = None, limit: Limit = DEFAULT_LIMIT) -> Ledger:
    """The member's balance and ledger, newest first. No other member can read them."""
    await members.get(at.app.pool, at.community.id, at.member)
    return await coins.ledger(at.app.pool, at.community.id, at.member, cursor, limit)


@router.get("/catalogue")
async def get_catalogue(at: AsReader) -> Page[CatalogueItem]:
    """What coins buy."""
    return Page(items=list(at.community.settings.rewards.catalogue))


@router.post("/members/{member}/redemptions", status_code=201)
async def redeem_coins(at: AsMember, request: RedemptionRequest) -> Redemption:
    """Spend coins on an item. The platform gets a `redemption` event, and delivers it."""
    async with at.app.database.transaction() as tx:
        return await coins.redeem(tx, at.community, at.member, request)


@router.get("/members/{member}/quests")
async def list_quests(at: AsMember) -> Page[MemberQuest]:
    await members.get(at.app.pool, at.community.id, at.member)
    return Page(items=await quests.of_member(at.app.pool, at.community, at.member))


@router.post("/members/{member}/quests/{quest}/accept")
async def accept_quest(at: AsMember, quest: Slug) -> MemberQuest:
    """Tasks count towards it from now on."""
    async with at.app.database.transaction() as tx:
        return await quests.accept(tx, at.community, at.member, quest)
