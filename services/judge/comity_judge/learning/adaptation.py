"""What a community's examples teach about where one of the model's heads goes wrong."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from comity_core.domain.rules import Example, LearnedWord
from comity_judge.learning.features import Floats, Passage, Table, logit, unit
from comity_judge.learning.names import mentions, without, words_in
from comity_judge.learning.reader import MAX_EXAMPLE_CHARS, Reader
from comity_judge.learning.ridge import Linear, fit_ridge
from comity_judge.learning.selection import select
from comity_judge.learning.terms import (
    Term,
    Use,
    find_bystanders,
    find_jargon,
    find_slurs,
    is_name,
    places_of,
    stems,
)
from comity_judge.learning.wording import fold
from comity_judge.text.normalise import normalise

# An example that the head puts this far on the right side needs no correction.
_MARGIN_LOG_ODDS = 4.0
_CLOSE_CALL_LOG_ODDS = 1.0
_NOISE = 0.5
_HEAD_SCALE = 0.05
_ANCHOR_WEIGHT = 0.5
# One mistake is fixed as a near-copy. It takes more to show a pattern.
_MIN_MISTAKES = 2
# The shift in each direction is limited, and the limit grows with the mistakes that call for it.
_MAX_SHIFT_LOG_ODDS = 12.0
_MISTAKES_FOR_HALF_SHIFT = 6
# A miss that the head finds no more suspect than this share of everyday comments is one of them,
# but for whom or what it is about.
_EVERYDAY_SHARE = 0.97
# A word this close to the rest of the texts that it is in is what they are about.
_TOPIC_COSINE = 0.4
_MAX_TOPIC_CONTEXTS = 6
_STEM_BYTES = 120


@dataclass(frozen=True, slots=True)
class Adaptation:
    linear: Linear
    lowest_shift: float
    highest_shift: float
    slurs: Mapping[str, Term]
    jargon: Mapping[str, Term]
    # The stems of all the words in false alarms. Nothing else is ever excused.
    excusable: frozenset[str]
    # The meanings of plain violations.
    violations: Floats
    # The stems that never count against a text: names, topics, and words that moderators removed.
    innocent: frozenset[str] = frozenset()

    @property
    def words(self) -> tuple[LearnedWord, ...]:
        return (
            *(LearnedWord(word=word, kind="slur") for word in self.slurs),
            *(LearnedWord(word=word, kind="jargon") for word in self.jargon),
        )

    @property
    def size_bytes(self) -> int:
        terms = sum(term.size_bytes for term in (*self.slurs.values(), *self.jargon.values()))
        stems = _STEM_BYTES * (len(self.excusable) + len(self.innocent))
        return self.linear.size_bytes + self.violations.nbytes + terms + stems

    def shifts(self, table: Table) -> Floats:
        """Return the amount to add to the head's log-odds for each row of the table."""
        return np.clip(self.linear.predict(table), self.lowest_shift, self.highest_shift)


