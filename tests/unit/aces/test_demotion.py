from itertools import cycle, islice

import pytest

from comity_aces.answers import Answer
from comity_aces.demotion import CEILING, FLOOR, HALF_LIFE_SECONDS, TrackRecord

THOROUGH = "The trial that it cites had nine patients and no control group, and was later "
THOROUGH += "withdrawn by its own authors."
LINK = " https://example.org/retraction"


def varied(trust, count):
    return [Answer("m", "natives", trust, (r,)) for r in islice(cycle("abc"), count)]


def after(answers, consensus, record=None):
    record = record or TrackRecord()
    for answer in answers:
        record = record.having_given(answer, consensus)
    return record


def declared(text, count=30):
    return [Answer("m", "natives", declaration=text)] * count


def test_persistent_deviation_falls_to_the_floor_and_no_further():
    assert FLOOR < after(varied("yes", 3), "no").weight < 1
    assert after(varied("yes", 500), "no").weight == FLOOR


def test_dissenting_one_time_in_five_costs_nothing():
    record = TrackRecord()
    for number, answer in enumerate(varied("yes", 100)):
        record = record.having_given(answer, "yes" if number % 5 else "no")
        assert record.weight == 1


@pytest.mark.parametrize("consensus", [None, "not_applicable"])
def test_nobody_deviates_where_there_is_no_opinion_to_deviate_from(consensus):
    assert after(varied("yes", 50), consensus).weight == 1


@pytest.mark.parametrize(
    "answer",
    [
        Answer("m", "natives", "no"),
        Answer("m", "natives", "no", ("no_sources",)),
        Answer("m", "natives", shown=("d7", "d2"), pick="d7"),
    ],
)
def test_always_ticking_the_same_falls_even_when_it_agrees(answer):
    assert after([answer] * 4, "no").weight == 1
    assert after([answer] * 20, "no").weight == FLOOR


def test_only_a_thorough_declaration_with_a_link_raises_the_weight():
    assert after(declared(THOROUGH + LINK), None).weight == pytest.approx(CEILING, abs=0.01)
    assert after(declared(THOROUGH), None).weight == 1
    assert after(declared("False." + LINK * 5), None).weight == 1


def test_links_do_not_buy_off_a_demotion():
    demoted = after(varied("yes", 50), "no")
    assert after(declared(THOROUGH + LINK), None, demoted).weight == FLOOR


def test_demotion_wears_off_with_time_or_with_good_answers():
    demoted = after(varied("yes", 50), "no")
    assert demoted.after(2 * HALF_LIFE_SECONDS).weight == 1
    assert after(varied("no", 8), "no", demoted).weight == 1
