"""A text as a browser shows it, where that makes words which normalising does not.

Normalising keeps link targets, HTML comments and unknown tags in view, so that nothing can hide in
them. But a browser drops them, and so they can cut a word in two: "ca<!-- x -->sino".
"""

import re

from comity_judge.text.draft import Draft

_UNSEEN = re.compile(r"<!--[^<>]*+>|</?[A-Za-z][^<>]*+>|\[(?=[^\[\]]*+\]\()|\]\([^()\[\s]*+\)")
_UNSEEN_IN_A_WORD = re.compile(rf"(?<=\w)(?:{_UNSEEN.pattern}){{1,20}}+\w")
_RIGHT_TO_LEFT = re.compile("\u202e([^\u202c\n]*+)\u202c?")


def rendered(text: str) -> Draft | None:
    """None when a browser would show no word that the normalised text lacks."""
    cuts_a_word = ("<" in text or "](" in text) and _UNSEEN_IN_A_WORD.search(text)
    if not cuts_a_word and "\u202e" not in text:
        return None
    draft = Draft(text)
    draft.revise((*unseen.span(), "") for unseen in _UNSEEN.finditer(text))
    draft.revise((*run.span(), run[1][::-1]) for run in _RIGHT_TO_LEFT.finditer(draft.text))
    return draft
