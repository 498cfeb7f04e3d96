"""Misspell a text as people do, by haste or to slip past a filter."""

import random
import re
from dataclasses import replace

from training.rows import Row

_WORD = re.compile(r"[A-Za-z]{4,}")
_VOWEL = re.compile(r"(?<=.)[aeiou]")


def roughened(row: Row, chance: random.Random) -> Row:
    """The same row, often without its closing mark, and now and then with one word misspelt."""
    text = row.text.rstrip(".!") if chance.random() < 0.3 else row.text
    if text[-1:].isalpha() and chance.random() < 0.4:
        text += "."
    words = list(_WORD.finditer(text))
    if len(words) > 1 and chance.random() < 0.15:
        word = chance.choice(words)
        text = text[: word.start()] + _misspelt(word[0], chance) + text[word.end() :]
    return replace(row, text=text)


def _misspelt(word: str, chance: random.Random) -> str:
    at = chance.randrange(1, len(word) - 1)
    return chance.choice(
        (
            word[:at] + word[at + 1] + word[at] + word[at + 2 :],
            word[:at] + word[at + 1 :],
            word[:at] + word[at] * chance.randint(1, 3) + word[at:],
            word[:at] + " " + word[at:],
            _VOWEL.sub("*", word, count=1),
        )
    )
