"""From the declarations of stage 3 to the banner. No I/O."""

from collections import Counter
from collections.abc import Iterable, Sequence
from random import Random

from comity_aces.answers import Answer
from comity_core.domain.aces.results import GROUPS, Declaration, Group
from comity_core.domain.unicode import normal_form

HAND_SIZE = 4

Hands = dict[Group, list[list[str]]]


def merge(texts: Iterable[str], random: Random) -> list[Declaration]:
    """Remove duplicates and shuffle, so that writing first is no advantage."""
    distinct: dict[str, str] = {}
    for text in texts:
        distinct.setdefault(" ".join(normal_form("NFC", text).split()), text)
    drawn = random.sample(list(distinct.values()), len(distinct))
    return [Declaration(id=f"d{number}", text=text) for number, text in enumerate(drawn, 1)]


def deal(declarations: Sequence[Declaration], seats: int, random: Random) -> Hands:
    """The ids that each seat of stage 4 is shown.

    Showings are equal to within one, in each group and over both. A hand belongs to the seat and
    not to the member, so this still holds after any number of reassignments.
    """
    overall = {declaration.id: 0 for declaration in declarations}
    hands: Hands = {}
    for group in GROUPS:
        in_group = dict.fromkeys(overall, 0)
        hands[group] = []
        for _ in range(seats):
            by_need = sorted((in_group[d], overall[d], random.random(), d) for d in overall)
            hand = [entry[-1] for entry in by_need[:HAND_SIZE]]
            random.shuffle(hand)
            hands[group].append(hand)
            for shown in hand:
                in_group[shown] += 1
                overall[shown] += 1
    return hands


def winner(
    declarations: Sequence[Declaration], answers: Sequence[Answer], *, bridging: bool
) -> Declaration:
    """The most picked, or with `bridging` the best in its weaker group.

    A tie goes to the other of those two measures, then to the one shown less often, and then to
    the first in the order that `merge` drew.
    """
    picks = Counter((answer.group, answer.pick) for answer in answers)
    showings = Counter((answer.group, shown) for answer in answers for shown in answer.shown)

    def merit(declaration: Declaration) -> tuple[float, float, int]:
        keys = [(group, declaration.id) for group in GROUPS]
        picked = sum(picks[key] for key in keys)
        weaker = min(picks[key] / max(showings[key], 1) for key in keys)
        rarity = -sum(showings[key] for key in keys)
        return (weaker, picked, rarity) if bridging else (picked, weaker, rarity)

    return max(declarations, key=merit)
