"""Clauses and sentences: which can be left out, and whether a point is left without them."""

from collections.abc import Collection, Iterable, Sequence

from comity_suggest.editing.table import Table
from comity_suggest.editing.words import CLOSED_CLASS, EDGE, Token, key_at, word_set

# Tokens from the first index up to the second.
Range = tuple[int, int]

_CLAUSE_BREAKS = frozenset({EDGE, ",", ";", ":", "—", "–", "-", "(", ")", "and", "but"})
_TITLES = frozenset({"mr", "mrs", "ms", "dr", "prof", "st", "vs"})
_PEOPLE = word_set(
    "you u ya yall your ur yo youre yourself yourselves he she they him her them his their hes "
    "shes theyre"
)
# They dress up an insult, and say nothing without it.
_PADDING = word_set(
    "absolute complete total utter absolutely completely totally utterly little big biggest "
    "real bunch piece pieces pile load son sons full holy mother go get shut sake sakes god jesus "
    "christ man dude bro guy guys people person one flying kiss eat honestly seriously clearly "
    "obviously actually literally simply worst poor sad sorry old mouth hell actual"
)


def sentences(tokens: Sequence[Token]) -> list[Range]:
    """A text's sentences, each with its closing punctuation."""
    ranges, first = [], 0
    for index, token in enumerate(tokens):
        ends = token.key == EDGE and key_at(tokens, index - 1) not in _TITLES
        if (ends and key_at(tokens, index + 1) != EDGE) or index == len(tokens) - 1:
            ranges.append((first, index + 1))
            first = index + 1
    return ranges


def clause_around(tokens: Sequence[Token], first: int, stop: int) -> Range:
    while key_at(tokens, first - 1) not in _CLAUSE_BREAKS:
        first -= 1
    while key_at(tokens, stop) not in _CLAUSE_BREAKS:
        stop += 1
    return first, stop


def droppable(tokens: Sequence[Token], clause: Range) -> Range:
    """The range to cut for a clause: with a dangling "and" or "but", and without an "oh"."""
    first, stop = clause
    while key_at(tokens, stop) == "," and CLOSED_CLASS.get(key_at(tokens, first)) == "oh":
        first += 1
    while first < stop and CLOSED_CLASS.get(key_at(tokens, stop - 1)) == "oh":
        stop -= 1
    if key_at(tokens, first - 1) in ("and", "but"):
        return first - 1, stop
    after = stop + (key_at(tokens, stop) == ",")
    if key_at(tokens, first - 1) == EDGE and key_at(tokens, after) in ("and", "but"):
        return first, after + 1
    return first, stop


def is_only_abuse(tokens: Sequence[Token], clause: Range, offending: Collection[int]) -> bool:
    """Whether it says nothing but abuse, as "you are an idiot" does and "it is shit" does not."""
    rest = [tokens[i].key for i in range(*clause) if i not in offending and tokens[i].is_word]
    if any(map(_has_content, rest)):
        return False
    classes = {CLOSED_CLASS.get(word) for word in rest}
    if _is_question(rest):
        return False
    if _PEOPLE.intersection(rest):
        # Not "I will fucking do it for you": the speaker is what that one is about.
        return not {"i", "we", "im"}.intersection(rest)
    return not classes & {"be", "auxiliary", "subject", "not"}


def content_words(table: Table, tokens: Iterable[Token]) -> set[str]:
    words = {token.key for token in tokens if token.is_word}
    return {word for word in words if _has_content(word) and not table.rude_word(word)}


def has_a_point(table: Table, tokens: Sequence[Token]) -> bool:
    """Whether it names something, or is at least a whole clause such as "What is this?"."""
    words = [token.key for token in tokens if token.is_word]
    has_verb = any(CLOSED_CLASS.get(word) in ("be", "auxiliary") for word in words)
    return bool(content_words(table, tokens)) or (has_verb and len(words) > 1)


def _has_content(word: str) -> bool:
    return word not in CLOSED_CLASS and word not in _PADDING


def _is_question(words: Sequence[str]) -> bool:
    classes = [CLOSED_CLASS.get(word) for word in words]
    asks = "what" in classes[:2] and "a" not in words[:3]
    return asks and bool({"be", "auxiliary", "pronoun"}.intersection(classes))
