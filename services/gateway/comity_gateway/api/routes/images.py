"""HTTP routes for images."""

from typing import Annotated

from fastapi import Path, Query, Response

from comity_gateway.api.http.routing import (
    AsModerator,
    AsReviewer,
    CommentId,
    Moderator,
    community_router,
)
from comity_gateway.base.pages import Page, Paging
from comity_gateway.comments import image_store
from comity_gateway.comments import store as comments
from comity_gateway.comments.image_store import RemovedImage

router = community_router("images")

ImageId = Annotated[str, Path(pattern="^[0-9a-f]{64}$")]


class JpegResponse(Response):
    """No cache keeps what may be abuse, and no other site can show it."""

    media_type = "image/jpeg"

    def __init__(self, jpeg: bytes, status_code: int = 200) -> None:
        headers = {
            "Cache-Control": "no-store",
            "Content-Security-Policy": "default-src 'none'; sandbox",
            "Cross-Origin-Resource-Policy": "same-origin",
        }
        super().__init__(jpeg, status_code, headers)


@router.get("/comments/{comment_id}/images/{image_id}", response_class=JpegResponse)
async def get_image(context: AsReviewer, comment_id: CommentId, image_id: ImageId) -> JpegResponse:
    """The image as it was judged: a JPEG that Comity made, never the bytes that were sent."""
    comment = await comments.get(context.app.pool, context.community.id, comment_id)
    return JpegResponse(await image_store.jpeg_of(context.app.pool, comment, image_id))


@router.get("/removed-images")
async def list_removed_images(
    context: AsModerator, paging: Annotated[Paging, Query()]
) -> Page[RemovedImage]:
    """The images whose re-uploads are caught, newest first."""
    return await image_store.list_removed(context.app.pool, context.community.id, paging)


@router.delete("/removed-images/{image_id}", status_code=204)
async def allow_image(context: AsModerator, image_id: ImageId, moderator: Moderator) -> None:
    """Stop catching an image, such as a harmless one in a comment removed for its text."""
    async with context.app.database.transaction() as tx:
        await image_store.allow_again(tx, context.community.id, moderator, image_id)
