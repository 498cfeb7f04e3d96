"""Word a request for servers that each refuse a different part of OpenAI's API."""

import json
from collections.abc import Sequence, Set
from dataclasses import dataclass
from typing import Any

from comity_core.llm.errors import StatusError
from comity_core.llm.messages import Message, system
from comity_core.llm.settings import LlmSettings

# The most that several hosted servers allow.
_TOP_LOGPROBS = 5
# Each feature that a request can do without, and the words by which a refusal names it.
_OPTIONAL = {
    "logprobs": ("logprob",),
    "json_schema": ("response_format", "schema", "grammar"),
    "json_object": ("response_format", "json_object", "json mode"),
    "temperature": ("temperature",),
    "max_tokens": ("max_tokens",),
    "max_completion_tokens": ("max_completion_tokens",),
}
# OpenAI refuses logprobs with 403, and llama.cpp refuses some schemas with 500.
_REFUSING_STATUSES = (400, 403, 422, 500, 501)


@dataclass(frozen=True, slots=True)
class Request:
    messages: Sequence[Message]
    max_tokens: int
    logprobs: bool = False
    schema: dict[str, Any] | None = None
    # For a server that takes a schema and then ignores it.
    spell_out_schema: bool = False


def build_body(request: Request, settings: LlmSettings, refused: Set[str]) -> dict[str, Any]:
    body: dict[str, Any] = {"model": settings.model, "messages": list(request.messages)}
    if settings.reasoning:
        limit = "max_tokens" if "max_completion_tokens" in refused else "max_completion_tokens"
        body[limit] = request.max_tokens + settings.reasoning_tokens
    else:
        limit = "max_completion_tokens" if "max_tokens" in refused else "max_tokens"
        body[limit] = request.max_tokens
        if "temperature" not in refused:
            body["temperature"] = 0
        if request.logprobs and "logprobs" not in refused:
            body.update(logprobs=True, top_logprobs=_TOP_LOGPROBS)
    if settings.reasoning_effort:
        body["reasoning_effort"] = settings.reasoning_effort
    if request.schema is not None:
        if "json_schema" not in refused:
            json_schema = {"name": "reply", "strict": True, "schema": request.schema}
            body["response_format"] = {"type": "json_schema", "json_schema": json_schema}
        elif "json_object" not in refused:
            body["response_format"] = {"type": "json_object"}
        if request.spell_out_schema or "json_schema" in refused:
            body["messages"] = _with_schema(request.messages, request.schema)
    return body


def named_in(error: StatusError, body: dict[str, Any]) -> str | None:
    """The optional feature of the request that the server's error blames."""
    if error.status not in _REFUSING_STATUSES:
        return None
    complaint = error.body.casefold()
    return next(
        (name for name in _used(body) if any(word in complaint for word in _OPTIONAL[name])), None
    )


def suspects(error: StatusError, body: dict[str, Any]) -> set[str]:
    """The features to try going without, after a rejection that names none."""
    if error.status not in (400, 422, 501):
        return set()
    used = _used(body)
    formats = {"json_schema", "json_object"} if "response_format" in body else set()
    return formats | ({"logprobs"} if "logprobs" in used else set())


def _used(body: dict[str, Any]) -> list[str]:
    response_format = body.get("response_format", {}).get("type")
    return [name for name in _OPTIONAL if name in body or name == response_format]


def _with_schema(messages: Sequence[Message], schema: dict[str, Any]) -> list[Message]:
    instruction = f"Reply with one JSON object that fits this schema: {json.dumps(schema)}"
    first, *rest = messages
    # Many chat templates allow a single system message.
    if first["role"] == "system" and isinstance(first["content"], str):
        return [system(f"{first['content']}\n\n{instruction}"), *rest]
    return [system(instruction), *messages]
