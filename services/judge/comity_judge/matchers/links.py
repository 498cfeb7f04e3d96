"""Finds link paths and random ids, where letters spell a word only by chance."""

import re
from collections.abc import Iterator

from comity_judge.text import lexicon
from comity_judge.text.draft import Range

_PATH = re.compile(r"(?<=\w\.)[a-z]{2,24}+(?::\d++)?([/?#]\S++)")
_NAME = re.compile(r"(?<![A-Za-z0-9_-])[A-Za-z0-9_-]{3,}+")
_MAY_HOLD_ID = re.compile(r"[0-9][A-Za-z]|[A-Za-z][0-9]|[a-z][A-Z]")
_PIECE = re.compile(r"[A-Za-z0-9]+")
_ORDERLY = re.compile(r"\d*+(?:[a-z]*+(?:[A-Z][a-z]{2,}+)*+|[A-Z]++)\d*+")
_UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.I)
_MIN_CHARS_OUTSIDE_A_LINK = 10
_MIN_WORD_LETTERS = 4


def paths(text: str) -> list[Range]:
    """Return the range of what follows the host in each link."""
    return [path.span(1) for path in _PATH.finditer(text)] if "." in text else []


def ids(text: str, link_paths: list[Range]) -> Iterator[Range]:
    """Yield the ranges of random identifiers, such as a video's "k9-sEx_2bQw"."""
    if not _MAY_HOLD_ID.search(text):
        return
    for path in link_paths:
        yield from (name.span() for name in _NAME.finditer(text, *path) if _is_random(name[0]))
    for name in _NAME.finditer(text):
        # Elsewhere, "fReE-sEx" is more likely a disguise.
        is_long = len(name[0]) >= _MIN_CHARS_OUTSIDE_A_LINK and not name[0].isalpha()
        if is_long and (_UUID.fullmatch(name[0]) or _is_token(name[0])):
            yield name.span()


def _is_token(name: str) -> bool:
    mixed_case = not (name.islower() or name.isupper() or name.istitle())
    return mixed_case and any(map(str.isdigit, name)) and _is_random(name)


def _is_random(name: str) -> bool:
    pieces = _PIECE.findall(name)
    orderly = [piece for piece in pieces if _ORDERLY.fullmatch(piece)]
    return len(orderly) < len(pieces) and not any(map(_is_a_word, orderly))


def _is_a_word(piece: str) -> bool:
    if len(piece) == _MIN_WORD_LETTERS:
        return lexicon.knows(piece.lower())
    return len(piece) > _MIN_WORD_LETTERS and piece.isalpha()
