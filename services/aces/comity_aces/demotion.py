"""How likely a member is to be drawn, by how they have answered. No I/O.

Nothing outside this service may read a track record: whoever could see theirs could steer it.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from comity_aces.answers import Answer
from comity_core.domain.aces.results import Trust

FLOOR = 0.25
CEILING = 1.25
HALF_LIFE_SECONDS = 30 * 86_400

# How far one answer moves each running average.
_STEP = 0.15
# Disagreeing this often costs nothing; at the second figure, the weight is at the floor.
_FREE_DISSENT, _FULL_DISSENT = 0.3, 0.55
# Identical answers in a row that chance explains, by stage. Stage 1 has the fewest to choose from.
_FREE_RUN = {"trust": 12, "reasons": 4, "pick": 5}
_THOROUGH_CHARS = 80
_LINK = re.compile(r"(?:https?://|\bwww\.)\S+\.\S+", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class TrackRecord:
    """Three running averages from 0 to 1, which all fade with time."""

    dissent: float = 0.0
    sameness: float = 0.0
    thoroughness: float = 0.0
    # By the kind of task: the last answer, and how many times in a row it was given.
    runs: Mapping[str, tuple[str, int]] = field(default_factory=dict)

    @property
    def weight(self) -> float:
        deviation = (self.dissent - _FREE_DISSENT) / (_FULL_DISSENT - _FREE_DISSENT)
        fault = min(max(deviation, 2 * self.sameness, 0.0), 1.0)
        # The bonus shrinks with the fault, so that pasting links cannot buy a demotion off.
        best = 1 + (CEILING - 1) * self.thoroughness
        return FLOOR + (best - FLOOR) * (1 - fault)

    @property
    def chance(self) -> float:
        """The member's weight in a draw, at most 1."""
        return self.weight / CEILING

    def after(self, seconds: float) -> "TrackRecord":
        left = 0.5 ** (max(seconds, 0) / HALF_LIFE_SECONDS)
        return TrackRecord(
            self.dissent * left, self.sameness * left, self.thoroughness * left, self.runs
        )

    def having_given(self, answer: Answer, consensus: Trust | None) -> "TrackRecord":
        """The record after an answer. Pass a declaration only if the judge allowed it."""
        if answer.declaration is not None:
            thorough = is_thorough(answer.declaration)
            return replace(self, thoroughness=_towards(self.thoroughness, thorough))
        dissent = self.dissent
        # Where the groups disagree there is no consensus, and so nobody is wrong.
        if consensus in ("yes", "no") and answer.trust in ("yes", "no"):
            dissent = _towards(dissent, answer.trust != consensus)
        kind, ticked = _ticked(answer)
        last, run = self.runs.get(kind, (None, 0))
        run = run + 1 if ticked == last else 1
        sameness = _towards(self.sameness, run > _FREE_RUN[kind])
        return TrackRecord(dissent, sameness, self.thoroughness, {**self.runs, kind: (ticked, run)})


def is_thorough(declaration: str) -> bool:
    words, links = _LINK.subn("", declaration)
    return links > 0 and len(" ".join(words.split())) >= _THOROUGH_CHARS


def _ticked(answer: Answer) -> tuple[str, str]:
    if answer.pick is not None:
        return "pick", str(answer.shown.index(answer.pick))
    if answer.reasons:
        return "reasons", " ".join([str(answer.trust), *sorted(answer.reasons)])
    return "trust", str(answer.trust)


def _towards(average: float, observed: bool) -> float:
    return average + _STEP * (observed - average)
