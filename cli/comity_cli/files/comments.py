"""A file of comments: tell its kind, find its text column, and check each row."""

import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from comity_cli.files.decoding import UNDECODABLE, Lines
from comity_cli.files.json_lines import is_object, read_json_lines
from comity_cli.files.layout import DELIMITERS, find_layout
from comity_cli.files.rows import SAMPLE_LINES, TEXT_NAMES, BrokenRow, Row, Sheet, key_of
from comity_cli.files.tables import read_plain_text, read_table
from comity_cli.files.terminal import visible
from comity_core.domain.errors import InvalidInputError
from comity_core.domain.fields import MAX_TEXT_CHARS

_ID_NAMES = ("id", "comment id", "message id", "post id", "tweet id")
_JSON_SUFFIXES = (".jsonl", ".ndjson", ".json")
_TABLE_DELIMITERS = {".csv": ",;\t|", ".tsv": "\t,;|", ".tab": "\t,;|"}
_JSON_DOCUMENT = re.compile(r'\s*(?:\[\s*\{\s*"|\{[ \t]*[\r\n]\s*")')
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_MIN_WORDS_IN_PROSE = 2.5

Tell = Callable[[str], None]


@dataclass(frozen=True, slots=True)
class Source:
    """A file, and what the user said about it."""

    path: Path
    text_column: str | None = None
    parent_column: str | None = None
    encoding: str | None = None
    delimiter: str | None = None

    @property
    def is_stdin(self) -> bool:
        return str(self.path) == "-"

    @property
    def name(self) -> str:
        return "standard input" if self.is_stdin else str(self.path)


@dataclass(frozen=True, slots=True)
class Comment:
    line: int
    text: str
    id: str | None
    parent: str | None
    cells: Mapping[str, str]


class CommentFile:
    """Iterates once over the comments. Each row that is not one is told, by its line."""

    def __init__(self, source: Source, stream: BinaryIO, tell: Tell) -> None:
        self.name = source.name
        self.size_bytes = None if source.is_stdin else source.path.stat().st_size or None
        self.lines = Lines(stream, source.name, source.encoding, tell)
        self.sheet = _read_sheet(source, iter(self.lines), tell)
        self.text_column = _choose_text_column(self.sheet, source)
        self.id_column = self.sheet.find(*_ID_NAMES)
        self.skipped: Counter[str] = Counter()
        self.broken_rows = 0
        self._first_problem = ""
        self._parent_column = source.parent_column and self.sheet.require(
            source.parent_column, "--parent-column"
        )
        self._tell = tell
        if len(self.sheet.columns) > 1 and not source.text_column:
            tell(f'Reading the comments from column "{self.text_column}"')

    def __iter__(self) -> Iterator[Comment]:
        text_key, id_key, parent_key = (
            key_of(column or "")
            for column in (self.text_column, self.id_column, self._parent_column)
        )
        for row in self.sheet.rows:
            if isinstance(row, BrokenRow):
                self.reject(row.line, row.problem)
            elif problem := self._problem(row, row.cells.get(text_key)):
                self.reject(row.line, problem)
            elif not row.cells[text_key].strip():
                self.skip(row.line, "no text")
            else:
                if row.warning:
                    self._tell(f"line {row.line}: {row.warning}; judged as it is")
                own_id, parent = (
                    _UNSTORABLE.sub("\ufffd", row.cells.get(key, "")).strip() if key else ""
                    for key in (id_key, parent_key)
                )
                text = row.cells[text_key]
                yield Comment(row.line, text, own_id or None, parent or None, row.cells)

    def skip(self, line: int, lack: str) -> None:
        self.skipped[lack] += 1
        self._tell(f"line {line}: has {lack}; skipped")

    def reject(self, line: int, problem: str) -> None:
        self.broken_rows += 1
        self._first_problem = self._first_problem or f"line {line}: {problem}"
        self._tell(f"line {line}: {problem}")

    def fail_if_broken(self) -> None:
        first = visible(" ".join(self._first_problem.splitlines()))
        if self.broken_rows == 1:
            raise InvalidInputError(self.name, f"a broken row was left out, at {first}")
        if self.broken_rows:
            problem = f"{self.broken_rows:,} broken rows were left out, the first at {first}"
            raise InvalidInputError(self.name, problem)

    def _problem(self, row: Row, text: str | None) -> str | None:
        if text is None:
            return row.warning or f'has no text in "{self.text_column}"'
        if len(text) > MAX_TEXT_CHARS:
            return f"has {len(text):,} characters; the limit is {MAX_TEXT_CHARS:,}"
        if not (unstorable := _UNSTORABLE.search(text)):
            return None
        if unstorable[0] == UNDECODABLE:
            return f"is not valid {self.lines.encoding}; if the file is not, name its --encoding"
        return "has a NUL character" if unstorable[0] == "\x00" else "has a lone surrogate"


