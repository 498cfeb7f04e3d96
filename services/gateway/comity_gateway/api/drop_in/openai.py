"""OpenAI's moderation endpoint."""

import json
import secrets
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any, Literal

from fastapi import Request, Response
from fastapi.responses import JSONResponse
from pydantic import BaseModel

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import MAX_BATCH_ITEMS, parse
from comity_core.domain.verdicts import Verdict
from comity_gateway.api.drop_in.handler import NOT_ASSESSED_HEADER, broken, guessed
from comity_gateway.api.drop_in.measures import Measure
from comity_gateway.api.drop_in.routing import adapter_router, handler
from comity_gateway.api.failures import Failure
from comity_gateway.api.http.bodies import parse_json, read_with
from comity_gateway.api.http.disconnects import unless_disconnected
from comity_gateway.api.http.routing import authenticate
from comity_gateway.comments.checks.models import Check

CATEGORIES = {
    "harassment": "civility",
    "harassment/threatening": "threats",
    "hate": "hate",
    "hate/threatening": "hate-threatening",
    "illicit": "illicit",
    "illicit/violent": "illicit-violent",
    "self-harm": "self-harm",
    "self-harm/instructions": "self-harm-instructions",
    "self-harm/intent": "self-harm-intent",
    "sexual": "sexual",
    "sexual/minors": "sexual-minors",
    "violence": "violence",
    "violence/graphic": "violence-graphic",
}
_LLM_SECONDS = 2.0
_IMAGE_SECONDS = 15.0
_ERROR_KINDS = {
    HTTPStatus.UNAUTHORIZED: ("invalid_request_error", "invalid_api_key"),
    HTTPStatus.FORBIDDEN: ("invalid_request_error", "insufficient_permissions"),
    HTTPStatus.TOO_MANY_REQUESTS: ("requests", "rate_limit_exceeded"),
    HTTPStatus.INTERNAL_SERVER_ERROR: ("server_error", None),
    HTTPStatus.SERVICE_UNAVAILABLE: ("server_error", None),
}


class _ImageUrl(BaseModel):
    url: str


class _Part(BaseModel):
    type: Literal["text", "image_url"]
    text: str = ""
    image_url: _ImageUrl | None = None


class _Parts(BaseModel):
    input: list[_Part]


def _refuse(_: Exception, failure: Failure) -> Response:
    status = failure.status if failure.status in _ERROR_KINDS else HTTPStatus.BAD_REQUEST
    kind, code = _ERROR_KINDS.get(status, ("invalid_request_error", None))
    param = failure.extensions.get("field")
    error = {"message": failure.detail[:1_000], "type": kind, "param": param, "code": code}
    return Response(json.dumps({"error": error}), status, media_type="application/json")


router = adapter_router(_refuse)


@router.post("/v1/moderations")
async def openai_moderations(request: Request) -> Response:
    client = await handler(request).admit(await authenticate(request), "platform")
    checks = await read_with(request, lambda raw: _checks(parse_json(raw)))
    measures = {category: client.measures.named(name) for category, name in CATEGORIES.items()}
    present = [check for check in checks if check is not None]
    seconds = _IMAGE_SECONDS if any(check.images for check in present) else _LLM_SECONDS
    scoring = handler(request).score(client, present, measures.values(), seconds)
    verdicts = iter(await unless_disconnected(request, scoring))
    results = [_result(check, next(verdicts) if check else None, measures) for check in checks]
    skipped = dict.fromkeys(name for result in results for name in result["not_assessed"])
    return JSONResponse(
        {"id": f"modr-{secrets.token_hex(16)}", "model": "comity", "results": results},
        headers={NOT_ASSESSED_HEADER: ", ".join(skipped)} if skipped else None,
    )


def _checks(body: Any) -> list[Check | None]:
    """One check for each result, or None for an empty text, which OpenAI accepts."""
    sent = body.get("input") if isinstance(body, dict) else None
    if isinstance(sent, str):
        return [_check("input", sent)]
    if not isinstance(sent, list) or not 0 < len(sent) <= MAX_BATCH_ITEMS:
        problem = f"must be a string, or a list of 1 to {MAX_BATCH_ITEMS} strings or parts"
        raise InvalidInputError("input", problem)
    if all(isinstance(each, str) for each in sent):
        return [_check(f"input[{index}]", text) for index, text in enumerate(sent)]
    parts = parse(_Parts, body).input
    images = [part.image_url.url if part.image_url else "" for part in parts if part.type != "text"]
    if not all(url.startswith("data:") for url in images):
        raise InvalidInputError("input", "Comity fetches no URLs; send an image as a data: URL")
    text = "\n\n".join(part.text for part in parts if part.type == "text")
    return [_check("input", text, images)]


def _check(field: str, text: str, images: Sequence[str] = ()) -> Check | None:
    try:
        return parse(Check, {"text": text, "images": images}) if text.strip() or images else None
    except InvalidInputError as error:
        raise InvalidInputError(field, error.problem) from None


def _result(
    check: Check | None, verdict: Verdict | None, measures: Mapping[str, Measure]
) -> dict[str, Any]:
    """One result in OpenAI's format. An unjudged category lists no input types."""
    flags, scores = dict.fromkeys(measures, False), dict.fromkeys(measures, 0.0)
    applied: dict[str, list[str]] = {category: [] for category in measures}
    unseen = False
    if check is not None and verdict is not None:
        violated, images = broken(verdict), verdict.images
        unjudged = guessed(verdict) - violated
        unseen = any("llm" not in image.assessed_by for image in images)
        for category, measure in measures.items():
            rule = measure.scored_as
            if check.text and rule not in unjudged:
                applied[category].append("text")
            if (images and not unseen) or any(rule in image.violates for image in images):
                applied[category].append("image")
            if applied[category]:
                flags[category], scores[category] = rule in violated, verdict.scores[rule]
    skipped = [category for category, inputs in applied.items() if not inputs]
    return {
        "flagged": any(flags.values()),
        "categories": flags,
        "category_scores": scores,
        "category_applied_input_types": applied,
        "not_assessed": skipped + ["images"] * unseen,
    }
