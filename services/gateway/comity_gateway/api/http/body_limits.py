"""The largest body that a route takes, worked out from the largest request that is valid for it."""

import math
from dataclasses import dataclass
from typing import Any

from comity_core.domain.fields import MAX_REQUEST_BYTES

# An emoji, escaped as a pair of surrogates.
_BYTES_A_CHAR = 12
# For a number, a date or a field's name, with the indentation before it.
_BYTES_A_VALUE = 200
# So that a text which is a little too long gets the error that names its field.
_ROOM_TO_SPARE_BYTES = 64 * 1024

Schema = dict[str, Any]


@dataclass(frozen=True, slots=True)
class BodyLimit:
    """Annotate a body with one if its schema sets no bound."""

    max_bytes: int = MAX_REQUEST_BYTES

    @classmethod
    def fitting(cls, schema: Schema) -> "BodyLimit":
        largest = _largest(schema, schema.get("$defs", {})) + _ROOM_TO_SPARE_BYTES
        return cls(int(min(largest, MAX_REQUEST_BYTES)))

    @property
    def refusal(self) -> str:
        if self.max_bytes == MAX_REQUEST_BYTES:
            return f"body: a request may have at most 10 MB ({MAX_REQUEST_BYTES} bytes)"
        return f"body: a request to this route may have at most {self.max_bytes} bytes"


def _largest(schema: Schema | bool, definitions: dict[str, Schema]) -> float:
    if isinstance(schema, bool):
        return math.inf if schema else 0
    if "$ref" in schema:
        return _largest(definitions[schema["$ref"].rpartition("/")[2]], definitions)
    if choices := schema.get("anyOf") or schema.get("oneOf"):
        return max(_largest(choice, definitions) for choice in choices)
    return _BYTES_A_VALUE + _content(schema, definitions)


def _content(schema: Schema, definitions: dict[str, Schema]) -> float:
    if "enum" in schema or "const" in schema or schema.get("format") in ("date-time", "uuid"):
        return _BYTES_A_VALUE
    match schema.get("type"):
        case "null" | "boolean" | "integer" | "number":
            return 0
        case "string":
            return _BYTES_A_CHAR * float(schema.get("maxLength", math.inf))
        case "array":
            each = _largest(schema.get("items", True), definitions)
            return each * float(schema.get("maxItems", math.inf))
        case "object":
            known = sum(_largest(s, definitions) for s in schema.get("properties", {}).values())
            if not (other := _largest(schema.get("additionalProperties", True), definitions)):
                return known
            name = _largest({"type": "string", **schema.get("propertyNames", {})}, definitions)
            return known + (name + other) * float(schema.get("maxProperties", math.inf))
    return math.inf
