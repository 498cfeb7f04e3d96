"""Unicode normalisation in linear time. Use it in place of `unicodedata.normalize`."""

import unicodedata
from itertools import pairwise
from typing import Literal

import regex

Form = Literal["NFC", "NFD", "NFKC", "NFKD"]

# Sorting a run of marks is quadratic and holds the GIL. Unicode's stream-safe format allows 30 in
# a row, which no language exceeds. The two half-width voicing signs decompose into marks.
_FULL_RUN = regex.compile(r"[\p{M}\uff9e\uff9f]{30}(?=[\p{M}\uff9e\uff9f])")


def normal_form(form: Form, text: str) -> str:
    """The text in that form, except that marks are put in order only 30 at a time."""
    if text.isascii():
        return text
    cuts = [0, *(run.end() for run in _FULL_RUN.finditer(text)), len(text)]
    return "".join(unicodedata.normalize(form, text[start:end]) for start, end in pairwise(cuts))
