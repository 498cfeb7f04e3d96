"""Turn one word into the encoder's token ids.

Tokens have no capitals and no Latin accents, which chat leaves out at will. A line of the file
holds a token and its log-probability.
"""

import re
import unicodedata
from functools import lru_cache
from pathlib import Path

from tokenizers import Tokenizer
from tokenizers.models import Unigram

from comity_core.domain.unicode import normal_form

PAD_ID, UNKNOWN_ID, START_ID, END_ID = 0, 1, 2, 3
WORD_START = "▁"
# An ordinary token, with the meaning of the unknown one.
UNKNOWN = "\ufffd"

_CACHED_WORDS = 50_000
_PLAIN_PUNCTUATION = str.maketrans("‘’“”–—", "''\"\"--")
_PLAIN_LETTERS = str.maketrans({"ı": "i", "ł": "l", "ß": "ss", "œ": "oe", "ё": "е"})
# Latin accents, and Arabic's optional vowel signs and stretching.
_OPTIONAL_MARKS = re.compile("(?<=[a-z])[\u0300-\u036f]+|[\u064b-\u0652\u0640]")
_FIRST_EMOJI = 0x2190
# In the names of symbols, "black" and "white" mean filled and hollow.
_FILLER = re.compile(r"\b(?:black|white|heavy|large|medium|sign|symbol|with|of|and|button)\b")
_PLAINER_NAMES = {
    "🖕": "fuck",
    "💩": "shit",
    "🤬": "angry swearing",
    "🔪": "knife",
    "🔫": "gun",
    "🤮": "disgusting vomit",
    "🤢": "disgusting sick",
    "😂": "laughing",
    "🤣": "laughing",
    "😍": "love face",
    "🙏": "praying",
    "🗑": "trash",
    "🚮": "trash",
    "♿": "disabled",
    "☪": "islam",
    "✡": "jewish star",
    "🔯": "jewish star",
    "🧕": "muslim woman",
    "👬": "gay men",
    "👭": "lesbian women",
    "⚧": "transgender",
    "🏻": "white skin",
    "🏼": "white skin",
    "🏽": "brown skin",
    "🏾": "dark skin",
    "🏿": "black skin",
}


def folded(text: str) -> str:
    """Return the text as tokens are spelt: in lower case, without optional accents or marks."""
    text = text.lower()
    if text.isascii():
        return text
    bare = _OPTIONAL_MARKS.sub("", normal_form("NFD", text.translate(_PLAIN_LETTERS)))
    return normal_form("NFKC", bare).lower()


class Vocabulary:
    """Tokenises word by word, because the library reports no offsets and words repeat."""

    def __init__(self, path: Path) -> None:
        lines = path.read_text(encoding="utf-8").removesuffix("\n").split("\n")
        scored = [(token, float(score)) for token, score in (line.split("\t") for line in lines)]
        self._tokenizer = Tokenizer(Unigram(scored, UNKNOWN_ID)).compile()
        self._lengths = bytes(len(token) for token, _ in scored)
        self._characters = frozenset(token for token, _ in scored if len(token) == 1)
        self.ids = lru_cache(_CACHED_WORDS)(self._ids)

    def split(self, run: str) -> list[tuple[int, int]]:
        """The id and length of each token in a run of a script that has no spaces."""
        # Otherwise the library makes one token of several unknown characters.
        known = "".join(letter if letter in self._characters else UNKNOWN for letter in run)
        return [(token, self._lengths[token]) for token in self._tokenizer.encode(known).ids]

    def _ids(self, word: str) -> tuple[int, ...]:
        if _is_emoji(word[0]):
            return tuple(token for part in _spell_out(word[0]).split() for token in self.ids(part))
        plain = folded(word.translate(_PLAIN_PUNCTUATION))
        if not plain or plain in "\u200d\ufe0f":
            return ()
        return tuple(self._tokenizer.encode(WORD_START * plain[0].isalnum() + plain).ids)


def _is_emoji(character: str) -> bool:
    return ord(character) >= _FIRST_EMOJI and unicodedata.category(character) in ("So", "Sk")


def _spell_out(emoji: str) -> str:
    """Return words that describe an emoji, since the encoder knows no emoji."""
    name = unicodedata.name(emoji, "").lower()
    if name.startswith("regional indicator"):
        return name[-1]
    return _PLAINER_NAMES.get(emoji) or " ".join(_FILLER.sub("", name).split()[:3])
