"""Showing other people's text in a terminal, where it must not move the cursor or set a colour."""

import io
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn
from rich.table import Table
from rich.text import Text

# Controls other than tab and line feed, line separators, direction overrides and surrogates.
UNSAFE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
)
_WIDTH_WHEN_PIPED = 120


def visible(text: str) -> str:
    """Spell out each character that a terminal would act on."""
    return UNSAFE.sub(lambda unsafe: unsafe[0].encode("unicode_escape").decode(), text)


def excerpt(text: str, width: int, focus: int = 0) -> str:
    """One safe line, at most `width` cells wide, that shows the character at `focus`."""
    start = focus - width // 4 if focus > width // 2 else 0
    piece = text[start : start + 4 * width]
    line = "…" * (start > 0) + visible(" ".join(piece.split()))
    if cell_len(line) <= width and start + len(piece) == len(text):
        return line
    return set_cell_size(line, width - 1).rstrip() + "…"


def tell(message: str) -> None:
    print(visible(" ".join(message.splitlines())), file=sys.stderr)


def make_console(*, stderr: bool = False) -> Console:
    """A console on which brackets and colons are only text."""
    stream = sys.stderr if stderr else sys.stdout
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="backslashreplace")
    width = None if stream.isatty() else _WIDTH_WHEN_PIPED
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


def table_of(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    """Names in the first column, and figures in the rest."""
    table = Table(box=None, pad_edge=False, header_style="bold")
    for at, heading in enumerate(headings):
        table.add_column(heading, justify="right" if at else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(visible(cell)) for cell in row))
    return table


@contextmanager
def progress_bar(total_bytes: int | None) -> Iterator[Callable[[int, int], None]]:
    """Yields a function of the bytes and the comments done. Only a terminal shows the bar."""
    with Progress(
        TextColumn("Judging"),
        BarColumn(),
        TaskProgressColumn(),
        TextColumn("{task.fields[comments]:,} comments"),
        TimeRemainingColumn(),
        console=Console(stderr=True, soft_wrap=True, markup=False, emoji=False, highlight=False),
        transient=True,
        disable=not sys.stderr.isatty(),
        # Results that share the screen are printed above the bar. Piped ones are left alone.
        redirect_stdout=sys.stdout.isatty(),
    ) as progress:
        task = progress.add_task("", total=total_bytes, comments=0)
        yield lambda done, comments: progress.update(task, completed=done, comments=comments)
