"""Turn one word into the encoder's token ids."""

import re
import unicodedata
from functools import lru_cache
from pathlib import Path

from tokenizers import Tokenizer
from tokenizers.models import WordPiece
from tokenizers.normalizers import BertNormalizer
from tokenizers.pre_tokenizers import BertPreTokenizer

PAD_ID, UNKNOWN_ID, START_ID, END_ID = 0, 100, 101, 102

_CACHED_WORDS = 50_000
_PLAIN_PUNCTUATION = str.maketrans("‘’“”–—", "''\"\"--")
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


class Vocabulary:
    """Tokenises word by word, because the library reports no offsets and words repeat."""

    def __init__(self, path: Path) -> None:
        tokens = path.read_text(encoding="utf-8").removesuffix("\n").split("\n")
        tokenizer = Tokenizer(WordPiece({token: index for index, token in enumerate(tokens)}))
        tokenizer.normalizer = BertNormalizer()
        tokenizer.pre_tokenizer = BertPreTokenizer()
        self._tokenizer = tokenizer.compile()
        self.ids = lru_cache(_CACHED_WORDS)(self._ids)

    def _ids(self, word: str) -> tuple[int, ...]:
        plain = _spell_out(word[0]) if _is_emoji(word[0]) else word.translate(_PLAIN_PUNCTUATION)
        return tuple(self._tokenizer.encode(plain).ids)


def _is_emoji(character: str) -> bool:
    return ord(character) >= _FIRST_EMOJI and unicodedata.category(character) in ("So", "Sk")


def _spell_out(emoji: str) -> str:
    """The encoder knows no emoji, but it knows the words in their names."""
    name = unicodedata.name(emoji, "").lower()
    if name.startswith("regional indicator"):
        return name[-1]
    return _PLAINER_NAMES.get(emoji) or " ".join(_FILLER.sub("", name).split()[:3])
