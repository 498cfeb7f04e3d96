"""Plain aligned columns, which survive a pipe and a narrow terminal uncut."""

from collections.abc import Iterable, Sequence


def columns(header: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    table = [[_printable(str(cell)) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]


def _printable(text: str) -> str:
    # An error may quote a member's text, which must not drive the terminal.
    return "".join(each if each.isprintable() else " " for each in text)
