import json

import pytest
from typer.testing import CliRunner

from comity_aces.simulation import Scenario, simulate
from comity_cli.aces import app
from comity_core.domain.errors import InvalidInputError

SMALL = ["--members", "200", "--panel", "5", "--warm-up", "10", "--posts", "30"]


def run(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False).output


def test_plan_prints_the_sample_size_and_the_share_of_volunteers():
    assert "68 answers" in run("plan")
    assert "5.6%" in run("plan")
    busiest = ("--daily-users", "200000000", "--posts-each", "3", "--tasks-per-volunteer", "25")
    assert "168%" in run("plan", *busiest)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (("plan", "--confidence", "90"), "--confidence"),
        (("plan", "--tasks-per-volunteer", "0"), "--tasks-per-volunteer"),
        (("plan", "--margin", "nan"), "--margin"),
        (("simulate", "--members", "100"), "members: too few"),
        (("simulate", "--brigade", "30"), "brigade"),
    ],
)
def test_bad_option_is_named(arguments, named):
    with pytest.raises(InvalidInputError, match=named):
        run(*arguments)


def test_simulation_covers_brigades_up_to_30_percent_and_repeats_by_seed():
    report = run("simulate", *SMALL, "--json")
    shares = [row["brigade_share"] for row in json.loads(report)["rows"]]
    assert (shares[0], shares[-1]) == (0, 0.3)
    assert report == run("simulate", *SMALL, "--json")
    assert "30%" in run("simulate", *SMALL, "--brigade", "0.3")


def test_with_no_brigade_and_no_error_nothing_is_won():
    row = simulate(Scenario(members=200, panel=5, warm_up=0, posts=60, honest_error=0), 0)
    assert row.open_vote == 0
    assert set(dict(row.with_demotion).values()) == set(dict(row.without_demotion).values()) == {0}


def test_brigade_that_owns_an_open_vote_rarely_clears_a_post_and_demotion_helps():
    row = simulate(Scenario(members=300, panel=9, first_panel=5, warm_up=200, posts=900), 0.2)
    plain, demoted = row.without_demotion, row.with_demotion
    assert row.open_vote > 0.99
    assert plain.cleared < 0.25
    assert demoted.cleared + demoted.banner < plain.cleared + plain.banner
