"""A community's rules as a YAML file."""

import re
from collections.abc import Sequence
from typing import Any

import yaml
from pydantic import Field, ValidationError

from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import Input, Label, Paragraph, describe
from comity_core.domain.rule_specs import RuleSpecs

MAX_FACTS = 1_000
_MAX_DEPTH = 20
# How much aliases may repeat. A few lines of them could otherwise stand for gigabytes.
_MAX_REPEATED_VALUES = 100_000
_MAX_REPEATED_CHARS = 10_000_000
_NULLS = ("", "~", "null", "Null", "NULL")
_FALSE_SPACES = (
    (re.compile(r"^ *\t"), "it is indented with a tab; use spaces"),
    (re.compile(r"(?:^ *-?|:)\xa0"), "it has a no-break space; type a plain one"),
    (re.compile(r"^```"), "it is a Markdown fence; remove it"),
)
_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)

_Path = tuple[str | int, ...]


class RulesFile(Input):
    name: Label | None = None
    description: Paragraph | None = None
    facts: list[Paragraph] = Field([], max_length=MAX_FACTS)
    rules: RuleSpecs


def load_rules(text: str) -> RulesFile:
    """Read a mapping with `rules`, or a bare list of rules. Errors name the line and the field."""
    reader = _Reader()
    document = reader.read(text.removeprefix("\ufeff"))
    bare = isinstance(document, list)
    if not bare and not isinstance(document, dict):
        raise InvalidInputError("rules", 'the file must hold a list of rules, or "rules:" and one')
    try:
        return RulesFile.model_validate({"rules": document} if bare else document)
    except ValidationError as invalid:
        # A misspelt field also leaves the right one missing, and is the better thing to report.
        error = min(invalid.errors(), key=lambda error: error["type"] != "extra_forbidden")
        described = describe(error)
        line = reader.line_of(error["loc"][bare:])
        problem = _PLAINER.get(error["type"], described.problem)
        raise InvalidInputError(described.field, f"{problem} (line {line})") from None


_PLAINER = {
    "extra_forbidden": "is not a known field",
    "model_type": 'must be a mapping, such as "preset: spam"',
    "string_type": 'must be text; put it in quotes if it has ": " or starts with a bracket',
}


def dump_rules(rules: RulesFile) -> str:
    """YAML that `load_rules` reads back as the same rules."""
    document = rules.model_dump(mode="json", exclude_defaults=True)
    return yaml.dump(document, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=100)


class _Dumper(yaml.SafeDumper):
    def represent_str(self, data: str) -> yaml.ScalarNode:
        # Only double quotes can escape, and so keep, every kind of line break.
        style = None if data.isprintable() else '"'
        return self.represent_scalar("tag:yaml.org,2002:str", data, style)


_Dumper.add_representer(str, _Dumper.represent_str)


class _Reader:
    """Builds lists, mappings and strings from the parser's events, and nothing else.

    Left to itself YAML reads the word `no` as false and `007` as 7. Here every value stays text,
    and each field converts its own.
    """

    def __init__(self) -> None:
        self._lines: dict[_Path, int] = {}
        # Each anchor's value, with the count of values and of characters that it stands for.
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._values = self._chars = self._repeated_values = self._repeated_chars = 0

    def read(self, text: str) -> Any:
        documents: list[Any] = []
        try:
            self._events = yaml.parse(text, _Parser)
            for event in self._events:
                if isinstance(event, yaml.NodeEvent):
                    if documents:
                        raise _problem(event, 'a second document starts; remove the "---"')
                    documents.append(self._value(event, ()))
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            raise _syntax_error(text, line, error.problem) from None
        except (yaml.YAMLError, UnicodeError):
            lines = enumerate(text.split("\n"), start=1)
            line = next(
                (n for n, line in lines if yaml.reader.Reader.NON_PRINTABLE.search(line)), 1
            )
            raise InvalidInputError(f"line {line}", "has a character that YAML forbids") from None
        return documents[0] if documents else None

    def line_of(self, path: Sequence[str | int]) -> int:
        while path and tuple(path) not in self._lines:
            path = path[:-1]
        return self._lines.get(tuple(path), 1)

    def _value(self, event: Any, path: _Path) -> Any:
        if len(path) > _MAX_DEPTH:
            raise _problem(event, "is nested too deeply")
        self._lines.setdefault(path, _line_of(event))
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event)
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise _problem(event, 'tags are not supported; quote text that starts with "!"')
        values, chars = self._values, self._chars
        self._values += 1
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            self._chars += len(event.value)
            value = event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = []
            while not isinstance(item := next(self._events), yaml.SequenceEndEvent):
                value.append(self._value(item, (*path, len(value))))
        else:
            value = self._mapping(path)
        if event.anchor is not None:
            self._anchors[event.anchor] = (value, self._values - values, self._chars - chars)
        return value

    def _mapping(self, path: _Path) -> dict[str, Any]:
        own: dict[str, Any] = {}
        while not isinstance(key := next(self._events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise _problem(key, "a field's name must be a plain word")
            if key.value in own:
                raise _problem(key, f'"{key.value[:40]}" is given twice')
            self._lines[(*path, key.value)] = _line_of(key)
            event = next(self._events)
            value = self._value(event, (*path, key.value))
            unset = isinstance(event, yaml.ScalarEvent) and not event.style and value in _NULLS
            own[key.value] = None if unset else value
        merged = own.pop("<<") if isinstance(own.get("<<"), dict) else {}
        return {name: value for name, value in (merged | own).items() if value is not None}

    def _alias(self, event: yaml.AliasEvent) -> Any:
        if event.anchor not in self._anchors:
            raise _problem(event, 'no such anchor; quote text that starts with "*"')
        value, values, chars = self._anchors[event.anchor]
        self._values += values
        self._chars += chars
        self._repeated_values += values
        self._repeated_chars += chars
        if (
            self._repeated_values > _MAX_REPEATED_VALUES
            or self._repeated_chars > _MAX_REPEATED_CHARS
        ):
            raise _problem(event, "aliases repeat too much; write the values out")
        return value


def _syntax_error(text: str, line: int, problem: str | None) -> InvalidInputError:
    """Editors and web pages leave characters that look like spaces. The parser notices late."""
    lines = text.splitlines()[:line]
    for number in range(len(lines), max(0, len(lines) - 2), -1):
        for pattern, cause in _FALSE_SPACES:
            if pattern.search(lines[number - 1]):
                return InvalidInputError(f"line {number}", f"not valid YAML: {cause}")
    return InvalidInputError(f"line {line}", f"not valid YAML: {problem}")


def _problem(event: Any, problem: str) -> InvalidInputError:
    return InvalidInputError(f"line {_line_of(event)}", problem)


def _line_of(event: Any) -> int:
    return int(event.start_mark.line) + 1
