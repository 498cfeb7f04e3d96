"""The ways to replace one run of offending words, and how likely a person is to choose each."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from comity_suggest.editing.table import SLOT, Table
from comity_suggest.editing.words import CLOSED_CLASS, EDGE, Token, key_at

# How many words on each side of a site an edit may take with it.
MAX_REACH = 2
# The entry whose deletions apply to every word.
ANY_WORD = "*"


@dataclass(frozen=True, slots=True)
class Site:
    """Tokens from `first` up to `stop` that must go."""

    first: int
    stop: int
    # The table's entry for its last word, which is usually its head.
    entry: str


@dataclass(frozen=True, slots=True)
class Substitution:
    first: int
    stop: int
    phrase: str
    replacement: str


def phrases(tokens: Sequence[Token], site: Site) -> Iterator[tuple[int, int, str]]:
    """The site with up to MAX_REACH words on each side, as (first, stop, phrase)."""
    for first in range(site.first, max(site.first - MAX_REACH, 0) - 1, -1):
        if first < site.first and not tokens[first].is_word:
            break
        for stop in range(site.stop, min(site.stop + MAX_REACH, len(tokens)) + 1):
            if stop > site.stop and not tokens[stop - 1].is_word:
                break
            before = [_plain(token.key) for token in tokens[first : site.first]]
            after = [_plain(token.key) for token in tokens[site.stop : stop]]
            yield first, stop, " ".join([*before, SLOT, *after])


def options(table: Table, tokens: Sequence[Token], site: Site) -> list[Substitution]:
    own, common = table.substitutions.get(site.entry, {}), table.substitutions[ANY_WORD]
    return [
        Substitution(first, stop, phrase, replacement)
        for first, stop, phrase in phrases(tokens, site)
        for replacement in dict.fromkeys([*common.get(phrase, ()), *own.get(phrase, ())])
    ]


def features(table: Table, tokens: Sequence[Token], site: Site, edit: Substitution) -> list[str]:
    """Only function words appear as themselves, so the table holds nobody's sentence."""
    around = [key_at(tokens, i) for i in (edit.first - 2, edit.first - 1, edit.stop, edit.stop + 1)]
    far_left, left, right, far_right = map(table.class_of, around)
    before = _plain(around[1]) if around[1] in CLOSED_CLASS else left
    after = _plain(around[2]) if around[2] in CLOSED_CLASS else right
    far_left, far_right = EDGE if left == EDGE else far_left, EDGE if right == EDGE else far_right
    change = f"{edit.phrase}>{edit.replacement}"
    own = f"{site.entry}:{change}"
    shape = f"{site.entry}:{edit.phrase}>{'?' * bool(edit.replacement)}"
    found = [
        change,
        own,
        f"{own}|<{left}",
        f"{own}|>{right}",
        f"{own}|<={before}",
        f"{own}|>={after}",
        f"{shape}|{left} {right}",
        f"{change}|{left} {right}",
    ]
    if site.stop - site.first > 1:
        opener = table.entry_for(tokens[site.first].key)
        found += [f"{own}|run", f"{shape}|{opener}"]
    if not edit.replacement:
        joins = [f"{before} {right}", f"{left} {after}", f"={before} {after}"]
        return [*found, *joins, f"{far_left} {left} ^ {right}", f"{left} ^ {right} {far_right}"]
    words = edit.replacement.split()
    opening, closing = table.class_of(words[0]), table.class_of(words[-1])
    joins = [f"{before} +{words[0]}", f"{words[-1]}+ {after}"]
    return [*found, *joins, f"{left} +{opening}", f"{closing}+ {right}"]


def ranked(table: Table, tokens: Sequence[Token], site: Site) -> list[tuple[float, Substitution]]:
    """Each option with its probability, the likeliest first."""
    edits = options(table, tokens, site)
    odds = [
        math.exp(sum(table.weights.get(name, 0) for name in features(table, tokens, site, edit)))
        for edit in edits
    ]
    total = sum(odds)
    return sorted(
        ((each / total, edit) for each, edit in zip(odds, edits, strict=True)),
        key=lambda pair: -pair[0],
    )


def sites_of(table: Table, tokens: Sequence[Token], offending: Sequence[int]) -> list[Site]:
    """Neighbours are one site, and so are lists such as "stupid and ignorant"."""
    runs: list[list[int]] = []
    for index in sorted(offending):
        gap = [token.key for token in tokens[runs[-1][1] : index]] if runs else None
        if gap in ([], ["and"], ["or"]):
            runs[-1][1] = index + 1
        else:
            runs.append([index, index + 1])
    return [
        Site(first, stop, table.entry_for(tokens[stop - 1].key) or ANY_WORD) for first, stop in runs
    ]


def _plain(key: str) -> str:
    return "a" if key == "an" else key
