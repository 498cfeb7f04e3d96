"""HTTP routes for a rule's examples."""

from typing import Annotated

from fastapi import Path, Query

from comity_core.domain.fields import Paragraph, Slug
from comity_core.domain.rules import ExampleOrigin
from comity_gateway.api.http.routing import AsModerator, community_router
from comity_gateway.base.pages import DEFAULT_LIMIT, MAX_BIGINT, Cursor, Limit, Page, page_of
from comity_gateway.community import curation
from comity_gateway.community.curation import ExampleInput, StoredExample

router = community_router("examples")

RuleId = Annotated[Slug, Path(examples=["civility"])]


@router.get("/rules/{rule}/examples")
async def list_examples(
    context: AsModerator,
    rule: RuleId,
    origin: ExampleOrigin | None = None,
    violates: bool | None = None,
    cursor: Cursor = None,
    limit: Limit = DEFAULT_LIMIT,
) -> Page[StoredExample]:
    """What the community has taught a rule, newest first. A preset's own are under /v1/presets."""
    found = await curation.newest(
        context.app.pool,
        context.community.id,
        rule,
        origin=origin,
        violates=violates,
        before=cursor,
        limit=limit + 1,
    )
    return page_of(found, limit, lambda example: example.id)


@router.post("/rules/{rule}/examples", status_code=201)
async def add_example(context: AsModerator, rule: RuleId, example: ExampleInput) -> StoredExample:
    """Teach a rule one text. It counts as a ruling does, and outlasts edits of the rules."""
    async with context.app.database.transaction() as tx:
        return await curation.add(tx, context.community.id, rule, context.caller.name, example)


@router.delete("/rules/{rule}/examples/{example_id}", status_code=204)
async def remove_example(
    context: AsModerator,
    rule: RuleId,
    example_id: Annotated[int, Path(ge=1, le=MAX_BIGINT)],
    reason: Annotated[Paragraph | None, Query(description="For the audit log.")] = None,
) -> None:
    """Unlearn one example. The ruling that it came from still stands for its comment."""
    async with context.app.database.transaction() as tx:
        await curation.remove(
            tx, context.community.id, rule, context.caller.name, example_id, reason
        )
