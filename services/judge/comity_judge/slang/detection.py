"""Words that are newly frequent in violations, and rare elsewhere. No I/O."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

from comity_judge.learning.terms import stems
from comity_judge.text.lexicon import ranks
from comity_judge.text.scripts import WORD, is_unspaced, is_wide, wide_terms

_MAX_FOUND = 20
_MAX_EXAMPLES = 3
# One member, or one pasted text, does not make slang.
_MIN_AUTHORS = 2
_MIN_TEXTS = 3
_MIN_TIMES_AS_FREQUENT = 5
# A likelihood ratio that chance gives to about one word in 600.
_MIN_EVIDENCE = 10.0
# With fewer earlier violations, nothing shows whether a dictionary word is new among them.
_MIN_EARLIER = 50
_COMMONEST_SLANG_RANK = 1_500
_MAX_WORD_CHARS = 30
_MAX_WIDE_TERM_CHARS = 5
# Unspaced text has several for each character.
_MAX_TERMS_A_TEXT = 600

_ADDRESS = re.compile(r"(?:https?://|www\.|@)\S+")


@dataclass(frozen=True, slots=True)
class Offence:
    comment_key: int
    author: str
    text: str
    rules: Sequence[str]


@dataclass(frozen=True, slots=True)
class Candidate:
    word: str
    rule: str
    in_violations: int
    elsewhere: int
    comment_keys: list[int]


def find_slang(
    recent: Sequence[Offence],
    earlier: Sequence[str],
    allowed: Sequence[str],
    known: Collection[str],
) -> list[Candidate]:
    """Slang candidates, most used first, except `known` words. `recent` is newest first."""
    distinct = {_terms(offence.text): offence for offence in reversed(recent)}
    uses = defaultdict[str, list[Offence]](list)
    for terms, offence in distinct.items():
        for term in terms:
            uses[term].append(offence)
    before, elsewhere = _frequencies(earlier, uses), _frequencies(allowed, uses)
    has_past = len(earlier) >= _MIN_EARLIER

    def is_slang(term: str) -> bool:
        count = len(uses[term])
        if count < _MIN_TEXTS or len({use.author for use in uses[term]}) < _MIN_AUTHORS:
            return False
        if ranks().get(term, math.inf) <= (_COMMONEST_SLANG_RANK if has_past else len(ranks())):
            return False
        is_coined = term not in ranks() and not before[term]
        if not is_coined and not _stands_out(count, len(distinct), before[term], len(earlier)):
            return False
        return _stands_out(count, len(distinct), elsewhere[term], len(allowed))

    taken = {term for word in known for term in _terms(word)}
    found = []
    for term in sorted(filter(is_slang, uses), key=lambda t: (-len(uses[t]), -len(t), t)):
        # One proposal stands for all of a word's forms.
        if taken.isdisjoint(_forms(term)) and _is_a_word(term, uses[term]):
            taken.update(_forms(term))
            found.append(_candidate(term, uses[term], elsewhere[term]))
    return found[:_MAX_FOUND]


def _words(text: str) -> list[str]:
    words = WORD.findall(_ADDRESS.sub(" ", text.lower()))
    return [word for word in words if is_unspaced(word) or _is_plain(word)]


def _is_plain(word: str) -> bool:
    return word[0].isalpha() and 1 < len(word) <= _MAX_WORD_CHARS and not set(word) & set("_'’")


def _forms(word: str) -> Sequence[str]:
    """The terms of which a word may be a form. One of the commonest words has none."""
    forms = stems(word)
    return wide_terms(word, _MAX_WIDE_TERM_CHARS) if forms and is_wide(word) else forms


def _terms(text: str) -> frozenset[str]:
    terms = (term for word in _words(text) for term in _forms(word))
    return frozenset(islice(terms, _MAX_TERMS_A_TEXT))


def _is_a_word(term: str, uses: Iterable[Offence]) -> bool:
    """A wide script's noun seldom stands bare. Another stem that never does is a fragment."""
    return is_wide(term) or any(term in _words(use.text) for use in uses)


def _frequencies(texts: Iterable[str], wanted: Collection[str]) -> Counter[str]:
    return Counter(term for text in texts for term in _terms(text) if term in wanted)


def _stands_out(count: int, total: int, other_count: int, other_total: int) -> bool:
    """Whether one share is far above another, by more than chance: the G-test."""
    if count * other_total <= _MIN_TIMES_AS_FREQUENT * other_count * total:
        return False
    apart = _log_likelihood(count, total) + _log_likelihood(other_count, other_total)
    return 2 * (apart - _log_likelihood(count + other_count, total + other_total)) >= _MIN_EVIDENCE


def _log_likelihood(count: int, total: int) -> float:
    return sum(part * math.log(part / total) for part in (count, total - count) if part)


def _candidate(word: str, uses: Sequence[Offence], elsewhere: int) -> Candidate:
    ((rule, _),) = Counter(rule for use in uses for rule in use.rules).most_common(1)
    newest = [use.comment_key for use in reversed(uses[-_MAX_EXAMPLES:])]
    return Candidate(word, rule, len(uses), elsewhere, newest)
