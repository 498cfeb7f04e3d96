"""What a request's body may hold, and how much work a bad one makes."""

import json

import pytest
import re2
from pydantic import ValidationError

from comity_core.domain import rule_specs
from comity_core.domain.definitions import Definition
from comity_core.domain.errors import InvalidInputError, TooLargeError
from comity_core.domain.fields import MAX_REQUEST_BYTES, parse
from comity_gateway.api.app import build_app
from comity_gateway.api.drop_in.perspective.models import AnalyzeCommentRequest
from comity_gateway.api.http.bodies import MAX_JSON_PARTS, parse_json
from comity_gateway.api.http.body_limits import BodyLimit
from comity_gateway.community.members.models import MemberBatch
from comity_gateway.community.models import CommunityInput


def largest(schema, shapes):
    """An instance with every field, list and text at its limit."""
    if "$ref" in schema:
        return largest(shapes[schema["$ref"].rpartition("/")[2]], shapes)
    if "anyOf" in schema:
        return max((largest(each, shapes) for each in schema["anyOf"]), key=lambda v: len(str(v)))
    if "enum" in schema or "const" in schema:
        return max(schema.get("enum") or [schema["const"]], key=len)
    match schema["type"]:
        case "string" if schema.get("format") == "date-time":
            return "2030-01-01T00:00:00.123456789+01:00"
        case "string":
            return "😀" * schema["maxLength"]
        case "array":
            return [largest(schema["items"], shapes)] * schema["maxItems"]
        case "object" if "maxProperties" in schema:
            name = "😀" * (schema["propertyNames"]["maxLength"] - 1)
            return {name + chr(0x1F000 + n): 10**12 for n in range(schema["maxProperties"])}
        case "object":
            return {name: largest(each, shapes) for name, each in schema["properties"].items()}
    return -1.2345678901234567e-100


def test_every_route_takes_its_largest_valid_request_and_most_take_far_less_than_10_mb():
    document = build_app().openapi()
    shapes, limits = document["components"]["schemas"], []
    for path, operations in document["paths"].items():
        for operation in operations.values():
            content = operation.get("requestBody", {}).get("content", {})
            if schema := content.get("application/json", {}).get("schema"):
                limits.append(limit := BodyLimit.fitting({**schema, "$defs": shapes}).max_bytes)
                if limit < MAX_REQUEST_BYTES:
                    assert len(json.dumps(largest(schema, shapes), indent=8)) <= limit, path
    assert sorted(limits)[len(limits) // 2] < 200_000


@pytest.mark.parametrize("part", ["[]", "{}", '{"\\\\":"\\""}'])
def test_a_body_of_too_many_parts_is_refused_before_it_is_built(part):
    with pytest.raises(TooLargeError, match="100,000 fields"):
        parse_json(f"[{','.join([part] * MAX_JSON_PARTS)}]".encode())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_brackets_and_colons_in_a_text_are_not_parts(encoding):
    sent = {"text": '\\"{[:' * MAX_JSON_PARTS, "more": ["\\", {}]}
    assert parse_json(json.dumps(sent).encode(encoding)) == sent


UNKNOWN = dict.fromkeys(map(str, range(5_000)), 0)
BAD_RULE = {"id": "r", "text": "t", "words": [0] * 5_000}


@pytest.mark.parametrize(
    ("model", "sent", "field"),
    [
        (CommunityInput, {**UNKNOWN, "rules": []}, "0"),
        (CommunityInput, {"rules": [{**UNKNOWN, "preset": "spam"}] * 50}, "rules[0].0"),
        (CommunityInput, {"rules": [BAD_RULE] * 100}, "rules[0].words[0]"),
        (
            MemberBatch,
            {"items": [{"id": "a", "clusters": [0] * 100}] * 1_000},
            "items[0].clusters[0]",
        ),
        (AnalyzeCommentRequest, {"requestedAttributes": UNKNOWN}, "requestedAttributes.0"),
    ],
)
def test_thousands_of_mistakes_make_few_errors_and_the_first_is_named(model, sent, field):
    with pytest.raises(ValidationError) as invalid:
        model.model_validate(sent)
    assert invalid.value.error_count() <= 100
    with pytest.raises(InvalidInputError) as refusal:
        parse(model, sent)
    assert refusal.value.field == field


@pytest.fixture
def compiled(monkeypatch):
    sources, compile_ = [], re2.compile
    monkeypatch.setattr(re2, "compile", lambda s, o: sources.append(s) or compile_(s, o))
    return sources


def with_patterns(*patterns):
    return {"id": "r", "text": "t", "patterns": list(patterns)}


def test_loading_saved_rules_compiles_nothing(compiled):
    rule = with_patterns("never-seen-before")
    loaded = Definition.model_validate_json(json.dumps({"specs": [rule], "rules": [rule]}))
    assert loaded.specs[0].patterns == ["never-seen-before"]
    assert compiled == []


def test_a_pattern_that_would_compile_for_a_minute_is_refused_uncompiled(compiled):
    with pytest.raises(InvalidInputError, match=r"rules\[0\].patterns\[0\]: its ranges"):
        parse(CommunityInput, {"rules": [with_patterns("a{0,1000}" * 200 + "b")]})
    assert compiled == []


def test_compiling_stops_once_the_patterns_are_too_large_in_all(compiled, monkeypatch):
    monkeypatch.setattr(rule_specs, "MAX_PROGRAM_SIZE", 10_000)
    rules = [with_patterns(*(rf"\pL{rule}-{n}" for n in range(5))) for rule in range(100)]
    with pytest.raises(InvalidInputError, match="rules: the patterns compile to more than"):
        parse(CommunityInput, {"rules": rules})
    assert len(compiled) == 9
