"""Misspell a text as people do, by haste or to slip past a filter."""

import random
import re
from dataclasses import replace

from training import noise
from training.rows import Row

_WORD = re.compile(r"[A-Za-zа-я]{4,}")
_VOWEL = re.compile(r"(?<=.)[aeiou]")
_MISSPELT_SHARE = 0.18
_MENTION_SHARE = 0.05
_EMOJI_SHARE = 0.04
_RUN_ON_SHARE = 0.15


def roughened(row: Row, chance: random.Random) -> Row:
    """The same row, often without its closing mark, at times with a typo, a mention or an emoji."""
    text = row.text.rstrip(".!") if chance.random() < 0.3 else row.text
    if text[-1:].isalpha() and chance.random() < 0.4:
        text += "."
    words = list(_WORD.finditer(text))
    if len(words) > 1 and chance.random() < _MISSPELT_SHARE:
        word = chance.choice(words)
        before, after = text[: word.start()], text[word.end() :]
        if chance.random() < _RUN_ON_SHARE:
            text = before.removesuffix(" ") + word[0] + after
        else:
            text = before + _misspelt(word[0], chance) + after
    if chance.random() < _MENTION_SHARE:
        text = f"{noise.mention(chance)} {text}"
    if chance.random() < _EMOJI_SHARE:
        text = f"{text} {noise.emoji(chance)}"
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
