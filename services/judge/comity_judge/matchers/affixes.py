"""Small words that a language writes onto another: Korean's particles, Arabic's "and" and "the"."""

import re
from collections.abc import Iterator

from comity_judge.matchers import particles
from comity_judge.text.draft import Range

# Each with the fewest letters that must follow it. One letter too often begins a word of its own.
_PREFIXES = (
    (re.compile("[وف]?(?:[بك]?ال|لل)"), 2),
    (re.compile("و?يا"), 3),
    (re.compile("و"), 3),
    (re.compile("و?[بل]|ف"), 4),
)


def stems(word: str) -> Iterator[Range]:
    """Each part of a word that could be a whole word, with affixes around it."""
    if particles.is_syllable(word[-1]):
        yield from ((0, len(stem)) for stem in particles.stems(word))
    elif "\u0621" <= word[0] <= "\u064a":
        for prefix, shortest in _PREFIXES:
            if (found := prefix.match(word)) and len(word) - found.end() >= shortest:
                yield found.end(), len(word)


def forms(word: str) -> list[str]:
    """The word, and the word without its affixes."""
    if word[-1] < "\u0621":  # no script before Arabic has any
        return [word]
    return [word, *(word[start:end] for start, end in stems(word))]
