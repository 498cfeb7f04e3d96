"""The table that `training/substitutions.py` learns from people's rewrites."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, Self

from comity_suggest.editing.words import CLOSED_CLASS, EDGE, suffix_of

TABLE_PATH = Path(__file__).with_name("substitutions.json")

# How an offending word is used: "an idiot", "idiots", "stupid", "crap", "fuck". Words of a kind
# pool what is learned about them.
Kind = Literal["<name>", "<names>", "<adjective>", "<stuff>", "<other>", "<unknown>"]

_LEET = str.maketrans("013457@$!", "oieastasi")
_STRETCH = re.compile(r"(.)\1\1+")
_MASK = re.compile(r"[*#%&]")
_PAUSES = frozenset(",;:—–-()")
_COMPOUND = re.compile(r"[a-z-]*(?:fuck|shit(?!ake)|bitch)[a-z-]*")
_ADJECTIVE_ENDINGS = frozenset({"~ic", "~ous", "~ish", "~y", "~ed", "~ing", "~in", "~est", "~ess"})


@dataclass(frozen=True, slots=True)
class Table:
    # Words that make a text rude by themselves, the commonest first.
    rude: Mapping[str, Kind]
    # Words that people often take out, but which can be innocent.
    harsh: Mapping[str, Kind]
    # "noun", "verb" or "adjective", for words that people keep.
    open_classes: Mapping[str, str]
    # By word or kind, and then by phrase, what people put in its place. Empty is a deletion.
    substitutions: Mapping[str, Mapping[str, Sequence[str]]]
    # Of each feature of an edit in its context, in a log-linear model.
    weights: Mapping[str, float]

    @classmethod
    def load(cls) -> Self:
        return cls(**json.loads(TABLE_PATH.read_text(encoding="utf-8")))

    def class_of(self, key: str) -> str:
        if known := CLOSED_CLASS.get(key) or self.open_classes.get(key):
            return known
        return EDGE if key == EDGE else "," if key in _PAUSES else suffix_of(key)

    def kind_of(self, word: str) -> Kind:
        return self.rude.get(word) or self.harsh.get(word) or kind_by_ending(word)

    def is_innocent(self, word: str) -> bool:
        return word in CLOSED_CLASS or (word in self.open_classes and word not in self.harsh)

    def rude_word(self, key: str) -> str | None:
        """The rude word that a token spells, even if stretched, masked or in leetspeak."""
        if key in self.rude:
            return key
        if self.is_innocent(key) or not any(map(str.isalpha, key)):
            return None
        plain = key.translate(_LEET)
        for spelling in (plain, _STRETCH.sub(r"\1\1", plain), _STRETCH.sub(r"\1", plain)):
            if spelling in self.rude:
                return spelling
        if key[0].isalpha() and _MASK.search(key):
            shape = re.compile(".".join(map(re.escape, _MASK.split(key))))
            return next(filter(shape.fullmatch, self.rude), None)
        return key if _COMPOUND.fullmatch(key) else None


def kind_by_ending(word: str) -> Kind:
    ending = suffix_of(word)
    if ending in _ADJECTIVE_ENDINGS:
        return "<adjective>"
    return "<names>" if ending == "~s" else "<name>" if ending == "~" else "<other>"
