"""Cutting texts and queries into the grams that the index holds. No I/O.

A gram is three characters of a word, or two where one is not ASCII: a Korean word often has only
two. Comments fall into eras by their key, and each era has numbers of its own for its grams, so a
search reads the newest eras first and never pays for a common word's whole history.
"""

import re
import zlib
from collections.abc import Iterable
from functools import lru_cache

from comity_core.domain.unicode import normal_form

ERA_KEYS = 1 << 14

_HASH_BITS = 16
# Eras this far apart share numbers, which keeps a number within a Postgres integer.
_ERAS = 1 << 15
_CACHED_WORD_CHARS = 30
_TERM = re.compile(r'"([^"]*)"|(\S+)')
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060-\u2064\ufe0f\ufeff]")


def fold(text: str) -> str:
    """Normalise case, width, invisible characters and white space."""
    plain = normal_form("NFKC", _INVISIBLE.sub("", text)).casefold()
    return " ".join(plain.replace("’", "'").split())


def terms(query: str) -> list[str]:
    """What a text must all contain: each word, and each phrase in double quotes."""
    return [term for phrase, word in _TERM.findall(query) if (term := fold(phrase or word))]


def grams(folded: Iterable[str], community: str, key: int) -> list[int]:
    """A text's n-grams. Those of a substring are always among them."""
    hashes: set[int] = set()
    for word in {word for text in folded for word in text.split()}:
        hashes.update(_cached_hashes(word) if len(word) <= _CACHED_WORD_CHARS else _hashes(word))
    prefix = (key // ERA_KEYS % _ERAS) << _HASH_BITS | _hash(community)
    return [prefix ^ each for each in hashes]


def _hashes(word: str) -> tuple[int, ...]:
    found = set()
    for start in range(len(word) - 1):
        pair = word[start : start + 2]
        if not pair.isascii():
            found.add(pair)
        elif start + 3 <= len(word):
            found.add(word[start : start + 3])
    return tuple(map(_hash, found))


_cached_hashes = lru_cache(20_000)(_hashes)


def _hash(text: str) -> int:
    return zlib.crc32(text.encode()) % (1 << _HASH_BITS)
