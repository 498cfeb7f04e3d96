"""Between protobuf messages and the models that the HTTP API uses, so both validate alike."""

import math
from http import HTTPStatus
from typing import Any, TypeVar

import grpc
from google.protobuf.json_format import MessageToDict, ParseDict, SerializeToJsonError
from google.protobuf.message import DecodeError, Message
from pydantic import BaseModel, Field, model_validator

from comity_core.domain.errors import ComityError, InvalidInputError, UnreadableError
from comity_core.domain.fields import (
    MAX_IMAGES,
    MAX_RULES,
    ExternalId,
    Input,
    Label,
    ModelT,
    Slug,
    parse,
)
from comity_gateway.api.failures import failure_of
from comity_gateway.comments.checks.models import MAX_ATTACHMENTS, Check
from comity_gateway.comments.models import Ruling, Submission
from comity_gateway.community.members.models import MAX_ROLES
from comity_gateway.moderation.waves.selection import MAX_COMMENTS, WaveRuling

MessageT = TypeVar("MessageT", bound=Message)

_MOST_ITEMS = {
    "images": MAX_IMAGES,
    "attachments": MAX_ATTACHMENTS,
    "violates": MAX_RULES,
    "comments": MAX_COMMENTS,
}
_CODES = {
    HTTPStatus.BAD_REQUEST: grpc.StatusCode.INVALID_ARGUMENT,
    HTTPStatus.UNAUTHORIZED: grpc.StatusCode.UNAUTHENTICATED,
    HTTPStatus.FORBIDDEN: grpc.StatusCode.PERMISSION_DENIED,
    HTTPStatus.NOT_FOUND: grpc.StatusCode.NOT_FOUND,
    HTTPStatus.CONFLICT: grpc.StatusCode.ALREADY_EXISTS,
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: grpc.StatusCode.RESOURCE_EXHAUSTED,
    HTTPStatus.UNPROCESSABLE_ENTITY: grpc.StatusCode.INVALID_ARGUMENT,
    HTTPStatus.TOO_MANY_REQUESTS: grpc.StatusCode.RESOURCE_EXHAUSTED,
    HTTPStatus.SERVICE_UNAVAILABLE: grpc.StatusCode.UNAVAILABLE,
}


class Addressed(Input):
    community: Slug


class CheckCall(Addressed, Check):
    pass


class Waiting(Addressed):
    wait: float = Field(0, ge=0)


class SubmitCall(Waiting, Submission):
    pass


class GetCall(Waiting):
    id: ExternalId


class Signed(Addressed):
    moderator: Label | None = None

    @model_validator(mode="before")
    @classmethod
    def _with_empty_list(cls, data: dict[str, Any]) -> dict[str, Any]:
        """Protobuf leaves an empty list out, and in a ruling it means an approval."""
        return {"violates": [], **data} if "violates" in cls.model_fields else data


class CommentCall(Signed):
    id: ExternalId


class RuleCall(CommentCall, Ruling):
    pass


class WaveCall(Signed, WaveRuling):
    pass


class UndoWaveCall(Signed):
    id: int = Field(ge=0)


class WatchCall(Addressed):
    cursor: int | None = Field(None, ge=0)


def decode(kind: type[MessageT], data: bytes) -> MessageT:
    try:
        return kind.FromString(data)
    except DecodeError:
        raise UnreadableError(
            "request", f"is not a valid {kind.__name__}; its strings must be UTF-8"
        ) from None


def read(model: type[ModelT], message: Message) -> ModelT:
    for field, value in message.ListFields():
        # Ten megabytes hold five million empty strings, and converting them takes seconds.
        if (most := _MOST_ITEMS.get(field.name)) and len(value) > most:
            raise InvalidInputError(field.name, f"may have at most {most} items")
    member = getattr(message, "member", None)
    if member is not None and len(member.roles.names) > MAX_ROLES:
        raise InvalidInputError("member.roles", f"may have at most {MAX_ROLES} items")
    try:
        fields = MessageToDict(message, preserving_proto_field_name=True)
    except (ValueError, SerializeToJsonError):
        timestamp = "as_of" if member is None else "member.joined_at"
        raise InvalidInputError(timestamp, "is not a valid timestamp") from None
    if "roles" in fields.get("member", ()):
        fields["member"]["roles"] = fields["member"]["roles"].get("names", [])
    return parse(model, fields)


def write(kind: type[MessageT], value: BaseModel | dict[str, Any]) -> MessageT:
    data = value.model_dump(mode="json") if isinstance(value, BaseModel) else value
    return ParseDict(data, kind(), ignore_unknown_fields=True)


def retry_metadata(error: Exception) -> tuple[tuple[str, str], ...]:
    """Retry-After, and the name under which gRPC's own retries read it."""
    if not isinstance(error, ComityError) or error.retry_after_seconds is None:
        return ()
    seconds = math.ceil(error.retry_after_seconds)
    return ("retry-after", str(seconds)), ("grpc-retry-pushback-ms", str(seconds * 1000))


def status_of(error: Exception) -> tuple[grpc.StatusCode, str]:
    failure = failure_of(error)
    return _CODES.get(failure.status, grpc.StatusCode.INTERNAL), failure.detail
