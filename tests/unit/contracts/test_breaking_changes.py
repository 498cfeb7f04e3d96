"""The contract check, on changes made to the real contracts."""

import copy
import json
from functools import reduce
from pathlib import Path

import pytest
from google.protobuf.descriptor_pb2 import FileDescriptorProto

from comity_gateway.rpc import moderation_pb2
from contracts import http, rpc

CHECKS = "/v1/communities/{community}/checks"
RECORDED = json.loads(Path(http.__file__).with_name("openapi.json").read_text())
OLD = {**RECORDED, "paths": {CHECKS: RECORDED["paths"][CHECKS]}}
GONE = object()


def changed(where, value):
    document = copy.deepcopy(OLD)
    roots = {"post": document["paths"][CHECKS]["post"], **document["components"]["schemas"]}
    *parents, last = where.split(".")
    holder = reduce(lambda node, key: node[key], parents, roots) if parents else document["paths"]
    if value is GONE:
        del holder[last]
    else:
        holder[last] = value
    return document


@pytest.mark.parametrize(
    ("where", "value", "named"),
    [
        (CHECKS, GONE, "checks: is gone"),
        ("post.responses.200", GONE, "200:application/json: is gone"),
        ("post.operationId", "judge", "operationId"),
        ("Check.properties.explain", GONE, "explain: is gone"),
        ("Check.required", ["text", "explain"], "now requires explain"),
        ("Check.properties.text.maxLength", 500, "text: its maxLength is tighter"),
        ("Check.properties.text.enum", ["yes"], "text: it takes fewer values"),
        ("Check.properties.deadline", {"type": "number"}, "deadline: its type went from null"),
        ("Verdict.properties.scores", GONE, "scores: is gone"),
        ("Verdict.required", [], "decision: may now be absent"),
        ("Span.properties.start.type", "string", "spans[] start: its type"),
        (
            "Violation.properties.reason",
            {"anyOf": [{"type": "string"}, {"type": "null"}]},
            "reason: its type went from string to null",
        ),
    ],
)
def test_a_breaking_change_to_http_is_named(where, value, named):
    assert named in "\n".join(http.breaks(OLD, changed(where, value)))


@pytest.mark.parametrize(
    ("where", "value"),
    [
        ("Check.properties.tone", {"type": "string"}),
        ("Check.properties.text.maxLength", 200_000),
        ("Check.required", []),
        ("Verdict.properties.cost", {"type": "number"}),
        ("post.description", "Reworded."),
    ],
)
def test_an_addition_or_a_widening_of_http_passes(where, value):
    assert http.breaks(OLD, changed(where, value)) == []


@pytest.mark.parametrize(
    ("change", "breaking"),
    [
        (lambda file: setattr(file.message_type[0].field[0], "number", 9), True),
        (lambda file: setattr(file.message_type[0].field[0], "name", "other"), True),
        (lambda file: setattr(file.message_type[0].field[0], "type", 5), True),
        (lambda file: setattr(file.service[0].method[0], "server_streaming", True), True),
        (lambda file: file.service[0].method.pop(), True),
        (lambda file: file.message_type[0].field.add(name="more", number=9, type=9), False),
    ],
)
def test_only_an_addition_to_grpc_passes(change, breaking):
    file = FileDescriptorProto.FromString(moderation_pb2.DESCRIPTOR.serialized_pb)
    before = rpc.promises(file)
    change(file)

    assert bool(rpc.breaks(before, rpc.promises(file))) == breaking
