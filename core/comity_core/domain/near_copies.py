"""Sketches of texts, by which near-copies are found without keeping the texts.

A text is folded, cut into overlapping runs of characters, and sketched by one-permutation MinHash.
"""

import re
from dataclasses import dataclass
from typing import Self
from zlib import crc32

from comity_core.domain.unicode import normal_form

SKETCH_BYTES = 128
# The least share of their runs that two near-copies have in common.
NEAR_COPY_SIMILARITY = 0.55

_BANDS = 10
_READ_CHARS = 2_000
_FOLDED_CHARS = 400
_MIXER = 0x9E3779B97F4A7C15

_QUOTED = re.compile(r"^ *>.*", re.M)
_LINK = re.compile(r"(?:https?://|\b(?=[\w-]++(?:\.[a-z][\w-]++)++/))(?:www\.)?([^\s/?#]++)(\S*+)")
MENTION = re.compile(r"<@[!&]?(\d++)>|(?<![\w/.@])(?:@|/?u/)(\w++(?:[.-]\w++)*+)")
EMOTE = re.compile(r"<a?:\w++:\d++>|:[a-z_]\w*+:", re.I)
_UNSEEN = re.compile("[\u0300-\u036f\u00ad\u200b-\u200f\u2060\ufeff]")
_WORD = re.compile(r"[^\W_]+")
_REPEATED = re.compile(r"(.)\1+")
_LOOK_ALIKES = str.maketrans("013457асеіорхуοα", "oieastaceiopxyoa")
# What a crowd says together in good faith.
_CHEERS = """
    a again all and best birthday bravo bye chat christmas clap congrats congratulations day evening
    everybody everyone ez f for game gg ggs gl go goal good great guys haha hahaha happy hello hey
    hf hi hype it job kappa kekw lets lmao lol love luck lul merry morning much new nice night
    omegalul omg one played pog pogchamp poggers rip rofl s so stream team thank thanks the this to
    very welcome well done what wow wp xd year yes you let
"""
_LEAST_TELLING_WORDS = 3
_LEAST_TELLING_LETTERS = 12


@dataclass(frozen=True, slots=True)
class Sketch:
    # A byte for each bin of hashes; 0 for an empty one.
    bins: bytes
    # Near-copies nearly always share one of these, so they serve as keys of an index.
    bands: tuple[int, ...] = ()
    # It says too little to tell a raid from a crowd that cheers: "gg", or one emote.
    is_chorus: bool = False

    @classmethod
    def of(cls, text: str) -> Self:
        words, has_link = _words(text[:_READ_CHARS])
        folded = _fold(("".join(words) or "".join(text[:_READ_CHARS].split()))[:_FOLDED_CHARS])
        width = 3 if _is_dense(folded) else 4
        runs = {folded[at : at + width] for at in range(max(len(folded) - width + 1, 1))}
        bins, least = bytearray(SKETCH_BYTES), [0] * (2 * _BANDS)
        hashes = [crc32(run.encode()) * _MIXER >> 24 & 0xFFFFFFFF for run in runs]
        # Falling, so that each bin is left with its least hash.
        for value in sorted(hashes, reverse=True):
            bins[value % SKETCH_BYTES] = 1 + (value >> 7) % 255
            least[(value >> 7) % len(least)] = value
        pairs = zip(least[:_BANDS], least[_BANDS:], strict=True)
        bands = tuple(one << 32 | other for one, other in pairs if one or other)
        return cls(bytes(bins), bands, not has_link and _says_little(words))

    def similarity(self, other: "Sketch") -> float:
        """An estimate of the share of their runs that both texts have, from 0 to 1."""
        own, theirs = int.from_bytes(self.bins), int.from_bytes(other.bins)
        empty = (own | theirs).to_bytes(SKETCH_BYTES).count(0)
        equal = (own ^ theirs).to_bytes(SKETCH_BYTES).count(0)
        return (equal - empty) / max(SKETCH_BYTES - empty, 1)

    def is_near(self, other: "Sketch") -> bool:
        return self.similarity(other) >= NEAR_COPY_SIMILARITY


def _words(text: str) -> tuple[list[str], bool]:
    """The author's own words, and whether there is a link among them."""
    if not text.isascii():
        text = normal_form("NFKD", text)[:_READ_CHARS]
        text = normal_form("NFC", _UNSEEN.sub("", text))
    text = text.casefold()
    if ">" in text and (unquoted := _QUOTED.sub("", text)).strip():
        text = unquoted
    links = 0
    if "/" in text:
        # As hashes, or any two links to one site would be near-copies.
        text, links = _LINK.subn(
            lambda link: f" {crc32(link[1].encode()):x} {crc32(link[2].encode()):x} ", text
        )
    return _WORD.findall(EMOTE.sub(" ", MENTION.sub(" ", text))), links > 0


def _fold(text: str) -> str:
    return _REPEATED.sub(r"\1", text.translate(_LOOK_ALIKES))


def _is_dense(text: str) -> bool:
    """In Chinese, Japanese or Korean, a character says as much as several letters."""
    return len(text.encode()) > 2.5 * len(text)


_FOLDED_CHEERS = frozenset(map(_fold, _CHEERS.split()))


def _says_little(words: list[str]) -> bool:
    telling = set(_fold(" ".join(dict.fromkeys(words))[:_FOLDED_CHARS]).split()) - _FOLDED_CHEERS
    letters = "".join(telling)
    if _is_dense(letters):
        return len(set(letters)) < _LEAST_TELLING_LETTERS
    return len(telling) < _LEAST_TELLING_WORDS or len(letters) < _LEAST_TELLING_LETTERS
