"""Split delimited lines into records. A broken record costs its own line, and no other."""

import csv
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from comity_cli.files.rows import BrokenRow
from comity_core.domain.fields import MAX_REQUEST_BYTES

# Far above the limit on a text, so that an overlong one is refused whole, by its line.
csv.field_size_limit(MAX_REQUEST_BYTES)


@dataclass(frozen=True, slots=True)
class Record:
    line: int
    cells: list[str]
    # The lines that it was read from.
    source: list[str]


class _Feed:
    """Lines for the CSV parser, which can be taken back and read again."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = iter(lines)
        self._returned: deque[str] = deque()
        self.taken: list[str] = []

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> str:
        # These lines were read as part of a quoted cell before, and it came to nothing.
        if self.taken and self._returned:
            raise csv.Error("a quotation mark is not closed")
        self.taken.append(self._returned.popleft() if self._returned else next(self._lines))
        return self.taken[-1]

    def keep_first_only(self) -> None:
        self._returned.extendleft(reversed(self.taken[1:]))
        del self.taken[1:]


def split_records(
    lines: Iterable[str],
    delimiter: str,
    *,
    quoting: bool = True,
    padded: bool = False,
    first_line: int = 1,
) -> Iterator[Record | BrokenRow]:
    """Every record that is not blank. In a `padded` table, a space follows each delimiter."""
    feed = _Feed(lines)
    reader = csv.reader(
        feed,
        delimiter=delimiter,
        strict=True,
        skipinitialspace=padded,
        quoting=csv.QUOTE_MINIMAL if quoting else csv.QUOTE_NONE,
    )
    line = first_line
    while True:
        line += len(feed.taken)
        feed.taken = []
        try:
            cells = next(reader, None)
        except csv.Error:
            feed.keep_first_only()
            if delimiter != "\t" and feed.taken[0].count('"') % 2:
                yield BrokenRow(line, 'has a quotation mark that is not closed; double it ("")')
                continue
            cells = _split_loosely(feed.taken[0], delimiter)
        if cells is None:
            return
        # Most TSV has no quoting, so a mark that opens one row and ends another is only text.
        if delimiter == "\t" and _joins_whole_rows(feed.taken, cells):
            feed.keep_first_only()
            cells = feed.taken[0].rstrip("\r\n").split(delimiter)
        if any(cell.strip() for cell in cells):
            yield Record(line, cells, feed.taken)


def _joins_whole_rows(lines: list[str], cells: list[str]) -> bool:
    tabs = {line.count("\t") for line in lines if line.strip()}
    return len(lines) > 1 and len(tabs) == 1 and any("\t" in cell for cell in cells)


def _split_loosely(line: str, delimiter: str) -> list[str]:
    """Split a line whose quotation marks break the rules, as in `1,"Never" she said,0`."""
    cells: list[list[str]] = []
    is_open = False
    for piece in line.rstrip("\r\n").split(delimiter):
        if not is_open:
            cells.append([])
        cells[-1].append(piece)
        is_open ^= delimiter != "\t" and piece.count('"') % 2 == 1
    return [_unwrapped(delimiter.join(pieces), delimiter) for pieces in cells]


def _unwrapped(cell: str, delimiter: str) -> str:
    bare = cell.strip()
    wrapped = delimiter != "\t" and len(bare) > 1 and bare[0] == bare[-1] == '"'
    return bare[1:-1].replace('""', '"') if wrapped else cell
