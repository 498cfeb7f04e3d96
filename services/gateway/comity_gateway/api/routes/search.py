"""The HTTP route for search."""

from typing import Annotated

from fastapi import Query

from comity_gateway.api.http.routing import AsReviewer, community_router
from comity_gateway.base.pages import Page
from comity_gateway.comments.models import Comment
from comity_gateway.comments.search.finder import Search, find

router = community_router("comments")


@router.get("/comments")
async def search_comments(context: AsReviewer, search: Annotated[Search, Query()]) -> Page[Comment]:
    """Comments of any status, newest first. A page can be short and still have a `next`."""
    return await find(context.app.pool, context.community.id, search)
