"""What a caller is told when a request fails, whatever the protocol."""

import math
from dataclasses import dataclass
from http import HTTPStatus

import structlog

from comity_core.domain import errors
from comity_core.runtime.outages import outage_cause

_STATUSES: dict[type[Exception], HTTPStatus] = {
    errors.UnreadableError: HTTPStatus.BAD_REQUEST,
    errors.UnauthenticatedError: HTTPStatus.UNAUTHORIZED,
    errors.ForbiddenError: HTTPStatus.FORBIDDEN,
    errors.NotFoundError: HTTPStatus.NOT_FOUND,
    errors.ConflictError: HTTPStatus.CONFLICT,
    errors.TooLargeError: HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
    errors.InvalidInputError: HTTPStatus.UNPROCESSABLE_ENTITY,
    errors.RateLimitedError: HTTPStatus.TOO_MANY_REQUESTS,
    errors.UnavailableError: HTTPStatus.SERVICE_UNAVAILABLE,
}

log = structlog.get_logger()


@dataclass(frozen=True, slots=True)
class Failure:
    status: HTTPStatus
    detail: str
    # For programs: the field at fault, the end of a suspension.
    extensions: dict[str, object]
    retry_after_seconds: float | None = None


def retry_headers(failure: Failure) -> dict[str, str]:
    seconds = failure.retry_after_seconds
    return {} if seconds is None else {"Retry-After": str(math.ceil(seconds))}


def failure_of(error: Exception) -> Failure:
    """Logs an error that nobody expected. Its message is never shown: it may hold anything."""
    status = next((_STATUSES[kind] for kind in type(error).__mro__ if kind in _STATUSES), None)
    if status is not None and isinstance(error, errors.ComityError):
        return Failure(status, str(error), error.extensions, error.retry_after_seconds)
    if cause := outage_cause(error):
        log.warning("a request met an outage", cause=cause, exc_info=error)
        detail = f"{cause}; it is safe to send the request again"
        return Failure(HTTPStatus.SERVICE_UNAVAILABLE, detail, {}, 1)
    log.error("a request failed", exc_info=error)
    return Failure(HTTPStatus.INTERNAL_SERVER_ERROR, "Comity failed; its log has the cause", {})
