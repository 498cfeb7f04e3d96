"""HTTP routes for facts."""

from typing import Annotated

from fastapi import Path, Query

from comity_gateway.api.http.routing import AsModerator, community_router
from comity_gateway.base.pages import DEFAULT_LIMIT, MAX_BIGINT, Cursor, Limit, Page, page_of
from comity_gateway.tools.facts import store
from comity_gateway.tools.facts.models import (
    Approval,
    Fact,
    FactInput,
    FactStatus,
    NewExpiry,
    PostsToRead,
)

router = community_router("facts")

FactId = Annotated[int, Path(ge=1, le=MAX_BIGINT)]
Statuses = Annotated[
    list[FactStatus] | None, Query(alias="status", description="By default, active and proposed.")
]


@router.get("/facts")
async def list_facts(
    context: AsModerator,
    statuses: Statuses = None,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[Fact]:
    """Newest first."""
    statuses = statuses or ["active", "proposed"]
    found = await store.newest(context.app.pool, context.community.id, statuses, cursor, limit + 1)
    return page_of(found, limit, lambda fact: fact.id)


@router.post("/facts", status_code=201)
async def add_fact(context: AsModerator, fact: FactInput) -> Fact:
    """Tell the judge something. It enters the LLM's prompt when it bears on a comment."""
    async with context.app.database.transaction() as tx:
        return await store.add(tx, context.community.id, context.caller.name, fact)


@router.post("/facts/proposals")
async def propose_facts(context: AsModerator, posts: PostsToRead | None = None) -> Page[Fact]:
    """Have the LLM read published posts now. Gives the new proposals; 409 with no LLM."""
    chosen = posts.comments if posts else None
    return Page(items=await context.app.fact_proposals.draw(context.community, chosen))


@router.post("/facts/{fact_id}/approval")
async def approve_fact(
    context: AsModerator, fact_id: FactId, approval: Approval | None = None
) -> Fact:
    """Make a proposal an active fact."""
    async with context.app.database.transaction() as tx:
        approval = approval or Approval()
        return await store.approve(tx, context.community.id, context.caller.name, fact_id, approval)


@router.patch("/facts/{fact_id}")
async def set_fact_expiry(context: AsModerator, fact_id: FactId, new: NewExpiry) -> Fact:
    async with context.app.database.transaction() as tx:
        return await store.set_expiry(
            tx, context.community.id, context.caller.name, fact_id, new.expires_at
        )


@router.delete("/facts/{fact_id}", status_code=204)
async def remove_fact(context: AsModerator, fact_id: FactId) -> None:
    """Withdraw an active fact, or dismiss a proposal."""
    async with context.app.database.transaction() as tx:
        await store.remove(tx, context.community.id, context.caller.name, fact_id)
