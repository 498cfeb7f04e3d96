"""The AsyncAPI document of the streams, made from the event classes."""

import inspect
from importlib.metadata import version
from typing import Any

from pydantic.json_schema import models_json_schema

from comity_core.events.base import Event
from comity_core.events.catalogue import event_classes
from comity_core.runtime.bus.streams import stream_key

_DESCRIPTION = (
    "Each entry of a stream has one field, `event`, which holds the message as JSON. Delivery is "
    "at least once: de-duplicate on `id`. The streams are internal, and may change in any release."
)


def document() -> dict[str, Any]:
    kinds = event_classes()
    payloads, schemas = models_json_schema(
        [(kind, "validation") for kind in kinds], ref_template="#/components/schemas/{model}"
    )
    return {
        "asyncapi": "3.0.0",
        "info": {"title": "Comity", "version": version("comity"), "description": _DESCRIPTION},
        "defaultContentType": "application/json",
        "channels": {kind.name: _channel(kind, payloads[kind, "validation"]) for kind in kinds},
        "operations": {
            f"{group}.{kind.name}": {
                "action": "receive",
                "summary": f"The consumer group {group} reads {kind.name}.",
                "channel": {"$ref": f"#/channels/{kind.name}"},
                "messages": [{"$ref": f"#/channels/{kind.name}/messages/{kind.__name__}"}],
            }
            for kind in kinds
            for group in kind.groups
        },
        "components": {"schemas": schemas["$defs"]},
    }


def _channel(kind: type[Event], payload: dict[str, Any]) -> dict[str, Any]:
    message = {
        "name": kind.name,
        "correlationId": {"location": "$message.payload#/correlation_id"},
        "payload": payload,
    }
    return {
        "address": stream_key(kind.name),
        "description": inspect.getdoc(kind),
        "x-durable": kind.durable,
        "messages": {kind.__name__: message},
    }
