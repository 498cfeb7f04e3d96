"""The exact odds, the simulator that must agree with them, and their commands."""

import json
from math import comb
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from comity_core.domain.scouts.odds import odds, smallest_jury
from comity_core.domain.scouts.settings import Procedure
from comity_scouts.simulation import Crowd, simulate
from tests.support.command import run_comity

FIXED = Procedure()
SEQUENTIAL = Procedure(mode="sequential")


def at_most(members, trolls, scouts, limit):
    ways = sum(comb(trolls, k) * comb(members - trolls, scouts - k) for k in range(limit + 1))
    return ways / comb(members, scouts)


@given(st.data())
def test_a_fixed_jurys_odds_are_hypergeometric(data):
    members = data.draw(st.integers(1, 60) | st.integers(1, 10**9))
    trolls = data.draw(st.integers(0, members))
    size = data.draw(st.integers(1, min(members, 60)))
    found = odds(Procedure(size=size), members, trolls)
    assert found.filtered == pytest.approx(at_most(members, trolls, size, size // 2), abs=1e-12)
    kept = at_most(members, trolls, size, (size - 1) // 2)
    assert found.good_lost == pytest.approx(1 - kept, abs=1e-12)


def test_a_sequential_jury_is_surer_than_a_fixed_one_on_half_the_votes():
    def figures(procedure):
        found = odds(procedure, 1_000, 300)
        return [
            round(x, 1)
            for x in (found.filtered * 100, found.votes_on_malicious, found.good_lost * 100)
        ]

    assert figures(SEQUENTIAL) == [99.4, 9.8, 3.4]
    assert figures(FIXED) == [98.4, 20, 4.6]


def test_the_smallest_jury_is_the_first_that_is_certain_enough():
    first = next(s for s in range(1, 99) if at_most(1_000, 300, s, s // 2) >= 0.999)
    assert smallest_jury(1_000, 300, 0.999).to_filter == first
    certain = smallest_jury(100, 5, 1)
    assert (certain.to_filter, certain.to_filter_and_keep) == (10, 11)
    assert smallest_jury(1_000, 600, 0.9).to_filter is None


@pytest.mark.parametrize("procedure", [FIXED, SEQUENTIAL])
@pytest.mark.parametrize("fast_trolls", [False, True])
def test_the_workers_code_reproduces_the_exact_odds_however_fast_trolls_are(procedure, fast_trolls):
    crowd, exact = Crowd(1_000, 300, fast_trolls=fast_trolls), odds(procedure, 1_000, 300)
    bad = simulate(procedure, crowd, 3_000, Random(1), good_comment=False)
    good = simulate(procedure, crowd, 3_000, Random(1), good_comment=True)
    assert bad.discarded == pytest.approx(exact.filtered, abs=0.007)
    assert good.discarded == pytest.approx(exact.good_lost, abs=0.012)
    assert bad.saw == bad.full_count == pytest.approx(exact.votes_on_malicious, abs=0.4)


def test_errors_and_silence_cost_certainty_and_show_the_comment_to_more():
    def run(**faults):
        return simulate(FIXED, Crowd(1_000, 300, **faults), 500, Random(1), good_comment=False)

    assert run(honest_error=0.2).discarded < 0.9
    assert run(non_response=0.5).saw > 20 > run(non_response=0.5).voted
    assert run(non_response=1).to_moderators == 1


def test_the_odds_command_prints_the_reference_table(tmp_path):
    result = run_comity(tmp_path, "scouts odds", {})
    rows = [line.split() for line in result.out.splitlines() if line.startswith("fixed")]
    assert [row[5] for row in rows] == [
        *("100.0000%", "99.9512%", "98.3796%"),
        *("99.9999%", "99.9452%", "98.3044%"),
    ]


@pytest.mark.parametrize("trolls", ["300", "30%", "0.3"])
def test_trolls_are_a_count_or_a_share(tmp_path, trolls):
    line = f"scouts simulate --trolls {trolls} --trials 10 --mode sequential --format json"
    found = json.loads(run_comity(tmp_path, line, {}).out)
    assert (found["crowd"]["trolls"], found["sequential"]["good"]["trials"]) == (300, 10)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("odds --members 100 --trolls 101", "trolls"),
        ("odds --trolls lots", "trolls"),
        ("odds --members 10", "members"),
        ("odds --certainty 0", "certainty"),
        ("odds --scouts 0", "size"),
        ("simulate --honest-error nan", "honest-error"),
        ("simulate --members -5", "members"),
    ],
)
def test_an_impossible_question_gets_one_line(tmp_path, line, cause):
    result = run_comity(tmp_path, f"scouts {line}", {})
    assert (result.status, result.out, result.err.count("\n")) == (1, "", 1)
    assert result.err.startswith(f"comity: {cause}")
