"""What holds for any panel's answers."""

from hypothesis import given
from hypothesis import strategies as st

from comity_aces import stages
from comity_aces.answers import Answer
from comity_core.domain.aces.settings import Checklists

CHECKLISTS = Checklists()
GROUPS = ("natives", "volunteers")


@st.composite
def answers(draw):
    trust = draw(st.sampled_from(["yes", "no", "not_applicable"]))
    options = sorted(CHECKLISTS.labels.get(trust, ()))
    reasons = draw(st.lists(st.sampled_from(options), unique=True)) if options else []
    return Answer("m", draw(st.sampled_from(GROUPS)), trust, tuple(reasons))


panels = st.lists(answers(), max_size=20)


@given(panels, st.randoms(use_true_random=False))
def test_each_answer_and_reason_counts_once_in_its_own_group_in_any_order(panel, random):
    tally = stages.count(panel, CHECKLISTS)
    for name in GROUPS:
        own, counted = [each for each in panel if each.group == name], getattr(tally, name)
        assert counted.yes + counted.no + counted.not_applicable == len(own)
        assert sum(each.count for each in counted.reasons) == sum(len(a.reasons) for a in own)
    assert stages.count(random.sample(panel, len(panel)), CHECKLISTS) == tally


@given(panels)
def test_an_outcome_needs_a_majority_in_both_groups(panel):
    leads = [
        sum((each.trust == "yes") - (each.trust == "no") for each in panel if each.group == name)
        for name in GROUPS
    ]
    expected = "trusted" if min(leads) > 0 else "distrusted" if max(leads) < 0 else "mixed"
    assert stages.after_reasons(stages.count(panel, CHECKLISTS)) == expected
