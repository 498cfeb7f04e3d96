"""Grammar that overrules the table: people often just delete a word that the sentence needs."""

from collections.abc import Sequence
from dataclasses import dataclass

from comity_suggest.editing.sites import Site
from comity_suggest.editing.substitution import SLOT, Substitution
from comity_suggest.editing.table import Table
from comity_suggest.editing.words import CLOSED_CLASS, EDGE, Token, key_at, word_set

# For a deletion that only looks wrong. In a run-on sentence, it often is not.
_DOUBTFUL = 0.15

_STOPS = frozenset({EDGE, ",", "and", "if", "oh"})
_NO_NOUN = _STOPS | word_set(
    "article possessive pointer subject object pronoun be auxiliary not to preposition particle "
    "what here"
)
_DETERMINERS = word_set("article possessive pointer")
_VERBS = word_set("be auxiliary verb ~s ~ed")
_AFTER_A_VERB = word_set("preposition particle object")
# By the class of a word, the classes that an edit may not put next after it.
_CANNOT_FOLLOW = {
    "article": _NO_NOUN,
    "possessive": _NO_NOUN,
    "subject": _STOPS | _DETERMINERS | word_set("object pronoun particle preposition"),
    "be": _STOPS | word_set("be auxiliary subject"),
    "auxiliary": _STOPS | word_set("particle preposition object"),
    "not": _STOPS,
    "to": _STOPS | word_set("particle preposition"),
    "preposition": _STOPS | word_set("be auxiliary preposition subject"),
    "and": _STOPS,
    "if": _STOPS | word_set("be auxiliary"),
    "degree": _STOPS | word_set("subject"),
    ",": word_set("object"),
    "oh": word_set("be"),
    EDGE: word_set("be object particle"),
}
_VERB_FORMS = word_set("fuck fucks fucked suck sucks screw screwed")
_SINGULAR = word_set("thing person guy man lot")
_PLURAL = word_set("things people guys")
_BEFORE_A_SINGULAR = word_set("a an this that every another")
_MESSING = word_set("mess messing messed messes")
_AFTER_MESSING = word_set("with w wit wid up around")


@dataclass(frozen=True, slots=True)
class _Gap:
    """The classes of the words around an edit, and the nearest of those words."""

    far_left: str
    left: str
    right: str
    last_words: Sequence[str]
    next_words: Sequence[str]

    @property
    def wants_noun(self) -> bool:
        """Whether a noun must follow, as after "a" or "a creepy" but not after "that"."""
        return (
            self.left in ("article", "possessive")
            or self.last_words[-1] in ("no", "such")
            or (self.far_left in _DETERMINERS and self.left == "adjective")
        )

    @property
    def has_determiner(self) -> bool:
        if self.last_words[0] in ("kind", "sort", "type") and self.last_words[1] == "of":
            return True
        return bool(_DETERMINERS & {self.far_left, self.left}) or self.last_words[-1] in (
            "same",
            "'s",
        )


def fluency(table: Table, tokens: Sequence[Token], site: Site, edit: Substitution) -> float:
    """What to multiply an edit's probability by: 0 if it breaks the sentence."""
    before = [key_at(tokens, edit.first - step) for step in (2, 1)]
    after = [key_at(tokens, edit.stop + step) for step in range(3)]
    far_left, left, right = map(table.class_of, (*before, after[0]))
    gap = _Gap(far_left, left, right, before, after)
    if edit.replacement:
        return float(_fits(table, gap, edit))
    if (gap.wants_noun and right in _NO_NOUN) or not _may_follow(left, right):
        return 0
    if edit.phrase != SLOT:
        return float(_can_go_together(gap, site, edit.phrase.split()))
    if site.kind == "<unknown>":
        # It may be any part of speech, so it can go only as a modifier or as an aside.
        return float(right not in _NO_NOUN or {left, right} <= _STOPS)
    if (
        site.word in _VERB_FORMS
        and not (gap.wants_noun and right == "noun")
        and not _is_an_aside(gap)
    ):
        return 0
    return 1 if _can_go_alone(gap, site) else _DOUBTFUL


def _is_an_aside(gap: _Gap) -> bool:
    """Whether the gap is an interjection, as in "_, it is cold" but not "they _ the city"."""
    opens_a_clause = gap.right in ("subject", "be", "auxiliary", "here", "what", "degree")
    return gap.right in _STOPS or (opens_a_clause and gap.left not in ("subject", "to"))


def _can_go_alone(gap: _Gap, site: Site) -> bool:
    opens_clause, modifies = gap.left in _STOPS, gap.right not in _NO_NOUN
    match site.kind:
        case "<name>" | "<names>":
            # Unless it only modifies a noun, it must be a form of address.
            is_placed = gap.wants_noun or gap.left == "pointer" or gap.right in _VERBS
            addresses = opens_clause or site.kind == "<name>"
            return gap.right == "noun" or (addresses and not is_placed)
        case "<stuff>":
            # "_, I forgot", "this _" and "a _ film" can lose it, and "talking _" cannot.
            exclaims = opens_clause and gap.right not in _VERBS
            return exclaims or gap.left == "pointer" or (gap.wants_noun and modifies)
        case "<adjective>":
            is_verb = site.word.startswith("fuck") and gap.next_words[0] in _AFTER_MESSING
            return not is_verb and (opens_clause or gap.right not in _STOPS)
        case _:
            is_verb = not opens_clause and gap.left != "adjective" and gap.right in _AFTER_A_VERB
            return not is_verb and gap.last_words[-1] != "the"


def _can_go_together(gap: _Gap, site: Site, taken: Sequence[str]) -> bool:
    """Whether the words beside the site can go with it."""
    if CLOSED_CLASS.get(taken[0]) == "possessive":
        return gap.left != "verb" and gap.right not in _VERBS
    if taken[0] in ("kind", "sort", "type"):
        return gap.left == "what"
    if taken[0] == "you":
        return gap.right not in _VERBS
    if taken[0] == "a":
        return gap.right in _STOPS and site.kind != "<adjective>"
    return taken[0] != "the" or site.kind == "<other>" or taken[-1] != SLOT or gap.right in _STOPS


def _fits(table: Table, gap: _Gap, edit: Substitution) -> bool:
    words = edit.replacement.split()
    opening, closing = table.class_of(words[0]), table.class_of(words[-1])
    if words[-1] in _SINGULAR and opening not in _DETERMINERS and not gap.has_determiner:
        return False
    determiner = gap.last_words[-1 if gap.left in CLOSED_CLASS.values() else 0]
    if words[-1] in _PLURAL and determiner in _BEFORE_A_SINGULAR:
        return False
    if words[-1] in _SINGULAR | _PLURAL and gap.right == "noun":
        return False
    if words[-1] in _MESSING and not _AFTER_MESSING.intersection(gap.next_words):
        return words[-1] == "mess" and gap.last_words[-1] in _BEFORE_A_SINGULAR
    if closing == "particle" and gap.next_words[0] in ("her", "it", "you", "u"):
        return False
    if closing == "adjective" and gap.right in _NO_NOUN:
        replaces_a_noun = edit.phrase.startswith("a ") and gap.left not in ("be", "not", "degree")
        if gap.wants_noun or replaces_a_noun or gap.left in ("preposition", "to"):
            return False
    opens_well = words[0] not in CLOSED_CLASS or _may_follow(gap.left, opening)
    return opens_well and _may_follow(closing, gap.right)


def _may_follow(left: str, right: str) -> bool:
    return right not in _CANNOT_FOLLOW.get(left, ())
