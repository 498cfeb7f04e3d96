import pytest

from comity_aces import stages
from comity_aces.answers import Answer
from comity_core.domain.aces.settings import Checklists, Policy

SAID = {"y": "yes", "n": "no", "-": "not_applicable"}


def tally(natives, volunteers):
    groups = {"natives": natives, "volunteers": volunteers}
    answers = [Answer("m", group, SAID[each]) for group, said in groups.items() for each in said]
    return stages.count(answers, Checklists())


@pytest.mark.parametrize(
    ("natives", "volunteers", "leaves_as"),
    [
        ("yyynn", "yyyyy", "trusted"),
        ("yy--n", "yyy-n", "trusted"),
        ("---nn", "---nn", "not_applicable"),
        ("y", "-", "not_applicable"),
        ("yyyyy", "yynnn", None),
        ("nnnyy", "yyyyy", None),
        ("yn", "yy", None),
        ("n", "-", None),
    ],
)
def test_stage_1_lets_a_post_go_unless_a_group_doubts_it(natives, volunteers, leaves_as):
    assert stages.after_first_look(tally(natives, volunteers)) == leaves_as


@pytest.mark.parametrize(
    ("natives", "volunteers", "outcome"),
    [
        ("yyn", "yyn", "trusted"),
        ("nny", "nnn", "distrusted"),
        ("yyy", "nny", "mixed"),
        ("nnn", "yyn", "mixed"),
        ("yn", "yy", "mixed"),
        ("yn", "yn", "mixed"),
    ],
)
def test_stage_2_needs_a_majority_in_each_group(natives, volunteers, outcome):
    assert stages.after_reasons(tally(natives, volunteers)) == outcome


def test_reasons_are_counted_by_group_with_the_most_ticked_first():
    answers = [
        Answer("a", "natives", "no", ("no_sources", "emotional")),
        Answer("b", "natives", "no", ("emotional",)),
        Answer("c", "volunteers", "yes", ("fair",)),
    ]
    counted = stages.count(answers, Checklists())
    assert [(r.id, r.count) for r in counted.natives.reasons] == [
        ("emotional", 2),
        ("no_sources", 1),
    ]
    assert [(r.trust, r.id) for r in counted.volunteers.reasons] == [("yes", "fair")]


@pytest.mark.parametrize(
    ("outcome", "actions"),
    [
        ("distrusted", ("banner", "no_sharing", "no_recommendation")),
        ("mixed", ("banner", "no_sharing", "no_download")),
        ("trusted", ()),
        ("inconclusive", ()),
    ],
)
def test_default_policy(outcome, actions):
    assert stages.actions_for(outcome, Policy(), has_media=True) == actions


def test_media_is_restricted_only_where_there_is_some():
    policy = Policy(mixed=["no_media_reuse", "escalate"])
    assert stages.actions_for("mixed", policy, has_media=False) == ("escalate",)
