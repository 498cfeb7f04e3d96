"""The OpenAPI document: what FastAPI infers, with the key and the errors that it cannot see."""

import json
from typing import Any

from comity_gateway.api.http.problems import MEDIA_TYPE, Problem

_PROBLEM = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}

# Pydantic tells two classes of one name apart by their modules. Generated clients use these
# names, so they stay as they were published.
_PUBLISHED_NAMES = {
    "comity_core__domain__refinements__Proposal": "comity_core__refinements__Proposal",
    "comity_gateway__moderation__review__slang__Proposal": (
        "comity_gateway__slang__proposals__Proposal"
    ),
}


def complete(document: dict[str, Any]) -> dict[str, Any]:
    components = document["components"]
    components["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
    components["schemas"]["Problem"] = Problem.model_json_schema()
    for unused in ("HTTPValidationError", "ValidationError"):
        components["schemas"].pop(unused, None)
    for path, operations in document["paths"].items():
        for operation in operations.values():
            responses = operation["responses"]
            responses.pop("422", None)
            responses.setdefault("4XX", {"description": "Refused.", "content": _PROBLEM})
            responses.setdefault("503", {"description": "Try again soon.", "content": _PROBLEM})
            if path.startswith("/v1/"):
                operation["security"] = [{"key": []}]
    return _with_published_names(document)


def _with_published_names(document: dict[str, Any]) -> dict[str, Any]:
    text = json.dumps(document)
    for name, published in _PUBLISHED_NAMES.items():
        text = text.replace(name, published)
    return dict(json.loads(text))
