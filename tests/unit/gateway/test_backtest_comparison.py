from collections import Counter

import pytest

from comity_core.domain.verdicts import Unassessed
from comity_gateway.tools.backtests.comparison import Outcome, count, summarise
from tests.support.values import verdict, violation

SCORES = {"rude": 0.5, "spam": 0.5}
FINE = verdict(scores=SCORES)
RUDE, SPAM = (verdict("warn", rule, scores=SCORES) for rule in SCORES)
HELD = verdict("review", "rude", scores=SCORES)
SHADOW = verdict(scores=SCORES, shadow_violations=[violation("rude")])
APPROVED, REMOVED = verdict(by="moderator"), verdict("block", by="scouts")
REMOVED_AS_RUDE = verdict("block", "rude", by="moderator")
NOT_SPAM = verdict(by="moderator", unassessed=[Unassessed(rule="rude", cause="not ruled on")])


def summary_of(*cases):
    outcomes = (Outcome(before=b, after=a, ruling=r) for b, a, r in cases)
    return summarise(sum(map(count, outcomes), Counter()))


def finding(agreement):
    """Of one comment: `agreed`, `missed` or `false_alarms`, or None if no ruling speaks."""
    counted = [name for name, number in agreement if number and name != "rulings"]
    assert agreement.rulings == len(counted)
    return counted[0] if counted else None


@pytest.mark.parametrize(
    ("before", "after", "ruling", "changed"),
    [
        (FINE, FINE, None, False),
        (RUDE, RUDE, APPROVED, False),
        (FINE, RUDE, None, True),
        (RUDE, HELD, None, True),
        (RUDE, SPAM, None, True),
        (FINE, SHADOW, None, True),
        (None, FINE, APPROVED, False),
        (None, RUDE, APPROVED, True),
    ],
)
def test_a_comment_changes_with_its_decision_or_its_broken_rules(before, after, ruling, changed):
    assert summary_of((before, after, ruling)).changed == changed


@pytest.mark.parametrize(
    ("before", "after", "ruling", "overall", "on_rude", "on_spam"),
    [
        (FINE, RUDE, None, None, None, None),
        (FINE, FINE, APPROVED, "agreed", "agreed", "agreed"),
        (FINE, RUDE, APPROVED, "false_alarms", "false_alarms", "agreed"),
        (FINE, HELD, APPROVED, "false_alarms", "false_alarms", "agreed"),
        (FINE, SHADOW, APPROVED, "agreed", "false_alarms", "agreed"),
        (FINE, FINE, REMOVED_AS_RUDE, "missed", "missed", None),
        (FINE, HELD, REMOVED_AS_RUDE, "agreed", "agreed", None),
        (FINE, SPAM, REMOVED_AS_RUDE, "agreed", "missed", None),
        (SPAM, SPAM, REMOVED_AS_RUDE, "agreed", "missed", "false_alarms"),
        (SPAM, SPAM, REMOVED, "agreed", None, None),
        (FINE, RUDE, NOT_SPAM, "agreed", None, "agreed"),
        (FINE, SPAM, NOT_SPAM, "false_alarms", None, "false_alarms"),
    ],
)
def test_a_ruling_counts_under_the_rules_that_it_speaks_of(
    before, after, ruling, overall, on_rude, on_spam
):
    summary = summary_of((before, after, ruling))

    assert finding(summary.agreement_after) == overall
    assert [finding(summary.rules[rule].agreement) for rule in SCORES] == [on_rude, on_spam]
    agrees = Outcome(before=before, after=after, ruling=ruling).agrees
    assert agrees == (overall and overall == "agreed")


def test_comments_add_up_to_a_summary():
    doubts = [Unassessed(rule="rude", cause="c"), Unassessed(rule="spam", cause="c", guessed=False)]
    failed = verdict("review", scores=SCORES, failure="timeout", unassessed=doubts)

    summary = summary_of(
        (FINE, RUDE, None),
        (FINE, RUDE, REMOVED_AS_RUDE),
        (RUDE, FINE, APPROVED),
        (None, FINE, APPROVED),
        (HELD, failed, None),
    )

    assert (summary.changed, summary.failures) == (4, 1)
    shifts = [(each.before, each.after, each.comments) for each in summary.shifts]
    assert shifts == [("allow", "warn", 2), ("warn", "allow", 1)]
    before = {"rulings": 2, "agreed": 0, "missed": 1, "false_alarms": 1}
    assert dict(summary.agreement_before) == before
    assert (summary.agreement_after.rulings, summary.agreement_after.agreed) == (3, 3)
    flags = {k: (v.flagged_before, v.flagged_after, v.unassessed) for k, v in summary.rules.items()}
    assert flags == {"rude": (2, 2, 1), "spam": (0, 0, 0)}
