"""Words that a community uses in its own way: its jargon, and its own slurs.

A linear model spreads what it learns over a whole example. When a head's mistakes share one
word, that word is the lesson, and it holds in sentences that are otherwise unlike the examples.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from comity_judge.learning.features import Floats
from comity_judge.learning.names import (
    MAX_WIDE_CHARS,
    Range,
    beginnings_of,
    is_capitalised,
    is_english,
    is_label,
    mentioned,
    place_of,
    words_in,
)
from comity_judge.learning.wording import COMMON_WORDS, is_pivot, small_words
from comity_judge.text.lexicon import ranks
from comity_judge.text.scripts import is_unspaced, is_wide, wide_terms

_MAX_TERMS = 30
_MAX_USES_EACH_WAY = 6
_MIN_JARGON_USES = 2
_MIN_COINED_USES = 2
# An ordinary word turns up in a few violations just by being what the community talks about.
_MIN_ORDINARY_USES = 3
_COMMONEST_SLUR_RANK = 1_500
_COMMONEST_NAME_RANK = 500
_MIN_NAME_USES = 2
_MAX_NAMES = 200
_MIN_LABELLING_SHARE = 0.25
_MAX_PLACES = 3
# Among many mistakes, some share a word by chance.
_MISTAKES_PER_FURTHER_USE = 15
_ENDINGS = ("s", "es", "ed", "ing")
_PERSONS = {word: kind for kind in ("you", "somebody", "myself") for word in small_words(kind)}


@dataclass(frozen=True, slots=True)
class Use:
    """An example, as the search for terms sees it."""

    words: frozenset[str]
    meaning: Floats
    violates: bool
    weight: float
    # Whether the head gets it wrong.
    mistaken: bool
    # Normalised.
    text: str = ""


@dataclass(frozen=True, slots=True)
class Term:
    # The meanings of texts that show the community's use of the word, and of ones that do not.
    shown_by: NDArray[np.float16]
    opposed_by: NDArray[np.float16]
    # Whom the texts that show it speak of.
    persons: frozenset[str]
    evidence: float

    @property
    def size_bytes(self) -> int:
        return self.shown_by.nbytes + self.opposed_by.nbytes

    def fits(self, meaning: Floats, rivals: Floats | None = None) -> bool:
        """Whether a text is nearer to the community's use than to any other."""
        others = self.opposed_by if rivals is None else np.vstack([self.opposed_by, rivals])
        return bool((self.shown_by @ meaning).max() > (others @ meaning).max(initial=-1))


@lru_cache(20_000)
def stems(word: str) -> tuple[str, ...]:
    """The terms of which `word` may be a form."""
    if word in COMMON_WORDS or word in _PERSONS or is_pivot(word) or word.isdigit():
        return ()
    if is_wide(word):
        return tuple(wide_terms(word, MAX_WIDE_CHARS))
    bare = (word.removesuffix(ending) for ending in _ENDINGS if word.endswith(ending))
    return (word, *(stem for stem in bare if len(stem) > 3))


def places_of(terms: Collection[str], text: str) -> list[tuple[str, Range]]:
    """Each use of one of the terms in a normalised text, in order."""
    found: list[tuple[str, Range]] = []
    for word in words_in(text) if terms else ():
        forms = beginnings_of(word.folded)[::-1] if is_wide(word.folded) else stems(word.folded)
        stem = next((form for form in forms if form in terms), None)
        if stem and not (found and word.start < found[-1][1][1]):
            found.append((stem, place_of(stem, word)))
    return found


def persons(words: Iterable[str]) -> frozenset[str]:
    # A run of an unspaced script is given from each of its characters on.
    heads = (w[:n] for w in words for n in (range(1, 4) if is_unspaced(w) else [len(w)]))
    return frozenset(_PERSONS[head] for head in heads if head in _PERSONS)


def find_jargon(uses: Sequence[Use], ignored: Collection[str] = ()) -> dict[str, Term]:
    """Words of false alarms that the community allows more often than not."""
    found = {}
    for stem, sharing in _by_stem(uses).items():
        allowed = _weight(use for use in sharing if not use.violates)
        alarms = _weight(use for use in sharing if use.mistaken and not use.violates)
        if stem in ignored:
            continue
        if alarms and allowed >= _MIN_JARGON_USES and 2 * allowed > _weight(sharing):
            found[stem] = (alarms, sharing)
    ranked = sorted(found, key=lambda stem: (-found[stem][0], stem))[:_MAX_TERMS]
    return {stem: _term(found[stem][1], violates=False) for stem in ranked}


