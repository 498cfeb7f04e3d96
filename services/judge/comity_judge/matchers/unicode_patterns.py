r"""Makes RE2's `\w` and `\b`, which know only ASCII, work in any script.

`\w` becomes a class. `\b` cannot be rewritten, since RE2 has no look-around, so the text is: each
character goes in a cell, between an opener and a closer. These are brackets, or a digit where a
word begins or ends, which RE2's own `\b` then finds. The pattern is rewritten to match whole cells.
"""

import re
import sys
from collections.abc import Iterable

from comity_judge.matchers.boundaries import EDGE

CELL_CHARS = 3

# Whole blocks of letters, less their common punctuation. The exact class, \pL, compiles to a
# program some twenty times as large, and RE2 copies it for each repeat of `\w{3,40}`.
_WORD_RANGES = (
    (0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A), (0xC0, 0xD6), (0xD8, 0xF6),
    (0xF8, 0x5FF), (0x620, 0x669), (0x66E, 0x6D3), (0x6D5, 0x963), (0x966, 0x1FFF),
    (0x3005, 0x3007), (0x3040, 0x30FA), (0x30FC, 0x31FF), (0x3400, 0x9FFF), (0xAC00, 0xD7FF),
)  # fmt: skip
_ESCAPE = r"\\(?:[pPx]\{[^}]*\}|[pP].|x..|[0-7]{1,3}|.)"
_PART = re.compile(
    r"\\Q(?P<quoted>.*?)(?:\\E|\Z)"
    r"|(?P<syntax>\(\?P?<\w+>|\(\?[a-zA-Z-]*[:)]|[()|*+?^$]|\{\d+(?:,\d*)?\}|\\[AzbB])"
    rf"|\[\^?\]?(?:\[:\^?[a-z]+:\]|{_ESCAPE}|[^\]\\])*+\]|{_ESCAPE}|.",
    re.S,
)
_WORD_SYNTAX = re.compile(r"\\[wWbB]")


def _class(ranges: Iterable[tuple[int, int]]) -> str:
    return "".join(rf"\x{{{first:x}}}-\x{{{last:x}}}" for first, last in ranges)


_CLASSES = {
    r"\w": _class(_WORD_RANGES),
    r"\W": _class(
        zip(
            (0, *(last + 1 for _, last in _WORD_RANGES)),
            (*(first - 1 for first, _ in _WORD_RANGES), sys.maxunicode),
            strict=True,
        )
    ),
}


def speaks_of_words(source: str) -> bool:
    return bool(_WORD_SYNTAX.search(source))


def in_cells(text: str, places: bytearray) -> str:
    """Wrap each character in a three-character cell that marks the edges of words.

    A line break has line breaks for brackets, so that `^` and `$` still find it.
    """
    cells = []
    for at, character in enumerate(text):
        if character == "\n":
            cells.append("\n\n\n")
            continue
        opens = places[at] == EDGE and (at == 0 or text[at - 1] == "\n")
        closes = places[at + 1] == EDGE
        cells.append(f"{'0' if opens else '('}{character}{'1' if closes else ')'}")
    return "".join(cells)


def for_cells(source: str) -> str:
    """Rewrite a valid pattern to match the same text after `in_cells` has wrapped it."""
    return _PART.sub(_rewritten, source)


def _rewritten(part: re.Match[str]) -> str:
    if part["syntax"]:
        return part[0]
    if part["quoted"] is not None:
        return "".join(_cell(rf"\x{{{ord(character):x}}}") for character in part["quoted"])
    if part[0] in _CLASSES:
        return _cell(f"[{_CLASSES[part[0]]}]")
    if part[0][0] == "[":
        return _cell(re.sub(r"(\\[wW])(-)?|\\.", _in_a_class, part[0], flags=re.S))
    return _cell(part[0])


def _in_a_class(escape: re.Match[str]) -> str:
    return _CLASSES[escape[1]] + (r"\-" if escape[2] else "") if escape[1] else escape[0]


def _cell(atom: str) -> str:
    return rf"(?:[(0\n]{atom}[)1\n])"
