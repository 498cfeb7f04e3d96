"""Words that a community uses in its own way: its jargon, and its own slurs.

A linear model spreads what it learns over a whole example. When a head's mistakes share one
word, that word is the lesson, and it holds in sentences that are otherwise unlike the examples.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from comity_judge.learning.features import Floats
from comity_judge.learning.wording import COMMON_WORDS, is_pivot
from comity_judge.text.lexicon import ranks

_MAX_TERMS = 30
_MAX_USES_EACH_WAY = 6
_MIN_JARGON_USES = 2
_MIN_COINED_USES = 2
# An ordinary word turns up in a few violations just by being what the community talks about.
_MIN_ORDINARY_USES = 3
_COMMONEST_SLUR_RANK = 1_500
# Among many mistakes, some share a word by chance.
_MISTAKES_PER_FURTHER_USE = 15
_ENDINGS = ("s", "es", "ed", "ing")
_PERSONS = {
    **dict.fromkeys(("you", "your", "youre", "yourself", "u", "ur", "너", "넌", "니"), "you"),
    **dict.fromkeys(("he", "hes", "him", "his", "she", "shes", "her"), "somebody"),
    "myself": "myself",
}


@dataclass(frozen=True, slots=True)
class Use:
    """An example, as the search for terms sees it."""

    words: frozenset[str]
    meaning: Floats
    violates: bool
    weight: float
    # Whether the head gets it wrong.
    mistaken: bool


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
    if "가" <= word[0] <= "힣":
        return tuple(word[:length] for length in range(2, min(len(word), 5) + 1))
    bare = (word.removesuffix(ending) for ending in _ENDINGS if word.endswith(ending))
    return (word, *(stem for stem in bare if len(stem) > 3))


def persons(words: Iterable[str]) -> frozenset[str]:
    return frozenset(_PERSONS[word] for word in words if word in _PERSONS)


def find_jargon(uses: Sequence[Use]) -> dict[str, Term]:
    """Words of false alarms that the community allows more often than not."""
    found = {}
    for stem, sharing in _by_stem(uses).items():
        allowed = _weight(use for use in sharing if not use.violates)
        alarms = _weight(use for use in sharing if use.mistaken and not use.violates)
        if alarms and allowed >= _MIN_JARGON_USES and 2 * allowed > _weight(sharing):
            found[stem] = (alarms, sharing)
    ranked = sorted(found, key=lambda stem: (-found[stem][0], stem))[:_MAX_TERMS]
    return {stem: _term(found[stem][1], violates=False) for stem in ranked}


def find_slurs(uses: Sequence[Use], everyday: Iterable[str]) -> dict[str, Term]:
    """The fewest words that explain the head's misses. None is among the `everyday` words."""
    by_stem = _by_stem(uses)
    further = _weight(u for u in uses if u.violates and u.mistaken) // _MISTAKES_PER_FURTHER_USE
    ordinary = {stem for word in everyday for stem in stems(word)}
    misses = {
        stem: {id(use): use for use in sharing if use.violates and use.mistaken}
        for stem, sharing in by_stem.items()
        if stem not in ordinary
        and _rank(stem) > _COMMONEST_SLUR_RANK
        and _weight(u for u in sharing if u.violates and u.mistaken)
        >= max(_uses_needed(stem) + further, _weight(u for u in sharing if not u.violates))
    }
    slurs: dict[str, Term] = {}
    while misses and len(slurs) < _MAX_TERMS:
        best = max(misses, key=lambda s: (_weight(misses[s].values()), _rank(s), len(s), s))
        explained = misses.pop(best)
        if _weight(explained.values()) >= _uses_needed(best) + further:
            slurs[best] = _term(by_stem[best], violates=True)
            for unexplained in misses.values():
                for key in explained:
                    unexplained.pop(key, None)
    return slurs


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
    """The place by frequency of its commonest form."""
    return min(ranks().get(form, np.inf) for form in (stem, *(stem + end for end in _ENDINGS)))


def _uses_needed(stem: str) -> int:
    # With no list of Korean words, each is taken to be ordinary.
    coined = stem.isascii() and _rank(stem) == np.inf
    return _MIN_COINED_USES if coined else _MIN_ORDINARY_USES


def _weight(uses: Iterable[Use]) -> float:
    return sum(min(use.weight, 1) for use in uses)
