"""The counting rules."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from comity_core.domain.scouts.settings import Procedure
from comity_scouts.jury import Decide, Fail, Invite, Wait, named_rule, next_step

FIXED = Procedure()
SEQUENTIAL = Procedure(mode="sequential")


def ballots(marks):
    return [{"+": True, "-": False, "?": None}[mark] for mark in marks]


@pytest.mark.parametrize(
    ("procedure", "marks", "step"),
    [
        (FIXED, "", Invite(20)),
        (FIXED, "+" * 10 + "?" * 10, Wait()),
        (FIXED, "+" * 11 + "?" * 9, Decide(True, 20)),
        (FIXED, "-" * 9 + "?" * 11, Wait()),
        (FIXED, "-" * 10 + "?" * 10, Decide(False, 20)),
        (FIXED, "+-" * 9, Invite(2)),
        (SEQUENTIAL, "", Invite(4)),
        (SEQUENTIAL, "----", Decide(False, 4)),
        (SEQUENTIAL, "---?", Wait()),
        (SEQUENTIAL, "++++", Invite(2)),
        (SEQUENTIAL, "++++++", Decide(True, 6)),
        (SEQUENTIAL, "????++++++", Wait()),
        (SEQUENTIAL, "----++++++++++", Decide(False, 4)),
        (SEQUENTIAL, "+-" * 20, Decide(False, 40)),
        (SEQUENTIAL, "+-" * 18 + "+++", Decide(True, 39)),
        (Procedure(mode="sequential", wave=5), "+-" * 19, Invite(2)),
    ],
)
def test_the_next_step(procedure, marks, step):
    assert next_step(procedure, ballots(marks), can_invite=True) == step


@pytest.mark.parametrize(
    ("marks", "step"),
    [
        ("+" * 8 + "-" * 6, Fail()),
        ("+" * 8 + "-" * 6 + "?", Wait()),
        ("+" * 8 + "-" * 7, Decide(True, 15)),
        ("+-" * 8, Decide(False, 16)),
    ],
)
def test_with_nobody_left_to_invite_only_a_quorum_decides(marks, step):
    assert next_step(FIXED, ballots(marks), can_invite=False) == step


def publishes(procedure, votes):
    """The rule as it is stated, for a jury with every vote in."""
    lead = 0
    for vote in votes:
        lead += 1 if vote else -1
        ends = (procedure.publish_lead, -procedure.discard_lead)
        if procedure.mode == "sequential" and lead in ends:
            break
    return lead > 0


@given(
    st.sampled_from(
        [
            Procedure(size=7),
            Procedure(size=8),
            Procedure(mode="sequential", publish_lead=3, discard_lead=2, max_size=8),
        ]
    ),
    st.lists(st.sampled_from([True, False, None]), max_size=7),
)
def test_a_jury_closes_exactly_when_no_vote_to_come_could_change_it(procedure, cast):
    seats = [*cast, *[None] * (procedure.seats - len(cast))]
    futures = product(*([True, False] if vote is None else [vote] for vote in seats))
    outcomes = {publishes(procedure, votes) for votes in futures}
    step = next_step(procedure, cast, can_invite=True)
    assert outcomes == ({step.publish} if isinstance(step, Decide) else {True, False})


@pytest.mark.parametrize(
    ("named", "rule"),
    [
        ([None, None], None),
        (["spam"], "spam"),
        (["spam", None, None], None),
        (["spam", "spam", "hate", None], "spam"),
        (["spam", "spam", "hate", "hate"], None),
    ],
)
def test_a_rule_is_the_jurys_only_when_its_scouts_agree_on_it(named, rule):
    assert named_rule(named) == rule
