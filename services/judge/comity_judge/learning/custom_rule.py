"""Scores a text under a rule that was learned from its text and examples."""

import math
from dataclasses import dataclass

import numpy as np

from comity_core.domain.rules import Readiness
from comity_core.domain.sentences import sentences
from comity_judge.assessment import Assessment
from comity_judge.learning.features import Floats, Table, logit, probability
from comity_judge.learning.reader import ReadText
from comity_judge.learning.ridge import Linear

Range = tuple[int, int]

_SURE_LOG_ODDS = 1.7
# A rule that is not ready still ranks texts, but within this share of its threshold.
_GUESS_SHARE = 0.98
_SMALL_TALK_SCORE = 0.0
_SMALL_TALK_LOG_ODDS = -1.0
# In a longer text, the faint leanings of many harmless n-grams would add up to a violation.
_MAX_WINDOWS_READ_WHOLE = 2
# One sentence is diluted in its window, so the worst windows are read again, sentence by sentence.
_WINDOWS_REREAD = 3
_MIN_SENTENCE_CHARS = 25
_SENTENCES_A_WINDOW = 3
# Capped, or enough padding would hide anything.
_MAX_DOUBLINGS = 5
_UNKNOWN_LANGUAGE = "the embedded model does not read this language"
_NOT_READY = "the rule has too few clear examples to learn from, so only near-copies are caught"


@dataclass(frozen=True, slots=True)
class Classifier:
    linear: Linear
    slope: float
    boundary: float
    # Log-odds taken off each time the number of passages doubles: the worst of many harmless ones
    # scores high by chance alone.
    allowance: float

    def log_odds(self, table: Table, passages: int) -> Floats:
        doublings = min(math.log2(passages), _MAX_DOUBLINGS)
        margins = self.linear.predict(table) - self.boundary
        return np.asarray(self.slope * margins - self.allowance * doublings, np.float32)


@dataclass(frozen=True, slots=True)
class CustomRule:
    readiness: Readiness
    threshold: float
    # A text is a violation only as far as every one of these takes it for one.
    classifiers: tuple[Classifier, ...]
    # Unused, and kept for callers of 0.1.0.
    languages: frozenset[str]
    on_topic: bool
    spares_small_talk: bool
    embeds = True

    @property
    def size_bytes(self) -> int:
        return sum(each.linear.size_bytes for each in self.classifiers)

    def log_odds(self, text: ReadText) -> float:
        return self._locate(text)[0]

    def assess(self, text: ReadText) -> Assessment:
        log_odds, place = self._locate(text)
        score = probability(log_odds)
        cause = self._cause_of_doubt(text)
        if cause:
            score *= _GUESS_SHARE * self.threshold
        violates = score >= self.threshold
        sure = cause is None and abs(log_odds - logit(self.threshold)) >= _SURE_LOG_ODDS
        spans = (text.normalised.span(*place),) if violates or not sure else ()
        return Assessment(score, violates, sure, "model", spans, cause)

    def _cause_of_doubt(self, text: ReadText) -> str | None:
        if text.in_unknown_language:
            return _UNKNOWN_LANGUAGE
        return None if self.readiness.ready else _NOT_READY

    def _locate(self, text: ReadText) -> tuple[float, Range]:
        """The log-odds of a violation, and the passage that looks worst."""
        plain = text.normalised.text
        # A post is on topic as a whole: an aside does not take it off.
        windows = [] if self.on_topic else text.reading.windows
        distinct = max(len({plain[window.start : window.end] for window in windows}), 1)
        log_odds, place = -math.inf, (0, len(plain))
        if len(windows) <= _MAX_WINDOWS_READ_WHOLE:
            log_odds = float(self._rate(text.whole_table, distinct)[0])
        if len(windows) > 1:
            worst, place = self._worst_passage(text, _SENTENCES_A_WINDOW * distinct)
            log_odds = max(log_odds, worst)
        if self.spares_small_talk and log_odds > _SMALL_TALK_LOG_ODDS:
            small_talk = text.reader.background.small_talk.predict(text.whole_table)[0]
            if small_talk > _SMALL_TALK_SCORE:
                log_odds = _SMALL_TALK_LOG_ODDS
        return log_odds, place

    def _rate(self, table: Table, passages: int) -> Floats:
        by_each = [each.log_odds(table, passages) for each in self.classifiers]
        return np.asarray(np.min(by_each, axis=0))

    def _worst_passage(self, text: ReadText, passages: int) -> tuple[float, Range]:
        scores = self._rate(text.windows_table, passages)
        places = [(window.start, window.end) for window in text.reading.windows]
        found = list(zip(scores.tolist(), places, strict=True))
        if self.readiness.ready:
            reread = [
                (start + first, start + last)
                for _, (start, end) in sorted(found, reverse=True)[:_WINDOWS_REREAD]
                for first, last in sentences(text.normalised.text[start:end])
                if last - first >= _MIN_SENTENCE_CHARS
            ]
            found += [
                (float(self._rate(part.whole_table, passages)[0]), place)
                for part, place in zip(text.parts(reread), reread, strict=True)
            ]
        return max(found)
