"""JSON Lines: an object a line. A nested field is named by its path, as in "snippet.text"."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from comity_cli.files.rows import BrokenRow, Row, Sheet, key_of

_MAX_DEPTH = 5


def is_object(line: str) -> bool:
    try:
        return isinstance(_parse(line), dict)
    except (ValueError, RecursionError):
        return False


def read_json_lines(head: Sequence[str], rest: Iterable[str]) -> Sheet:
    columns: dict[str, str] = {}
    for line in filter(is_object, head):
        for name, _ in _fields(_parse(line)):
            columns.setdefault(key_of(name), name)
    sample = [row for row in _rows(head) if isinstance(row, Row)]
    return Sheet(list(columns.values()) or ["text"], sample, _rows(chain(head, rest)))


def _parse(line: str) -> Any:
    # Numbers stay as they were written: a long id is not rounded.
    return json.loads(line, strict=False, parse_int=str, parse_float=str)


def _rows(lines: Iterable[str]) -> Iterator[Row | BrokenRow]:
    for number, line in enumerate(lines, start=1):
        if not line.strip():
            continue
        try:
            value = _parse(line.strip())
        except json.JSONDecodeError as error:
            cause = error.msg.removesuffix(" at")
            yield BrokenRow(number, f"is not valid JSON: {cause} at character {error.pos + 1}")
        except RecursionError:
            yield BrokenRow(number, "is nested too deeply")
        else:
            if isinstance(value, dict):
                yield Row(number, {key_of(name): cell for name, cell in _fields(value)})
            elif line.lstrip().startswith('"'):
                yield Row(number, {"text": value})
            else:
                yield BrokenRow(number, 'is not a JSON object, such as {"text": "..."}')


def _fields(record: dict[str, Any], path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    for name, value in record.items():
        if isinstance(value, dict):
            if len(path) < _MAX_DEPTH:
                yield from _fields(value, (*path, name))
        elif isinstance(value, list):
            # A list of broken rules is a label, and an empty one says that none was broken.
            items = [item for item in value if isinstance(item, str)]
            yield ".".join((*path, name)), ", ".join(items) if items else "[]"
        else:
            yield ".".join((*path, name)), "" if value is None else str(value)
