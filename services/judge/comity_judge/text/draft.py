"""A text under revision, which remembers where each of its passages came from."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable

Range = tuple[int, int]
# Replace text[start:end] by the string.
Edit = tuple[int, int, str]


class _Revision:
    """The edits of one pass, as ranges before and after it."""

    __slots__ = ("new_ends", "new_starts", "old_ends", "old_starts")

    def __init__(self) -> None:
        self.old_starts: list[int] = []
        self.old_ends: list[int] = []
        self.new_starts: list[int] = []
        self.new_ends: list[int] = []

    def back(self, start: int, end: int) -> Range:
        return _carry(start, end, self.new_starts, self.new_ends, self.old_starts, self.old_ends)

    def forth(self, start: int, end: int) -> Range:
        return _carry(start, end, self.old_starts, self.old_ends, self.new_starts, self.new_ends)


def _carry(
    start: int,
    end: int,
    starts: list[int],
    ends: list[int],
    other_starts: list[int],
    other_ends: list[int],
) -> Range:
    """Map a range across edits. An edge that falls inside an edit takes in all of that edit."""
    if (i := bisect_right(starts, start) - 1) >= 0:
        start = other_starts[i] if start < ends[i] else other_ends[i] + start - ends[i]
    if (i := bisect_left(starts, end) - 1) >= 0:
        end = other_ends[i] + max(0, end - ends[i])
    return start, max(start, end)


class Draft:
    __slots__ = ("_marks", "_revisions", "text")

    def __init__(self, text: str) -> None:
        self.text = text
        self._revisions: list[_Revision] = []
        self._marks: dict[str, list[tuple[int, Range]]] = {}

    def revise(self, edits: Iterable[Edit]) -> None:
        """Apply edits that come in order and do not overlap."""
        revision = None
        pieces: list[str] = []
        copied = shift = 0
        for start, end, replacement in edits:
            revision = revision or _Revision()
            pieces += (self.text[copied:start], replacement)
            copied = end
            # An edit that keeps the length maps character for character, and needs no record.
            if len(replacement) != end - start:
                revision.old_starts.append(start)
                revision.old_ends.append(end)
                revision.new_starts.append(start + shift)
                shift += len(replacement) - (end - start)
                revision.new_ends.append(end + shift)
        if revision is not None:
            self.text = "".join(pieces) + self.text[copied:]
            self._revisions.append(revision)

    def mark(self, name: str, start: int, end: int) -> None:
        """Remember a range of the present text, to be followed through later revisions."""
        self._marks.setdefault(name, []).append((len(self._revisions), (start, end)))

    def marked(self, name: str) -> tuple[Range, ...]:
        if name not in self._marks:
            return ()
        ranges = []
        for made_at, marked in self._marks[name]:
            for revision in self._revisions[made_at:]:
                marked = revision.forth(*marked)
            ranges.append(marked)
        return merge(ranges)

    def origin(self, start: int, end: int) -> Range:
        """Map a range of the current text back to the original text."""
        for revision in reversed(self._revisions):
            start, end = revision.back(start, end)
        return start, end


def merge(ranges: Iterable[Range]) -> tuple[Range, ...]:
    """Sort ranges, join those that overlap, and drop the empty ones."""
    merged: list[Range] = []
    for start, end in sorted(ranges):
        if merged and start < merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        elif start < end:
            merged.append((start, end))
    return tuple(merged)
