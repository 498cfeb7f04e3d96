"""HTTP routes for the reference. They need no key, and run in threads: each is slow once."""

import json
from functools import cache
from pathlib import Path

from fastapi import APIRouter, FastAPI, Request, Response
from fastapi.responses import FileResponse, HTMLResponse

from comity_gateway.api.reference import asyncapi

router = APIRouter(include_in_schema=False)

_POLICY = "default-src 'none'; style-src 'self'; base-uri 'none'; frame-ancestors 'none'"
_streams = cache(asyncapi.document)


@router.get("/openapi.json")
def openapi_document(request: Request) -> Response:
    return Response(json.dumps(request.app.openapi()), media_type="application/json")


@router.get("/asyncapi.json")
def asyncapi_document() -> Response:
    return Response(json.dumps(_streams()), media_type="application/json")


@router.get("/docs")
def reference_page(request: Request) -> Response:
    return HTMLResponse(_page(request.app), headers={"Content-Security-Policy": _POLICY})


@router.get("/docs/page.css")
def reference_style() -> Response:
    return FileResponse(Path(__file__).with_name("page.css"))


@cache
def _page(api: FastAPI) -> str:
    from comity_gateway.api.reference.page import render

    return render(api.openapi(), _streams())
