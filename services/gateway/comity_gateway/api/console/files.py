"""Serves the console's pages and assets. They hold no data, so they need no key."""

from collections.abc import Awaitable, Callable
from pathlib import Path

from fastapi import APIRouter, Request, Response
from starlette.staticfiles import StaticFiles

_PAGES = {
    "/": "moderator/index.html",
    "/member": "member/index.html",
    "/favicon.ico": "logo.svg",
}
_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "connect-src 'self'",
    # Members' images are fetched with the session, and shown from memory.
    "img-src 'self' blob:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    # The browser itself then refuses to turn a string into markup.
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    # Asked for again by ETag, so that an upgrade never mixes old modules with new.
    "Cache-Control": "no-cache",
}
_METHODS = ["GET", "HEAD"]
_assets = StaticFiles(directory=Path(__file__).with_name("assets"))

router = APIRouter(include_in_schema=False)


@router.api_route("/console/assets/{path:path}", methods=_METHODS)
async def asset(request: Request, path: str) -> Response:
    response = await _assets.get_response(path, request.scope)
    response.headers.update(_HEADERS)
    return response


def _page(path: str) -> Callable[[Request], Awaitable[Response]]:
    async def page(request: Request) -> Response:
        return await asset(request, path)

    return page


for _address, _path in _PAGES.items():
    router.add_api_route(_address, _page(_path), methods=_METHODS)
