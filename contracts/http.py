"""What in one OpenAPI document would break a client written against another."""

from collections.abc import Iterator, Mapping
from typing import Any

Schema = Mapping[str, Any]

_UPPER_LIMITS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")
_LOWER_LIMITS = ("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties")


def breaks(old: Schema, new: Schema) -> list[str]:
    return list(_Comparison(old, new).routes())


class _Comparison:
    def __init__(self, old: Schema, new: Schema) -> None:
        self._old, self._new = old, new

    def routes(self) -> Iterator[str]:
        for path, operations in self._old["paths"].items():
            for method, old in operations.items():
                where = f"{method.upper()} {path}"
                if (new := self._new["paths"].get(path, {}).get(method)) is None:
                    yield f"{where}: is gone"
                    continue
                if old["operationId"] != new["operationId"]:
                    yield f"{where}: its operationId, which names generated methods, changed"
                if "security" in new and "security" not in old:
                    yield f"{where}: now needs a key"
                yield from self._schema(where, _request(old), _request(new), sent=True)
                yield from self._schema(where, _answers(old), _answers(new), sent=False)

    def _schema(
        self, where: str, old: Schema, new: Schema, *, sent: bool, within: tuple[str, ...] = ()
    ) -> Iterator[str]:
        """What a client sends may only widen. What it is sent may only gain fields and values."""
        if "$ref" in old:
            if old["$ref"] in within:
                return
            within = (*within, old["$ref"])
        olds, news = _options(self._old, old), _options(self._new, new)
        for one in olds if sent else news:
            pairs = [(one, n) for n in news] if sent else [(o, one) for o in olds]
            found = [list(self._option(where, o, n, sent, within)) for o, n in pairs]
            yield from min(
                found, key=lambda each: (any(": its type" in f for f in each), len(each))
            )

    def _option(
        self, where: str, old: Schema, new: Schema, sent: bool, within: tuple[str, ...]
    ) -> Iterator[str]:
        narrow, wide = (old, new) if sent else (new, old)
        if wide.get("type") not in (None, narrow.get("type")) and (
            (narrow.get("type"), wide["type"]) != ("integer", "number")
        ):
            yield f"{where}: its type went from {old.get('type')} to {new.get('type')}"
            return
        if sent:
            yield from (f"{where}: {change}" for change in _tightened(old, new))
        else:
            lost = set(old.get("required", ())) & new.get("properties", {}).keys()
            for name in sorted(lost - set(new.get("required", ()))):
                yield f"{where} {name}: may now be absent"
        for name, inner in old.get("properties", {}).items():
            if (now := new.get("properties", {}).get(name)) is None:
                yield f"{where} {name}: is gone"
            else:
                yield from self._schema(f"{where} {name}", inner, now, sent=sent, within=within)
        for key in ("items", "additionalProperties"):
            if isinstance(old.get(key), dict) and isinstance(new.get(key), dict):
                yield from self._schema(f"{where}[]", old[key], new[key], sent=sent, within=within)


def _tightened(old: Schema, new: Schema) -> Iterator[str]:
    for name in sorted(set(new.get("required", ())) - set(old.get("required", ()))):
        yield f"now requires {name}"
    for limit in (*_UPPER_LIMITS, *_LOWER_LIMITS):
        sign = 1 if limit in _UPPER_LIMITS else -1
        if limit in new and (limit not in old or sign * new[limit] < sign * old[limit]):
            yield f"its {limit} is tighter"
    for key in ("pattern", "format"):
        if new.get(key) not in (None, old.get(key)):
            yield f"its {key} changed"
    if (now := _values(new)) and not ((before := _values(old)) and before <= now):
        yield "it takes fewer values"


def _values(schema: Schema) -> set[object]:
    return {schema["const"]} if "const" in schema else set(schema.get("enum", ()))


def _options(document: Schema, schema: Schema) -> list[Schema]:
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        return _options(document, document["components"]["schemas"][name])
    several = schema.get("anyOf") or schema.get("oneOf")
    return [o for each in several for o in _options(document, each)] if several else [schema]


def _request(operation: Schema) -> Schema:
    """The parameters and the body, as the fields of one object."""
    parts = {f"{each['in']}:{each['name']}": each for each in operation.get("parameters", ())}
    body = operation.get("requestBody", {})
    for kind, media in body.get("content", {}).items():
        parts[f"body:{kind}"] = {**media, "required": body.get("required")}
    return {
        "properties": {name: part.get("schema", {}) for name, part in parts.items()},
        "required": [name for name, part in parts.items() if part.get("required")],
    }


def _answers(operation: Schema) -> Schema:
    return {
        "properties": {
            f"{status}:{kind}".rstrip(":"): media.get("schema", {})
            for status, response in operation["responses"].items()
            for kind, media in response.get("content", {"": {}}).items()
        }
    }
