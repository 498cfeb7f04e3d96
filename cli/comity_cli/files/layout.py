"""Work out from its first lines how a table is laid out: delimiter, quoting and header."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from comity_cli.files.records import Record, split_records
from comity_cli.files.rows import key_of

DELIMITERS = "\t,;|"
_MAX_TITLE_ROWS = 15
_MAX_NAME_WORDS = 4
_MAX_NAME_CHARS = 40
_NUMBER = re.compile(r"[-+]?\d[\d.,]*")
_SENTENCE_END = re.compile(r"[.!]\Z")


@dataclass(frozen=True, slots=True)
class Layout:
    delimiter: str
    # None when the table starts with its data.
    header: Record | None
    width: int
    # The records of the sample: those above the table, and those in it.
    titles: Sequence[Record]
    body: Sequence[Record]

    @property
    def regularity(self) -> float:
        """The share of records that have the table's width."""
        fitting = sum(fits(record, self.width) for record in self.body)
        return fitting / len(self.body) if self.body else 1.0

    @property
    def padded(self) -> bool:
        line = self.header.source[0] if self.header else ""
        return line.count(self.delimiter) == line.count(f"{self.delimiter} ") > 0

    @property
    def quoting(self) -> bool:
        """A program that quotes at all would have quoted every cell with a quotation mark."""
        if self.delimiter != "\t" or any(len(record.source) > 1 for record in self.body):
            return True
        return not any(
            '"' in cell and record.source[0].rstrip("\r\n").split("\t") == record.cells
            for record in self.body
            for cell in record.cells
        )


def fits(record: Record, width: int) -> bool:
    return _used_width(record) <= width <= len(record.cells)


def find_layout(
    head: Sequence[str], delimiters: str, text_names: Collection[str], *, is_table: bool
) -> Layout | None:
    """None for plain text. Unless the file `is_table`, commas alone do not make it one."""
    samples = {
        delimiter: [
            record
            for record in split_records(head, delimiter, padded=delimiter != "\t")
            if isinstance(record, Record)
        ]
        for delimiter in delimiters
    }
    named = _most_regular([_under_names(d, records, text_names) for d, records in samples.items()])
    if named and (is_table or named.regularity >= 0.5):
        return named
    unnamed = _most_regular(
        [_by_shape(d, records) for d, records in samples.items() if is_table or d in "\t|"]
    )
    if not is_table:
        return unnamed if unnamed and unnamed.regularity >= 0.9 and len(unnamed.body) > 2 else None
    if unnamed and unnamed.regularity < 0.6:
        unnamed = None
    if unnamed and unnamed.header:
        return unnamed
    delimiter = "," if "," in delimiters else delimiters[0]
    records = samples[delimiter]
    headers = [
        at
        for at, record in enumerate(records[:3])
        if _used_width(record) == 1 and key_of(record.cells[0]) in text_names
    ]
    if headers:
        at = headers[-1]
        return Layout(delimiter, records[at], 1, records[:at], records[at + 1 :])
    return unnamed or Layout(delimiter, None, 1, [], records)


def _most_regular(layouts: Sequence[Layout | None]) -> Layout | None:
    found = [layout for layout in layouts if layout]
    return max(found, key=lambda layout: layout.regularity, default=None)


def _under_names(delimiter: str, records: list[Record], names: Collection[str]) -> Layout | None:
    layouts = []
    for at, record in enumerate(records[:_MAX_TITLE_ROWS]):
        body = records[at + 1 :]
        named = [column for column, cell in enumerate(record.cells) if key_of(cell) in names]
        if _used_width(record) > 1 and named and not _is_data(record, body, named):
            layouts.append(Layout(delimiter, record, _used_width(record), records[:at], body))
    if len(layouts) > 1 and _is_title_of(layouts[0], layouts[1]):
        del layouts[0]
    return _most_regular(layouts)


def _is_title_of(upper: Layout, lower: Layout) -> bool:
    """Whether a line such as "Comments, March" is a title above the real header."""
    if not (upper.header and lower.header) or upper.body[0] is not lower.header:
        return False
    return lower.header.line > upper.header.line + 1 or (upper.padded and not lower.padded)


def _by_shape(delimiter: str, records: list[Record]) -> Layout | None:
    widths = Counter(len(record.cells) for record in records)
    width = max(widths, key=lambda width: (widths[width], width), default=0)
    for at, record in enumerate(records[:_MAX_TITLE_ROWS]):
        if len(record.cells) == width and _used_width(record) > 1:
            body = records[at + 1 :]
            is_data = _is_data(record, body, range(width)) and not _has_column_of_numbers(body)
            if body and not is_data and all(map(_could_be_name, record.cells)):
                return Layout(delimiter, record, width, records[:at], body)
            return Layout(delimiter, None, width, [], records)
    return None


def _is_data(record: Record, body: Sequence[Record], columns: Sequence[int]) -> bool:
    """Whether a record is data: it starts with a number, or its cells recur below it."""
    if any(_NUMBER.fullmatch(cell.strip()) for cell in record.cells[:2]):
        return True
    others = [other.cells for other in body if other.cells != record.cells]
    cells = [(at, record.cells[at]) for at in columns if record.cells[at].strip()]
    repeats = sum(other[at : at + 1] == [cell] for other in others for at, cell in cells)
    return repeats > len(others) // 20


def _has_column_of_numbers(body: Sequence[Record]) -> bool:
    columns = zip(*(record.cells for record in body), strict=False)
    return any(all(map(_NUMBER.fullmatch, column)) for column in columns)


def _could_be_name(cell: str) -> bool:
    is_short = len(cell) <= _MAX_NAME_CHARS and len(cell.split()) <= _MAX_NAME_WORDS
    return is_short and not _NUMBER.fullmatch(cell) and not _SENTENCE_END.search(cell)


def _used_width(record: Record) -> int:
    return max((at for at, cell in enumerate(record.cells, start=1) if cell.strip()), default=0)
