"""The ways to replace one site, and how likely a person is to choose each."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from comity_suggest.editing.sites import Site
from comity_suggest.editing.table import Table
from comity_suggest.editing.words import CLOSED_CLASS, EDGE, Token, key_at

# Stands for the site in a phrase, as in "give a _".
SLOT = "_"
# As a replacement: none in the table would do, and a person would reword the sentence.
REWORD = "?"
# How many words on each side of a site an edit may take with it.
_MAX_REACH = 2


@dataclass(frozen=True, slots=True)
class Substitution:
    first: int
    stop: int
    phrase: str
    replacement: str


def phrases(tokens: Sequence[Token], site: Site) -> Iterator[tuple[int, int, str]]:
    """The site with the words beside it, as (first, stop, phrase)."""
    for first in range(site.first, max(site.first - _MAX_REACH, 0) - 1, -1):
        if first < site.first and not tokens[first].is_word:
            break
        for stop in range(site.stop, min(site.stop + _MAX_REACH, len(tokens)) + 1):
            if stop > site.stop and not tokens[stop - 1].is_word:
                break
            before = [token.word for token in tokens[first : site.first]]
            after = [token.word for token in tokens[site.stop : stop]]
            yield first, stop, " ".join([*before, SLOT, *after])


def options(table: Table, tokens: Sequence[Token], site: Site) -> list[Substitution]:
    """The ways to replace a site. Deleting it alone comes first, and REWORD second."""
    known = [table.substitutions.get(entry, {}) for entry in (site.word, site.kind)]
    found = [Substitution(site.first, site.stop, SLOT, each) for each in ("", REWORD)]
    for first, stop, phrase in phrases(tokens, site):
        replacements = (each for by_phrase in known for each in by_phrase.get(phrase, ()))
        found += [Substitution(first, stop, phrase, each) for each in replacements]
    return list(dict.fromkeys(found))


def features(table: Table, tokens: Sequence[Token], site: Site, edit: Substitution) -> list[str]:
    """A site's features. Of its context only function words are kept, so no text is quoted."""
    around = [key_at(tokens, i) for i in (edit.first - 2, edit.first - 1, edit.stop, edit.stop + 1)]
    far_left, left, right, far_right = map(table.class_of, around)
    before = tokens[edit.first - 1].word if around[1] in CLOSED_CLASS else left
    after = tokens[edit.stop].word if around[2] in CLOSED_CLASS else right
    far_left, far_right = EDGE if left == EDGE else far_left, EDGE if right == EDGE else far_right
    change = f"{edit.phrase}>{edit.replacement}"
    own, pooled = f"{site.word}:{change}", f"{site.kind}:{change}"
    found = [change, own, pooled, f"{own}|{left} {right}", f"{pooled}|{left} {right}"]
    for each in (own, pooled):
        found += [f"{each}|<{left}", f"{each}|>{right}"]
    found += [f"{own}|<={before}", f"{own}|>={after}"]
    if site.stop - site.first > 1:
        found += [f"{own}|run", f"{pooled}|{tokens[site.first].key}"]
    if edit.replacement in ("", REWORD):
        found += [f"{own}|<{far_left} {left}", f"{own}|>{right} {far_right}"]
    if edit.replacement == REWORD:
        return found
    if not edit.replacement:
        joins = [f"{before} {right}", f"{left} {after}", f"={before} {after}"]
        return [*found, *joins, f"{far_left} {left} ^ {right}", f"{left} ^ {right} {far_right}"]
    words = edit.replacement.split()
    opening, closing = table.class_of(words[0]), table.class_of(words[-1])
    joins = [f"{before} +{words[0]}", f"{words[-1]}+ {after}"]
    return [*found, *joins, f"{left} +{opening}", f"{closing}+ {right}"]


def probabilities(table: Table, tokens: Sequence[Token], site: Site) -> dict[Substitution, float]:
    """Each option's probability. The remainder is that of rewording the whole sentence."""
    odds = {
        edit: math.exp(sum(table.weights.get(f, 0) for f in features(table, tokens, site, edit)))
        for edit in options(table, tokens, site)
    }
    total = sum(odds.values())
    return {edit: each / total for edit, each in odds.items() if edit.replacement != REWORD}
