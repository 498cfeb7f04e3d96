"""How well verdicts agree with labels. Only scores and the worst mistakes are kept in memory."""

import heapq
from array import array
from bisect import bisect_left, bisect_right
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Mistake:
    line: int
    score: float
    text: str


class Scorecard:
    """One rule's results. A figure that the labels cannot give is None."""

    def __init__(self, mistakes_kept: int) -> None:
        self._scores = {True: array("d"), False: array("d")}
        self._mistakes_kept = mistakes_kept
        # By the label: heaps with the mildest mistake on top.
        self._worst: dict[bool, list[tuple[float, int, Mistake]]] = {True: [], False: []}
        self.caught = self.false_alarms = 0

    def add(self, line: int, text: str, score: float, *, flagged: bool, violates: bool) -> None:
        self._scores[violates].append(score)
        self.caught += flagged and violates
        self.false_alarms += flagged and not violates
        if flagged != violates:
            heap = self._worst[violates]
            heapq.heappush(heap, (abs(violates - score), -line, Mistake(line, score, text)))
            if len(heap) > self._mistakes_kept:
                heapq.heappop(heap)

    @property
    def violating(self) -> int:
        return len(self._scores[True])

    @property
    def labelled(self) -> int:
        return self.violating + len(self._scores[False])

    @property
    def missed(self) -> int:
        return self.violating - self.caught

    @property
    def precision(self) -> float | None:
        return _ratio(self.caught, self.caught + self.false_alarms)

    @property
    def recall(self) -> float | None:
        return _ratio(self.caught, self.violating)

    @property
    def auc(self) -> float | None:
        """The chance that a violation outscores a harmless comment. A tie counts as half."""
        harmless = sorted(self._scores[False])
        halves = sum(
            bisect_left(harmless, score) + bisect_right(harmless, score)
            for score in self._scores[True]
        )
        return _ratio(halves, 2 * self.violating * len(harmless))

    def worst(self, *, violates: bool) -> list[Mistake]:
        return [mistake for *_, mistake in sorted(self._worst[violates], reverse=True)]


def _ratio(part: int, whole: int) -> float | None:
    return part / whole if whole else None
