"""A member's coins: the ledger, and spending from it."""

from datetime import datetime
from typing import Literal
from uuid import uuid4

from pydantic import Field

from comity_core.domain.errors import ConflictError, InvalidInputError
from comity_core.domain.fields import Frozen, Input, Label, Slug
from comity_core.runtime.database import Transaction
from comity_core.runtime.postgres import Queryable
from comity_gateway.base.pages import MAX_BIGINT, Page, page_of
from comity_gateway.community.directory import Community
from comity_gateway.community.members import store as members


class Entry(Frozen):
    entry: int
    source: Literal["task", "quest", "redemption"]
    name: str = Field(description="The task's kind, or the name of the quest or the item.")
    coins: int = Field(description="Negative when spent.")
    created_at: datetime


class Ledger(Page[Entry]):
    balance: int


class RedemptionRequest(Input):
    item: Slug
    id: Label | None = Field(None, description="Makes a retry safe: one id is charged once.")
    price: int | None = Field(None, description="The price seen. If it has changed, this fails.")


class Redemption(Frozen):
    id: str
    member: str
    item: str
    name: str
    price: int
    created_at: datetime


async def balance(source: Queryable, community: str, member: str) -> int:
    query = """
        SELECT (SELECT coalesce(sum(coins), 0) FROM earnings WHERE community = $1 AND member = $2)
            - (SELECT coalesce(sum(price), 0) FROM redemptions WHERE community = $1 AND member = $2)
    """
    return int(await source.fetchval(query, community, member))


async def ledger(
    source: Queryable, community: str, member: str, before: int | None, limit: int
) -> Ledger:
    rows = await source.fetch(
        """
        SELECT * FROM (
            SELECT entry, community, member, source, name, coins, created_at FROM earnings
            UNION ALL
            SELECT entry, community, member, 'redemption', name, -price, created_at FROM redemptions
        ) AS entries
        WHERE community = $1 AND member = $2 AND entry < $3 ORDER BY entry DESC LIMIT $4
        """,
        community,
        member,
        MAX_BIGINT if before is None else before,
        limit + 1,
    )
    page = page_of([Entry(**row) for row in rows], limit, lambda entry: entry.entry)
    coins = await balance(source, community, member)
    return Ledger(items=page.items, next=page.next, balance=coins)


async def redeem(
    tx: Transaction, community: Community, member: str, request: RedemptionRequest
) -> Redemption:
    # Under this lock the balance can only grow, so what is checked below stays true.
    await members.get(tx.sql, community.id, member, lock=True)
    query = "SELECT * FROM redemptions WHERE community = $1 AND member = $2 AND id = $3"
    if earlier := await tx.sql.fetchrow(query, community.id, member, request.id):
        if earlier["item"] != request.item:
            raise ConflictError(f'id: "{request.id}" was used to redeem another item')
        return Redemption(**earlier)
    item = next((i for i in community.settings.rewards.catalogue if i.id == request.item), None)
    if item is None:
        raise InvalidInputError("item", f'the catalogue has no item "{request.item}"')
    if request.price not in (None, item.price):
        raise ConflictError(f'the price of "{item.name}" is now {item.price}')
    if (coins := await balance(tx.sql, community.id, member)) < item.price:
        raise ConflictError(
            f'too few coins: "{item.name}" costs {item.price}, and {coins} are left'
        )
    (row,) = await tx.sql.fetch(
        """
        INSERT INTO redemptions (community, member, id, item, name, price)
        VALUES ($1, $2, $3, $4, $5, $6) RETURNING *
        """,
        community.id,
        member,
        request.id or str(uuid4()),
        item.id,
        item.name,
        item.price,
    )
    redemption = Redemption(**row)
    tx.append_to_feed(community.id, "redemption", member, redemption)
    return redemption
