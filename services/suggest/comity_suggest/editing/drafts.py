"""Edits of a warned text for the judge to try, the smallest first.

The judge's marks are a guide: they can miss a word, or take in an innocent one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from comity_core.verdicts import Span
from comity_suggest.editing import clauses, seams
from comity_suggest.editing.clauses import Range
from comity_suggest.editing.fluency import is_fluent
from comity_suggest.editing.seams import Cut
from comity_suggest.editing.substitution import Site, Substitution, ranked, sites_of
from comity_suggest.editing.table import Table
from comity_suggest.editing.words import CLOSED_CLASS, tokenise

# A longer mark says only that the fault is somewhere inside it.
_MAX_POINTED_TOKENS = 3
_MIN_PROBABILITY = 0.02
_MIN_SECOND_PROBABILITY = 0.15
_MAX_SENTENCES_TO_TRY = 8


@dataclass(frozen=True, slots=True)
class Marks:
    # Every word must go: a word list, a link, a phone number.
    exact: Sequence[Span] = ()
    # Insults and swearing, as the model sees them.
    rude: Sequence[Span] = ()
    # What is said is at fault, and not how: a spoiler.
    passages: Sequence[Span] = ()


@dataclass(frozen=True, slots=True)
class Draft:
    text: str
    # The same edit in other words, if people often chose those.
    variant: str | None = None
    # One of several that each leave out a sentence, when nothing says which is at fault.
    is_guess: bool = False


def drafts(table: Table, text: str, marks: Marks) -> list[Draft]:
    """Only those that still have a point."""
    found: dict[str, Draft] = {}
    for draft in _Editor(table, text).drafts(marks):
        if draft.text != text.strip() and clauses.has_a_point(table, tokenise(draft.text)):
            found.setdefault(draft.text, draft)
    return list(found.values())


class _Editor:
    def __init__(self, table: Table, text: str) -> None:
        self._table = table
        self._text = text
        self._tokens = tokenise(text)
        self._sentences = clauses.sentences(self._tokens)

    def drafts(self, marks: Marks) -> Iterator[Draft]:
        exact = self._tokens_in(marks.exact)
        left_out = self._sentences_with(self._tokens_in(marks.passages))
        if marks.passages and left_out == self._sentences:
            if len(left_out) <= _MAX_SENTENCES_TO_TRY:
                for sentence in left_out:
                    yield Draft(self._edit(exact, [sentence]).text, is_guess=True)
            return
        for suspects in self._suspects(marks.rude):
            yield self._edit(exact | suspects, left_out)
        marked = exact | self._tokens_in(marks.rude)
        yield self._edit(set(), [*left_out, *self._sentences_with(marked)])

    def _suspects(self, spans: Sequence[Span]) -> list[set[int]]:
        """Ever wider guesses at the words that offend."""
        if not spans:
            return [set()]
        table, tokens = self._table, self._tokens
        known = {i for i, token in enumerate(tokens) if table.entry_for(token.key)}
        pointed = {
            index
            for span in spans
            if len(inside := self._tokens_in([span])) <= _MAX_POINTED_TOKENS
            for index in inside
            if tokens[index].key not in CLOSED_CLASS
        }
        first = known & self._tokens_in(spans)
        while beside := known & {i + step for i in first for step in (-1, 1)} - first:
            first |= beside
        return [each for each in (first, known, known | pointed) if each]

    def _edit(self, offending: set[int], left_out: Collection[Range]) -> Draft:
        dropped = list(left_out)
        chosen: list[Substitution] = []
        seconds: list[tuple[float, Substitution, Substitution]] = []
        for site in sites_of(self._table, self._tokens, sorted(offending)):
            clause = clauses.clause_around(self._tokens, site.first, site.stop)
            if clauses.is_only_abuse(self._tokens, clause, offending):
                dropped.append(clauses.with_connective(self._tokens, clause))
            elif options := self._options(site, chosen[-1].stop if chosen else 0):
                chosen.append(best := options[0][1])
                seconds += [(p, best, e) for p, e in options[1:2] if p >= _MIN_SECOND_PROBABILITY]
            else:
                dropped += self._sentences_with([site.first])
        text = self._render(chosen, dropped)
        if not seconds:
            return Draft(text)
        _, best, second = max(seconds, key=lambda each: each[0])
        variant = self._render([second if each is best else each for each in chosen], dropped)
        return Draft(text, variant if variant != text else None)

    def _options(self, site: Site, earliest: int) -> list[tuple[float, Substitution]]:
        return [
            (probability, edit)
            for probability, edit in ranked(self._table, self._tokens, site)
            if probability >= _MIN_PROBABILITY
            and edit.first >= min(earliest, site.first)
            and is_fluent(self._table, self._tokens, edit)
        ]

    def _render(self, edits: Iterable[Substitution], dropped: Iterable[Range]) -> str:
        tokens = self._tokens
        cuts = [Cut(tokens[first].start, tokens[stop - 1].end) for first, stop in dropped]
        cuts += [Cut(tokens[e.first].start, tokens[e.stop - 1].end, e.replacement) for e in edits]
        return seams.apply(self._text, cuts)

    def _tokens_in(self, spans: Iterable[Span]) -> set[int]:
        """The tokens that the spans touch."""
        found: set[int] = set()
        for span in spans:
            first = bisect_right(self._tokens, span.start, key=lambda token: token.end)
            stop = bisect_left(self._tokens, span.end, key=lambda token: token.start)
            found.update(range(first, stop))
        return found

    def _sentences_with(self, indexes: Iterable[int]) -> list[Range]:
        numbers = {bisect_right(self._sentences, i, key=lambda each: each[1]) for i in indexes}
        return [self._sentences[number] for number in sorted(numbers)]