def learn_adaptation(
    head: str,
    threshold: float,
    examples: Sequence[Example],
    reader: Reader,
    ignored_words: Collection[str] = (),
) -> Adaptation | None:
    """Learn a correction to one head from the community's examples that it gets wrong.

    Return None when the head makes too few mistakes on them, so that the gate stays in use.
    """
    own = select([example for example in examples if example.origin != "preset"])
    if len(own) < _MIN_MISTAKES:
        return None
    passages = reader.passages([example.text for example in own])
    signs = np.array([1 if example.violates else -1 for example in own], np.float32)
    weights = np.array([example.weight for example in own], np.float32)
    column = reader.heads.index(head)
    margins = signs * (np.array([passage.heads[column] for passage in passages]) - logit(threshold))
    mistaken = margins < _CLOSE_CALL_LOG_ODDS
    mistakes = np.minimum(weights, 1) * mistaken
    if mistakes.sum() < _MIN_MISTAKES or margins.min() >= 0:
        return None

    background = reader.background
    violations = background.plain_violations(head)
    meanings = background.meanings(passages + violations)
    texts = [normalise(example.text[:MAX_EXAMPLE_CHARS]).text for example in own]
    uses = [
        Use(_words(text), meanings[row], signs[row] > 0, own[row].weight, mistaken[row], text)
        for row, text in enumerate(texts)
    ]
    ignored = _forms(ignored_words, uses)
    slurs = find_slurs(uses, background.everyday_words, partial(_is_innocent, ignored, reader))
    innocent = ignored | find_bystanders(uses, background.everyday_words, slurs)

    teaches = np.ones(len(own), bool)
    usual = np.quantile([each.heads[column] for each in background.everyday], _EVERYDAY_SHARE)
    for row, bare in _anonymous_misses(uses, innocent, reader).items():
        suspect = min(passages[row].heads[column], bare.heads[column]) > usual
        shared = {stem for stem, _ in places_of(innocent, texts[row])}
        teaches[row] = shared.isdisjoint(ignored) and (suspect or not shared)
        passages[row] = bare

    # Text that the community has said nothing about should keep its score.
    anchors = violations + background.everyday
    corrections = teaches * signs * np.maximum(_MARGIN_LOG_ODDS - margins, 0)
    linear, _ = fit_ridge(
        background.table(passages + anchors),
        background.freedom(meaning=1, heads=_HEAD_SCALE, bias=0),
        np.pad(corrections, (0, len(anchors))),
        _NOISE / np.pad(weights, (0, len(anchors)), constant_values=_ANCHOR_WEIGHT),
    )
    alarming = (word for use in uses if use.mistaken and not use.violates for word in use.words)
    return Adaptation(
        linear,
        lowest_shift=-_shift_limit(float(mistakes[signs < 0].sum())),
        highest_shift=_shift_limit(float(mistakes[(signs > 0) & teaches].sum())),
        slurs=slurs,
        jargon=find_jargon(uses, ignored),
        excusable=frozenset(stem for word in alarming for stem in stems(word)) - ignored,
        violations=meanings[len(own) :].copy(),
        innocent=innocent,
    )


def anonymous(text: str, innocent: Collection[str]) -> str:
    """A normalised text without its mentions and its innocent words."""
    places = mentions(text) + [place for _, place in places_of(innocent, text)]
    return " ".join(without(text, places).split()) if places else text


def _anonymous_misses(
    uses: Sequence[Use], innocent: Collection[str], reader: Reader
) -> dict[int, Passage]:
    """By row, the misses that name somebody or something, read without the names."""
    missed = (row for row, use in enumerate(uses) if use.violates and use.mistaken)
    bare = {row: anonymous(uses[row].text, innocent) for row in missed}
    rows = [row for row, text in bare.items() if text != uses[row].text]
    return dict(zip(rows, reader.passages([bare[row] for row in rows]), strict=True))


def _is_innocent(ignored: Collection[str], reader: Reader, stem: str, uses: Sequence[Use]) -> bool:
    if stem in ignored or is_name(stem, uses):
        return True
    contexts = [anonymous(use.text, {stem}) for use in uses[:_MAX_TOPIC_CONTEXTS]]
    meanings = reader.background.meanings(reader.passages([stem, *contexts]))
    return bool(meanings[0] @ unit(meanings[1:].sum(axis=0)) > _TOPIC_COSINE)


def _forms(words: Collection[str], uses: Sequence[Use]) -> frozenset[str]:
    """Return the folded `words`, plus the other stems of example words that match them.

    Otherwise another stem of an ignored word would be learned in its place.
    """
    removed = {fold(normalise(word).text) for word in words}
    found = (stems(word) for use in uses for word in use.words) if removed else ()
    return frozenset(removed.union(*(forms for forms in found if not removed.isdisjoint(forms))))


def _words(text: str) -> frozenset[str]:
    return frozenset(word.folded for word in words_in(text))


def _shift_limit(mistakes: float) -> float:
    return _MAX_SHIFT_LOG_ODDS * mistakes / (mistakes + _MISTAKES_FOR_HALF_SHIFT)
