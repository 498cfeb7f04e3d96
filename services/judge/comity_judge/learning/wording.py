"""The words of a text, and how one text's words differ from another's."""

from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

import regex
import yaml

from comity_core.domain.unicode import normal_form
from comity_judge.text.scripts import UNSPACED

Words = tuple[str, ...]

_LANGUAGES = yaml.safe_load(Path(__file__).with_name("words.yaml").read_bytes())


def small_words(kind: str) -> frozenset[str]:
    """One of the lists in words.yaml, of all languages together."""
    return frozenset(word for own in _LANGUAGES.values() for word in own.get(kind, "").split())


_SPACED = rf"[[\p{{L}}\p{{M}}\p{{N}}]--[{UNSPACED}]]++"
# A link or an address stays in one piece, so that another host is never a small edit.
SPACED_WORD = rf"{_SPACED}(?:(?:[.@'’_]|://){_SPACED})*+"
# With no spaces to go by, each character counts as a word.
_WORD = regex.compile(rf"{SPACED_WORD}|[{UNSPACED}]\p{{M}}*+|\p{{So}}", regex.V1)
_STRETCHED = regex.compile(r"(\p{L})\1{2,}")
_LINK = regex.compile(r"\w[.@]\p{L}|://")
# Korean and Turkish negate inside the word.
_NEGATED = regex.compile(
    r"^(?:안|못)|않|없|아니|아닌|아냐|마세요|말아|말고|지마|^마라?$"
    r"|^değil|..m(?:[ıiuü]yor|[ae](?:z|dı|m[ıi]ş|y[ae]c[ae]|yın|yin)|edi[mnk]?$)"
)
_PIVOTS = small_words("pivots") | small_words("you")
_FILLERS = small_words("fillers")
COMMON_WORDS = _FILLERS | small_words("common")

_MAX_FILLERS = 3
_MAX_EDITS = 8
_WORDS_PER_EDIT = 4
_MAX_COMPARED_WORDS = 300
_RESPELLING_SIMILARITY = 0.85


def words_of(normalised_text: str) -> Words:
    """Split a text into words, ignoring case, punctuation, spacing and stretched letters."""
    words = " ".join(_WORD.findall(normalised_text))
    return tuple(fold(words).split() or normalised_text.split())


def placed_words(normalised_text: str) -> list[tuple[str, int, int]]:
    """Each word, with its start and end."""
    return [(fold(word[0]), *word.span()) for word in _WORD.finditer(normalised_text)]


def fold(text: str) -> str:
    return _STRETCHED.sub(r"\1", text.casefold()).replace("'", "").replace("’", "")


@dataclass(frozen=True, slots=True)
class Difference:
    added: Words = ()
    removed: Words = ()
    # How far the edit goes beyond fillers and spelling. Zero is the same text to a reader.
    edits: int = 0


def small_difference(original: Words, copy: Words) -> Difference | None:
    """How `copy` differs, or None when it differs by too much to be called a copy."""
    if abs(len(original) - len(copy)) > _MAX_EDITS + _MAX_FILLERS:
        return None
    before, after = _trim_shared_ends(original, copy)
    if len(before) > _MAX_COMPARED_WORDS:
        return None
    added: list[str] = []
    removed: list[str] = []
    edits = slight = 0
    for tag, i1, i2, j1, j2 in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if tag == "equal" or "".join(before[i1:i2]) == "".join(after[j1:j2]):
            continue
        old = [word for word in before[i1:i2] if word not in _FILLERS]
        new = [word for word in after[j1:j2] if word not in _FILLERS]
        if any(is_pivot(word) for word in old + new):
            return None
        removed += before[i1:i2]
        added += after[j1:j2]
        slight += max(i2 - i1 - len(old), j2 - j1 - len(new))
        if len(old) == len(new) and all(map(_is_respelling, old, new)):
            slight += len(old)
        else:
            edits += len(old) + len(new)
    if edits > min(len(original) // _WORDS_PER_EDIT, _MAX_EDITS):
        return None
    if slight > min(len(original) - 1, _MAX_FILLERS + len(original) // 10):
        return None
    return Difference(tuple(added), tuple(removed), edits)


def _trim_shared_ends(first: Words, second: Words) -> tuple[Words, Words]:
    shortest = min(len(first), len(second))
    start = next((i for i in range(shortest) if first[i] != second[i]), shortest)
    rest = shortest - start
    end = next((i for i in range(rest) if first[-1 - i] != second[-1 - i]), rest)
    return first[start : len(first) - end], second[start : len(second) - end]


def is_pivot(word: str) -> bool:
    return word in _PIVOTS or bool(_LINK.search(word) or _NEGATED.search(word))


def _is_respelling(old: str, new: str) -> bool:
    if old.isdigit() and new.isdigit():
        return len(old) == len(new)
    old, new = (normal_form("NFD", word[:40]) for word in (old, new))
    # A prefix often reverses a word: "welcome" and "unwelcome".
    if old[0] != new[0]:
        return False
    return SequenceMatcher(None, old, new).ratio() >= _RESPELLING_SIMILARITY
