"""Errors as Google's APIs give them."""

import json
from http import HTTPStatus

from fastapi import Response

from comity_core.domain.errors import InvalidInputError
from comity_gateway.api.failures import Failure

_DETAIL_TYPE = "type.googleapis.com/google.commentanalyzer.v1alpha1.Error"
_STATUS_NAMES = {
    HTTPStatus.FORBIDDEN: "PERMISSION_DENIED",
    HTTPStatus.TOO_MANY_REQUESTS: "RESOURCE_EXHAUSTED",
    HTTPStatus.INTERNAL_SERVER_ERROR: "INTERNAL",
    HTTPStatus.SERVICE_UNAVAILABLE: "UNAVAILABLE",
}


class RefusalError(InvalidInputError):
    """One of the faults that Perspective has a name for."""

    def __init__(self, error_type: str, field: str, problem: str, **detail: object) -> None:
        super().__init__(field, problem)
        self.detail = {"errorType": error_type, **detail}


def unsupported_language(attribute: str, detected: str, asked: list[str] | None) -> RefusalError:
    about = {"attribute": attribute, "detectedLanguages": [detected]}
    return RefusalError(
        "LANGUAGE_NOT_SUPPORTED_BY_ATTRIBUTE",
        "languages",
        f"Attribute {attribute} does not support request languages: "
        f"{', '.join(asked or [detected])}; it takes an LLM to judge them",
        languageNotSupportedByAttributeError=about | {"requestedLanguages": asked or []},
    )


def refuse(error: Exception, failure: Failure) -> Response:
    # Google answers 400 to an unknown key too.
    status = failure.status if failure.status in _STATUS_NAMES else HTTPStatus.BAD_REQUEST
    body: dict[str, object] = {
        "code": status.value,
        "message": failure.detail[:1_000],
        "status": _STATUS_NAMES.get(status, "INVALID_ARGUMENT"),
    }
    if status == HTTPStatus.BAD_REQUEST:
        detail = error.detail if isinstance(error, RefusalError) else {}
        body["details"] = [{"@type": _DETAIL_TYPE, "errorType": "INVALID_REQUEST", **detail}]
    return Response(json.dumps({"error": body}), status, media_type="application/json")
