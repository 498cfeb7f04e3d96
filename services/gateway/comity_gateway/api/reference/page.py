"""The reference as one page, with no script and nothing from another host."""

import json
import shlex
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote, urlencode

import jinja2
from markupsafe import Markup

from comity_gateway.api.reference import schemas
from comity_gateway.api.reference.schemas import Schema

_JSON = "application/json"


@dataclass(frozen=True, slots=True)
class Route:
    method: str
    path: str
    operation: Schema
    body: Schema | None
    curl: str
    answer: str | None


def render(openapi: Schema, asyncapi: Schema) -> str:
    named = openapi["components"]["schemas"]
    sections: dict[str, list[Route]] = {}
    for path, operations in openapi["paths"].items():
        for method, operation in operations.items():
            route = _route(method.upper(), path, operation, named)
            sections.setdefault(operation["tags"][0], []).append(route)
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."), autoescape=True, trim_blocks=True
    )
    environment.filters |= {"in_words": schemas.in_words, "limits": schemas.limits, "prose": _prose}
    return environment.get_template("page.html").render(
        info=openapi["info"], sections=sections, named=named, streams=asyncapi
    )


def _route(method: str, path: str, operation: Schema, named: Mapping[str, Schema]) -> Route:
    values: dict[str, dict[str, str]] = {"path": {}, "query": {}}
    for each in operation.get("parameters", ()):
        if each.get("required") and each["in"] in values:
            value = schemas.example(each["schema"], named, whole=False, name=each["name"])
            values[each["in"]][each["name"]] = str(value)
    target = path.format_map({name: quote(value) for name, value in values["path"].items()})
    query = f"?{urlencode(values['query'])}" if values["query"] else ""
    lines = [f'curl{"" if method == "GET" else f" -X {method}"} "$COMITY{target}{query}"']
    if "security" in operation:
        lines.append('-H "Authorization: Bearer $KEY"')
    content = operation.get("requestBody", {}).get("content", {})
    if body := content.get(_JSON, {}).get("schema"):
        sample = schemas.example(body, named, whole=False)
        lines.append(f"-d {shlex.quote(json.dumps(sample, ensure_ascii=False))}")
    elif content:
        lines.append("--data-binary @FILE")
    answer = None
    if schema := next(iter(operation["responses"].values())).get("content", {}).get(_JSON):
        sample = schemas.example(schema["schema"], named, whole=True)
        answer = json.dumps(sample, indent=2, ensure_ascii=False)
    return Route(method, path, operation, body, " \\\n  ".join(lines), answer)


def _prose(text: Any) -> Markup:
    """Escaped, with what stands between backticks as code."""
    pieces = enumerate(str(text or "").split("`"))
    return Markup().join(Markup("<code>%s</code>") % text if i % 2 else text for i, text in pieces)
