import pytest

from comity_core.domain.aces.settings import Triggers
from comity_gateway.moderation.evaluations.triggers import by_views, most_viewing

WIDE = {"cars": 250, "games": 250, "health": 250}


@pytest.mark.parametrize(
    ("counts", "usual", "settings", "trigger"),
    [
        ({}, 0, {}, None),
        ({"cars": 999}, 0, {}, None),
        ({"cars": 600, "games": 400}, 0, {}, "traction"),
        ({"cars": 4_999}, 500, {}, None),
        ({"cars": 5_000}, 500, {}, "traction"),
        ({"cars": 5_000}, 0, {"views": None}, None),
        (WIDE, 500, {}, "spread"),
        (WIDE | {"cars": 249}, 0, {}, None),
        (WIDE | {"cars": 5_000}, 0, {}, "spread"),
        (WIDE, 0, {"clusters": None}, None),
    ],
)
def test_views_start_an_evaluation_when_they_are_unusual_or_wide(counts, usual, settings, trigger):
    assert by_views(counts, usual, Triggers(**settings)) == trigger


@pytest.mark.parametrize(
    ("counts", "cluster"),
    [({}, None), ({"cars": 1, "games": 2}, "games"), ({"games": 2, "cars": 2}, "cars")],
)
def test_the_cluster_that_viewed_most_is_the_posts_and_ties_go_by_name(counts, cluster):
    assert most_viewing(counts) == cluster
