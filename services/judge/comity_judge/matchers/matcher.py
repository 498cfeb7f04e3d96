"""All of one rule's lists, compiled once."""

from itertools import islice

from comity_core.domain.rules import Rule
from comity_core.domain.verdicts import Span
from comity_judge.matchers.domains import DomainList
from comity_judge.matchers.entries import advice
from comity_judge.matchers.patterns import PatternList
from comity_judge.matchers.words import WordList
from comity_judge.text.draft import merge
from comity_judge.text.normalise import Normalised

# A flood of one banned word is no clearer for having every copy marked.
MAX_SPANS_PER_LIST = 100


class Matcher:
    """Matches texts against a rule's words, domains and patterns. Threads may share one."""

    def __init__(self, rule: Rule) -> None:
        # What the rule's moderators should be told about its lists.
        self.advice = advice(rule.words)
        self._lists: list[WordList | DomainList | PatternList] = []
        if rule.words:
            self._lists.append(WordList(rule.words))
        if rule.domains:
            self._lists.append(DomainList(rule.domains))
        if rule.patterns:
            self._lists.append(PatternList(rule.patterns))

    def find(self, text: str, normalised: Normalised) -> tuple[Span, ...]:
        """Return the spans of `text` that match, in order. It is empty if the rule is kept."""
        found = merge(
            match
            for entries in self._lists
            for match in islice(entries.find(text, normalised), MAX_SPANS_PER_LIST)
        )
        return tuple(Span(start=start, end=end) for start, end in found)
