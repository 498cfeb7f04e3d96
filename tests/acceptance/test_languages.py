"""Languages on the running stack, which has no LLM."""

import pytest

from tests.support.stack import ok

FINNISH = "Minusta tämä artikkeli on todella kiinnostava, kiitos paljon kun jaoit sen."
SPANISH = "Llámame esta noche al +34 612 345 678, que tengo que contarte algo."
IN_SPANISH = "Esto parece contener datos personales. Por favor, quítalos."


def test_unassessed_text_is_held_from_the_moment_that_the_community_chooses(stack):
    community = stack.community("civility")
    assert community.check(FINNISH)["decision"] == "allow"

    ok(stack.admin.patch(community.path, json={"hold_unassessed": True}))

    assert community.check(FINNISH)["decision"] == "review"
    assert community.post(FINNISH)["status"] == "held"
    assert community.post("Thank you for the interesting article.")["status"] == "published"


@pytest.mark.parametrize(
    ("own", "reason"), [({}, IN_SPANISH), ({"reason": "No data."}, "No data.")]
)
def test_a_reason_is_in_the_comments_language_unless_the_community_wrote_it(stack, own, reason):
    community = stack.community({"preset": "personal-data", **own})

    verdicts = (
        community.check(SPANISH),
        community.check(SPANISH),
        community.post(SPANISH)["verdict"],
    )

    assert verdicts[1]["decided_by"] == "cache"
    for verdict in verdicts:
        assert (verdict["languages"], verdict["violations"][0]["reason"]) == (["es"], reason)
