"""Rudeness that takes more than a swap of words to undo. These edits are model-written."""

from collections.abc import Sequence

from comity_suggest.editing.sites import NAMES, Site
from comity_suggest.editing.substitution import SLOT, Substitution
from comity_suggest.editing.words import CLOSED_CLASS, EDGE, Token, key_at

_CLAUSE_ENDS = frozenset({EDGE, ",", ";", ":", "and", "but", "if", "for", "to", "because", "when"})


def idiom(tokens: Sequence[Token], site: Site) -> Substitution | None:
    # "It is the shit" is praise.
    if site.word == "shit" and key_at(tokens, site.first - 1) == "the":
        follows_be = CLOSED_CLASS.get(key_at(tokens, site.first - 2)) == "be"
        if follows_be and key_at(tokens, site.stop) in _CLAUSE_ENDS:
            return Substitution(site.first - 1, site.stop, SLOT, "great")
    # Two rude words together make a name, whatever the second is alone: "dumb fuck".
    is_name = site.kind in NAMES or (site.word, key_at(tokens, site.first - 1)) == ("ass", "an")
    if not is_name and (site.kind in ("<adjective>", "<unknown>") or site.stop - site.first == 1):
        return None
    first = site.first
    for opener in (("a", "an"), ("such", "just", "really")):
        first -= key_at(tokens, first - 1) in opener
    before, after = key_at(tokens, first - 1), key_at(tokens, site.stop)
    # "Only an idiot would think so."
    if before == "only" and key_at(tokens, first - 2) == EDGE and after in ("would", "could"):
        return Substitution(first - 1, site.stop, SLOT, "i do not see why anyone")
    # "Read it, you idiot."
    if before in ("you", "u") and first == site.first and after in (EDGE, ","):
        is_object = CLOSED_CLASS.get(key_at(tokens, first - 2)) in ("preposition", "to", "be")
        return Substitution(first - (not is_object), site.stop, SLOT, "")
    if (
        site.kind == "<stuff>"
        or CLOSED_CLASS.get(before) != "be"
        or (first == site.first and site.kind != "<names>")
    ):
        return None
    # "The mayor is a moron who raised taxes."
    if (
        after == "who"
        and before in ("is", "was", "are", "were")
        and key_at(tokens, first - 2) != "you"
    ):
        return Substitution(first - 1, site.stop + 1, SLOT, "")
    # "Stop being a jerk." "You are an idiot if you think so."
    if after in _CLAUSE_ENDS and (before, after) != ("be", "to"):
        return Substitution(
            first, site.stop, SLOT, "unkind" if before in ("be", "being") else "wrong"
        )
    return None
