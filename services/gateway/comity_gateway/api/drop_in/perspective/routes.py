"""HTTP routes in Perspective's format."""

from typing import TypeVar
from urllib.parse import quote

from fastapi import Request, Response
from fastapi.responses import JSONResponse

from comity_core.domain.errors import ForbiddenError, InvalidInputError
from comity_core.domain.fields import parse
from comity_gateway.api.admission import work_for
from comity_gateway.api.drop_in.handler import NOT_ASSESSED_HEADER, Client
from comity_gateway.api.drop_in.perspective import attributes, discovery, errors, models
from comity_gateway.api.drop_in.perspective.analysis import analyze
from comity_gateway.api.drop_in.routing import adapter_router, handler
from comity_gateway.api.http.bodies import parse_json, read_with
from comity_gateway.api.http.disconnects import unless_disconnected
from comity_gateway.api.http.routing import application
from comity_gateway.community.access.callers import Role
from comity_gateway.community.access.keys import bearer

RequestT = TypeVar("RequestT", bound=models.CommentRequest)

_MAX_TEXT_BYTES = 20_480

router = adapter_router(errors.refuse)


@router.post("/v1alpha1/comments:analyze")
async def perspective_analyze(request: Request) -> Response:
    client, sent, text = await _read(request, "platform", models.AnalyzeCommentRequest)
    answer, unready = await unless_disconnected(
        request, analyze(handler(request), client, sent, text)
    )
    response = _json(answer)
    if unready:
        response.headers[NOT_ASSESSED_HEADER] = ", ".join(map(quote, unready))
    return response


@router.post("/v1alpha1/comments:suggestscore")
async def perspective_suggest_score(request: Request) -> Response:
    client, sent, text = await _read(request, "moderator", models.SuggestCommentScoreRequest)
    if not sent.attribute_scores:
        raise InvalidInputError("attributeScores", "must score at least one attribute")
    labels, removed = attributes.read_feedback(client.measures, sent.attribute_scores)
    await handler(request).rule(client, "perspective", text, labels, removed=removed)
    return _json(
        models.SuggestCommentScoreResponse(
            requested_languages=sent.languages, client_token=sent.client_token
        )
    )


@router.get("/$discovery/rest")
async def perspective_discovery(request: Request) -> Response:
    if request.query_params.get("version", discovery.VERSION) != discovery.VERSION:
        raise InvalidInputError("version", f"must be {discovery.VERSION}")
    return JSONResponse(discovery.document(str(request.base_url)))


async def _read(request: Request, role: Role, kind: type[RequestT]) -> tuple[Client, RequestT, str]:
    # Before the body is read, so that strangers cost next to nothing.
    caller = await application(request).keys.authenticate(_key(request))
    await work_for(caller.community or "")
    sent = await read_with(request, lambda raw: parse(kind, parse_json(raw)))
    client = await handler(request).admit(caller, role, sent.community_id)
    text = (sent.comment.text if sent.comment else None) or ""
    if not text.strip():
        raise errors.RefusalError("COMMENT_EMPTY", "comment.text", "must not be empty")
    if len(text.encode()) > _MAX_TEXT_BYTES:
        problem = f"may have at most {_MAX_TEXT_BYTES} bytes"
        raise errors.RefusalError("COMMENT_TOO_LONG", "comment.text", problem)
    return client, sent, text


def _key(request: Request) -> str:
    if key := request.query_params.get("key") or request.headers.get("x-goog-api-key"):
        return key
    if header := request.headers.get("authorization"):
        return bearer(header)
    raise ForbiddenError("send a key, as ?key=KEY")


def _json(message: models.Message) -> Response:
    return Response(message.model_dump_json(exclude_none=True), media_type="application/json")
