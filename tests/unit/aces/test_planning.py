import pytest

from comity_core.domain.aces.planning import Assumptions, PanelSizes, panel_sizes, plan, sample_size
from comity_core.domain.aces.settings import AcesSettings, Triggers
from comity_gateway.moderation.evaluations.triggers import by_views


@pytest.mark.parametrize(
    ("confidence", "margin", "population", "size"),
    [(0.9, 0.1, 100_000, 68), (0.95, 0.05, 100_000, 383), (0.95, 0.05, 100, 80), (0.9, 0.1, 1, 1)],
)
def test_sample_size(confidence, margin, population, size):
    assert sample_size(confidence, margin, population) == size


@pytest.mark.parametrize(
    ("millions", "posts", "tasks", "share"),
    [(50, 1, 250, 0.056), (125, 2, 100, 0.28), (200, 3, 25, 1.68)],
)
def test_share_of_users_who_must_volunteer(millions, posts, tasks, share):
    given = Assumptions(daily_users=millions * 10**6, posts_each=posts, tasks_per_volunteer=tasks)
    assert plan(given).full.volunteer_share == share


@pytest.mark.parametrize(("leaving", "tasks"), [(0, 110), (0.6, 47), (1, 5)])
def test_posts_that_leave_at_stage_1_cost_only_its_small_panel(leaving, tasks):
    assert plan(Assumptions(leaving_share=leaving)).staged.tasks_per_post == tasks


@pytest.mark.parametrize(
    ("panel", "natives", "sizes"),
    [(None, 110, (5, 35)), (None, 109, (4, 22)), (None, 60, (3, 17)), (35, 60, (5, 35))],
)
def test_only_the_default_panel_shrinks_for_a_small_cluster(panel, natives, sizes):
    assert panel_sizes(AcesSettings(panel=panel), natives) == PanelSizes(*sizes)


@pytest.mark.parametrize(
    ("counts", "usual", "trigger"),
    [
        ({"a": 999}, 0, None),
        ({"a": 900, "b": 100}, 100, "traction"),
        ({"a": 5_000}, 600, None),
        ({"a": 250, "b": 250, "c": 250}, 600, "spread"),
        ({"a": 250, "b": 250, "c": 249}, 0, None),
    ],
)
def test_views_start_an_evaluation_when_unusual_or_widely_spread(counts, usual, trigger):
    assert by_views(counts, usual, Triggers()) == trigger
    assert by_views(counts, usual, Triggers(views=None, clusters=None)) is None
