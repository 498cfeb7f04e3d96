"""A rule's allowed domains and words. They are blanked out before the rule reads a text."""

from collections.abc import Iterator

from comity_core.domain.rules import Rule
from comity_core.domain.unicode import normal_form
from comity_judge.learning.example_index import Query
from comity_judge.matchers.any_link import host_name, links_in
from comity_judge.matchers.latest import once_per_text
from comity_judge.matchers.words import WordList
from comity_judge.text.draft import Range, merge

_ENTRY_BYTES = 200
_links = once_per_text(lambda text, _: links_in(text))


class Exceptions:
    """Unlike a banned one, an allowed word or domain does not cover its look-alikes."""

    def __init__(self, rule: Rule) -> None:
        self._domains = frozenset(map(host_name, rule.allowed_domains))
        self._spellings = frozenset(map(_spelling, rule.allowed_words))
        self._words = WordList(rule.allowed_words) if rule.allowed_words else None
        self.size_bytes = _ENTRY_BYTES * (len(self._domains) + len(self._spellings))

    def blanked(self, query: Query) -> str:
        """As long as the text that was sent, so that spans hold for both."""
        pieces, copied = [], 0
        for start, end in merge(self._allowed(query)):
            pieces += [query.sent[copied:start], " " * (end - start)]
            copied = end
        return "".join(pieces) + query.sent[copied:]

    def _allowed(self, query: Query) -> Iterator[Range]:
        links = _links(query.sent, query.normalised)
        yield from (link.place for link in links if not self._domains.isdisjoint(link.domains))
        if self._words is not None:
            # A word in a link stays, or blanking it would hide where the link leads.
            in_links = {at for link in links for at in range(*link.place)}
            for start, end in self._words.find(query.sent, query.normalised):
                if start not in in_links and _spelling(query.sent[start:end]) in self._spellings:
                    yield start, end


def _spelling(words: str) -> str:
    return " ".join(normal_form("NFC", words).casefold().split())
