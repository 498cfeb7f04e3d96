"""Digits and signs that stand for letters. Only a known word is decoded, so ids stay whole."""

import re
from collections.abc import Iterator
from functools import lru_cache

from comity_judge.text import lexicon
from comity_judge.text.draft import Draft, Edit

_READINGS = (
    str.maketrans("013456789@$!|+", "oieasgtbgasiit"),
    str.maketrans("013456789@$!|+", "oleasbtbgasllt"),
    str.maketrans("013456789@$!|+", "uiuusgtbgusiit"),
)
_HINT = re.compile(r"[0-9@$!|+](?:[A-Za-z]|(?<=[A-Za-z][0-9@$]))")
_CHUNK = re.compile(r"\S+")
_TOKEN = re.compile(r"(?<![\w@$])(?:[A-Za-z0-9@$]|[!|+]++(?=[A-Za-z0-9@$]))++(?!\w)")
# Links, e-mail addresses and UUIDs.
_ADDRESS = re.compile(
    r"://|^\W*www\.|\w\.[a-z]{2,}+[/?]|@[\w-]++\.[a-z]{2}|=|(?:-[0-9a-f]{4}){4}", re.I
)
# Prices, measures, ordinals, model numbers and hexadecimal.
_NOT_A_WORD = re.compile(
    r"[$+]?\d++(?i:st|nd|rd|th|[ap]m|[kmgt]b?|[kmcn][gml]|[bdfhlpsvwxy]|ft|in|lbs?|oz|hrs?|mins?|sec"
    r"|yrs?|yo|mo|mi|mil|ish|ers?|ms|mph|bn|am|ed|ths|ton|ch|ad|bc|ce|day)|\$\d.*|\d{2,}+[a-z]++"
    r"|[A-Z]\d++[A-Za-z]?|0x\w++|(?i:us|au|ca|[ars])\$\d*+"
)
# "ps4", "TV5" and "La7", though "th3" and "wh0" are words.
_PRODUCT = re.compile(r"(?i:(?!as5)[a-z]{2}[1457])")
_MAX_WORD_CHARS = 24


def decode(draft: Draft) -> None:
    if _HINT.search(draft.text):
        draft.revise(_decodings(draft.text))


def _decodings(text: str) -> Iterator[Edit]:
    for chunk in _CHUNK.finditer(text):
        if chunk[0].isalpha() or not _HINT.search(chunk[0]) or _ADDRESS.search(chunk[0]):
            continue
        for token in _TOKEN.finditer(text, *chunk.span()):
            if len(token[0]) <= _MAX_WORD_CHARS and (word := _as_word(token[0])):
                yield *token.span(), word


def readings(token: str) -> list[str]:
    """The words that a token could stand for, in lower case; none if it is plainly a number."""
    if token.isalpha() or not any(map(str.isalpha, token)) or _NOT_A_WORD.fullmatch(token):
        return []
    return [token.lower().translate(reading) for reading in _READINGS]


@lru_cache(maxsize=4096)
def _as_word(token: str) -> str | None:
    ranks = lexicon.ranks()
    candidates = readings(token)
    known = [word for word in candidates[:2] if word in ranks]
    # A vowel sign for "u" is a last resort, and a likely one only inside a word: "f4ck".
    if not known and len(token) > 3 and token[0].isalpha() and token[-1].isalpha():
        known = [word for word in candidates[2:] if word in ranks]
    if not known or len(token) < 3 or _PRODUCT.fullmatch(token):
        return None
    word = min(known, key=ranks.__getitem__)
    # "hat3" is "hate", but "plan3" is a plan and "@men" a mention: the commoner word wins.
    stem = token.lower().rstrip("0123456789").lstrip("@!+|")
    if len(stem) > 2 and ranks.get(stem, len(ranks) + 1) < ranks[word]:
        return None
    if token.isupper() and sum(map(str.isalpha, token)) > 1:
        return word.upper()
    return "".join(old if old.isalpha() else new for old, new in zip(token, word, strict=True))
