"""The table that `training/substitutions.py` learns from people's rewrites."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from comity_suggest.editing.words import CLOSED_CLASS, EDGE, suffix_of

TABLE_PATH = Path(__file__).with_name("substitutions.json")
# Stands for the offending words in a phrase, as in "give a _".
SLOT = "_"

_LEET = str.maketrans("013457@$!", "oieastasi")
_REPEATS = re.compile(r"(.)\1+")
_MASK = re.compile(r"[*#%&]")


@dataclass(frozen=True, slots=True)
class Table:
    # Words that people take out, commonest first, each with its entry in `substitutions`.
    rude: Mapping[str, str]
    # "noun", "verb" or "adjective", for words that people keep.
    open_classes: Mapping[str, str]
    # By entry and then by phrase, what people put in its place. Empty is a deletion.
    substitutions: Mapping[str, Mapping[str, Sequence[str]]]
    # Of each feature of an edit in its context, in a log-linear model.
    weights: Mapping[str, float]

    @classmethod
    def load(cls) -> Self:
        return cls(**json.loads(TABLE_PATH.read_text(encoding="utf-8")))

    def class_of(self, key: str) -> str:
        if known := CLOSED_CLASS.get(key) or self.open_classes.get(key):
            return known
        if any(map(str.isalnum, key)):
            return suffix_of(key)
        return EDGE if key == EDGE else ","

    def entry_for(self, word: str) -> str | None:
        """None unless the word is rude. It may be stretched, masked or in leetspeak."""
        if word in self.rude or word in CLOSED_CLASS or word in self.open_classes:
            return self.rude.get(word)
        plain = word.translate(_LEET)
        spellings = (plain, _REPEATS.sub(r"\1\1", plain), _REPEATS.sub(r"\1", plain))
        for spelling in spellings if plain != word or re.search(r"(.)\1\1", word) else ():
            if spelling in self.rude:
                return self.rude[spelling]
        if word[0].isalpha() and _MASK.search(word):
            shape = re.compile(".".join(map(re.escape, _MASK.split(word))))
            return next((entry for rude, entry in self.rude.items() if shape.fullmatch(rude)), None)
        return None
