"""Sites: the runs of words that an edit replaces as one."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from comity_suggest.editing.table import Kind, Table
from comity_suggest.editing.words import Token, key_at, word_set

NAMES: tuple[Kind, ...] = ("<name>", "<names>")
# They belong to the name that they stand before, and mean nothing once it is gone.
_GARNISH = word_set("absolute complete total utter little lil big sore sorry massive freaking")
_SECOND_HALVES = {
    "god": ("dam",),
    "mother": ("fuck",),
    "actual": ("fuck",),
    "bull": ("shit", "crap"),
}
_MEASURES = word_set("piece pieces pile load sack bag crock bunch")


@dataclass(frozen=True, slots=True)
class Site:
    """Tokens from `first` up to `stop`."""

    first: int
    stop: int
    # Its last word, which is usually its head.
    word: str
    kind: Kind


def sites_of(table: Table, tokens: Sequence[Token], offending: Collection[int]) -> list[Site]:
    """Group marked words into sites. Neighbours form one, as does "stupid and ignorant"."""
    sites: list[Site] = []
    for index in sorted(offending):
        rude = table.rude_word(tokens[index].key)
        word = rude or tokens[index].key
        kind: Kind = table.kind_of(word) if rude or word in table.harsh else "<unknown>"
        first = _with_garnish(tokens, index, kind)
        if sites and _are_joined(tokens, sites[-1], first, kind):
            first = min(first, sites.pop().first)
        sites.append(Site(first, index + 1, word, kind))
    return sites


def _with_garnish(tokens: Sequence[Token], first: int, kind: Kind) -> int:
    if key_at(tokens, first - 1) == "of" and key_at(tokens, first - 2) in _MEASURES:
        first -= 2
    elif tokens[first].key.startswith(_SECOND_HALVES.get(key_at(tokens, first - 1), ())):
        first -= 1
    elif kind not in NAMES:
        return first
    while key_at(tokens, first - 1) in _GARNISH:
        first -= 1
    return first


def _are_joined(tokens: Sequence[Token], last: Site, first: int, kind: Kind) -> bool:
    gap = [token.key for token in tokens[last.stop : first]]
    if gap in (["and"], ["or"]):
        return last.kind == kind
    return not gap or (gap == [","] and last.kind == "<adjective>" == kind)
