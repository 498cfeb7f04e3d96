"""Edits that are never offered, however often people made them: they leave a broken sentence."""

from collections.abc import Sequence

from comity_suggest.editing.substitution import Substitution
from comity_suggest.editing.table import Table
from comity_suggest.editing.words import EDGE, Token, key_at

_STOPS = frozenset({EDGE, ",", "and", "if", "oh"})
_NO_NOUN = _STOPS | {
    *("article", "possessive", "pointer", "subject", "object", "pronoun", "be", "auxiliary"),
    *("not", "to", "preposition", "particle", "what", "here"),
}
_OBJECTS = frozenset({"article", "possessive", "object", "pronoun", "particle"})
# By the class of a word, the classes that cannot follow it once the words between are gone.
_CANNOT_FOLLOW = {
    "article": _NO_NOUN,
    "possessive": _NO_NOUN,
    "subject": _STOPS | _OBJECTS | {"preposition", "pointer"},
    "be": _STOPS | {"be", "auxiliary", "subject"},
    "auxiliary": _STOPS | {"particle", "preposition", "object"},
    "not": _STOPS,
    "to": _STOPS | {"particle", "preposition"},
    "preposition": _STOPS | {"be", "auxiliary", "preposition", "subject"},
    "and": _STOPS,
    "if": _STOPS | {"be", "auxiliary"},
    "degree": _STOPS,
    EDGE: frozenset({"be", "object", "particle"}),
}


def is_fluent(table: Table, tokens: Sequence[Token], edit: Substitution) -> bool:
    if edit.replacement:
        return True
    far_left, left, right = (
        table.class_of(key_at(tokens, i)) for i in (edit.first - 2, edit.first - 1, edit.stop)
    )
    # "a complete _."
    lacks_noun = far_left == "article" and left == "adjective" and right in _NO_NOUN
    return not lacks_noun and right not in _CANNOT_FOLLOW.get(left, ())
