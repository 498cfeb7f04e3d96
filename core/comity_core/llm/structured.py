"""JSON replies: the schema to ask with, and the repair and validation of what comes back."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from pydantic import BaseModel, ValidationError

from comity_core.domain.fields import ModelT
from comity_core.llm.errors import LlmError
from comity_core.llm.replies import Reply

# Repair is slower than linear on some input.
_MAX_REPAIR_CHARS = 20_000
_MAX_OBJECT_STARTS = 20
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def strict_schema(shape: type[BaseModel]) -> dict[str, Any]:
    """The schema as OpenAI's strict mode wants it: every field required, and no others."""
    schema = shape.model_json_schema()
    _tighten(schema)
    return schema


def _tighten(schema: dict[str, Any]) -> None:
    schema.pop("default", None)
    schema.pop("title", None)
    if "properties" in schema:
        schema.update(required=list(schema["properties"]), additionalProperties=False)
    for child in (
        *schema.get("properties", {}).values(),
        *schema.get("$defs", {}).values(),
        *schema.get("anyOf", ()),
        *schema.get("prefixItems", ()),
        schema.get("items"),
    ):
        if isinstance(child, dict):
            _tighten(child)


def read_json(reply: Reply, shape: type[ModelT]) -> ModelT:
    answer = reply.answer()
    problem = "it was not a JSON object"
    with suppress(RecursionError):
        # Repair would close a cut-off string and pass half a sentence off as the whole.
        for found in _objects(answer, repair=not reply.cut_off):
            try:
                return shape.model_validate(_tidy(found, shape))
            except ValidationError as error:
                name = next(iter(error.errors()[0]["loc"]), None)
                # Any other name is the LLM's own, and could hold anything.
                where = f'"{name}"' if name in shape.model_fields else "a field"
                problem = f"{where} was missing or invalid"
    if reply.cut_off:
        raise LlmError("the LLM's reply was cut off at the token limit", "cut_off")
    raise LlmError(f"the LLM's reply was unreadable: {problem}", "unreadable")


def _objects(answer: str, *, repair: bool) -> Iterator[dict[str, Any]]:
    """Well-formed objects amid any prose, then whatever repair can make of the text."""
    decoder = json.JSONDecoder(strict=False)
    first = start = answer.find("{")
    for _ in range(_MAX_OBJECT_STARTS):
        if start < 0:
            break
        try:
            found, end = decoder.raw_decode(answer, start)
        except ValueError:
            # An object within a broken one is a part or a quotation, not the answer.
            break
        yield found
        start = answer.find("{", end)
    if repair and first >= 0 and len(answer) <= _MAX_REPAIR_CHARS:
        import json_repair

        try:
            repaired = json_repair.loads(answer[first:])
        except Exception:  # its heuristics fail in many ways, and all mean "beyond repair"
            return
        for item in repaired if isinstance(repaired, list) else [repaired]:
            if isinstance(item, dict):
                yield item


def _tidy(found: dict[str, Any], shape: type[BaseModel]) -> Any:
    names = {name.casefold(): name for name in shape.model_fields}
    return _storable({names.get(key.strip().casefold(), key): found[key] for key in found})


def _storable(value: Any) -> Any:
    """Clean decoded JSON of the characters that Postgres and UTF-8 refuse."""
    if isinstance(value, str):
        return _UNSTORABLE.sub("", value)
    if isinstance(value, list):
        return [_storable(item) for item in value]
    if isinstance(value, dict):
        return {_storable(key): _storable(item) for key, item in value.items()}
    return value
