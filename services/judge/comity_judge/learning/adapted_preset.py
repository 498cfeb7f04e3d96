"""Scores a text with a head of the model, as a community's examples have adapted it."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from comity_core.domain.sentences import sentences
from comity_core.domain.verdicts import Span
from comity_judge.assessment import Assessment
from comity_judge.learning.adaptation import Adaptation, anonymous
from comity_judge.learning.features import Floats, logit, probability
from comity_judge.learning.names import without, words_in
from comity_judge.learning.reader import ReadText
from comity_judge.learning.terms import Term, persons, places_of

Range = tuple[int, int]

# Above the threshold, for each example of a slur. A few leave the text in the unsure band.
_SLUR_LOG_ODDS = 0.4
_MAX_SLUR_LOG_ODDS = 3.0
_MAX_MARKED_SLURS = 50
_LONG_TEXT_ALLOWANCE_LOG_ODDS = 0.5
_MIN_EXCUSE_LOG_ODDS = 0.3
# Lower scores on a language that the model cannot read are noise, and accuse nobody.
_BLATANT_IN_ANY_LANGUAGE = 0.9


@dataclass(frozen=True, slots=True)
class AdaptedPreset:
    head: str
    threshold: float
    # Scores between these two deserve a second opinion.
    unsure_band: tuple[float, float]
    adaptation: Adaptation | None

    @property
    def embeds(self) -> bool:
        return self.adaptation is not None

    @property
    def size_bytes(self) -> int:
        return self.adaptation.size_bytes if self.adaptation else 0

    def log_odds(self, text: ReadText) -> float:
        """Return the head's log-odds for the text, before any adaptation."""
        return logit(text.reading.scores[self.head])

    def assess(self, text: ReadText) -> Assessment:
        reading = text.reading
        score = reading.scores[self.head]
        low, high = self.unsure_band
        spans: tuple[Span, ...] = ()
        if self.adaptation is not None:
            log_odds, spans = self._adapt(text, self.adaptation)
            score = probability(log_odds)
        cause = reading.unassessed.get(self.head)
        violates = score >= max(self.threshold, _BLATANT_IN_ANY_LANGUAGE if cause else 0)
        sure = cause is None and not low < score < high
        spans = (spans or reading.spans(self.head)) if violates or not sure else ()
        return Assessment(score, violates, sure, "model", spans, cause)

    def _adapt(self, text: ReadText, adaptation: Adaptation) -> tuple[float, tuple[Span, ...]]:
        """Return the adapted log-odds, and the spans at fault that the head alone would miss."""
        unadapted = log_odds = self.log_odds(text)
        shifts = adaptation.shifts(text.windows_table)
        spans: tuple[Span, ...] = ()

        worst = int(shifts.argmax())
        by_chance = _LONG_TEXT_ALLOWANCE_LOG_ODDS * math.log(len(shifts))
        rise = float(shifts[worst]) - by_chance
        if (
            rise > 0
            and unadapted < logit(self.threshold)
            and unadapted + rise > logit(self.unsure_band[0])
        ):
            rise = min(rise, _anonymous_shift(text, worst, adaptation) - by_chance)
        if rise > 0:
            log_odds += rise
            if unadapted < logit(self.threshold):
                spans = (text.window_span(worst),)
        if unadapted > logit(self.unsure_band[0]):
            log_odds = self._excuse(text, adaptation, log_odds, float(shifts.min()))

        slurs = [
            (term, place)
            for term, place, meaning in _occurrences(text, adaptation.slurs)
            if term.fits(meaning)
        ][:_MAX_MARKED_SLURS]
        if slurs:
            lead = _SLUR_LOG_ODDS * max(term.evidence for term, _ in slurs)
            log_odds = max(log_odds, logit(self.threshold) + min(lead, _MAX_SLUR_LOG_ODDS))
            spans = tuple(text.normalised.span(*place) for _, place in slurs)
        return log_odds, spans

    def _excuse(
        self,
        text: ReadText,
        adaptation: Adaptation,
        log_odds: float,
        shift: float,
    ) -> float:
        """Lower the score, but never below that of the text without the words being excused."""
        plain = text.normalised.text
        ends = [end for _, end in sentences(plain)]
        by_sentence: dict[int, list[str]] = {}
        for word in words_in(plain):
            by_sentence.setdefault(bisect_right(ends, word.start), []).append(word.folded)
        spoken_of = {sentence: persons(own) for sentence, own in by_sentence.items()}

        jargon, misused = [], False
        for term, place, meaning in _occurrences(text, adaptation.jargon):
            # Jargon turned on a person is no longer jargon, unless the examples do the same.
            aimed = not spoken_of[bisect_right(ends, place[0])] <= term.persons
            if len(adaptation.violations) and aimed:
                misused = True
            elif term.fits(meaning, adaptation.violations):
                jargon.append(place)
        excused = [log_odds]
        if jargon:
            excused.append(self._without(text, jargon))
        if shift < -_MIN_EXCUSE_LOG_ODDS and not misused:
            seen = [place for _, place in places_of(adaptation.excusable, plain)]
            if seen:
                excused.append(max(log_odds + shift, self._without(text, seen)))
        return min(excused)

    def _without(self, text: ReadText, places: Sequence[Range]) -> float:
        rest = without(text.normalised.text, places)
        return self.log_odds(text.reader.read([rest], embed=False)[0])


def _anonymous_shift(text: ReadText, window: int, adaptation: Adaptation) -> float:
    """Return a window's shift once names and topics are removed, or infinity if it has none."""
    place = text.reading.windows[window]
    plain = text.normalised.text[place.start : place.end]
    if (bare := anonymous(plain, adaptation.innocent)) == plain:
        return math.inf
    return float(adaptation.shifts(text.reader.read([bare])[0].whole_table)[0]) if bare else 0.0


def _occurrences(text: ReadText, terms: Mapping[str, Term]) -> Iterator[tuple[Term, Range, Floats]]:
    """Each use of a term, with the meaning of the window that it is in."""
    starts = [window.start for window in text.reading.windows]
    width = len(text.embedding)
    for stem, place in places_of(terms, text.normalised.text):
        window = max(bisect_right(starts, place[0]) - 1, 0)
        yield terms[stem], place, text.windows_table.dense[window, :width]