def find_slurs(
    uses: Sequence[Use],
    everyday: Iterable[str],
    is_innocent: Callable[[str, Sequence[Use]], bool] = lambda stem, uses: False,
) -> dict[str, Term]:
    """The fewest words that explain the head's misses. None is among the `everyday` words."""
    by_stem = _by_stem(uses)
    further = _further_uses(uses)
    ordinary = {stem for word in everyday for stem in stems(word)}
    misses = {
        stem: {id(use): use for use in sharing if use.violates and use.mistaken}
        for stem, sharing in by_stem.items()
        if stem not in ordinary
        and _rank(stem) > _COMMONEST_SLUR_RANK
        and _weight(u for u in sharing if u.violates and u.mistaken)
        >= max(_uses_needed(stem, sharing) + further, _weight(u for u in sharing if not u.violates))
    }
    slurs: dict[str, Term] = {}
    while misses and len(slurs) < _MAX_TERMS:
        best = max(misses, key=lambda s: (_weight(misses[s].values()), _rank(s), len(s), s))
        explained = misses.pop(best)
        enough = _weight(explained.values()) >= _uses_needed(best, by_stem[best]) + further
        if enough and not is_innocent(best, list(explained.values())):
            slurs[best] = _term(by_stem[best], violates=True)
            for unexplained in misses.values():
                for key in explained:
                    unexplained.pop(key, None)
    return slurs


def is_name(stem: str, uses: Sequence[Use]) -> bool:
    """Whether the texts use a word as a name or a title, or do not show otherwise."""
    if any(stem in stems(name) for use in uses for name in mentioned(use.text)):
        return True
    placed = [(use.text, [at for _, at in places_of({stem}, use.text)]) for use in uses]
    labelling = sum(
        any(is_label(text, at) and not is_capitalised(text, at) for at in places[:_MAX_PLACES])
        for text, places in placed
    )
    return labelling < _MIN_LABELLING_SHARE * len(uses)


def find_bystanders(
    uses: Sequence[Use], everyday: Iterable[str], slurs: Collection[str]
) -> frozenset[str]:
    """Return the stems, other than slurs, that the head's misses share.

    They are presumed to be names, titles or topics.
    """
    missed = [use for use in uses if use.violates and use.mistaken]
    ordinary = {stem for word in everyday for stem in stems(word)}
    shared = {
        stem: len(sharing)
        for stem, sharing in _by_stem(missed).items()
        if (stem not in ordinary or _COMMONEST_SLUR_RANK < _rank(stem) < np.inf)
        and _rank(stem) > _COMMONEST_NAME_RANK
        and len(sharing) >= _MIN_NAME_USES + _further_uses(uses)
        and not any(_overlap(stem, slur) for slur in slurs)
    }
    return frozenset(sorted(shared, key=lambda stem: (-shared[stem], stem))[:_MAX_NAMES])


def _overlap(stem: str, slur: str) -> bool:
    """Whether both may stand for the same characters of a text."""
    if is_unspaced(stem):
        return not set(stem).isdisjoint(slur)
    return slur in stems(stem) or stem in stems(slur)


def _further_uses(uses: Sequence[Use]) -> float:
    return _weight(u for u in uses if u.violates and u.mistaken) // _MISTAKES_PER_FURTHER_USE


def _by_stem(uses: Sequence[Use]) -> Mapping[str, list[Use]]:
    by_stem = defaultdict(list)
    for use in uses:
        for stem in {stem for word in use.words for stem in stems(word)}:
            by_stem[stem].append(use)
    return {stem: sharing for stem, sharing in by_stem.items() if len(sharing) > 1}


def _term(sharing: Sequence[Use], *, violates: bool) -> Term:
    def meanings(uses: Sequence[Use]) -> NDArray[np.float16]:
        rows = [use.meaning for use in uses[:_MAX_USES_EACH_WAY]]
        return np.array(rows, np.float16).reshape(-1, len(sharing[0].meaning))

    showing = [use for use in sharing if use.violates == violates]
    opposing = [use for use in sharing if use.violates != violates]
    spoken_of = persons(word for use in showing for word in use.words)
    return Term(meanings(showing), meanings(opposing), spoken_of, _weight(showing))


def _rank(stem: str) -> float:
    """Return the frequency rank of the stem's commonest form, or infinity if none is listed."""
    return min(ranks().get(form, np.inf) for form in (stem, *(stem + end for end in _ENDINGS)))


def _uses_needed(stem: str, sharing: Sequence[Use]) -> int:
    # With no list of another language's words, each is taken to be ordinary.
    coined = stem.isascii() and _rank(stem) == np.inf and is_english(sharing[0].text)
    return _MIN_COINED_USES if coined else _MIN_ORDINARY_USES


def _weight(uses: Iterable[Use]) -> float:
    return sum(min(use.weight, 1) for use in uses)
