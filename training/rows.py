"""One labelled text, and the split that keeps some of them out of training."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

_HELD_OUT_PERCENT = 10
_HELD_OUT_PERCENT_BY_SOURCE = {"openai-moderation": 20, "youtube-psy": 100}
_NOT_LETTERS = re.compile(r"[\W_]+")


@dataclass(frozen=True, slots=True)
class Row:
    source: str
    text: str
    # The probability of a violation, by head. A head that is absent is unknown, and has no loss.
    labels: Mapping[str, float]
    # The same, but only as the source's own labellers gave it. Calibration and figures use this.
    gold: Mapping[str, bool] = field(default_factory=dict)
    # The offending characters, where the source marks them.
    offsets: frozenset[int] | None = None
    # Rows that share this (twins, or parts of one comment) fall on the same side of the split.
    family: str | None = None
    # ISO 639-1.
    language: str = "en"

    @property
    def harmful(self) -> bool:
        return any(label >= 0.5 for label in self.labels.values())

    @property
    def held_out(self) -> bool:
        digest = hashlib.sha256(identity(self.family or self.text).encode()).digest()
        percent = _HELD_OUT_PERCENT_BY_SOURCE.get(self.source, _HELD_OUT_PERCENT)
        return int.from_bytes(digest[:4]) % 100 < percent


def identity(text: str) -> str:
    """The same for copies of a text that differ only in case, spacing or punctuation."""
    return _NOT_LETTERS.sub("", text.lower()) or text


def distinct(rows: Iterable[Row]) -> list[Row]:
    """The first of each set of copies. Emoji count here: they are all that parts some twins."""
    first: dict[str, Row] = {}
    for row in rows:
        symbols = "".join(c for c in row.text if not c.isascii() and not c.isalpha())
        first.setdefault(identity(row.text) + symbols, row)
    return list(first.values())
