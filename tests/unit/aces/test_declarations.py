from collections import Counter
from random import Random

from hypothesis import given
from hypothesis import strategies as st

from comity_aces.answers import Answer
from comity_aces.declarations import deal, merge, winner
from comity_core.domain.aces.results import Declaration


def named(*ids):
    return [Declaration(id=each, text=each) for each in ids]


def picks(group, shown, picked):
    return [Answer("m", group, shown=tuple(shown), pick=pick) for pick in picked]


def test_copies_are_merged_whatever_their_spacing_or_encoding():
    merged = merge(["Café rumour", "Cafe\u0301  rumour", "café rumour"], Random(1))
    assert sorted(each.text for each in merged) == ["Café rumour", "café rumour"]


def test_writing_first_does_not_come_first():
    assert {merge("abc", Random(seed))[0].text for seed in range(30)} == set("abc")


@given(seats=st.integers(1, 40), data=st.data(), seed=st.integers())
def test_every_declaration_is_shown_equally_often(seats, data, seed):
    declarations = named(*map(str, range(data.draw(st.integers(1, 2 * seats)))))
    natives, volunteers = deal(declarations, seats, Random(seed)).values()
    assert len(natives) == len(volunteers) == seats
    for hands in (natives, volunteers, natives + volunteers):
        assert all(len(hand) == len(set(hand)) == min(4, len(declarations)) for hand in hands)
        showings = Counter(shown for hand in hands for shown in hand)
        counts = [showings[each.id] for each in declarations]
        assert max(counts) - min(counts) <= 1


def test_every_declaration_is_shown_in_every_position():
    hands = deal(named(*"abcdef"), 100, Random(1))["natives"]
    assert len({place for hand in hands for place in enumerate(hand)}) == 4 * 6


def test_bridging_prefers_what_both_groups_pick():
    answers = picks("natives", "abc", "aaaab") + picks("volunteers", "abc", "bbccc")
    assert winner(named(*"abc"), answers, bridging=False).id == "a"
    assert winner(named(*"abc"), answers, bridging=True).id == "b"


def test_tie_goes_to_the_better_in_its_weaker_group():
    answers = picks("natives", "abc", "aab") + picks("volunteers", "abc", "bc")
    assert winner(named(*"abc"), answers, bridging=False).id == "b"


def test_tie_then_goes_to_the_one_shown_less():
    answers = picks("natives", "ac", "a") + picks("natives", "ab", "b")
    assert winner(named(*"abc"), answers, bridging=False).id == "b"


def test_dead_heat_goes_by_the_order_drawn():
    answers = picks("natives", "ab", "ab")
    assert winner(named(*"ba"), answers, bridging=False).id == "b"
