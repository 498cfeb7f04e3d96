"""Reports and appeals."""

import pytest

from tests.support.launcher import wait_for
from tests.support.members import add_members, as_member
from tests.support.review import appeal, edit, notices, queue, report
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


def test_members_plead_with_their_own_token_and_see_only_their_own(community):
    author, reader = add_members(community, 2)
    as_author, as_reader = as_member(community, author), as_member(community, reader)
    removed = community.post("A turnip.", author=author)["id"]
    published = community.post("Hello.", author=author)["id"]
    assert "author" in problem(as_reader.put(f"/members/{reader}/appeals/{removed}"), 403)
    ok(as_author.put(f"/members/{author}/appeals/{removed}", json={"reason": "A recipe."}))
    ok(as_reader.put(f"/members/{reader}/reports/{published}"))
    community.rule_on(removed), community.rule_on(published)
    (own_appeal,) = ok(as_author.get(f"/members/{author}/appeals"))["items"]
    (own_report,) = ok(as_reader.get(f"/members/{reader}/reports"))["items"]
    assert (own_appeal["comment"], own_appeal["status"]) == (removed, "granted")
    assert (own_report["comment"], own_report["status"]) == (published, "dismissed")
    assert ok(as_author.get(f"/members/{author}/reports"))["items"] == []
    problem(as_author.get(f"/members/{reader}/reports"), 403)
    problem(as_author.get("/reports"), 403)


@pytest.mark.parametrize(
    ("text", "fields", "status", "cause"),
    [
        ("A turnip.", {}, 409, "removed"),
        ("Hello.", {"member": "ann"}, 422, "own comment"),
        ("Hello.", {"rule": "nonsense"}, 422, "no rule"),
    ],
)
def test_unfit_report_is_refused(community, text, fields, status, cause):
    assert cause in problem(report(community, community.post(text), **fields), status)
    assert queue(community) == []


def test_published_comment_cannot_be_appealed(community):
    assert "published" in problem(appeal(community, community.post("Hello.")), 409)


def test_appeal_lapses_when_an_edit_gets_the_comment_published(community):
    comment = community.post("A turnip.")
    ok(appeal(community, comment))
    edit(community, comment, "A carrot.")
    assert queue(community) == []
    assert ok(community.http.get("/appeals"))["items"][0]["status"] == "lapsed"


def test_a_lapsed_appeal_does_not_use_up_the_authors_one(community):
    comment = community.post("A turnip.")
    ok(appeal(community, comment))
    edit(community, comment, "A carrot.")
    problem(appeal(community, comment), 409)
    assert ok(community.http.get("/appeals"))["items"][0]["status"] == "lapsed"
    community.rule_on(comment["id"], "rude")
    assert ok(appeal(community, comment))["status"] == "open"


def test_warning_does_not_expire_while_it_is_under_appeal(stack, community):
    appealed, ignored = community.post("An oaf."), community.post("Another oaf.")
    ok(appeal(community, appealed))
    stack.sql("UPDATE warnings SET expires_at = now() WHERE community = $1", community.id)
    wait_for(lambda: community.comment(ignored["id"])["status"] == "withdrawn", "the expiry")
    assert community.comment(appealed["id"])["status"] == "warned"
