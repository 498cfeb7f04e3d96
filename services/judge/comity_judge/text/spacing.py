"""Words spelled out letter by letter: "i d i o t", "i.d.i.o.t", "y o u a r e a f o o l"."""

import math
import re
from collections.abc import Iterator
from itertools import accumulate, pairwise

from comity_judge.text import leetspeak, lexicon
from comity_judge.text.characters import as_latin
from comity_judge.text.draft import Draft, Edit

# In India's and Thailand's scripts a vowel is a mark, which `re` takes for a gap between letters.
_ABUGIDAS = "\u0900-\u0eff"
_LETTER = rf"(?:[^\W_{_ABUGIDAS}]|[@$]|!(?=[ .-][^\W_]))"
_GAP = rf"(?:[^\w@$'\"{_ABUGIDAS}]|_)"
_ALONE = r"(?![^\W_]|'\w)"
_RUN = re.compile(rf"(?<![^\W_])(?<!\w'){_LETTER}(?:{_GAP}{{1,5}}?{_LETTER}{_ALONE}){{2,}}+")
# Two lone characters in a row: far quicker to rule out than a whole run.
_HINT = re.compile(r"[\W_][^\W_][\W_]{1,11}[^\W_]\b|[\W_][^\W_]_|[@$!][\W_][^\W_]\b")
_PIECE = re.compile(_LETTER)
# From the first mouth of ":d :d :p" on.
_FACES = re.compile(r"[dpo](?: *+[:;]-?[dpo])++", re.I)
_ONE_LETTER_WORDS = frozenset("абвжикосуя")
_MAX_WORD_CHARS = 20
_MIN_UNKNOWN_LETTERS = 4
# Costs are in nats, against log(rank) for a known word.
_WORD_COST = 2.5
_UNKNOWN_WORD_COST = 9.0
_UNKNOWN_LETTER_COST = 2.2


def close_up(draft: Draft) -> None:
    if _HINT.search(f" {draft.text}"):
        draft.revise(_closures(draft))


def _closures(draft: Draft) -> Iterator[Edit]:
    text = draft.text
    for run in _RUN.finditer(text):
        if _FACES.fullmatch(run[0]):
            continue
        places = [piece.start() for piece in _PIECE.finditer(text, *run.span())]
        for group in _groups(text, places):
            words = _words("".join(text[place] for place in group))
            if not words:
                continue
            draft.mark("spelled", group[0], group[-1] + 1)
            breaks = set(accumulate(words))
            for count, (left, right) in enumerate(pairwise(group), start=1):
                yield left + 1, right, " " if count in breaks else ""


def _groups(text: str, places: list[int]) -> Iterator[list[int]]:
    """Split a run where its gaps show the words: "y o u  f o o l", "a f.o.o.l"."""
    gaps = [text[left + 1 : right] for left, right in pairwise(places)]
    tight = sum(not any(map(str.isspace, gap)) for gap in gaps)
    narrowest = min(map(len, gaps), default=0)
    group = places[:1]
    for gap, place in zip(gaps, places[1:], strict=True):
        if any(map(str.isspace, gap)) and (2 * tight > len(gaps) or len(gap) > narrowest):
            yield group
            group = []
        group.append(place)
    yield group


def _words(letters: str) -> list[int]:
    """The lengths of the words that the letters spell; none if they are better left apart."""
    if len(letters) < 2 or 2 * sum(map(str.isalpha, letters)) < len(letters) - 1:
        return []
    if len(letters) <= 3 and _ONE_LETTER_WORDS.issuperset(letters.lower()):
        return []
    reading = as_latin(letters)
    if not reading.isascii() or len(reading) != len(letters):
        # One-syllable Korean words are common, so only a longer run is taken for a disguise.
        return [len(letters)] if len(letters) >= 3 and letters.isalpha() else []
    reading = (leetspeak.readings(reading) or [reading.lower()])[0]
    if lexicon.knows(reading):
        return [len(letters)]
    if len(letters) < _MIN_UNKNOWN_LETTERS or not reading.isalpha():
        return []
    words = _segment(reading)
    if not letters.isalpha() and not any(len(w) > 3 and lexicon.knows(w) for w in words):
        return []
    return [len(word) for word in words]


def _segment(letters: str) -> list[str]:
    """The likeliest split into words, by dynamic programming over word frequencies."""
    ranks = lexicon.ranks()
    costs, starts = [0.0], [0]
    # The cheapest way to be in the middle of an unknown word, and where that word began.
    unknown = (math.inf, 0)
    for end in range(1, len(letters) + 1):
        unknown = min(unknown, (costs[-1] + _UNKNOWN_WORD_COST, end - 1))
        best = unknown = (unknown[0] + _UNKNOWN_LETTER_COST, unknown[1])
        for start in range(max(0, end - _MAX_WORD_CHARS), end):
            if rank := ranks.get(letters[start:end]):
                best = min(best, (costs[start] + _WORD_COST + math.log(rank), start))
        costs.append(best[0])
        starts.append(best[1])
    words, end = [], len(letters)
    while end:
        words.append(letters[starts[end] : end])
        end = starts[end]
    return words[::-1]
