"""CSV, TSV and plain text, as rows."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from comity_cli.files.layout import Layout, fits
from comity_cli.files.records import Record, split_records
from comity_cli.files.rows import BrokenRow, Row, Sheet, key_of


def read_plain_text(head: Sequence[str], rest: Iterable[str]) -> Sheet:
    return Sheet(["text"], list(_plain_rows(head)), _plain_rows(chain(head, rest)))


def _plain_rows(lines: Iterable[str]) -> Iterator[Row]:
    for number, line in enumerate(lines, start=1):
        if line.strip():
            yield Row(number, {"text": line.rstrip("\r\n")})


def read_table(head: Sequence[str], rest: Iterable[str], layout: Layout) -> Sheet:
    """A column with no name goes by its number."""
    header = layout.header
    names = header.cells[: layout.width] if header else [""] * layout.width
    columns = [" ".join(name.split()) or str(at) for at, name in enumerate(names, start=1)]
    keys = [key_of(column) for column in columns]
    above = header.line + len(header.source) - 1 if header else 0

    def rows(lines: Iterable[str]) -> Iterator[Row | BrokenRow]:
        for record in split_records(
            islice(lines, above, None),
            layout.delimiter,
            quoting=layout.quoting,
            padded=layout.padded,
            first_line=above + 1,
        ):
            if isinstance(record, BrokenRow):
                yield record
            # Exports joined end to end repeat their header.
            elif not (header and len(keys) > 1 and record.cells == header.cells):
                yield _row(record, keys, layout.delimiter)

    sample = [row for row in rows(head) if isinstance(row, Row)]
    return Sheet(columns, sample, rows(chain(head, rest)))


def _row(record: Record, keys: Sequence[str], delimiter: str) -> Row | BrokenRow:
    cells = dict(zip(keys, record.cells, strict=False))
    if fits(record, len(keys)):
        return Row(record.line, cells)
    if len(record.cells) < len(keys):
        return Row(record.line, cells, f"has only {len(record.cells)} of the {len(keys)} columns")
    if len(keys) == 1:
        return Row(record.line, {keys[0]: "".join(record.source).rstrip("\r\n")})
    sign = "a tab" if delimiter == "\t" else f'"{delimiter}"'
    return BrokenRow(
        record.line,
        f"has {len(record.cells)} columns, not {len(keys)}; put text that has {sign} in quotes",
    )
