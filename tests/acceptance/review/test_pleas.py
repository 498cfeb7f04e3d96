"""Reports and appeals."""

from tests.support.review import appeal, notices, report
from tests.support.stack import ok, problem


def test_every_reporter_learns_the_outcome_once(community):
    comment = community.post("Hello there.")
    first = ok(report(community, comment, "bob", rule="rude"))
    assert ok(report(community, comment, "bob")) == first
    ok(report(community, comment, "cat"))
    community.rule_on(comment["id"], "rude")
    community.rule_on(comment["id"], "rude")
    told = notices(community, "report.decided")
    assert sorted((n["member"], n["status"]) for n in told) == [
        ("bob", "upheld"),
        ("cat", "upheld"),
    ]


def test_author_appeals_once_and_learns_the_outcome(community):
    comment = community.post("A turnip.")
    first = ok(appeal(community, comment, reason="It is a recipe."))
    assert ok(appeal(community, comment, reason="It is a recipe.")) == first
    community.rule_on(comment["id"], "banned")
    assert "once" in problem(appeal(community, comment, reason="It is a recipe."), 409)
    assert notices(community, "appeal.decided") == [
        {"comment": comment["id"], "member": "ann", "status": "denied"}
    ]
