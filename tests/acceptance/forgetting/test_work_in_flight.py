"""Juries, evaluations and backtests that lose a member or a comment to an erasure."""

from tests.support.aces import Post, crowd, say
from tests.support.erasure import erase, places_with, wait_until_quiet
from tests.support.juries import closed_jury, community_with_juries, jury_when, open_ballots, vote
from tests.support.launcher import wait_for
from tests.support.members import add_members, answer, inbox
from tests.support.stack import ok, problem


def test_a_jury_replaces_an_erased_scout_and_forgets_their_vote(stack):
    community = community_with_juries(stack)
    comment = community.post("A turnip.")
    first, *_ = open_ballots(community, comment, asked=3)
    vote(community, [first], publish=False)

    erase(community, first[0])

    jury_when(community, comment, lambda jury: jury["asked"] == 3)
    vote(community, open_ballots(community, comment)[:2], publish=True)
    jury = closed_jury(community, comment)
    assert (jury["state"], jury["discard"]) == ("published", 0)


def test_a_jury_and_an_evaluation_go_with_their_comment(stack):
    community = crowd(
        stack, panel=1, first_panel=1, settings={"scouts": {"when": "all", "size": 3}}
    )
    post = Post(community)
    community.rule_on(post.id)
    asked = [(each.member, each.task["id"]) for each in post.start().asked()]
    asked += open_ballots(community, community.post("Hello."), asked=3)

    erase(community, "ann")

    for member, task in asked:
        assert inbox(community, member) == []
        problem(answer(community, member, task, publish=True), 404)
    wait_until_quiet(stack, community.id)
    for path in ("/juries?state=all", "/evaluations", "/queue"):
        assert ok(community.http.get(path))["items"] == []


def test_an_evaluation_fills_an_erased_members_seat(stack):
    post = Post(crowd(stack, panel=1, first_panel=1, spare=1)).start()

    erase(post.community, post.asked()[0].member)

    assert post.finish()["outcome"] == "distrusted"


def at_stage_4(stack):
    """The post, and the members who wrote its two declarations."""
    post = Post(crowd(stack, panel=1, first_panel=1)).start()
    post.reach(4, lambda a: {"declaration": f"By {a.member}, {post.id}."} if wrote(a) else say(a))
    return post, sorted(asked.member for asked in post.answered if wrote(asked))


def wrote(asked):
    return asked.task["kind"] == "declare"


def test_an_erased_declaration_cannot_win_though_it_was_picked(stack):
    post, (erased, other) = at_stage_4(stack)
    post.answer_all(post.asked()[:1])

    erase(post.community, erased)

    assert places_with(stack, f"By {erased}, {post.id}.") == set()
    assert post.finish()["banner"] == f"By {other}, {post.id}."


def test_an_evaluation_with_no_declaration_left_ends_with_the_plain_banner(stack):
    post, writers = at_stage_4(stack)

    for writer in writers:
        erase(post.community, writer)

    assert post.ended()["banner"].startswith("Most of the members")
    assert post.open_tasks() == []


def test_a_backtest_finishes_without_the_erased_comments(stack):
    community = stack.community()
    verdict = '{"decision": "allow", "scores": {}, "decided_by": "matcher", "ruleset_version": 1}'
    stack.sql(
        "INSERT INTO comments (community, id, author, text, status, verdict)"
        " SELECT $1, n, CASE WHEN n > 5 THEN 'zed' ELSE 'ann' END, 'Hello ' || n, 'published', $2"
        " FROM generate_series(1, 400) AS n",
        community.id,
        verdict,
    )
    started = ok(community.http.post("/backtests", json={"rules": [{"preset": "spam"}]}))
    path = f"/backtests/{started['id']}"

    erase(community, "zed")

    wait_for(lambda: ok(community.http.get(path))["status"] != "running", "the backtest")
    assert ok(community.http.get(path))["status"] == "finished"
    results = ok(community.http.get(f"{path}/results", params={"show": "all"}))["items"]
    assert [each["author"] for each in results] == ["ann"] * 5


def test_positions_stay_dense_for_the_draw(stack):
    community = stack.community()
    members = add_members(community, 5)

    for member in (members[1], members[3]):
        erase(community, member)
    add_members(community, 1, "newcomer")

    rows = stack.sql("SELECT position FROM members WHERE community = $1", community.id)
    assert sorted(row["position"] for row in rows) == [1, 2, 3, 4]
