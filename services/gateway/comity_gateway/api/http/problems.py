"""Errors as RFC 9457 problem documents."""

import json
from collections.abc import Mapping
from http import HTTPStatus

from fastapi.exceptions import RequestValidationError
from pydantic import ConfigDict, Field
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from comity_core.domain.fields import Frozen, describe
from comity_gateway.api.failures import Failure, failure_of, retry_headers

MEDIA_TYPE = "application/problem+json"
_MAX_DETAIL_CHARS = 1_000


class Problem(Frozen):
    model_config = ConfigDict(extra="allow")

    type: str = "about:blank"
    title: str
    status: int
    detail: str
    field: str | None = Field(None, description="The part of the request that is at fault.")


def problem_response(failure: Failure, headers: Mapping[str, str] | None = None) -> Response:
    headers = {**(headers or {}), **retry_headers(failure)}
    if failure.status == HTTPStatus.UNAUTHORIZED:
        headers["WWW-Authenticate"] = "Bearer"
    document = {
        "type": "about:blank",
        "title": failure.status.phrase,
        "status": failure.status.value,
        "detail": failure.detail[:_MAX_DETAIL_CHARS],
        **failure.extensions,
    }
    # The standard encoder escapes to ASCII, so even a field name with a lone surrogate is safe.
    return Response(json.dumps(document, default=str), failure.status, headers, MEDIA_TYPE)


async def on_framework_error(request: Request, error: Exception) -> Response:
    if isinstance(error, RequestValidationError):
        first = error.errors()[0]
        # The first part says only whether it was the body, the path or the query.
        first["loc"] = first["loc"][1:]
        return problem_response(failure_of(describe(first)))
    assert isinstance(error, HTTPException)
    status = HTTPStatus(error.status_code)
    detail = {
        HTTPStatus.NOT_FOUND: "there is no such route; /openapi.json lists them",
        HTTPStatus.METHOD_NOT_ALLOWED: f"this route does not take {request.method}",
    }.get(status, error.detail)
    return problem_response(Failure(status, detail, {}), error.headers)
