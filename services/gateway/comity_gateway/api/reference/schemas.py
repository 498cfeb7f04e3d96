"""Reading JSON Schema for people: a type in words, and a value that fits. No I/O."""

import json
from collections.abc import Mapping
from typing import Any

Schema = Mapping[str, Any]

_BY_FORMAT = {
    "date-time": "2030-01-31T12:00:00Z",
    "date": "2030-01-31",
    "uuid": "3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b",
}
_LIMITS = {
    "minimum": "≥ {}",
    "exclusiveMinimum": "> {}",
    "maximum": "≤ {}",
    "exclusiveMaximum": "< {}",
    "maxLength": "up to {} characters",
    "maxItems": "up to {} items",
}


def options(schema: Schema) -> list[Schema]:
    return list(schema.get("anyOf") or schema.get("oneOf") or [schema])


def in_words(schema: Schema) -> list[tuple[str, bool]]:
    """Pieces of text, each with whether it names a schema."""
    if len(each := options(schema)) > 1:
        return [piece for option in each for piece in [(" or ", False), *in_words(option)]][1:]
    if "$ref" in schema:
        return [(schema["$ref"].rpartition("/")[2], True)]
    if values := schema.get("enum") or ("const" in schema and [schema["const"]]):
        return [(" | ".join(map(json.dumps, values)), False)]
    if "items" in schema:
        return [("list of ", False), *in_words(schema["items"])]
    if isinstance(schema.get("additionalProperties"), dict):
        return [("map of ", False), *in_words(schema["additionalProperties"])]
    return [(schema.get("format") or schema.get("type", "anything"), False)]


def limits(schema: Schema) -> str:
    first = options(schema)[0]
    said = [form.format(f"{first[key]:,.12g}") for key, form in _LIMITS.items() if key in first]
    if schema.get("default") not in (None, [], {}):
        said.append(f"default {json.dumps(schema['default'], ensure_ascii=False)[:80]}")
    return ", ".join(said)


def example(schema: Schema, named: Mapping[str, Schema], *, whole: bool, name: str = "") -> Any:
    """Without `whole`, an object has only the fields that are required or have examples."""
    for each in (schema, first := options(schema)[0]):
        if given := each.get("examples") or each.get("enum"):
            return given[0]
    if "$ref" in first:
        return example(named[first["$ref"].rpartition("/")[2]], named, whole=whole, name=name)
    if "const" in first:
        return first["const"]
    if schema.get("default") is not None:
        return schema["default"]
    if "properties" in first:
        return {
            field: example(inner, named, whole=whole, name=field)
            for field, inner in first["properties"].items()
            if field in first.get("required", ())
            or "examples" in inner
            or (whole and inner.get("default") is not None)
        }
    if "items" in first:
        return [example(first["items"], named, whole=whole, name=name)]
    return _plain(first, name)


def _plain(schema: Schema, name: str) -> Any:
    match schema.get("type"):
        case "string":
            return _BY_FORMAT.get(schema.get("format", ""), name.upper() or "TEXT")
        case "integer":
            return int(max(schema.get("minimum", 0), 1))
        case "number":
            return max(schema.get("minimum", 0), 0.5)
        case "boolean":
            return True
    return {}
