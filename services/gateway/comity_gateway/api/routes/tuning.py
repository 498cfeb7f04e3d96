"""The HTTP route for tuning data."""

from typing import Annotated

from fastapi import Query
from fastapi.responses import StreamingResponse

from comity_gateway.api.http.routing import AsModerator, community_router
from comity_gateway.base import audit
from comity_gateway.tools.tuning.export import Export, ExportOptions

router = community_router("rules")

_JSON_LINES = "application/jsonl"


@router.get(
    "/rulings.jsonl",
    response_class=StreamingResponse,
    responses={200: {"content": {_JSON_LINES: {"schema": {"type": "string"}}}}},
)
async def export_rulings(
    context: AsModerator, options: Annotated[ExportOptions, Query()]
) -> StreamingResponse:
    """Rulings as chat conversations, in the judge's own prompts, to tune an LLM on."""
    export = Export(context.app.pool, context.app.rpc, context.community, options)
    await export.check()
    async with context.app.database.transaction() as tx:
        await audit.record(
            tx, context.community.id, context.caller.name, "rulings.exported", options=options
        )
    return StreamingResponse(export.lines(), media_type=_JSON_LINES)
