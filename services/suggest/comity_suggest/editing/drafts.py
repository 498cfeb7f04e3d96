"""Edits of a warned text for the judge to try, the smallest first.

The judge's marks are a guide: they can miss a word, or take in an innocent one.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from comity_core.domain.verdicts import Span
from comity_suggest.editing import clauses, seams
from comity_suggest.editing.clauses import Range
from comity_suggest.editing.fluency import fluency
from comity_suggest.editing.idioms import idiom
from comity_suggest.editing.seams import Cut
from comity_suggest.editing.sites import Site, sites_of
from comity_suggest.editing.substitution import Substitution, probabilities
from comity_suggest.editing.table import Table
from comity_suggest.editing.words import Token, tokenise

# A longer mark says only that the fault is somewhere inside it.
_MAX_POINTED_TOKENS = 3
# Divided by the length of the text: in a short one, a doubtful edit spoils more of the point.
_MIN_PROBABILITY_BY_TOKENS = 0.25
_MIN_PROBABILITY = 0.01
_MIN_SECOND_PROBABILITY = 0.15
_MAX_SITES = 50
_MAX_SENTENCES_TO_TRY = 8
# Of the unmarked words that have a meaning.
_MIN_KEPT_SHARE = 0.6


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


_HOPELESS = Draft("")


def drafts(table: Table, text: str, marks: Marks, *, is_english: bool = True) -> list[Draft]:
    """Only those that still have a point.

    The edits know only English grammar, so any other text can only lose whole clauses.
    """
    found: dict[str, Draft] = {}
    for draft in _Editor(table, text, marks).drafts(is_english):
        if draft.text != text.strip() and clauses.has_a_point(table, tokenise(draft.text)):
            found.setdefault(draft.text, draft)
    return list(found.values())


def has_a_point_besides(table: Table, text: str, marks: Marks) -> bool:
    tokens = tokenise(text)
    at_fault = _tokens_in(tokens, [*marks.exact, *marks.passages])
    rest = (token for index, token in enumerate(tokens) if index not in at_fault)
    return bool(clauses.content_words(table, rest) - table.harsh.keys())


def _tokens_in(tokens: Sequence[Token], spans: Iterable[Span]) -> set[int]:
    """The indexes of the tokens that the spans touch."""
    found: set[int] = set()
    for span in spans:
        first = bisect_right(tokens, span.start, key=lambda token: token.end)
        found.update(range(first, bisect_left(tokens, span.end, key=lambda token: token.start)))
    return found


class _Editor:
    def __init__(self, table: Table, text: str, marks: Marks) -> None:
        self._table = table
        self._text = text
        self._marks = marks
        self._tokens = tokenise(text)
        self._sentences = clauses.sentences(self._tokens)
        self._listed = _tokens_in(self._tokens, marks.exact)
        self._at_fault = self._sentences_with(_tokens_in(self._tokens, marks.passages))

    def drafts(self, is_english: bool) -> Iterator[Draft]:
        left_out = self._at_fault
        if left_out == self._sentences:
            if len(left_out) <= _MAX_SENTENCES_TO_TRY:
                for sentence in left_out:
                    yield Draft(self._edit(self._listed, [sentence]).text, is_guess=True)
            return
        marked = self._listed | _tokens_in(self._tokens, self._marks.rude)
        if is_english:
            for suspects in self._suspects():
                yield self._edit(self._listed | suspects, left_out)
        elif apart := self._marked_clauses(marked):
            yield self._edit(set(), [*left_out, *apart])
        yield self._edit(set(), [*left_out, *self._sentences_with(marked)])

    def _marked_clauses(self, marked: set[int]) -> list[Range]:
        """Those of the marks, if no unmarked word shares one: "Idiota, eso no funciona así"."""
        tokens = self._tokens
        found: list[Range] = []
        for index in sorted(marked):
            if tokens[index].is_word and (not found or index >= found[-1][1]):
                found.append(clauses.clause_around(tokens, index, index + 1))
        inside = (index for clause in found for index in range(*clause) if tokens[index].is_word)
        return found if marked.issuperset(inside) else []

    def _suspects(self) -> list[set[int]]:
        """Ever wider guesses at the words that offend."""
        if not self._marks.rude:
            return [set()]
        table, tokens = self._table, self._tokens
        marked = _tokens_in(self._tokens, self._marks.rude)
        rude = {i for i, token in enumerate(tokens) if table.rude_word(token.key)}
        harsh = {i for i in marked if tokens[i].key in table.harsh}
        strange = {
            index
            for span in self._marks.rude
            if len(inside := _tokens_in(self._tokens, [span])) <= _MAX_POINTED_TOKENS
            for index in inside
            if tokens[index].is_word and not table.is_innocent(tokens[index].key)
        }
        first = rude & marked | harsh
        while beside := rude & {i + step for i in first for step in (-1, 1)} - first:
            first |= beside
        return [each for each in (first, rude | harsh, rude | harsh | strange) if each]

    def _edit(self, offending: set[int], left_out: Collection[Range]) -> Draft:
        dropped = list(left_out)
        chosen: list[Substitution] = []
        seconds: list[tuple[float, Substitution, Substitution]] = []
        sites = sites_of(self._table, self._tokens, offending)
        if len(sites) > _MAX_SITES:
            return _HOPELESS
        for site in sites:
            clause = clauses.clause_around(self._tokens, site.first, site.stop)
            if clauses.is_only_abuse(self._tokens, clause, offending):
                dropped.append(clauses.droppable(self._tokens, clause))
            elif options := self._options(site, chosen[-1].stop if chosen else 0):
                chosen.append(best := options[0][1])
                seconds += [(p, best, e) for p, e in options[1:2] if p >= _MIN_SECOND_PROBABILITY]
            else:
                dropped += self._sentences_with([site.first])
        if not self._can_spare(dropped):
            return _HOPELESS
        text = self._render(chosen, dropped)
        if not seconds:
            return Draft(text)
        _, best, second = max(seconds, key=lambda each: each[0])
        variant = self._render([second if each is best else each for each in chosen], dropped)
        return Draft(text, variant if variant != text else None)

    def _can_spare(self, dropped: Iterable[Range]) -> bool:
        """Whether most of what the author said, outside the marks, would still be there."""
        marks, tokens = self._marks, self._tokens
        marked = _tokens_in(self._tokens, [*marks.exact, *marks.rude])
        unmarked = set(range(len(tokens))).difference(marked, *(range(*r) for r in self._at_fault))
        kept = unmarked.difference(*(range(*each) for each in dropped))
        before, after = (
            len(clauses.content_words(self._table, (tokens[index] for index in indexes)))
            for indexes in (unmarked, kept)
        )
        return after >= _MIN_KEPT_SHARE * before

    def _options(self, site: Site, earliest: int) -> list[tuple[float, Substitution]]:
        """A site's replacements, likeliest first. None starts before `earliest`."""
        table, tokens, earliest = self._table, self._tokens, min(earliest, site.first)
        if (fixed := idiom(tokens, site)) and fixed.first >= earliest:
            return [(1.0, fixed)]
        options = [
            (probability * fluency(table, tokens, site, edit), edit)
            for edit, probability in probabilities(table, tokens, site).items()
            if edit.first >= earliest
        ]
        floor = max(_MIN_PROBABILITY, _MIN_PROBABILITY_BY_TOKENS / len(tokens))
        return sorted((each for each in options if each[0] >= floor), key=lambda each: -each[0])

    def _render(self, edits: Iterable[Substitution], dropped: Iterable[Range]) -> str:
        tokens = self._tokens
        cuts = [Cut(tokens[first].start, tokens[stop - 1].end) for first, stop in dropped]
        cuts += [Cut(tokens[e.first].start, tokens[e.stop - 1].end, e.replacement) for e in edits]
        return seams.apply(self._text, cuts)

    def _sentences_with(self, indexes: Iterable[int]) -> list[Range]:
        numbers = {bisect_right(self._sentences, i, key=lambda each: each[1]) for i in indexes}
        return [self._sentences[number] for number in sorted(numbers)]