@contextmanager
def open_comments(source: Source, tell: Tell) -> Iterator[CommentFile]:
    with nullcontext(sys.stdin.buffer) if source.is_stdin else open_file(source.path) as stream:
        yield CommentFile(source, stream, tell)


def open_file(path: Path) -> AbstractContextManager[BinaryIO]:
    try:
        return path.open("rb")
    except OSError as error:
        raise InvalidInputError(str(path), f"cannot be read: {error.strerror}") from None


def _read_sheet(source: Source, lines: Iterator[str], tell: Tell) -> Sheet:
    head = _head(lines)
    filled = [line for line in head if line.strip()]
    suffix = source.path.suffix.lower()
    if not filled or source.delimiter == "none":
        return read_plain_text(head, lines)
    if source.delimiter is None:
        if _JSON_DOCUMENT.match("".join(filled[:3])):
            remedy = "make it JSON Lines, an object a line: jq -c '.[]' FILE"
            raise InvalidInputError(source.name, f"is one JSON document; {remedy}")
        if suffix in _JSON_SUFFIXES or 2 * sum(map(is_object, filled)) >= len(filled):
            return read_json_lines(head, lines)
    delimiters = _delimiter(source.delimiter) or _TABLE_DELIMITERS.get(suffix)
    names = [*TEXT_NAMES, key_of(source.text_column or "text")]
    is_table = bool(delimiters or source.text_column)
    layout = find_layout(head, delimiters or DELIMITERS, names, is_table=is_table)
    if layout is None:
        return read_plain_text(head, lines)
    if layout.header and any(line.strip() for line in head[: layout.header.line - 1]):
        tell(f"The header is on line {layout.header.line}; what is above it is skipped")
    return read_table(head, lines, layout)


def _head(lines: Iterator[str]) -> list[str]:
    head = []
    for line in lines:
        head.append(line)
        if line.strip():
            break
    return head + list(islice(lines, SAMPLE_LINES))


def _delimiter(option: str | None) -> str | None:
    if option in ("tab", r"\t"):
        return "\t"
    if option is not None and (len(option) != 1 or option in '" \r\n'):
        raise InvalidInputError("--delimiter", 'must be a sign such as ";", or "tab" or "none"')
    return option


def _choose_text_column(sheet: Sheet, source: Source) -> str:
    if source.text_column:
        return sheet.require(source.text_column, "--text-column")
    if len(sheet.columns) == 1:
        return sheet.columns[0]
    nested = [column for column in sheet.columns if key_of(column.split(".")[-1]) in TEXT_NAMES]
    named = [column for name in TEXT_NAMES if (column := sheet.find(name))] or nested
    # A column called "comment" or "post" may hold only an id.
    worded = [column for column in named if any(map(_has_letters, sheet.values(column)))]
    if named:
        return (worded or named)[0]
    prose = [column for column in sheet.columns if _is_prose(sheet.values(column))]
    if len(prose) == 1:
        return prose[0]
    raise InvalidInputError(
        source.name,
        f"cannot tell which column has the text; name it with --text-column ({sheet.choices()})",
    )


def _has_letters(value: str) -> bool:
    return any(map(str.isalpha, value))


def _is_prose(values: Sequence[str]) -> bool:
    words = sum(_has_letters(word) for value in values for word in value.split())
    return words > _MIN_WORDS_IN_PROSE * len(values) and 2 * len(set(values)) > len(values)
