"""The behaviour that one text shows by itself: links, mentions, shouting and its language."""

from collections.abc import Callable, Iterable
from itertools import islice

import regex

from comity_core.domain.behaviour import Behaviour
from comity_core.domain.languages import LANGUAGES, UNKNOWN
from comity_core.domain.near_copies import EMOTE, MENTION
from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Span
from comity_judge.assessment import KEPT, Assessment
from comity_judge.learning.example_index import Query
from comity_judge.matchers.any_link import links_in
from comity_judge.matchers.matcher import MAX_SPANS_PER_LIST
from comity_judge.text.draft import Range
from comity_judge.text.language import languages_of

_WORD = regex.compile(r"[\p{L}\p{M}]++(?:'\p{L}++)?")
_NOT_PROSE = regex.compile(
    r"```.*?```|`[^`\n]*+`|^ *>[^\n]*+|\b[a-z]{2,10}://\S++", regex.S | regex.M
)
_READ_CHARS = 5_000
_LEAST_SHOUTED_WORDS = 3
_LEAST_SHOUTED_LETTERS = 12
_SHOUTED_SHARE = 0.75
# Bytes, since a character of a denser script has more of them. "ok" and "lol" are in no language.
_LEAST_LANGUAGE_BYTES = 15


def assess_behaviour(rule: Rule, query: Query) -> Assessment:
    """A counted rule is kept here. The gateway counts, and says so in the circumstances."""
    finder = _FINDERS.get(rule.behaviour)
    found = islice(finder(rule, query), MAX_SPANS_PER_LIST) if finder else ()
    spans = tuple(Span(start=start, end=end) for start, end in found)
    return Assessment(1.0, True, True, "matcher", spans) if spans else KEPT


def _links(_: Rule, query: Query) -> Iterable[Range]:
    return (link.place for link in links_in(query.sent))


def _mentions(rule: Rule, query: Query) -> Iterable[Range]:
    found = [mention.span() for mention in MENTION.finditer(query.sent)]
    return found if len(found) > (rule.most or 0) else ()


def _shouting(_: Rule, query: Query) -> Iterable[Range]:
    if sum(map(str.isupper, query.sent[:_READ_CHARS])) < _LEAST_SHOUTED_LETTERS:
        return ()
    # Each word once, so that a row of one emote is no shouting.
    words = set(_own_words(query.sent))
    loud = [word for word in words if word.isupper()]
    capitals = sum(map(len, loud))
    is_shouted = (
        len(loud) >= _LEAST_SHOUTED_WORDS
        and capitals >= _LEAST_SHOUTED_LETTERS
        and capitals >= _SHOUTED_SHARE * sum(map(len, words))
    )
    return [(0, len(query.sent))] if is_shouted else ()


def _language(rule: Rule, query: Query) -> Iterable[Range]:
    passing = {code if code in LANGUAGES else UNKNOWN for code in rule.languages}
    # The verdict needs these anyway. Most texts end here.
    if passing.issuperset(languages_of(query.normalised.text)):
        return ()
    words = _own_words(query.sent)
    if sum(len(word.encode()) for word in set(words)) < _LEAST_LANGUAGE_BYTES:
        return ()
    found = languages_of(" ".join(words))
    return [(0, len(query.sent))] if found and found[0] not in passing else ()


def _own_words(text: str) -> list[str]:
    """Without quotations, code, links, mentions and emotes."""
    prose = _NOT_PROSE.sub(" ", text[:_READ_CHARS])
    return list(_WORD.findall(EMOTE.sub(" ", MENTION.sub(" ", prose))))


_FINDERS: dict[Behaviour | None, Callable[[Rule, Query], Iterable[Range]]] = {
    "links": _links,
    "mentions": _mentions,
    "shouting": _shouting,
    "language": _language,
}
