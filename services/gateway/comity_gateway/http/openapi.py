"""The OpenAPI document: what FastAPI infers, with the key and the errors that it cannot see."""

from typing import Any

from comity_gateway.http.problems import MEDIA_TYPE, Problem

_PROBLEM = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}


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
    return document
