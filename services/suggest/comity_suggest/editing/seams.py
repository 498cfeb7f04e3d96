"""Cutting a text, and mending what a cut leaves: spaces, punctuation, capitals, "a" and "an"."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from comity_suggest.editing.words import article_for

_WRAPPERS = {
    "(": ")",
    "[": "]",
    '"': '"',
    "“": "”",
    "'": "'",
    "‘": "’",
    "*": "*",
    "_": "_",
    "~": "~",
}
_PAUSES = ",;:—–-"
_OPENS_SENTENCE = re.compile(r"(?:^|[.!?…。！？][\"”’)]*\s|\n)[\s\"“‘(*_>]*\Z")
_LOOSE_MARKS = re.compile(r"(?:[ \t]*(?:[,;:.!?…。！？—–]|-(?=\s)))+")
_ENDS_CLAUSE = re.compile(r"[,;:.!?…。！？)\n—–]|-\s|\Z")
_ARTICLE = re.compile(r"(?<![\w'’-])(an?)(\s+)\Z", re.IGNORECASE)
_PLAIN_WORD = re.compile(r"[a-z]+(?:['’-][a-z]+)*(?![\w@]|[.:]\S)")
_SPLIT_CONTRACTION = re.compile(r"(?<=[A-Za-z]) (?=['’](?:s|t|re|ve|ll|d|m)\b(?!['’]))")
_NEARBY_CHARS = 40


@dataclass(frozen=True, slots=True, order=True)
class Cut:
    """Characters to replace. With no replacement, they are just left out."""

    start: int
    end: int
    replacement: str = ""


def apply(text: str, cuts: Iterable[Cut]) -> str:
    """Apply cuts and mend the text around them. Elsewhere it only joins the likes of "don 't"."""
    shouting = text.isupper()
    mended, rest_from = "", len(text)
    # From the end, so that each cut sees the final form of what follows it.
    for cut in reversed(_merged(text, cuts)):
        mended = text[cut.end : rest_from] + mended
        removed, left = text[cut.start : cut.end], text[: cut.start]
        if cut.replacement:
            replacement = re.sub(r"\bi\b", "I", cut.replacement)
            mended = _agree(replacement.upper() if shouting else replacement, mended)
        else:
            left, mended = _close_up(left, mended)
        if removed[:1].isupper() and _OPENS_SENTENCE.search(left[-_NEARBY_CHARS:]):
            mended = mended[0].upper() + mended[1:] if _PLAIN_WORD.match(mended) else mended
        if article := _ARTICLE.search(left, max(0, len(left) - _NEARBY_CHARS)):
            left, mended = left[: article.start()], _agree(article[0], mended)
        rest_from = len(left)
    return _SPLIT_CONTRACTION.sub("", text[:rest_from] + mended).strip()


def _merged(text: str, cuts: Iterable[Cut]) -> list[Cut]:
    """Merge cuts that overlap, and deletions with no word between them."""
    merged: list[Cut] = []
    for cut in sorted(cuts, key=lambda each: (each.start, -each.end)):
        last = merged[-1] if merged else None
        if last is None or not _touch(text, last, cut):
            merged.append(cut)
        elif cut.end > last.end:
            merged[-1] = Cut(last.start, cut.end, last.replacement or cut.replacement)
    return merged


def _touch(text: str, first: Cut, second: Cut) -> bool:
    if second.start < first.end:
        return True
    between = text[first.end : second.start]
    return not (first.replacement or second.replacement or between.strip(" \t" + _PAUSES))


def _close_up(left: str, right: str) -> tuple[str, str]:
    """Join the two sides of a deletion. What is returned of `left` is a prefix of it."""
    if left.rstrip(" ").endswith("(") and right.lstrip(" ").startswith(")"):
        left, right = left.rstrip(" "), right.lstrip(" ")
    while left and right and _WRAPPERS.get(left[-1]) == right[0]:
        left, right = left[:-1], right[1:]
    right = right.lstrip(" \t")
    if _OPENS_SENTENCE.search(left[-_NEARBY_CHARS:]):
        if loose := _LOOSE_MARKS.match(right):
            right = right[loose.end() :].lstrip(" \t")
        if not left or left.endswith("\n"):
            right = right.lstrip("\n")
        return (left.rstrip(" \t") if right.startswith("\n") else left), right
    if _ENDS_CLAUSE.match(right):
        return left.rstrip(" \t" + _PAUSES), f" {right}" if right[:1] in tuple("—–-") else right
    return left, right if not left[-1].isalnum() else f" {right}"


def _agree(before: str, after: str) -> str:
    """Join them, with "a" or "an" to suit each next word."""
    word = re.match(r"\W*([A-Za-z]\w*)", after)

    def suited(article: re.Match[str]) -> str:
        following = article[3] or (word[1] if word else "")
        if not following:
            return article[0]
        fitting = article_for(following)
        if article[1][0].isupper():
            fitting = fitting.upper() if following.isupper() else fitting.capitalize()
        return fitting + article[2]

    return re.sub(r"(?i)\b(an?)(\s+|\Z)(?=(\w*))", suited, before) + after
