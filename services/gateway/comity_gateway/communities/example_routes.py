"""HTTP routes for a rule's examples."""

from typing import Annotated

from fastapi import Path, Query

from comity_core.fields import Paragraph, Slug
from comity_core.rules import ExampleOrigin
from comity_gateway.communities import curation
from comity_gateway.communities.curation import ExampleInput, StoredExample
from comity_gateway.http.routing import AsModerator, community_router
from comity_gateway.pages import DEFAULT_LIMIT, MAX_BIGINT, Cursor, Limit, Page, page_of

router = community_router("examples")

RuleId = Annotated[Slug, Path(examples=["civility"])]


@router.get("/rules/{rule}/examples")
async def list_examples(
    at: AsModerator,
    rule: RuleId,
    origin: ExampleOrigin | None = None,
    violates: bool | None = None,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[StoredExample]:
    """What the community has taught a rule, newest first. A preset's own are under /v1/presets."""
    found = await curation.newest(
        at.app.pool,
        at.community.id,
        rule,
        origin=origin,
        violates=violates,
        before=cursor,
        limit=limit + 1,
    )
    return page_of(found, limit, lambda example: example.id)


@router.post("/rules/{rule}/examples", status_code=201)
async def add_example(at: AsModerator, rule: RuleId, example: ExampleInput) -> StoredExample:
    """Teach a rule one text. It counts as a ruling does, and outlasts edits of the rules."""
    async with at.app.database.transaction() as tx:
        return await curation.add(tx, at.community.id, rule, at.caller.name, example)


@router.delete("/rules/{rule}/examples/{example_id}", status_code=204)
async def remove_example(
    at: AsModerator,
    rule: RuleId,
    example_id: Annotated[int, Path(ge=1, le=MAX_BIGINT)],
    reason: Annotated[Paragraph | None, Query(description="For the audit log.")] = None,
) -> None:
    """Unlearn one example. The ruling that it came from still stands for its comment."""
    async with at.app.database.transaction() as tx:
        await curation.remove(tx, at.community.id, rule, at.caller.name, example_id, reason)
