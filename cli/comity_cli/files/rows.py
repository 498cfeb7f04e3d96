"""What every kind of file is read into: rows of named cells."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from comity_core.domain.errors import InvalidInputError

SAMPLE_LINES = 200
# In order of preference.
TEXT_NAMES = (
    "text", "commenttext", "commentbody", "commentcontent", "messagetext", "fulltext", "tweettext",
    "reviewtext", "posttext", "textoriginal", "textdisplay", "body", "content", "comment",
    "message", "tweet", "review", "post", "prompt", "sentence", "msg", "comments", "messages",
    "댓글", "댓글내용", "내용", "본문", "텍스트", "문장",
)  # fmt: skip
_MAX_NAMES_SHOWN = 20
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    # By the key of the column's name.
    cells: Mapping[str, str]
    # Something odd that does not stop the row from being judged.
    warning: str | None = None


@dataclass(frozen=True, slots=True)
class BrokenRow:
    line: int
    problem: str


def key_of(name: str) -> str:
    """One key for "Comment Text" and "comment_text"."""
    return _NOT_ALPHANUMERIC.sub("", name.casefold()) or name.strip()


@dataclass(frozen=True, slots=True)
class Sheet:
    columns: Sequence[str]
    # The first rows, to choose columns by. `rows` yields them too.
    sample: Sequence[Row]
    rows: Iterator[Row | BrokenRow]

    def find(self, *names: str) -> str | None:
        """The first of these columns that the sheet has, as the sheet spells it."""
        for name in names:
            found = [column for column in self.columns if key_of(column) == key_of(name)]
            if len(found) > 1:
                raise InvalidInputError("the header", f'has "{found[0]}" twice; rename one')
            if found:
                return found[0]
        return None

    def require(self, name: str, option: str) -> str:
        if column := self.find(name):
            return column
        if name in map(str, range(1, len(self.columns) + 1)):
            return self.columns[int(name) - 1]
        raise InvalidInputError(option, f'there is no column "{name}"; {self.choices()}')

    def choices(self) -> str:
        shown = ", ".join(f'"{column[:40]}"' for column in self.columns[:_MAX_NAMES_SHOWN])
        return f"the columns are {shown}" + ", ..." * (len(self.columns) > _MAX_NAMES_SHOWN)

    def values(self, column: str) -> list[str]:
        return [row.cells.get(key_of(column), "") for row in self.sample]
