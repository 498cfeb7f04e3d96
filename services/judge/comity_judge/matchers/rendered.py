"""A text as a browser shows it, where that makes words which normalising does not.

Normalising keeps link targets, HTML comments and unknown tags in view, so that nothing can hide in
them. But a browser drops them, and so they can cut a word in two: "ca<!-- x -->sino". It also
decodes a link's "%72".
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from comity_judge.matchers.latest import once_per_text
from comity_judge.text.draft import Draft, Edit
from comity_judge.text.normalise import Normalised, normalise

_UNSEEN = re.compile(r"<!--[^<>]*+>|</?[A-Za-z][^<>]*+>|\[(?=[^\[\]]*+\]\()|\]\([^()\[\s]*+\)")
_UNSEEN_IN_A_WORD = re.compile(rf"(?<=[\w\u0900-\u0dff])(?:{_UNSEEN.pattern}){{1,20}}+\w")
_RIGHT_TO_LEFT = re.compile("\u202e([^\u202c\n]*+)\u202c?")
_PERCENT_ENCODED = re.compile(r"(?:%[0-9a-fA-F]{2})++")


class Rendered(NamedTuple):
    draft: Draft
    normalised: Normalised


def rendered(text: str) -> Draft | None:
    """Return a draft of the text as a browser shows it.

    Return None when a browser would show no word that the normalised text lacks.
    """
    draft = Draft(text)
    cuts_a_word = ("<" in text or "](" in text) and _UNSEEN_IN_A_WORD.search(text)
    # A link's target counts as shown where decoding has changed it.
    if cuts_a_word or "\u202e" in text:
        draft.revise(
            (*unseen.span(), f" {unseen[0]} " if _PERCENT_ENCODED.search(unseen[0]) else "")
            for unseen in _UNSEEN.finditer(text)
        )
        draft.revise((*run.span(), run[1][::-1]) for run in _RIGHT_TO_LEFT.finditer(draft.text))
    decode_percents(draft)
    return draft if draft.text != text else None


@once_per_text
def rendered_once(text: str, _: Normalised) -> Rendered | None:
    return Rendered(draft, normalise(draft.text)) if (draft := rendered(text)) else None


def decode_percents(draft: Draft) -> None:
    if "%" in draft.text:
        draft.revise(_decodings(draft.text))


def _decodings(text: str) -> Iterator[Edit]:
    for run in _PERCENT_ENCODED.finditer(text):
        # "100%dead" is no link.
        if (decoded := unquote(run[0])).strip("\ufffd"):
            yield *run.span(), decoded
