"""The languages of a text, passage by passage.

Each word is evidence for some languages. The text is split into the passages that fit that
evidence best, where each passage has a cost: least for English, and most for a language that the
model does not read. So a stray word changes nothing, and doubt never makes a text unknown.
"""

from collections import defaultdict
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from comity_core.domain.languages import LANGUAGES, UNKNOWN
from comity_judge.text import word_evidence

# In the units of the evidence, of which one word gives up to 30.
_READ_LANGUAGE_COST = 13
_OTHER_LATIN_COST = 40
# These share their letters with Russian, Arabic or Hindi, but not with English slang and names.
_NEIGHBOUR_COSTS = dict.fromkeys(("uk", "bg", "mk", "fa", "ur", "mr", "ne"), 36)
_CHANGE_COST = 25
_CACHED_TEXT_CHARS = 2_000


def languages_of(text: str) -> tuple[str, ...]:
    """The codes of a normalised text's languages, the most used first.

    UNKNOWN stands for any that the model does not read. A text with no telling word has none.
    """
    return (_cached_languages if len(text) <= _CACHED_TEXT_CHARS else _languages)(text)


def unknown_language(text: str) -> bool:
    """True when a passage of a normalised text is in no language that the model reads."""
    return UNKNOWN in languages_of(text)


def _languages(text: str) -> tuple[str, ...]:
    scores, weights = word_evidence.evidence(text)
    if not weights:
        return ()
    codes, costs = _codes_and_costs()
    sums = scores.cumsum(axis=0)
    best = int((sums[-1] - costs).argmax())
    # Nearly every text ends here: no run of words gains enough from another language.
    gains = sums - sums[:, best, None]
    gains -= np.minimum(np.minimum.accumulate(gains), 0)
    if (gains - costs).max() <= _CHANGE_COST:
        return (codes[best],)
    shares = defaultdict[str, float](float)
    for column, weight in zip(_best_path(scores, costs), weights, strict=True):
        shares[codes[column]] += weight
    return tuple(sorted(shares, key=lambda code: -shares[code]))


# The model, the learned rules and the verdict each ask about the same text.
_cached_languages = lru_cache(maxsize=512)(_languages)


def _best_path(scores: NDArray[np.float32], costs: NDArray[np.float32]) -> list[int]:
    """Each word's language, by Viterbi's algorithm."""
    changes = -costs - _CHANGE_COST
    totals = np.empty_like(scores)
    totals[0] = scores[0] - costs
    for at in range(1, len(scores)):
        before = totals[at - 1]
        totals[at] = np.maximum(before, before[before.argmax()] + changes) + scores[at]
    leaders: list[int] = totals.argmax(axis=1).tolist()
    path = [leaders[-1]]
    for at in reversed(range(len(scores) - 1)):
        stays = totals[at, path[-1]] >= totals[at, leaders[at]] + changes[path[-1]]
        path.append(path[-1] if stays else leaders[at])
    return path[::-1]


@cache
def _codes_and_costs() -> tuple[list[str], NDArray[np.float32]]:
    columns = word_evidence.columns()
    # Another script leaves no doubt, so it costs no more than a language that is read.
    cheap = dict.fromkeys((*LANGUAGES, UNKNOWN), _READ_LANGUAGE_COST) | {"en": 0}
    cheap |= _NEIGHBOUR_COSTS
    costs = np.array([cheap.get(code, _OTHER_LATIN_COST) for code in columns], np.float32)
    return [code if code in LANGUAGES else UNKNOWN for code in columns], costs
