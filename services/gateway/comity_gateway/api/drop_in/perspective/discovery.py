"""The discovery document, from which Google's client libraries build themselves."""

from typing import Any

from pydantic.json_schema import models_json_schema

from comity_gateway.api.drop_in.perspective import models

VERSION = "v1alpha1"
_METHODS = {
    "analyze": (models.AnalyzeCommentRequest, models.AnalyzeCommentResponse),
    "suggestscore": (models.SuggestCommentScoreRequest, models.SuggestCommentScoreResponse),
}


def document(root_url: str) -> dict[str, Any]:
    messages = [(message, "validation") for pair in _METHODS.values() for message in pair]
    _, schemas = models_json_schema(messages, ref_template="{model}")  # type: ignore[arg-type]
    methods = {
        name: {
            "id": f"commentanalyzer.comments.{name}",
            "path": f"{VERSION}/comments:{name}",
            "httpMethod": "POST",
            "parameters": {},
            "request": {"$ref": request.__name__},
            "response": {"$ref": response.__name__},
        }
        for name, (request, response) in _METHODS.items()
    }
    return {
        "kind": "discovery#restDescription",
        "discoveryVersion": "v1",
        "id": f"commentanalyzer:{VERSION}",
        "name": "commentanalyzer",
        "version": VERSION,
        "title": "Comity, in the format of the Perspective API",
        "protocol": "rest",
        "rootUrl": root_url,
        "baseUrl": root_url,
        "servicePath": "",
        "parameters": {name: {"type": "string", "location": "query"} for name in ("key", "alt")},
        "schemas": {name: {"id": name, **_plain(each)} for name, each in schemas["$defs"].items()},
        "resources": {"comments": {"methods": methods}},
    }


def _plain(schema: dict[str, Any]) -> dict[str, Any]:
    """A JSON Schema in the discovery format, which has no unions and no required fields."""
    schema = schema.get("anyOf", [schema])[0]
    plain = {key: schema[key] for key in ("$ref", "type", "enum") if key in schema}
    plain |= {
        key: _plain(schema[key]) for key in ("items", "additionalProperties") if key in schema
    }
    if "properties" in schema:
        plain["properties"] = {name: _plain(each) for name, each in schema["properties"].items()}
    return plain
